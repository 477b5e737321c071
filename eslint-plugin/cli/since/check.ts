import { existsSync } from 'node:fs'
import type { CheckOptions } from '../check/options.js'
import { makePlan } from '../config/make-plan.js'
import { cacheFor } from '../engine/cache.js'
import { fixAll } from '../engine/fix.js'
import { isIgnoredFile, isSourceFile, requireFiles, selectFiles, startFolder } from '../check/files.js'
import { errorsOnly, failedToParse, type FileResult } from '../engine/findings.js'
import { isInside, realPathOf, shownPath } from '../system/paths.js'
import { only } from '../config/plan.js'
import { tuneForShortRun } from '../system/short-run.js'
import { applySuppressions } from '../check/suppressions.js'
import { CliError, warn } from '../system/terminal.js'
import { warnOfUnseen } from '../unseen/index.js'
import { makeFilter } from './baseline.js'
import { changeSince, isFile, stagedChange, type Change } from './change.js'
import { withBase } from './saved-data.js'

/** The source files that a finding may have moved from or to. */
function editedFiles(change: Change): string[] {
  return [change, ...change.incoming]
    .flatMap(({ edits }) => edits)
    .map(({ path }) => path)
    .filter((file) => isSourceFile(file) && !(existsSync(file) && isIgnoredFile(file)))
}

function warnOfOldParseErrors(all: readonly FileResult[], fresh: readonly FileResult[]): void {
  const broken = new Set(all.filter(failedToParse).map((result) => result.filePath))
  for (const result of fresh) {
    if (!broken.has(result.filePath) || failedToParse(result)) continue
    warn(`Could not check ${shownPath(result.filePath)}: it does not parse, and did not before the change either.`)
  }
}

/** Checks both sides of a change, and keeps the findings that it brought. They share a cache, so the base costs little. */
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
  const plan = withBase(whole, change)

  const cache = cacheFor(options, change.root, true)
  const first = await change.head.lint(plan, { label: 'Checking', withSites: true, cache })
  await warnOfUnseen(selection, plan, first)
  const onlyNew = await makeFilter(change, wide, first, cache)
  // A file may be staged and since deleted.
  const folders = paths.filter(existsSync).map((path) => realPathOf(path))
  const staged = edited.filter((file) => !existsSync(file) && folders.some((folder) => isInside(folder, file)))
  const asked = new Set([...selection.files, ...staged])
  const select = (all: readonly FileResult[]): FileResult[] => onlyNew(all).filter((each) => asked.has(each.filePath))
  const toFix = (all: readonly FileResult[]): FileResult[] => (quiet ? errorsOnly(select(all)) : select(all))
  const last = fix
    ? await fixAll(plan, first, { withSites: true, cache, dryRun: fix === 'dry-run', select: toFix })
    : first
  const fresh = select(last)
  warnOfOldParseErrors(first, fresh)

  // Only for its notes. A count cannot say which errors were accepted, so it hides none that is known to be new.
  applySuppressions(last, plan, options.suppressions)
  const results = new Map(fresh.map((each) => [each.filePath, each]))
  return [...whole.keys()]
    .filter((file) => asked.has(file))
    .map((filePath) => results.get(filePath) ?? { filePath, messages: [], suppressedMessages: [] })
}
