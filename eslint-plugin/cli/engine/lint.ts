import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { NativeCrash, runChild } from '../child.js'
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

interface Failure {
  readonly message: string
  /** In bytes. */
  readonly offset?: number
}

export interface LintOptions {
  /** What the progress line calls this run. */
  readonly label: string
  readonly withSites?: boolean
}

const WORKER = new URL('./worker.js', import.meta.url)
const TOO_DEEP = 'The code is nested too deeply.'
/** Enough to find a few culprits among thousands of files. More would mean that no file is to blame. */
const MAX_CRASHES = 40

/** The reasons that oxlint gives for failing on files. Any other failure of a rule ends the run. */
function readFailures(output: string): [string, Failure][] {
  let diagnostics: Diagnostic[]
  try {
    diagnostics = JSON.parse(output.slice(output.search(/\{\s*"diagnostics"/))).diagnostics
  } catch {
    throw new CliError(`oxlint could not run: ${messageOf(output)}`)
  }
  return diagnostics.map(({ message, filename = '', labels }) => {
    const [, file, reason] =
      /^Error running JS plugin\.\s*(?:File path: (.*)\n)?(?:\w*Error: )?([^]*)/.exec(message) ?? []
    if (reason === undefined) return [resolve(filename), { message, offset: labels?.at(-1)?.span.offset }]
    if (file && reason.startsWith('Maximum call stack')) return [file, { message: TOO_DEEP }]
    if (process.env.JOTAI_LINT_DEBUG) console.error(message)
    throw new CliError(`${messageOf(reason)}${file ? ` (while checking ${shownPath(file)})` : ''}`)
  })
}

/** Hands over each file's result as it comes, and returns the first failure of each file that has one. */
async function runOxlint(
  plan: Plan,
  withSites: boolean,
  onResult: (result: FileResult) => void,
): Promise<Map<string, Failure>> {
  const configs = [...new Set(plan.values())]
  const batches = [[...plan].map(([file, config]) => [file, configs.indexOf(config)] as const)]
  const failures = new Map<string, Failure>()
  let crashes = 0
  for (const files of batches) {
    const done = new Set<string>()
    try {
      const output = await runChild<Job, FileResult[]>(WORKER, { configs, files, withSites }, (results) => {
        for (const result of results) {
          done.add(result.filePath)
          onResult(result)
        }
      })
      for (const [file, failure] of readFailures(output).reverse()) failures.set(file, failure)
    } catch (error) {
      if (!(error instanceof NativeCrash) || ++crashes > MAX_CRASHES) throw error
      // The native parser overflowed its stack on some file, which halving finds.
      const left = files.filter(([file]) => !done.has(file))
      if (left.length > 1) batches.push(left.splice(0, left.length >> 1), left)
      else for (const [file] of left) failures.set(file, { message: TOO_DEEP })
    }
  }
  return failures
}

/** The result for a file that the rules never saw. oxlint passes over some of those, such as Flow, without a word. */
function unchecked(filePath: string, failure: Failure | undefined): FileResult {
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
  const reason = failure?.message ?? (/@flow\b/.test(source) ? 'Flow is not supported.' : 'oxlint skipped the file.')
  return fatal(`Parsing error: ${reason}`, decode(failure?.offset ?? 0), source)
}

/** Checks the files of a plan, and gives one result for each in the plan's order. */
export async function lint(plan: Plan, { label, withSites = false }: LintOptions): Promise<FileResult[]> {
  if (plan.size === 0) return []
  const results = new Map<string, FileResult>()
  const progress = startProgress(label, plan.size)
  const collect = (result: FileResult): void => {
    results.set(result.filePath, result)
    progress.step()
  }
  try {
    const failures = await runOxlint(plan, withSites, collect)
    for (const file of failures.keys()) results.delete(file)
    const files = [...plan].filter(([file, config]) => config.origin && !results.has(file))
    if (files.length > 0) {
      const module = new URL('../config/second-parser.js', import.meta.url)
      // Where their parser fails too, the files are reported below with the first parser's reason.
      await runChild<SecondParserJob, FileResult>(module, { files }, collect).catch(() => {})
    }
    return [...plan.keys()].map((file) => results.get(file) ?? unchecked(file, failures.get(file)))
  } finally {
    progress.clear()
  }
}
