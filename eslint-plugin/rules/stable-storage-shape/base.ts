// What the storage atoms saved before a change.
import { join, relative } from 'node:path'
import { evaluatorOf, evaluatorQuery } from '../../analysis/flow/index.js'
import type { Project } from '../../analysis/project.js'
import { openProject } from '../../project/index.js'
import type { Layout } from './layout.js'
import { savedIn } from './saved.js'
import { layoutOfAtom } from './values.js'

const layoutsIn = evaluatorQuery('layouts', (ev, path): Map<string, Layout> => {
  const source = ev.project.load(path)
  return new Map(source && savedIn(ev, source).map(({ key, atom }) => [key, layoutOfAtom(ev, atom)]))
})

/** What a key of the linted file held at the base. Without a base, as in ESLint, there is nothing to compare with. */
export function oldLayoutOf(project: Project, key: string): Layout | undefined {
  const base = project.base()
  if (!base) return undefined
  const inCopy = (path: string): string => join(base.copy, relative(base.root, path))
  const layoutIn = (path: string): Layout | undefined =>
    layoutsIn(evaluatorOf(openProject(path, inCopy(project.cwd), project.settings)), path).get(key)
  // The atom may have moved from another file.
  return layoutIn(inCopy(project.current.path)) ?? project.editedSinceBase().map(layoutIn).find(Boolean)
}
