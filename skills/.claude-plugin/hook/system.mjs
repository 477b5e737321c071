// Paths and child processes.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { readFileSync, realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'

/** @param {string} path */
export const isSource = (path) => /(?<!\.d)\.[cm]?[jt]sx?$/.test(path)

/**
 * Whether a change to this file can bring a finding: it is code, or decides versions or where imports lead.
 * @param {string} path
 */
export const concernsAnalysis = (path) => isSource(path) || /^(package|[tj]sconfig.*)\.json$/.test(basename(path))

/** @type {(path: string) => string[]} */
export function foldersAbove(path) {
  const parent = dirname(path)
  return parent === path ? [] : [parent, ...foldersAbove(parent)]
}

/**
 * The one spelling of a path, as `realPathOf` gives it in the command: without links, and with a capital drive letter.
 * @type {(path: string) => string}
 */
export function realPathOf(path) {
  let real = resolve(path)
  try {
    real = realpathSync.native(real)
  } catch {
    if (dirname(real) !== real) real = join(realPathOf(dirname(real)), basename(real))
  }
  return real.replace(/^[a-z](?=:)/, (drive) => drive.toUpperCase())
}

/** @type {(folder: string, path: string) => boolean} */
export function isInside(folder, path) {
  const way = relative(folder, path)
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}

/** @param {unknown[]} key */
export const hashOf = (...key) => createHash('sha256').update(JSON.stringify(key)).digest('hex').slice(0, 32)

/** @type {(path: string) => unknown} */
export function readJson(path) {
  try {
    return JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''))
  } catch {
    return undefined
  }
}

let deadline = Infinity

/**
 * Every child process that is started from now on shares this much time.
 * @param {number} seconds
 */
export function setTimeLimit(seconds) {
  deadline = Date.now() + seconds * 1000
}

export const isOutOfTime = () => Date.now() >= deadline

/** @typedef {{ cwd: string, env?: NodeJS.ProcessEnv, input?: string }} RunOptions */

/** @type {(command: string, args: string[], options: RunOptions) => { ok: boolean, stdout: string }} */
export function run(command, args, { cwd, env, input = '' }) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    input,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    windowsHide: true,
    timeout: Math.max(1, deadline - Date.now()),
    maxBuffer: 256 * 1024 * 1024,
  })
  if (process.env.JOTAI_LINT_DEBUG && stderr) console.error(stderr)
  return { ok: status === 0, stdout: stdout ?? '' }
}
