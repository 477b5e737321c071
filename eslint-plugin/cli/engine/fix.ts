import { readFileSync } from 'node:fs'
import { decode, encodeLike } from '../../project/encoding.js'
import { failedToParse, type FileResult } from './findings.js'
import { shownPath } from '../system/paths.js'
import { only, type Plan } from '../config/plan.js'
import { replaceFile } from '../system/replace-file.js'
import { messageOf, warn } from '../system/terminal.js'
import type { Cache } from './cache.js'
import { lint } from './lint.js'
import { byRange } from './report.js'

/** As in ESLint. Fixes that overlap, such as two that edit one import, take a pass each. */
export const MAX_PASSES = 10

export interface FixOptions {
  readonly withSites?: boolean
  readonly cache?: Cache
  readonly dryRun?: boolean
  /** Narrows results to the findings that may be fixed. */
  readonly select?: (results: readonly FileResult[]) => readonly FileResult[]
}

/** The file's text after one pass of fixes, where that changes it. */
export function fixedText({ messages, source }: Pick<FileResult, 'messages' | 'source'>): string | undefined {
  if (source === undefined) return undefined
  let [text, end] = ['', -1]
  for (const fix of messages.flatMap((message) => message.fix ?? []).sort(byRange)) {
    if (fix.range[0] <= end) continue
    text += source.slice(Math.max(end, 0), fix.range[0]) + fix.text
    end = fix.range[1]
  }
  text += source.slice(Math.max(end, 0))
  return text === source ? undefined : text
}

/** The new text of each file that has fixes. The disk is not touched, so no file ever holds a broken or half-made fix. */
async function fixInMemory(
  plan: Plan,
  first: readonly FileResult[],
  { withSites, cache, select = (all) => all }: FixOptions,
): Promise<Map<string, { text: string; result: FileResult }>> {
  const fixed = new Map<string, { text: string; result: FileResult }>()
  let open: ReadonlySet<string> = new Set(plan.keys())
  for (let pass = 0; pass < MAX_PASSES && open.size > 0; pass++) {
    const texts = new Map<string, string>()
    for (const result of select(first.map((each) => fixed.get(each.filePath)?.result ?? each))) {
      const text = open.has(result.filePath) ? fixedText(result) : undefined
      if (text !== undefined) texts.set(result.filePath, text)
    }
    const changed = only(plan, (file) => texts.has(file))
    for (const result of await lint(changed, { label: 'Fixing', withSites, cache, texts })) {
      const { filePath } = result
      if (failedToParse(result)) {
        warn(`Undid a fix to ${shownPath(filePath)}, because the file no longer parsed.`)
        texts.delete(filePath)
      } else fixed.set(filePath, { text: texts.get(filePath) ?? '', result })
    }
    open = new Set(texts.keys())
  }
  return fixed
}

/** Saves a file's new text in its old encoding, and returns it with its byte-order mark. */
function save({ filePath, source }: FileResult, text: string, dryRun = false): string | undefined {
  try {
    const before = readFileSync(filePath)
    const old = decode(before)
    if (old.text !== source) throw new Error('it changed while it was being checked')
    const after = encodeLike(before, text)
    if (!after) throw new Error('its encoding could not be kept. Save it as UTF-8 first.')
    if (!dryRun) replaceFile(filePath, after)
    return (old.mark ? '\uFEFF' : '') + text
  } catch (error) {
    warn(`Did not fix ${shownPath(filePath)}: ${messageOf(error)}`)
    return undefined
  }
}

/** Fixes files, and returns the results for what they then hold. */
export async function fixAll(plan: Plan, first: readonly FileResult[], options: FixOptions): Promise<FileResult[]> {
  const fixed = await fixInMemory(plan, first, options)
  const outputs = new Map<string, string>()
  const results = first.map((before) => {
    const after = fixed.get(before.filePath)
    const output = after && save(before, after.text, options.dryRun)
    if (!after || output === undefined) return before
    outputs.set(before.filePath, output)
    return after.result
  })
  // A fix in one file can change a finding in any other.
  const isStale = outputs.size > 0 && plan.size > 1 && !options.dryRun
  const last = isStale
    ? await lint(plan, { label: 'Checking', withSites: options.withSites, cache: options.cache })
    : results
  return last.map((result) => ({ ...result, output: outputs.get(result.filePath) }))
}
