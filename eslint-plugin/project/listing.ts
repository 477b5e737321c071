// The one list of a project's source files, for the command and for the searches of the analysis.
import { readdirSync } from 'node:fs'
import type { Dirent } from 'node:fs'
import { sep } from 'node:path'
import { isSeparateCheckout } from './checkouts.js'
import { explain } from './debug.js'
import { hasEmbeddedCode } from './embedded-code.js'
import { ignoresIn, isIgnored, withIgnoreFile } from './ignored.js'
import type { IgnoreStack } from './ignored.js'
import { LIMITS } from './limits.js'
import { isScript } from './text.js'

/** Beside a package.json, these hold what a compiler wrote, or files that are served as they are. */
const OUTPUT_FOLDERS = new Set(['dist', 'build', 'out', 'coverage', 'storybook-static', 'public'])
/** No compiler writes TypeScript or JSX, so those are source even there. */
const COMPILED = /\.([cm]?js|d\.[cm]?ts)$/

export interface Listing {
  readonly files: readonly string[]
  /** The files, such as MDX pages, whose code is searched for imports and never checked. */
  readonly embedding: readonly string[]
  /** The folders that were not entered because they have their own `.git`. */
  readonly checkouts: readonly string[]
}

export interface ListOptions {
  /** Whether a folder with its own `.git` is left out. */
  isApart(folder: string): boolean
  /** Stops once there are more files or folders than this. */
  readonly limit?: number
}

function entriesOf(directory: string): Dirent[] {
  try {
    return readdirSync(directory, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))
  } catch (error) {
    explain(`cannot list ${directory}: ${(error as Error).message}`)
    return []
  }
}

/** The scripts below a folder that git would not ignore. Links are not followed, so none can loop. */
export function listFolder(
  top: string,
  ignores: IgnoreStack,
  { isApart, limit = Infinity }: ListOptions,
): Listing | undefined {
  const [files, embedding, checkouts]: [string[], string[], string[]] = [[], [], []]
  const pending = [{ folder: top, outer: ignores, isOutput: false }]
  for (const { folder, outer, isOutput } of pending) {
    const entries = entriesOf(folder)
    const has = (name: string): boolean => entries.some((entry) => entry.name === name)
    if (folder !== top && has('.git') && isApart(folder)) {
      checkouts.push(folder)
      continue
    }
    const stack = folder !== top && has('.gitignore') ? withIgnoreFile(outer, folder) : outer
    for (const entry of entries) {
      const [{ name }, isFolder] = [entry, entry.isDirectory()]
      const path = folder.endsWith(sep) ? folder + name : folder + sep + name
      const isSource = (isScript(name) && !(isOutput && COMPILED.test(name))) || hasEmbeddedCode(name)
      const isWanted = isFolder || (entry.isFile() && isSource)
      if (!isWanted || isIgnored(stack, path, isFolder)) continue
      if (!isFolder) (isScript(name) ? files : embedding).push(path)
      else
        pending.push({
          folder: path,
          outer: stack,
          isOutput: isOutput || (OUTPUT_FOLDERS.has(name) && has('package.json')),
        })
    }
    if (files.length > limit || pending.length > limit) return undefined
  }
  return { files, embedding, checkouts }
}

/** The files that the analysis searches. A submodule's code runs in the app, so it is among them. */
export function listProject(root: string): readonly string[] | undefined {
  const ignores = ignoresIn(root, () => true) ?? []
  const listing = listFolder(root, ignores, { isApart: isSeparateCheckout, limit: LIMITS.files })
  if (!listing) explain(`cannot search ${root}: it holds more than ${LIMITS.files} files`)
  return listing && [...listing.files, ...listing.embedding]
}
