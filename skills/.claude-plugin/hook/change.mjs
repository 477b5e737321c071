// The findings that a repository has now, and that it neither had when the turn started nor got from git since.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { isWarmBy, keepWarm, warmingSince, warmUp, withCache } from './cache.mjs'
import { foreignVersions, markStart } from './foreign.mjs'
import { findLinter, lint, PACKAGE } from './linter.mjs'
import { headOf, packagesMentioning } from './repository.mjs'
import { Snapshot } from './snapshot.mjs'
import { concernsAnalysis, isInside, isOutOfTime, isSource } from './system.mjs'

/** @import { Mark } from './foreign.mjs' */
/** @import { Finding, Linter, Outcome } from './linter.mjs' */
/** @import { Session } from './session.mjs' */
/** @typedef {{ tree: string, head?: string }} Start */
/** @typedef {{ key: string, outcome: Outcome }} Checked */
/** @typedef {{ linter: Linter, paths: string[] }} Job */

/** An edit waits for the cache only in the first moments of its warm-up, which is all that a small app needs. */
const EDIT_WAIT_MS = 3000
/** The end of a turn waits longer, and then checks everything in any case. */
const STOP_WAIT_MS = 30_000

/** @type {Outcome} */
const NOTHING = { findings: [], isWhole: true }

/**
 * One run for each installed copy, over the folders that use it. An edit can break any of them, even from a workspace
 * that has no linter of its own.
 * @type {(root: string) => Job[]}
 */
function jobsIn(root) {
  const found = [root, ...packagesMentioning(root, PACKAGE)].flatMap((folder) => {
    const linter = findLinter(join(folder, 'package.json'))
    return linter ? { linter, folder } : []
  })
  /** @type {Map<string, Job>} */
  const jobs = new Map()
  for (const { linter, folder } of found.toSorted((a, b) => a.folder.length - b.folder.length)) {
    if ([...jobs.values()].some(({ paths }) => paths.some((outer) => isInside(outer, folder)))) continue
    const job = jobs.get(linter.home) ?? { linter: withCache(root, { ...linter, cwd: folder }), paths: [] }
    job.paths.push(folder)
    jobs.set(linter.home, job)
  }
  return [...jobs.values()]
}

/**
 * Takes all that is in the working tree as the user's.
 * @type {(session: Session, root: string, options?: { isPrompt: boolean }) => void}
 */
export function startTurn(session, root, options) {
  const jobs = jobsIn(root)
  if (jobs.length === 0) return
  const now = new Snapshot(root, session.storeFor(root))
  /** @type {Start} */
  const start = { tree: now.tree, head: headOf(root) }
  session.write('start', root, start)
  session.write('mark', root, markStart(root, now))
  session.write('told', root, [])
  if (options?.isPrompt) keepWarm(session, root, jobs, now)
}

/** @type {(jobs: Job[], now: Snapshot, base: string) => Outcome} */
function compare(jobs, now, base) {
  if (!now.changedSince(base).some(concernsAnalysis)) return NOTHING
  const env = now.environmentAt(base)
  const outcomes = jobs.map(({ linter, paths }) => lint(linter, ['--since', 'HEAD', ...paths], env))
  return { findings: outcomes.flatMap((each) => each.findings), isWhole: outcomes.every((each) => each.isWhole) }
}

/** @param {Finding} finding */
const placeOf = ({ ruleId, filePath, line, column }) => `${ruleId} ${line}:${column} ${filePath}`

/** @type {(a: Outcome, b: Outcome) => Outcome} */
function inBoth(a, b) {
  const places = new Set(b.findings.map(placeOf))
  return { findings: a.findings.filter((finding) => places.has(placeOf(finding))), isWhole: a.isWhole && b.isWhole }
}

/**
 * The jobs for `files` alone.
 * @type {(jobs: Job[], files: string[]) => Job[]}
 */
function narrowed(jobs, files) {
  const sources = files.filter((file) => isSource(file) && existsSync(file))
  return jobs.flatMap(({ linter, paths }) => {
    const own = sources.filter((file) => paths.some((folder) => isInside(folder, file)))
    return own.length > 0 ? { linter, paths: own } : []
  })
}

/**
 * Where the start of the turn was not seen, HEAD stands in for it. Undefined where there is no commit either. After an
 * edit, only the `edited` files are checked while the cache is cold.
 * @type {(session: Session, root: string, edited?: string[]) => Outcome | undefined}
 */
export function findingsOfTurn(session, root, edited) {
  const [jobs, head] = [jobsIn(root), headOf(root)]
  const start = /** @type {Start | undefined} */ (session.read('start', root)) ?? (head && { tree: head, head })
  if (!start || jobs.length === 0) return undefined
  const now = new Snapshot(root, session.storeFor(root))
  if (!now.changedSince(start.tree).some(concernsAnalysis)) return NOTHING

  // A turn mostly ends on the tree that its last edit left.
  const key = [start.tree, now.tree, head].join()
  const checked = /** @type {Checked | undefined} */ (session.read('checked', root))
  if (checked?.key === key) return checked.outcome

  if (edited) keepWarm(session, root, jobs, now)
  const isWarm = isWarmBy(root, edited ? (warmingSince(root) ?? 0) + EDIT_WAIT_MS : Date.now() + STOP_WAIT_MS)
  const due = edited && !isWarm ? narrowed(jobs, edited) : jobs

  let outcome = compare(due, now, start.tree)
  const mark = /** @type {Mark | undefined} */ (session.read('mark', root))
  for (const version of outcome.findings.length > 0 ? foreignVersions(root, start, mark, now) : []) {
    outcome = inBoth(outcome, compare(due, now, version))
    if (outcome.findings.length === 0) break
  }
  // A run that was cut short saved nothing, so the next would be cut short too.
  if (isOutOfTime()) warmUp(session, root, jobs, now)
  if (due !== jobs) return { ...outcome, isWhole: false }
  if (outcome.isWhole) session.write('checked', root, { key, outcome })
  return outcome
}

/**
 * The turn, where it changed code and git brought in none. A fact about that code cannot be told from the agent's own.
 * @type {(session: Session, root: string) => import('./to-check.mjs').Turn | undefined}
 */
export function ownTurn(session, root) {
  const [jobs, start] = [jobsIn(root), /** @type {Start | undefined} */ (session.read('start', root))]
  if (!start || jobs.length === 0) return undefined
  const now = new Snapshot(root, session.storeFor(root))
  const mark = /** @type {Mark | undefined} */ (session.read('mark', root))
  const isOwn = now.changedSince(start.tree).some(isSource) && foreignVersions(root, start, mark, now).next().done
  return isOwn ? { root, jobs, base: start.tree, tree: now.tree } : undefined
}
