import { readFileSync, writeFileSync } from 'node:fs'
import { failedToParse, type FileResult } from '../findings.js'
import { shownPath } from '../paths.js'
import { only, type Plan } from '../plan.js'
import { messageOf, warn } from '../terminal.js'
import { lint } from './lint.js'
import { byRange } from './report.js'

/** As in ESLint. Fixes that overlap, such as two that edit one import, take a pass each. */
const MAX_PASSES = 10

function fixedText(source: string, { messages }: FileResult): string {
  let [text, end] = ['', -1]
  for (const fix of messages.flatMap((message) => message.fix ?? []).sort(byRange)) {
    if (fix.range[0] <= end) continue
    text += source.slice(Math.max(end, 0), fix.range[0]) + fix.text
    end = fix.range[1]
  }
  return text + source.slice(Math.max(end, 0))
}

/** Writes one pass of fixes, and returns the file's text before and after. */
function writeFixes(result: FileResult): { before: string; after: string } | undefined {
  const { filePath, source } = result
  if (source === undefined) return undefined
  const fixed = fixedText(source, result)
  if (fixed === source) return undefined
  try {
    const before = readFileSync(filePath, 'utf8')
    const mark = before.startsWith('\uFEFF') ? '\uFEFF' : ''
    if (before !== mark + source) throw new Error('it changed while it was being checked')
    writeFileSync(filePath, mark + fixed)
    return { before, after: mark + fixed }
  } catch (error) {
    warn(`Did not fix ${shownPath(filePath)}: ${messageOf(error)}`)
    return undefined
  }
}

export interface FixOptions {
  readonly withSites: boolean
  /** Narrows results to the findings that may be fixed. */
  select(results: readonly FileResult[]): readonly FileResult[]
}

/** Fixes files on disk, and returns the results for what they then hold. */
export async function fixAll(plan: Plan, first: readonly FileResult[], options: FixOptions): Promise<FileResult[]> {
  const results = new Map(first.map((result) => [result.filePath, result]))
  const outputs = new Map<string, string>()
  const recheck = (keep: (file: string) => boolean): Promise<FileResult[]> =>
    lint(only(plan, keep), { label: 'Fixing', withSites: options.withSites })

  let open: ReadonlySet<string> = new Set(results.keys())
  for (let pass = 0; pass < MAX_PASSES && open.size > 0; pass++) {
    const candidates = options.select([...results.values()]).filter(({ filePath }) => open.has(filePath))
    const written = new Map(candidates.map((result) => [result.filePath, writeFixes(result)]))
    const next = new Set<string>()
    for (const result of await recheck((file) => written.get(file) !== undefined)) {
      const { filePath } = result
      const texts = written.get(filePath)
      if (!texts) continue
      if (failedToParse(result)) {
        writeFileSync(filePath, texts.before)
        warn(`Undid a fix to ${shownPath(filePath)}, because the file no longer parsed.`)
        continue
      }
      results.set(filePath, result)
      outputs.set(filePath, texts.after)
      next.add(filePath)
    }
    open = next
  }
  // A fix in one file can change a finding in any other.
  const last = outputs.size > 0 && plan.size > 1 ? await recheck(() => true) : [...results.values()]
  return last.map((result) => ({ ...result, output: outputs.get(result.filePath) }))
}
