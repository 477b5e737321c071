import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { runChild } from '../child.js'
import type { SecondParserJob } from '../config/second-parser.js'
import type { FileResult } from '../findings.js'
import { shownPath } from '../paths.js'
import type { Plan } from '../plan.js'
import { CliError, messageOf, startProgress } from '../terminal.js'
import type { Job } from './host-plugin.js'

/** One entry of oxlint's JSON output. Since the rules report elsewhere, it is always a failure of some kind. */
interface Diagnostic {
  readonly message: string
  readonly filename?: string
  readonly labels?: readonly { readonly span: { readonly offset: number } }[]
}

export interface LintOptions {
  /** What the progress line calls this run. */
  readonly label: string
  readonly withSites?: boolean
}

function readDiagnostics(output: string): Diagnostic[] {
  let diagnostics: Diagnostic[]
  try {
    diagnostics = JSON.parse(output.slice(output.search(/\{\s*"diagnostics"/))).diagnostics
  } catch {
    throw new CliError(`oxlint could not run: ${messageOf(output)}`)
  }
  for (const { message } of diagnostics) {
    const [, file, reason] =
      /^Error running JS plugin\.\s*(?:File path: (.*)\n)?(?:\w*Error: )?([^]*)/.exec(message) ?? []
    if (reason === undefined) continue
    if (process.env.JOTAI_LINT_DEBUG) console.error(message)
    throw new CliError(`${messageOf(reason)}${file ? ` (while checking ${shownPath(file)})` : ''}`)
  }
  return diagnostics
}

/** The result for a file that the rules never saw. oxlint passes over some of those, such as Flow, without a word. */
function unchecked(filePath: string, diagnostic: Diagnostic | undefined): FileResult {
  const fatal = (message: string, before = '', source?: string): FileResult => {
    const lines = before.split(/\r\n|[\r\n\u2028\u2029]/)
    const place = { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 }
    const messages = [{ ruleId: null, fatal: true, severity: 2, message, ...place } as const]
    return { filePath, messages, suppressedMessages: [], source }
  }
  let bytes: Buffer
  try {
    bytes = readFileSync(filePath)
  } catch (error) {
    return fatal(`Could not read the file: ${messageOf(error)}`)
  }
  if (!isUtf8(bytes)) return fatal('Parsing error: The file is not UTF-8.')
  const decode = (end?: number): string => new TextDecoder().decode(bytes.subarray(0, end))
  const source = decode()
  const reason = diagnostic?.message ?? (/@flow\b/.test(source) ? 'Flow is not supported.' : 'oxlint skipped the file.')
  return fatal(`Parsing error: ${reason}`, decode(diagnostic?.labels?.at(-1)?.span.offset ?? 0), source)
}

/** Checks the files of a plan, and gives one result for each in the plan's order. */
export async function lint(plan: Plan, { label, withSites = false }: LintOptions): Promise<FileResult[]> {
  if (plan.size === 0) return []
  const configs = [...new Set(plan.values())]
  const job: Job = { configs, files: [...plan].map(([file, config]) => [file, configs.indexOf(config)]), withSites }
  const results = new Map<string, FileResult>()
  const progress = startProgress(label, plan.size)
  const collect = (result: FileResult): void => {
    results.set(result.filePath, result)
    progress.step()
  }
  try {
    const diagnostics = readDiagnostics(await runChild(new URL('./worker.js', import.meta.url), job, collect))
    const files = [...plan].filter(([file, config]) => config.origin && !results.has(file))
    if (files.length > 0) {
      const module = new URL('../config/second-parser.js', import.meta.url)
      // Where their parser fails too, the files are reported below with the first parser's reason.
      await runChild<SecondParserJob, FileResult>(module, { files }, collect).catch(() => {})
    }
    const firstByFile = new Map(diagnostics.toReversed().map((each) => [resolve(each.filename ?? ''), each]))
    return [...plan.keys()].map((file) => results.get(file) ?? unchecked(file, firstByFile.get(file)))
  } finally {
    progress.clear()
  }
}
