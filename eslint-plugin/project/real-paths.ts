import { lstatSync, realpathSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { memoised } from '../analysis/syntax/cached.js'

/** The path may not be saved yet. */
function realPathOf(path: string): string {
  try {
    return realpathSync.native(path)
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path))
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
