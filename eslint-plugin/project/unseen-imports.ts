// The imports that the analysis can see but not follow. The exports that they import may be used in any way.
import { isTestFile } from '../analysis/modules/test-files.js'
import { filesOf } from '../analysis/project.js'
import type { Link } from '../analysis/project.js'
import { query } from '../analysis/query.js'
import type { DiskProject } from './disk-project.js'
import { hasEmbeddedCode, importsEmbeddedIn } from './embedded-code.js'
import { importPatternsIn, mayLoad } from './import-patterns.js'
import type { ImportPattern } from './import-patterns.js'
import { linksIn } from './module-record.js'
import { parse } from './parse.js'
import { filesAbout, filesOfProject, hasLostImportOf } from './search.js'

interface Unseen {
  readonly links: readonly (Pick<Link, 'specifier' | 'name'> & { readonly from: string })[]
  readonly patterns: readonly ImportPattern[]
}

const unseenIn = query('unseen imports in', (project: DiskProject, path): Unseen => {
  const { directory } = project.packageOf(path)
  if (!hasEmbeddedCode(path)) {
    const source = project.load(path)
    return { links: [], patterns: source ? importPatternsIn(source.program, path, directory) : [] }
  }
  const scripts = importsEmbeddedIn(project.textOf(path) ?? '')
  const links = scripts.flatMap((text) => linksIn(`${path}.ts`, text) ?? []).filter(({ isType }) => !isType)
  return {
    links: links.map(({ specifier, name }) => ({ specifier, name, from: path })),
    patterns: scripts.flatMap((text) => {
      const program = parse(`${path}.ts`, text)
      return program instanceof Error ? [] : importPatternsIn(program, path, directory)
    }),
  }
})

const unseenInProject = query('unseen imports', (project: DiskProject, root): Unseen => {
  const files = [...filesOfProject(project).filter(hasEmbeddedCode), ...filesAbout(project, root, 'importPattern')]
  const all = files.filter((path) => !isTestFile(project, path)).map((path) => unseenIn(project, path))
  return { links: all.flatMap(({ links }) => links), patterns: all.flatMap(({ patterns }) => patterns) }
})

export const isImportedUnseen = query('imported unseen', (project: DiskProject, path, name: string): boolean => {
  const { links, patterns } = unseenInProject(project, project.root)
  const takesIt = ({ specifier, name: taken, from }: Unseen['links'][number]): boolean => {
    if (taken !== name && taken !== '*') return false
    const target = project.resolve(specifier, from)
    return target.kind === 'missing' ? taken !== '*' && taken !== 'default' : filesOf(target).includes(path)
  }
  return (
    hasLostImportOf(project, project.root, name) ||
    links.some(takesIt) ||
    patterns.some((each) => mayLoad(each, path, name))
  )
})

export const unreadFilesImporting = query('unread files importing', (project: DiskProject, root, name: string) =>
  unseenInProject(project, root).links.flatMap((link) => (link.name === name ? link.from : [])),
)
