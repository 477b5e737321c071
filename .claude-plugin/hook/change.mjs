// The findings that a repository has now, and that it neither had when the turn started nor got from git since.
import { join } from 'node:path'
import { foreignVersions, markStart } from './foreign.mjs'
import { findLinter, lint, PACKAGE } from './linter.mjs'
import { headOf, packagesMentioning } from './repository.mjs'
import { Snapshot } from './snapshot.mjs'
import { concernsAnalysis, isInside } from './system.mjs'

/** @import { Mark } from './foreign.mjs' */
/** @import { Finding, Linter, Outcome } from './linter.mjs' */
/** @import { Session } from './session.mjs' */
/** @typedef {{ tree: string, head?: string }} Start */
/** @typedef {{ key: string, outcome: Outcome }} Checked */
/** @typedef {{ linter: Linter, folders: string[] }} Job */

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
    if ([...jobs.values()].some(({ folders }) => folders.some((outer) => isInside(outer, folder)))) continue
    const job = jobs.get(linter.home) ?? { linter: { ...linter, cwd: folder }, folders: [] }
    job.folders.push(folder)
    jobs.set(linter.home, job)
  }
  return [...jobs.values()]
}

/**
 * Takes all that is in the working tree as the user's.
 * @type {(session: Session, root: string) => void}
 */
export function startTurn(session, root) {
  if (jobsIn(root).length === 0) return
  const now = new Snapshot(root, session.storeFor(root))
  /** @type {Start} */
  const start = { tree: now.tree, head: headOf(root) }
  session.write('start', root, start)
  session.write('mark', root, markStart(root, now))
  session.write('told', root, [])
}

/** @type {(jobs: Job[], now: Snapshot, base: string) => Outcome} */
function compare(jobs, now, base) {
  if (!now.changedSince(base).some(concernsAnalysis)) return { findings: [], isWhole: true }
  const env = now.environmentAt(base)
  const outcomes = jobs.map(({ linter, folders }) => lint(linter, ['--since', 'HEAD', ...folders], env))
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
 * Where the start of the turn was not seen, HEAD stands in for it. Undefined where there is no commit either.
 * @type {(session: Session, root: string) => Outcome | undefined}
 */
export function findingsOfTurn(session, root) {
  const [jobs, head] = [jobsIn(root), headOf(root)]
  const start = /** @type {Start | undefined} */ (session.read('start', root)) ?? (head && { tree: head, head })
  if (!start || jobs.length === 0) return undefined
  const now = new Snapshot(root, session.storeFor(root))

  // A turn mostly ends on the tree that its last edit left.
  const key = [start.tree, now.tree, head].join()
  const checked = /** @type {Checked | undefined} */ (session.read('checked', root))
  if (checked?.key === key) return checked.outcome

  let outcome = compare(jobs, now, start.tree)
  const mark = /** @type {Mark | undefined} */ (session.read('mark', root))
  for (const version of outcome.findings.length > 0 ? foreignVersions(root, start, mark, now) : []) {
    outcome = inBoth(outcome, compare(jobs, now, version))
    if (outcome.findings.length === 0) break
  }
  if (outcome.isWhole) session.write('checked', root, { key, outcome })
  return outcome
}
