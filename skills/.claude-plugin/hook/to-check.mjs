// The "what to check" lines of `jotai-lint graph --since`, for a turn. They are facts and not faults, so they never keep
// an agent at work: they go with its errors, or else with the next prompt.
import { spawn } from 'node:child_process'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Snapshot } from './snapshot.mjs'
import { isOutOfTime, run } from './system.mjs'

/** @import { Job } from './change.mjs' */
/** @import { Session } from './session.mjs' */
/** @typedef {{ text: string, file: string, line: number }} Line */
/** @typedef {{ root: string, jobs: Job[], base: string, tree: string }} Turn It took the tree from `base` to `tree`. */
/** @typedef {{ tree: string, lines: Line[] }} Kept */

/** @type {(job: Job, cwd: string, env: NodeJS.ProcessEnv) => Line[]} */
function ask({ linter }, cwd, env) {
  const args = [linter.bin, 'graph', '--since', 'HEAD', '--format', 'json']
  const { ok, stdout } = run(process.execPath, args, { cwd, env: { ...linter.env, ...env } })
  // The project's copy of the command may be too old to have them.
  /** @type {Line[]} */
  const lines = (ok && JSON.parse(stdout).toCheck) || []
  return lines.map(({ text, file, line }) => ({ text, file: join(cwd, file), line }))
}

/**
 * Worst first. None where the working tree is no longer as the turn left it.
 * @type {(session: Session, turn: Turn) => Line[]}
 */
export function linesOf(session, { root, jobs, base, tree }) {
  const snapshot = () => new Snapshot(root, session.storeFor(root))
  const env = snapshot().environmentAt(base)
  const lines = jobs.flatMap((job) => job.paths.flatMap((folder) => ask(job, folder, env)))
  return lines.length > 0 && snapshot().tree === tree ? lines : []
}

/**
 * The same, but running out of time loses only the lines, and not the errors that they go with.
 * @type {typeof linesOf}
 */
export function linesInTime(session, turn) {
  try {
    return linesOf(session, turn)
  } catch (error) {
    if (isOutOfTime()) return []
    throw error
  }
}

/**
 * Works them out in the background. That reads the app twice, which the end of a turn should not wait for.
 * @type {(session: Session, id: string, turn: Turn) => void}
 */
export function keepForNextPrompt(session, id, turn) {
  session.write('summarising', turn.root, turn)
  const args = [fileURLToPath(new URL('summarise.mjs', import.meta.url)), id, turn.root]
  const child = spawn(process.execPath, args, { cwd: tmpdir(), detached: true, stdio: 'ignore', windowsHide: true })
  child.on('error', () => session.remove('summarising', turn.root)).unref()
}

/**
 * The kept lines, once. Those that were not ready in time are about an earlier turn by now, and are dropped.
 * @type {(session: Session, root: string) => Line[]}
 */
export function takeKept(session, root) {
  const kept = /** @type {Kept | undefined} */ (session.read('to-check', root))
  const start = /** @type {{ tree: string } | undefined} */ (session.read('start', root))
  session.remove('to-check', root)
  return kept && kept.tree === start?.tree ? kept.lines : []
}
