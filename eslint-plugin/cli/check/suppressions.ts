// Hides the errors that a team has accepted, as ESLint and oxlint do. Only this plugin's entries are read or changed.
import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { memoised } from '../../analysis/syntax/cached.js'
import { failedToParse, NAMESPACE, type FileResult, type Finding } from '../engine/findings.js'
import { currentFolder, nearestFile, shownPath } from '../system/paths.js'
import { ruleName, type FileConfig, type Plan } from '../config/plan.js'
import { SUPPRESSIONS_FILES, SuppressionsFile } from './suppressions-file.js'
import { CliError, plural, warn } from '../system/terminal.js'

export interface SuppressionOptions {
  readonly location: string | undefined
  /** The rules whose errors to accept. */
  readonly add: 'all' | readonly string[]
  readonly prune: boolean
}

const SUPPRESSIONS = [{ kind: 'file', justification: '' }]

type Hosting = Pick<FileConfig, 'namespaces' | 'nameInOxlint' | 'origin'>

/** A file of suppressions that applies to a source file. */
interface Applying {
  readonly file: SuppressionsFile
  /** The plugin's name in the entries that are added to it. Undefined where it is only read and pruned. */
  readonly addsAs: string | undefined
}

/**
 * Finds the nearest suppressions of each linter, since each package of a monorepo may lint for itself. Both are read.
 * Errors are added to the file of each linter that runs the rules, and to ESLint's where neither does.
 */
function createFinder({ location }: SuppressionOptions): (path: string, hosting: Hosting) => Applying[] {
  const cwd = currentFolder()
  const open = memoised((path: string) => new SuppressionsFile(path, location ? cwd : dirname(path)))
  const finderOf = memoised((name: string) => nearestFile([name]))
  return (path, { namespaces: [namespace], nameInOxlint, origin }) => {
    const nameInEslint = origin || !nameInOxlint ? namespace : undefined
    if (location) return [{ file: open(resolve(location)), addsAs: nameInEslint ?? nameInOxlint }]
    const nearest = (name: string, addsAs: string | undefined): Applying[] => {
      const found = finderOf(name)(dirname(path))
      return found || addsAs ? [{ file: open(found ?? join(cwd, name)), addsAs }] : []
    }
    return [...nearest(SUPPRESSIONS_FILES.eslint, nameInEslint), ...nearest(SUPPRESSIONS_FILES.oxlint, nameInOxlint)]
  }
}

const nameOfError = ({ severity, ruleId }: Finding): string | undefined =>
  severity === 2 ? ruleName(ruleId, [NAMESPACE]) : undefined

function countErrors({ messages }: FileResult): Map<string, number> {
  const counts = new Map<string, number>()
  for (const name of messages.flatMap((each) => nameOfError(each) ?? [])) counts.set(name, (counts.get(name) ?? 0) + 1)
  return counts
}

interface Verdict {
  /** The rules whose errors in the file are all accepted. */
  readonly accepted: ReadonlySet<string>
  /** How many accepted errors are gone, and how many were added. */
  readonly gone: number
  readonly added: number
}

function settle(
  result: FileResult,
  namespaces: readonly string[],
  { file, addsAs }: Applying,
  { add, prune }: SuppressionOptions,
): Verdict {
  const { filePath } = result
  const errors = countErrors(result)
  const before = new Map(file.countsOf(filePath))
  let [gone, added] = [0, 0]
  for (const [name, count] of errors) {
    if (!addsAs || (add !== 'all' && !add.includes(name))) continue
    const id = `${addsAs}/${name}`
    added += Math.max(count - (before.get(id) ?? 0), 0)
    file.set(filePath, id, count)
  }
  const accepted = new Set<string>()
  for (const [id, allowed] of file.countsOf(filePath)) {
    const name = ruleName(id, namespaces)
    const count = errors.get(name ?? '') ?? 0
    if (name === undefined || count > allowed) continue
    accepted.add(name)
    gone += allowed - count
    if (prune) file.set(filePath, id, count)
  }
  return { accepted, gone, added }
}

/** Forgets our entries for deleted files, and returns how many errors they held. */
function pruneDeleted(file: SuppressionsFile, namespaces: readonly string[]): number {
  let gone = 0
  for (const path of file.files().filter((each) => !existsSync(each))) {
    for (const [id, count] of file.countsOf(path).filter(([each]) => ruleName(each, namespaces))) {
      file.set(path, id, 0)
      gone += count
    }
  }
  return gone
}

function hide(result: FileResult, verdicts: readonly Verdict[]): FileResult {
  const accepted = new Set(verdicts.flatMap((verdict) => [...verdict.accepted]))
  if (accepted.size === 0) return result
  const isAccepted = (finding: Finding): boolean => accepted.has(nameOfError(finding) ?? '')
  const hidden = result.messages.filter(isAccepted).map((each) => ({ ...each, suppressions: SUPPRESSIONS }))
  const messages = result.messages.filter((each) => !isAccepted(each))
  return { ...result, messages, suppressedMessages: [...result.suppressedMessages, ...hidden] }
}

/** Makes a function that leaves the accepted errors out of one file's findings. It changes and says nothing. */
export function acceptedErrorsFilter(
  filePath: string,
  hosting: Hosting,
): (messages: readonly Finding[]) => readonly Finding[] {
  const options = { location: undefined, add: [], prune: false }
  const files = createFinder(options)(filePath, hosting)
  return (messages) => {
    const result = { filePath, messages, suppressedMessages: [] }
    const verdicts = files.map((each) => settle(result, hosting.namespaces, each, options))
    return hide(result, verdicts).messages
  }
}

/**
 * Updates the suppressions as asked, and returns `results` without the accepted errors. A file with more errors of a
 * rule than were accepted shows them all.
 */
export function applySuppressions(
  results: readonly FileResult[],
  plan: Plan,
  options: SuppressionOptions,
): FileResult[] {
  const isAdding = options.add === 'all' || options.add.length > 0
  if (options.location && !isAdding && !existsSync(options.location)) {
    throw new CliError(`There is no suppressions file ${options.location}. --suppress-all writes one.`)
  }
  const find = createFinder(options)
  const totals = new Map<SuppressionsFile, { gone: number; added: number }>()
  const shown = results.map((result) => {
    const hosting = plan.get(result.filePath) ?? { namespaces: [NAMESPACE] }
    const verdicts = find(result.filePath, hosting).flatMap((applying) => {
      const total = totals.get(applying.file) ?? { gone: 0, added: 0 }
      totals.set(applying.file, total)
      // Nothing is known about the errors of a file that does not parse.
      if (failedToParse(result)) return []
      const verdict = settle(result, hosting.namespaces, applying, options)
      total.gone += verdict.gone
      total.added += verdict.added
      return verdict
    })
    return hide(result, verdicts)
  })
  const namespaces = [...new Set(plan.values())].flatMap((config) => config.namespaces)
  for (const [file, { gone, added }] of totals) {
    const pruned = options.prune ? gone + pruneDeleted(file, namespaces) : 0
    file.save()
    const name = shownPath(file.path)
    if (added > 0) warn(`Added ${plural(added, 'error')} to ${name}.`)
    if (pruned > 0) warn(`Removed ${plural(pruned, 'error')} from ${name}.`)
    else if (gone > 0) warn(`${name} accepts ${plural(gone, 'error')} too many. Run with --prune-suppressions.`)
  }
  return shown
}
