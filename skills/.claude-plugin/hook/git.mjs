// Runs git. The repository is only ever read.
import { run } from './system.mjs'

/** @import { RunOptions } from './system.mjs' */

/** The index must stand alone, and writing it must not start the project's git hooks. */
const SETTINGS = [
  'core.splitIndex=false',
  'index.sparse=false',
  'core.fsmonitor=false',
  'core.safecrlf=false',
  'core.hooksPath=/dev/null',
  'user.name=jotai-lint',
  'user.email=jotai-lint@localhost',
].flatMap((setting) => ['-c', setting])

/** @type {(options: RunOptions, ...args: string[]) => string | undefined} */
export function ask(options, ...args) {
  const { ok, stdout } = run('git', [...SETTINGS, ...args], options)
  return ok ? stdout.replace(/\n$/, '') : undefined
}

/** @type {(options: RunOptions, ...args: string[]) => string} */
export function git(options, ...args) {
  const output = ask(options, ...args)
  if (output === undefined) throw new Error(`git ${args[0]} failed in ${options.cwd}.`)
  return output
}

/** @param {string} output */
export const pathsIn = (output = '') => output.split('\0').filter(Boolean)

/** @param {string} [output] */
export const linesIn = (output = '') => output.split('\n').filter(Boolean)
