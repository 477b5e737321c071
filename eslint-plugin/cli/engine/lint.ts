import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { memoised } from '../../analysis/syntax/cached.js'
import { decode, type Decoded } from '../../project/encoding.js'
import { NativeCrash, runChild } from '../system/child.js'
import type { SecondParserJob } from '../config/second-parser.js'
import { placeAt, type FileResult } from './findings.js'
import { currentFolder, shownPath } from '../system/paths.js'
import { only, type Plan } from '../config/plan.js'
import { CliError, messageOf, startProgress, warn } from '../system/terminal.js'
import type { Cache } from './cache.js'
import { writeCopies } from './copies.js'
import type { Job, Progress } from './host-plugin.js'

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
  readonly cache?: Cache
  /** What counts in place of a file's text on disk. */
  readonly texts?: ReadonlyMap<string, string>
}

const WORKER = new URL('./worker.js', import.meta.url)
const TOO_DEEP = 'The code is nested too deeply.'
/** Enough to find a few culprits among thousands of files. More would mean that no file is to blame. */
const MAX_CRASHES = 40

/** A run may try to save several times. */
const warnOfCache = memoised((reason: string) => warn(`Could not write the cache: ${reason}`))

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
    if (reason === undefined)
      return [resolve(currentFolder(), filename), { message, offset: labels?.at(-1)?.span.offset }]
    if (file && reason.startsWith('Maximum call stack')) return [file, { message: TOO_DEEP }]
    if (process.env.JOTAI_LINT_DEBUG) console.error(message)
    throw new CliError(`${messageOf(reason)}${file ? ` (while checking ${shownPath(file)})` : ''}`)
  })
}

/** Hands over each file's result as it comes, and returns the first failure of each file that has one. */
async function runOxlint(
  plan: Plan,
  texts: ReadonlyMap<string, string>,
  { withSites = false, cache }: LintOptions,
  onResult: (result: FileResult) => void,
): Promise<Map<string, Failure>> {
  const copies = writeCopies(texts)
  const configs = [...new Set(plan.values())]
  const all = [...plan].map(([path, each]) => ({
    path,
    opened: copies.get(path) ?? path,
    config: configs.indexOf(each),
  }))
  const paths = new Map(all.map(({ path, opened }) => [opened, path]))
  const batches = [all]
  const failures = new Map<string, Failure>()
  let crashes = 0
  for (const files of batches) {
    const done = new Set<string>()
    try {
      const job = { configs, files, withSites, cache, texts: [...texts] }
      const output = await runChild<Job, Progress>(WORKER, job, ({ results, cacheFailure }) => {
        if (cacheFailure) warnOfCache(cacheFailure)
        for (const result of results) {
          done.add(result.filePath)
          onResult(result)
        }
      })
      // oxlint is not started where every verdict stands.
      const found = output === '' && done.size === files.length ? [] : readFailures(output)
      for (const [file, failure] of found.reverse()) failures.set(paths.get(file) ?? file, failure)
    } catch (error) {
      if (!(error instanceof NativeCrash) || ++crashes > MAX_CRASHES) throw error
      // The native parser overflowed its stack on some file, which halving finds.
      const left = files.filter(({ path }) => !done.has(path))
      if (left.length > 1) batches.push(left.splice(0, left.length >> 1), left)
      else for (const { path } of left) failures.set(path, { message: TOO_DEEP })
    }
  }
  return failures
}

function fatal(filePath: string, message: string, source?: string, offset = 0): FileResult {
  const messages = [{ ruleId: null, fatal: true, severity: 2, message, ...placeAt(source ?? '', offset) } as const]
  return { filePath, messages, suppressedMessages: [], source }
}

/** The result for a file that the rules never saw. oxlint passes over some of those, such as Flow, without a word. */
function unparsed(filePath: string, { text, mark }: Pick<Decoded, 'text' | 'mark'>, failure?: Failure): FileResult {
  const reason = failure?.message ?? (/@flow\b/.test(text) ? 'Flow is not supported.' : 'oxlint skipped the file.')
  const before = Buffer.from(text).subarray(0, Math.max((failure?.offset ?? 0) - (mark?.length ?? 0), 0))
  return fatal(filePath, `Parsing error: ${reason}`, text, before.toString().length)
}

/** Checks the files of a plan, and gives one result for each in the plan's order. */
export async function lint(plan: Plan, options: LintOptions): Promise<FileResult[]> {
  const results = new Map<string, FileResult>()
  const failures = new Map<string, Failure>()
  const progress = startProgress(options.label, plan.size)
  const collect = (result: FileResult): void => {
    results.set(result.filePath, result)
    progress.step()
  }
  const run = async (part: Plan, texts: ReadonlyMap<string, string>): Promise<void> => {
    if (part.size === 0) return
    for (const file of part.keys()) failures.delete(file)
    for (const [file, failure] of await runOxlint(part, texts, options, collect)) {
      failures.set(file, failure)
      results.delete(file)
    }
  }
  const left = (): Plan => only(plan, (file) => !results.has(file))
  try {
    await run(plan, options.texts ?? new Map())

    // What oxlint could not read may be in another encoding.
    const sources = new Map<string, Pick<Decoded, 'text' | 'mark'>>()
    const recoded = new Map<string, string>()
    for (const file of left().keys()) {
      try {
        const { text, encoding, mark } = decode(Buffer.from(options.texts?.get(file) ?? readFileSync(file)))
        sources.set(file, { text, mark: encoding === 'utf8' ? mark : undefined })
        if (encoding !== 'utf8') recoded.set(file, text)
      } catch (error) {
        collect(fatal(file, `Could not read the file: ${messageOf(error)}`))
      }
    }
    await run(
      only(plan, (file) => recoded.has(file)),
      recoded,
    )

    const files = [...left()].flatMap(([file, config]) =>
      config.origin ? [[file, config, sources.get(file)?.text ?? ''] as const] : [],
    )
    if (files.length > 0) {
      const module = new URL('../config/second-parser.js', import.meta.url)
      // Where their parser fails too, the files are reported below with the first parser's reason.
      await runChild<SecondParserJob, FileResult>(module, { files }, collect).catch(() => {})
    }
    for (const [file, source] of sources) if (!results.has(file)) collect(unparsed(file, source, failures.get(file)))
    return [...plan.keys()].flatMap((file) => results.get(file) ?? [])
  } finally {
    progress.clear()
  }
}
