import { lstatSync, realpathSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { memoised } from '../analysis/syntax/cached.js'

/** Windows takes `c:` and `C:` for one drive, and editors, shells and git each spell it their own way. */
const withCapitalDrive = (path: string): string => path.replace(/^[a-z](?=:)/, (drive) => drive.toUpperCase())

/**
 * The one spelling of a path, which may not be saved yet. Paths are compared as strings and used as keys, so each that
 * comes from outside goes through this first.
 */
export function realPathOf(path: string): string {
  const whole = resolve(path)
  try {
    return withCapitalDrive(realpathSync.native(whole))
  } catch {
    return dirname(whole) === whole ? withCapitalDrive(whole) : join(realPathOf(dirname(whole)), basename(whole))
  }
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink()
  } catch {
    return false
  }
}

/** Follows the links in files' paths. That takes a system call for each folder on the way, so folders are kept. */
export function createRealPaths(): (path: string) => string {
  const realFolderOf = memoised(realPathOf)
  return (path) => (isLink(path) ? realPathOf(path) : join(realFolderOf(dirname(path)), basename(path)))
}
