import { existsSync } from 'node:fs'
import { dirname, isAbsolute, join, relative, sep } from 'node:path'
import { memoised } from '../../analysis/syntax/cached.js'
import { isSeparateCheckout } from '../../project/checkouts.js'
import { realPathOf } from '../../project/real-paths.js'
import { stampOf } from '../../project/text.js'

export { realPathOf }

const realFolderOf = memoised(realPathOf)

/** The working folder, spelt as the files in it are. */
export const currentFolder = (): string => realFolderOf(process.cwd())

/** A folder and those above it, nearest first. */
export function ancestors(folder: string): string[] {
  const parent = dirname(folder)
  return parent === folder ? [folder] : [folder, ...ancestors(parent)]
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}

/** The way from `folder` to `path`, with forward slashes. */
export function relativePath(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/') || '.'
}

/** A path as the user would type it. */
export function shownPath(path: string): string {
  const cwd = currentFolder()
  return isInside(cwd, path) ? relativePath(cwd, path) : path
}

export function repositoryRoot(folder: string): string | undefined {
  return ancestors(folder).find((each) => existsSync(join(each, '.git')))
}

/**
 * Makes a function that finds the nearest file with one of `names`, from a folder up. It stops at the top of a
 * repository, since a worktree inside a project has its own.
 */
export function nearestFile(
  names: readonly string[],
  counts: (path: string) => boolean = () => true,
): (folder: string) => string | undefined {
  const find = memoised((folder: string): string | undefined => {
    const own = names.map((name) => join(folder, name)).find((path) => stampOf(path) && counts(path))
    return own ?? (dirname(folder) === folder || isSeparateCheckout(folder) ? undefined : find(dirname(folder)))
  })
  return find
}
