import { existsSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { ignoresIn, isIgnored, type IgnoreStack } from '../../project/ignored.js'
import { listFolder } from '../../project/listing.js'
import { isScript } from '../../project/text.js'
import { ancestors, currentFolder, isInside, realPathOf, relativePath, shownPath } from '../system/paths.js'
import type { Plan } from '../config/plan.js'
import { CliError, warn } from '../system/terminal.js'

export const SOURCE_GLOB = '**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'
/** Declaration files run no code, and real ones often have errors that `skipLibCheck` hides from their owners. */
const DECLARATIONS = /\.d\.[cm]?ts$/

export const isSourceFile = isScript

/** Someone who works inside an ignored folder means to check it. */
const enter = (folder: string, cwd = currentFolder()): IgnoreStack | undefined =>
  ignoresIn(folder, (ignored) => isInside(ignored, cwd), cwd)

/** A worktree, clone or submodule holds another branch's files, which `--fix` must not touch. */
const isCheckout = (folder: string): boolean => existsSync(join(folder, '.git'))

export function isIgnoredFile(file: string, cwd = currentFolder()): boolean {
  const stack = enter(dirname(file), cwd)
  return !stack || DECLARATIONS.test(file) || isIgnored(stack, file, false)
}

/** What a pattern matches, for shells that pass it on as typed. Only its fixed start can name a checkout. */
async function expand(pattern: string, { allowUnmatched }: SelectOptions): Promise<string[]> {
  const [{ glob, isDynamicPattern }, { default: picomatch }] = [await import('tinyglobby'), await import('picomatch')]
  const isGlob = isDynamicPattern(pattern)
  const ignore = ['**/node_modules/**', '**/.git/**']
  const matches = isGlob ? await glob(pattern, { absolute: true, dot: true, ignore }) : []
  if (matches.length === 0 && !allowUnmatched) {
    throw new CliError(isGlob ? `No file matches ${pattern}` : `No such file or folder: ${pattern}`)
  }
  const base = resolve(picomatch.scan(pattern, { unescape: true }).base)
  const entersCheckout = (match: string): boolean =>
    ancestors(dirname(resolve(match))).some((each) => !isInside(each, base) && isCheckout(each))
  return matches.filter((match) => !entersCheckout(match)).map((match) => realPathOf(match))
}

/** ESLint's `--ignore-pattern`: globs from the working folder. The last that matches wins, and a folder hides all in it. */
async function ignoredBy(patterns: readonly string[]): Promise<(file: string) => boolean> {
  if (patterns.length === 0) return () => false
  const { default: picomatch } = await import('picomatch')
  const rules = patterns.map((pattern) => {
    const glob = pattern.replace(/^!/, '')
    const matches = picomatch(glob.replace(/\/$/, '') || '.', { dot: true })
    return { matches, ignores: glob === pattern, isForFolders: glob.endsWith('/') }
  })
  return (file) => {
    const names = relativePath(currentFolder(), file).split('/')
    return names.some((_, index) => {
      const [path, isFolder] = [names.slice(0, index + 1).join('/'), index < names.length - 1]
      return rules.findLast(({ matches, isForFolders }) => (isFolder || !isForFolders) && matches(path))?.ignores
    })
  }
}

export interface SelectOptions {
  readonly ignorePatterns?: readonly string[]
  /** A path with nothing to check is no failure. */
  readonly allowUnmatched?: boolean
}

export interface Selection {
  /** Real paths, sorted. */
  readonly files: readonly string[]
  /** The source files that were asked for by name, whether or not they are ignored. */
  readonly named: readonly string[]
  /** The folders that were asked for. */
  readonly folders: readonly string[]
  /** The folders that were not entered because they have their own `.git`. */
  readonly checkouts: readonly string[]
}

/** The source files under `paths` that git would not ignore. Links and checkouts are entered only where named. */
export async function selectFiles(paths: readonly string[], options: SelectOptions = {}): Promise<Selection> {
  const found = { files: new Set<string>(), checkouts: new Set<string>() }
  const named: string[] = []
  const folders: string[] = []
  const addFile = (file: string): void => {
    if (isSourceFile(file) && !isIgnoredFile(file)) found.files.add(file)
  }
  for (const path of paths) {
    if (!existsSync(path)) {
      for (const match of await expand(path, options)) addFile(match)
      continue
    }
    const real = realPathOf(path)
    if (statSync(real).isDirectory()) {
      const stack = enter(real)
      const listing = stack && listFolder(real, stack, { isApart: isCheckout })
      for (const file of listing?.files ?? []) if (!DECLARATIONS.test(file)) found.files.add(file)
      for (const checkout of listing?.checkouts ?? []) found.checkouts.add(checkout)
      folders.push(real)
    } else if (isSourceFile(real)) {
      named.push(real)
      addFile(real)
    }
  }
  const isLeftOut = await ignoredBy(options.ignorePatterns ?? [])
  const files = [...found.files].filter((file) => !isLeftOut(file)).sort()
  return { files, named, folders, checkouts: [...found.checkouts] }
}

/** A file that is named but ignored is no failure, as tools like lint-staged name whatever changed. */
export function requireFiles(
  { files, named, checkouts: [checkout] }: Selection,
  plan: Plan,
  { paths, allowUnmatched, quiet }: SelectOptions & { readonly paths: readonly string[]; readonly quiet?: boolean },
): void {
  const planned = new Set(files.filter((file) => plan.has(file)))
  for (const file of named) if (!planned.has(file) && !quiet) warn(`Skipped ${shownPath(file)}, which is ignored.`)
  if (allowUnmatched || named.length > 0 || planned.size > 0) return
  const reason = files.length > 0 ? "that the project's config applies this plugin to" : 'that are not ignored'
  const hint = checkout ? ` A folder with its own .git, such as ${shownPath(checkout)}, has to be named.` : ''
  const where = paths.join('", "')
  throw new CliError(`No files to check: found no JavaScript or TypeScript files ${reason} in "${where}".${hint}`)
}

/** The folder of the first path, which decides what repository is meant. */
export function startFolder([path = '.']: readonly string[]): string {
  if (!existsSync(path)) return currentFolder()
  const real = realPathOf(path)
  return statSync(real).isDirectory() ? real : dirname(real)
}
