import { makePlan, type PlanOptions } from '../../config/make-plan.js'
import { isSourceFile } from '../../check/files.js'
import { currentFolder, isInside, relativePath } from '../../system/paths.js'
import { only } from '../../config/plan.js'
import { changeSince, isFile } from '../../since/change.js'
import type { Side } from '../../since/side.js'
import { App } from '../app.js'
import { warnOfLeftOut } from '../read.js'
import { isUnder, type Limits } from '../ways.js'
import { checksOf } from './checks/index.js'
import { compare } from './compare.js'
import type { Changes } from './model.js'
import { Sides } from './sides.js'

/** What the working tree does to the atoms of the merge base with `since`. `files` are today's. */
export async function readChanges(
  since: string,
  files: readonly string[],
  options: PlanOptions,
  limits: Limits,
): Promise<Changes> {
  const cwd = currentFolder()
  const change = changeSince(cwd, since)
  if (change.edits.length === 0) return { since, toCheck: [], changes: [], unresolved: [] }
  const deleted = change.edits.filter(({ path, exists }) => !exists && isSourceFile(path) && isInside(cwd, path))
  const wide = await makePlan([...files, ...deleted.map(({ path }) => path)].sort(), options)
  const read = (side: Side): App =>
    new App(side.planOf(only(wide, (file) => isFile(side.pathOf(file)))), side.originalOf)
  const [base, head] = [read(change.base()), read(change.head)]
  warnOfLeftOut(head.reading)
  const edited = new Set(change.edits.map(({ path }) => relativePath(cwd, path)))
  const sides = new Sides(base, head, edited, change.base().pathOf)
  const changes = compare(sides, limits)
  const unresolved = head.graph.unresolved.filter((place) => edited.has(place.file) && isUnder(place, limits))
  const unread = [...edited].filter((file) => !sides.isSeen({ file }))
  return {
    since,
    toCheck: checksOf(sides, changes, limits),
    changes,
    unresolved,
    unread: unread.length > 0 ? unread : undefined,
  }
}
