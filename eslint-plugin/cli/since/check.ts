import { existsSync } from 'node:fs'
import type { CheckOptions } from '../check-options.js'
import { makePlan } from '../config/make-plan.js'
import { fixAll } from '../engine/fix.js'
import { isIgnoredFile, isSourceFile, requireFiles, selectFiles, startFolder } from '../files.js'
import { errorsOnly, failedToParse, type FileResult } from '../findings.js'
import { isInside, realPathOf, shownPath } from '../paths.js'
import { only, type Plan } from '../plan.js'
import { tuneForShortRun } from '../short-run.js'
import { applySuppressions } from '../suppressions.js'
import { CliError, warn } from '../terminal.js'
import { warnOfUnseen } from '../unseen/index.js'
import { makeFilter } from './baseline.js'
import { changeSince, isFile, stagedChange, type Change } from './change.js'
import { reachOf, type Reach } from './reach/index.js'
import { withBase } from './saved-data.js'

/** Up to this many files, checking them all takes about as long as working out which to check. */
const SMALL_PROJECT = 100

/** The source files that a finding may have moved from or to. */
function editedFiles(change: Change): string[] {
  return [change, ...change.incoming]
    .flatMap(({ edits }) => edits)
    .map(({ path }) => path)
    .filter((file) => isSourceFile(file) && !(existsSync(file) && isIgnoredFile(file)))
}

/** What the change reaches, by the working tree's paths. */
function reachIn({ edits, head }: Change, plan: Plan): Reach | undefined {
  const moved = edits.map((edit) => ({ ...edit, path: head.pathOf(edit.path) }))
  const reach = plan.size > SMALL_PROJECT ? reachOf(moved, head.planOf(plan)) : undefined
  const restore = (files: ReadonlySet<string>): Set<string> => new Set([...files].map(head.originalOf))
  return reach && { files: restore(reach.files), saved: restore(reach.saved) }
}

function warnOfOldParseErrors(all: readonly FileResult[], fresh: readonly FileResult[]): void {
  const broken = new Set(all.filter(failedToParse).map((result) => result.filePath))
  for (const result of fresh) {
    if (!broken.has(result.filePath) || failedToParse(result)) continue
    warn(`Could not check ${shownPath(result.filePath)}: it does not parse, and did not before the change either.`)
  }
}

/** Checks the files that a change reaches, and keeps the findings that it brought. */
export async function checkChange(options: CheckOptions): Promise<FileResult[]> {
  const { paths, since, fix, quiet } = options
  tuneForShortRun()
  const selection = await selectFiles(paths, options)
  const change = since === undefined ? stagedChange(startFolder(paths)) : changeSince(startFolder(paths), since)
  const outside = selection.files.find((file) => !isInside(change.root, file))
  if (outside) {
    const flag = since === undefined ? '--staged' : '--since'
    throw new CliError(`${flag} compares one repository, and ${outside} is outside ${change.root}.`)
  }
  // Changed files outside the paths are checked too: a finding may have moved from one, or only been copied.
  const edited = editedFiles(change)
  const wide = await makePlan([...new Set([...selection.files, ...edited])].sort(), options)
  requireFiles(selection, wide, options)
  const whole = only(wide, (file) => isFile(change.head.pathOf(file)))
  const reach = reachIn(change, whole)
  const plan = withBase(reach ? only(whole, (file) => reach.files.has(file)) : whole, change, reach?.saved)

  const first = await change.head.lint(plan, { label: 'Checking', withSites: true })
  // Its notes are about the project as a whole.
  if (!reach) await warnOfUnseen(selection, plan, first)
  const onlyNew = await makeFilter(change, wide, first)
  // A file may be staged and since deleted.
  const folders = paths.filter(existsSync).map((path) => realPathOf(path))
  const staged = edited.filter((file) => !existsSync(file) && folders.some((folder) => isInside(folder, file)))
  const asked = new Set([...selection.files, ...staged])
  const select = (all: readonly FileResult[]): FileResult[] => onlyNew(all).filter((each) => asked.has(each.filePath))
  const toFix = (all: readonly FileResult[]): FileResult[] => (quiet ? errorsOnly(select(all)) : select(all))
  const last = fix ? await fixAll(plan, first, { withSites: true, dryRun: fix === 'dry-run', select: toFix }) : first
  const fresh = select(last)
  warnOfOldParseErrors(first, fresh)

  // Only for its notes. A count cannot say which errors were accepted, so it hides none that is known to be new.
  applySuppressions(last, plan, options.suppressions)
  const results = new Map(fresh.map((each) => [each.filePath, each]))
  return [...whole.keys()]
    .filter((file) => asked.has(file))
    .map((filePath) => results.get(filePath) ?? { filePath, messages: [], suppressedMessages: [] })
}
