import { createRequire } from 'node:module'
import { dirname, join, resolve, sep } from 'node:path'
import type * as Glob from 'tinyglobby'
import type * as Yaml from 'yaml'
import { memoised } from '../analysis/syntax/cached.js'
import { isSeparateCheckout } from './checkouts.js'
import { asJson, isPackage, manifestIn, readConfig, stringsIn, upFrom } from './manifests.js'
import type { Json } from './manifests.js'
import { stampOf } from './text.js'
import { aliasTargetsIn } from './tsconfig.js'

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

/** Nx needs no list of members: each folder with a manifest is one, and a `project.json` counts as a manifest. */
const isNxRoot = (directory: string): boolean => stampOf(join(directory, 'nx.json')) !== undefined

export const isNxProject = (directory: string): boolean =>
  stampOf(join(directory, 'project.json')) !== undefined && [...upFrom(directory)].some(isNxRoot)

/** The globs of the members' manifests. */
function patternsIn(directory: string): string[] {
  if (isNxRoot(directory)) return ['*/**/package.json', '*/**/project.json', '!**/dist/**']
  const { workspaces } = manifestIn(directory) ?? {}
  const folders = [
    Array.isArray(workspaces) ? workspaces : asJson(workspaces).packages,
    pnpmWorkspaceIn(directory)?.packages,
    readConfig(join(directory, 'lerna.json'))?.packages,
  ].flatMap(stringsIn)
  return folders.map((pattern) => `${pattern.replace(/\/$/, '')}/package.json`)
}

function memberDirectories(root: string, patterns: string[]): string[] {
  return (require('tinyglobby') as typeof Glob)
    .globSync(patterns, {
      cwd: root,
      ignore: ['**/node_modules/**'],
      expandDirectories: false,
      followSymbolicLinks: false,
    })
    .map((path) => dirname(resolve(root, path)))
    .filter((member) => ![...upFrom(member)].some((each) => each.length > root.length && isSeparateCheckout(each)))
    .sort()
}

/** The packages below a root that its path aliases lead into. They are members whether or not a list names them. */
function aliasedPackagesIn(root: string): string[] {
  const folders = manifestIn(root) ? aliasTargetsIn(root).flatMap((target) => [...upFrom(dirname(target)), target]) : []
  return [...new Set(folders)].filter(
    (each) => each.startsWith(root + sep) && !each.includes('node_modules', root.length) && isPackage(manifestIn(each)),
  )
}

/** The packages that a folder is the root of, with itself first; none where it is no monorepo. */
function membersOf(root: string): string[] {
  const patterns = patternsIn(root)
  const members = [...(patterns.length > 0 ? memberDirectories(root, patterns) : []), ...aliasedPackagesIn(root)]
  return members.length > 0 ? [root, ...members] : []
}

/** Makes a function that finds the workspace of a package. Listing members walks the disk, so it keeps each list. */
export function createWorkspaceFinder(): (packageDirectory: string) => Workspace {
  const listed = memoised(membersOf)
  return (packageDirectory) => {
    const root = [...upFrom(packageDirectory)].find((each) => listed(each).includes(packageDirectory))
    const directories = root === undefined ? [packageDirectory] : listed(root)
    const members = new Map(directories.map((each) => [String(manifestIn(each)?.name ?? each), each]))
    return { root: root ?? packageDirectory, members }
  }
}

export const findWorkspace = (packageDirectory: string): Workspace => createWorkspaceFinder()(packageDirectory)
