import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { dirname, join, resolve, sep } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { ancestors, relativePath, repositoryRoot } from './paths.js'
import { CliError } from './terminal.js'

export const SOURCE_GLOB = '**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'
const SOURCE = /\.([jt]sx?|[cm][jt]s)$/
// Declaration files run no code, and real ones often have errors that `skipLibCheck` hides from their owners.
const NEVER_CHECKED = /^(node_modules|\.git|\.yarn|\.pnp\..*|.*[.-]min\.[cm]?[jt]sx?|.*\.d\.[cm]?ts)$/

/** The patterns of each ignore file that applies to a folder, innermost first. */
type IgnoreStack = readonly { readonly folder: string; readonly patterns: Ignore }[]

export function isSourceFile(path: string): boolean {
  return SOURCE.test(path)
}

function withIgnoreFile(stack: IgnoreStack, folder: string, name = '.gitignore'): IgnoreStack {
  const file = join(folder, name)
  if (!existsSync(file) || !statSync(file).isFile()) return stack
  const patterns = ignore({ ignorecase: false, allowRelativePaths: true }).add(readFileSync(file, 'utf8'))
  return [{ folder, patterns }, ...stack]
}

function isIgnored(stack: IgnoreStack, folder: string, name: string, isFolder: boolean): boolean {
  if (NEVER_CHECKED.test(name)) return true
  const path = join(folder, name).replaceAll(sep, '/') + (isFolder ? '/' : '')
  for (const level of stack) {
    const verdict = level.patterns.test(path.slice(level.folder.length).replace(/^\//, ''))
    if (verdict.ignored || verdict.unignored) return verdict.ignored
  }
  return false
}

/** Where ignore files start to apply: the repository, else the outermost package, else the working folder. */
function topFolder(folder: string): string {
  const isTop = (each: string): boolean => each === process.cwd() || existsSync(join(each, 'package.json'))
  return repositoryRoot(folder) ?? ancestors(folder).findLast(isTop) ?? folder
}

/** The ignore files that apply inside `folder`, or nothing where the folder is itself ignored. */
function enter(folder: string): IgnoreStack | undefined {
  let current = topFolder(folder)
  let stack = withIgnoreFile(withIgnoreFile([], current, '.git/info/exclude'), current)
  if (current === folder) return stack
  for (const name of relativePath(current, folder).split('/')) {
    const inner = join(current, name)
    if (isIgnored(stack, current, name, true)) {
      // Someone who works inside an ignored folder means to check it.
      if (!ancestors(process.cwd()).includes(inner)) return undefined
      stack = []
    }
    stack = withIgnoreFile(stack, inner)
    current = inner
  }
  return stack
}

function walk(folder: string, stack: IgnoreStack, found: Set<string>): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const isFolder = entry.isDirectory()
    if (!isFolder && !(entry.isFile() && isSourceFile(entry.name))) continue
    if (isIgnored(stack, folder, entry.name, isFolder)) continue
    const path = join(folder, entry.name)
    if (isFolder) walk(path, withIgnoreFile(stack, path), found)
    else found.add(path)
  }
}

export function isIgnoredFile(file: string): boolean {
  const stack = enter(dirname(file))
  return !stack || isIgnored(stack, dirname(file), relativePath(dirname(file), file), false)
}

/** What a pattern matches, for shells that pass it on as typed. */
async function expand(pattern: string): Promise<string[]> {
  const { glob, isDynamicPattern } = await import('tinyglobby')
  if (!isDynamicPattern(pattern)) throw new CliError(`No such file or folder: ${pattern}`)
  const matches = await glob(pattern, { absolute: true, dot: true, ignore: ['**/node_modules/**', '**/.git/**'] })
  if (matches.length === 0) throw new CliError(`No file matches ${pattern}`)
  return matches.map((match) => realpathSync(match))
}

export interface Selection {
  /** Real paths, sorted. */
  readonly files: readonly string[]
  /** The source files that were asked for by name, whether or not they are ignored. */
  readonly named: readonly string[]
}

/** The source files under `paths` that git would not ignore. Links are followed only where they are named. */
export async function selectFiles(paths: readonly string[]): Promise<Selection> {
  const found = new Set<string>()
  const named: string[] = []
  const addFile = (file: string): void => {
    if (isSourceFile(file) && !isIgnoredFile(file)) found.add(file)
  }
  for (const path of paths) {
    if (!existsSync(path)) {
      for (const match of await expand(path)) addFile(match)
      continue
    }
    const real = realpathSync(resolve(path))
    if (statSync(real).isDirectory()) {
      const stack = enter(real)
      if (stack) walk(real, stack, found)
    } else if (isSourceFile(real)) {
      named.push(real)
      addFile(real)
    }
  }
  return { files: [...found].sort(), named }
}
