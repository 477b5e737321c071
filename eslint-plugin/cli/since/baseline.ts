// Tells the findings that a change brought from those that the base already had.
import { memoised } from '../../analysis/syntax/cached.js'
import { readText } from '../../project/text.js'
import type { Cache } from '../engine/cache.js'
import { isSourceFile } from '../check/files.js'
import { type FileResult, type Finding } from '../engine/findings.js'
import { only, type Plan } from '../config/plan.js'
import { isFile, type Change } from './change.js'
import type { Sides } from './kinship.js'
import { newFindings } from './match.js'
import { readNames, retiredNames, type FileNames } from './names.js'
import { withBase } from './saved-data.js'
import type { Side } from './side.js'

const namesOn = (side: Side): ((file: string) => FileNames) =>
  memoised((file) => {
    const text = readText(side.pathOf(file))
    return readNames(file, text instanceof Error ? '' : text)
  })

function readSides({ edits, base, head }: Change): Sides {
  const [before, after] = [namesOn(base()), namesOn(head)]
  const old = edits.filter((edit) => edit.existed && isSourceFile(edit.path))
  const retired = new Set(old.flatMap(({ path }) => retiredNames(before(path), after(path))))
  return { before, after, retired }
}

/** Returns a function that picks, from results, the findings that the base of `change` did not have. */
async function compareWithBase(
  change: Change,
  plan: Plan,
  head: readonly FileResult[],
  cache: Cache | undefined,
): Promise<(results: readonly FileResult[]) => Set<Finding>> {
  const sources = new Map(
    head.filter(({ messages }) => messages.length > 0).map((each) => [each.filePath, each.source]),
  )
  const touched = new Set(change.edits.map(({ path }) => path))
  const side = change.base()
  const wanted = only(plan, (file) => (sources.has(file) || touched.has(file)) && isFile(side.pathOf(file)))
  const [base, sides] = [
    await side.lint(wanted, { label: 'Checking the base', withSites: true, cache }),
    readSides(change),
  ]
  return (results) => {
    for (const { filePath, source } of results) {
      if (sources.has(filePath) && source !== sources.get(filePath)) touched.add(filePath)
    }
    return newFindings(base, results, (file) => touched.has(file), sides)
  }
}

/**
 * Returns a function that leaves only new findings in results, be they `head` or later ones after fixes. Today's config
 * is used on both sides, so turning a rule on does not make old code's findings new.
 */
export async function makeFilter(
  change: Change,
  plan: Plan,
  head: readonly FileResult[],
  cache: Cache | undefined,
): Promise<(results: readonly FileResult[]) => FileResult[]> {
  if (head.every(({ messages }) => messages.length === 0)) return (results) => [...results]
  const comparisons = [await compareWithBase(change, plan, head, cache)]
  for (const other of change.incoming) {
    // What the other branch does to saved data is a finding only against our base.
    comparisons.push(await compareWithBase(other, withBase(plan, { ...change, head: other.base() }), head, cache))
  }
  return (results) => {
    const fresh = comparisons.map((compare) => compare(results))
    const isNew = (finding: Finding): boolean => fresh.every((each) => each.has(finding))
    return results.map((result) => ({ ...result, messages: result.messages.filter(isNew) }))
  }
}
