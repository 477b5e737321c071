// What is no part of a project. Git's ignore files are read directly, so that git need not be installed.
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, join, resolve, sep } from 'node:path'
import type ignore from 'ignore'
import { upFrom } from './manifests.js'
import { readText } from './text.js'

const require = createRequire(import.meta.url)

/** Installed packages, and what tools keep for themselves, whether or not git ignores it. */
const NEVER_SOURCE =
  /^(node_modules|\.(git|yarn|pnp\..*|next|output|turbo|cache|vercel|netlify|wrangler|expo|astro|umi|wxt|history))$|[.-]min\.[cm]?[jt]sx?$/

/** The patterns of each ignore file that applies to a folder, innermost first. */
export type IgnoreStack = readonly { readonly folder: string; readonly patterns: ignore.Ignore }[]

export function withIgnoreFile(stack: IgnoreStack, folder: string, file = join(folder, '.gitignore')): IgnoreStack {
  const text = readText(file)
  if (text instanceof Error) return stack
  const patterns = (require('ignore') as typeof ignore)({ ignorecase: false, allowRelativePaths: true }).add(text)
  return [{ folder, patterns }, ...stack]
}

export function isIgnored(stack: IgnoreStack, path: string, isFolder: boolean): boolean {
  if (NEVER_SOURCE.test(basename(path))) return true
  for (const { folder, patterns } of stack) {
    const inside = path.slice(folder.length).replaceAll(sep, '/').replace(/^\//, '')
    const verdict = patterns.test(isFolder ? `${inside}/` : inside)
    if (verdict.ignored || verdict.unignored) return verdict.ignored
  }
  return false
}

/** A repository's own list of what to ignore. A worktree shares that of the repository that it belongs to. */
export function excludeFileOf(top: string): string {
  const pointer = readText(join(top, '.git'))
  const own = typeof pointer === 'string' ? resolve(top, pointer.replace(/^gitdir:/, '').trim()) : join(top, '.git')
  const shared = readText(join(own, 'commondir'))
  return resolve(own, typeof shared === 'string' ? shared.trim() : '.', 'info/exclude')
}

/**
 * The ignore files that apply inside a folder, from the top of its repository down, or else from its outermost package
 * or the working folder. Undefined where a folder on the way is ignored, unless `isMeant` says to go in all the same.
 */
export function ignoresIn(
  folder: string,
  isMeant: (ignored: string) => boolean,
  cwd?: string,
): IgnoreStack | undefined {
  const above = [...upFrom(folder)]
  const top =
    above.find((each) => existsSync(join(each, '.git'))) ??
    above.findLast((each) => each === cwd || existsSync(join(each, 'package.json'))) ??
    folder
  let stack = withIgnoreFile([], top, excludeFileOf(top))
  for (const each of above.slice(0, above.indexOf(top) + 1).reverse()) {
    if (each !== top && isIgnored(stack, each, true)) {
      if (!isMeant(each)) return undefined
      stack = []
    }
    stack = withIgnoreFile(stack, each)
  }
  return stack
}
