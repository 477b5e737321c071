import { makePlan, type PlanOptions } from '../../config/make-plan.js'
import { isSourceFile } from '../../files.js'
import { currentFolder, isInside, relativePath } from '../../paths.js'
import { only, type Plan } from '../../plan.js'
import { changeSince, isFile } from '../../since/change.js'
import type { Side } from '../../since/side.js'
import { buildGraph } from '../build.js'
import { readFacts, warnOfLeftOut } from '../read.js'
import { isUnder, type Limits } from '../ways.js'
import { compare, Version } from './compare.js'
import type { Changes } from './model.js'

/** What the working tree does to the atoms of the merge base with `since`. `files` are today's. */
export async function readChanges(
  since: string,
  files: readonly string[],
  options: PlanOptions,
  limits: Limits,
): Promise<Changes> {
  const cwd = currentFolder()
  const change = changeSince(cwd, since)
  if (change.edits.length === 0) return { since, changes: [], unresolved: [] }
  const deleted = change.edits.filter(({ path, exists }) => !exists && isSourceFile(path) && isInside(cwd, path))
  const wide = await makePlan([...files, ...deleted.map(({ path }) => path)].sort(), options)
  const read = (side: Side, onFailure: typeof warnOfLeftOut): Version => {
    const plan: Plan = side.planOf(only(wide, (file) => isFile(side.pathOf(file))))
    return new Version(
      buildGraph(readFacts(plan, onFailure), (path) => relativePath(cwd, side.originalOf(path))),
      plan,
    )
  }
  const [base, head] = [read(change.base(), () => {}), read(change.head, warnOfLeftOut)]
  const edited = new Set(change.edits.map(({ path }) => relativePath(cwd, path)))
  const unresolved = head.built.graph.unresolved.filter((place) => edited.has(place.file) && isUnder(place, limits))
  return { since, changes: compare(base, head, edited, limits), unresolved }
}
