import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import type * as Glob from 'tinyglobby'
import type * as Yaml from 'yaml'
import { asJson, manifestIn, readConfig, stringsIn, upFrom } from './manifests.js'
import type { Json } from './manifests.js'

// Only monorepos need these two, so they are not loaded with the plugin.
const require = createRequire(import.meta.url)

/** A monorepo, or a package on its own. */
export interface Workspace {
  readonly root: string
  /** The directory of each member, by package name. */
  readonly members: ReadonlyMap<string, string>
}

export const pnpmWorkspaceIn = (directory: string): Json | undefined =>
  readConfig(join(directory, 'pnpm-workspace.yaml'), (text) => (require('yaml') as typeof Yaml).parse(text))

function patternsIn(directory: string): string[] {
  const { workspaces } = manifestIn(directory) ?? {}
  return [
    Array.isArray(workspaces) ? workspaces : asJson(workspaces).packages,
    pnpmWorkspaceIn(directory)?.packages,
    readConfig(join(directory, 'lerna.json'))?.packages,
  ].flatMap(stringsIn)
}

const listings = new Map<string, { key: string; at: number; directories: string[] }>()

/** Listing members walks the disk, so a listing is kept for a moment. */
function memberDirectories(root: string, patterns: string[]): string[] {
  const key = patterns.join('\n')
  const known = listings.get(root)
  if (known?.key === key && performance.now() < known.at) return known.directories
  const started = performance.now()
  const directories = (require('tinyglobby') as typeof Glob)
    .globSync(
      patterns.map((pattern) => `${pattern.replace(/\/$/, '')}/package.json`),
      { cwd: root, ignore: ['**/node_modules/**'], expandDirectories: false, followSymbolicLinks: false },
    )
    .map((path) => dirname(resolve(root, path)))
    .sort()
  const cost = performance.now() - started
  if (listings.size > 100) listings.clear()
  listings.set(root, { key, at: performance.now() + (cost > 2 ? 200 * cost : 0), directories })
  return directories
}

/** The workspace that a package belongs to. */
export function findWorkspace(packageDirectory: string): Workspace {
  const named = (root: string, directories: string[]): Workspace => ({
    root,
    members: new Map(directories.map((each) => [String(manifestIn(each)?.name ?? each), each])),
  })
  for (const root of upFrom(packageDirectory)) {
    const patterns = patternsIn(root)
    if (patterns.length === 0) continue
    const directories = memberDirectories(root, patterns)
    if (root === packageDirectory || directories.includes(packageDirectory)) return named(root, [root, ...directories])
  }
  return named(packageDirectory, [packageDirectory])
}
