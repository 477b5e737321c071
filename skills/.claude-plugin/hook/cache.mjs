// The command's cache for a repository, and the background run that fills it. A cold check costs a full run, which no
// prompt or edit should wait for.
import { spawn } from 'node:child_process'
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { privateFolder } from './session.mjs'
import { hashOf, readJson } from './system.mjs'

/** @import { Job } from './change.mjs' */
/** @import { Linter } from './linter.mjs' */
/** @import { Session } from './session.mjs' */
/** @import { Snapshot } from './snapshot.mjs' */
/** @typedef {{ jobs: Job[], lock: string, seconds: number }} WarmUp */

const WARM_UP = 'warm-up.mjs'
/** Where an installed copy of the package may have that file. */
const HOOK_FOLDERS = ['skills/.claude-plugin/hook', '.claude-plugin/hook']
const WARM_UP_SECONDS = 15 * 60
const POLL_MS = 50

/** A change to one of these, or to this many files, probably outdates most of the cache. A wrong guess only costs time. */
const SETUP = /^(package|[tj]sconfig.*)\.json$|\.config\.\w+$|^\.(eslint|oxlint)rc/
const MANY_FILES = 50

/** @param {string} root */
const folderOf = (root) => join(privateFolder(), `cache-${hashOf(root)}`)

/**
 * It holds the id of the process that is filling the cache.
 * @param {string} root
 */
const lockOf = (root) => join(folderOf(root), 'warming')

/**
 * The plugin's hooks may be newer than the project's copy of the command, which has `--cache` if its own hooks use it.
 * @type {(root: string, linter: Linter) => Linter}
 */
export function withCache(root, linter) {
  if (!HOOK_FOLDERS.some((folder) => fs.existsSync(join(linter.home, folder, WARM_UP)))) return linter
  return { ...linter, cache: join(folderOf(root), hashOf(linter.home)) + sep }
}

/** @param {number} id */
function isRunning(id) {
  try {
    return process.kill(id, 0)
  } catch {
    return false
  }
}

/**
 * When the background run began, if there is one.
 * @param {string} root
 */
export function warmingSince(root) {
  const began = fs.statSync(lockOf(root), { throwIfNoEntry: false })?.mtimeMs
  // After a restart of the machine, another process may have the id.
  if (began === undefined || began < Date.now() - WARM_UP_SECONDS * 1000) return undefined
  const id = readJson(lockOf(root))
  // The file is empty for a moment, while the process starts.
  return typeof id !== 'number' || isRunning(id) ? began : undefined
}

/**
 * Whether the background run is over, or ends by `time`.
 * @type {(root: string, time: number) => boolean}
 */
export function isWarmBy(root, time) {
  while (warmingSince(root) !== undefined) {
    if (Date.now() >= time) return false
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS)
  }
  return true
}

/**
 * Opens a new lock file. Undefined where another process has the lock.
 * @param {string} root
 */
function takeLock(root) {
  fs.mkdirSync(folderOf(root), { recursive: true })
  if (fs.existsSync(lockOf(root)) && warmingSince(root) === undefined) fs.rmSync(lockOf(root), { force: true })
  try {
    return fs.openSync(lockOf(root), 'wx')
  } catch {
    return undefined
  }
}

/**
 * Starts a full run that outlives this hook, unless the repository has one going already.
 * @type {(session: Session, root: string, jobs: Job[], now: Snapshot) => void}
 */
export function warmUp(session, root, jobs, now) {
  const cached = jobs.filter(({ linter }) => linter.cache)
  const descriptor = cached.length > 0 ? takeLock(root) : undefined
  if (descriptor === undefined) return
  /** @type {WarmUp} */
  const work = { jobs: cached, lock: lockOf(root), seconds: WARM_UP_SECONDS }
  const args = [fileURLToPath(new URL(WARM_UP, import.meta.url)), JSON.stringify(work)]
  // The client waits for whatever holds the hook's output open.
  const child = spawn(process.execPath, args, { cwd: tmpdir(), detached: true, stdio: 'ignore', windowsHide: true })
  child.on('error', () => fs.rmSync(work.lock, { force: true })).unref()
  fs.writeFileSync(descriptor, String(child.pid ?? ''))
  fs.closeSync(descriptor)
  if (child.pid) session.write('warmed', root, now.tree)
}

/**
 * Warms the cache once in a session, and again after a change that outdates it. Each check keeps up with smaller ones.
 * @type {typeof warmUp}
 */
export function keepWarm(session, root, jobs, now) {
  const warmed = session.read('warmed', root)
  const changed = typeof warmed === 'string' && fs.existsSync(folderOf(root)) ? now.changedSince(warmed) : undefined
  const isStale = !changed || changed.length >= MANY_FILES || changed.some((path) => SETUP.test(basename(path)))
  if (isStale) warmUp(session, root, jobs, now)
}
