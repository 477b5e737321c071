import { existsSync } from 'node:fs'
import { dirname, isAbsolute, join, relative, sep } from 'node:path'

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
  return isInside(process.cwd(), path) ? relativePath(process.cwd(), path) : path
}

export function repositoryRoot(folder: string): string | undefined {
  return ancestors(folder).find((each) => existsSync(join(each, '.git')))
}
