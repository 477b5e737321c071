import { createRequire } from 'node:module'
import { dirname, join, resolve, sep } from 'node:path'
import type minVersion from 'semver/ranges/min-version.js'
import type { PackageFacts } from '../analysis/project.js'
import { memoised } from '../analysis/syntax/cached.js'
import { isSeparateCheckout } from './checkouts.js'
import { asJson, dependenciesOf, isPackage, manifestIn, stringsIn, upFrom } from './manifests.js'
import type { Json } from './manifests.js'
import { pnpPackage } from './pnp.js'
import { aliasTargetsIn } from './tsconfig.js'
import { createWorkspaceFinder, isNxProject, pnpmWorkspaceIn } from './workspace.js'
import type { Workspace } from './workspace.js'

const require = createRequire(import.meta.url)

const APP_HOSTS = ['next', 'expo', 'electron', 'react-scripts', 'gatsby', 'waku', '@remix-run/react']

function looksLikeLibrary(manifest: Json): boolean {
  const peers = asJson(manifest.peerDependencies)
  if ('react' in peers || 'jotai' in peers) return true
  if (manifest.exports || manifest.module || manifest.types || manifest.typings) return true
  // `npm init` writes a `main` for apps too.
  const { dependencies, devDependencies } = manifest
  const mountsItself = ['react-dom', 'react-native'].some((name) => name in asJson(dependencies))
  const isHosted = APP_HOSTS.some((name) => name in asJson(dependencies) || name in asJson(devDependencies))
  return Boolean(manifest.main) && manifest.private !== true && !mountsItself && !isHosted
}

export function lowestOf(range: string): string | undefined {
  // Nearly every range has this form, which saves loading the library.
  const plain = /^[~^]?([1-9]\d*\.\d+\.\d+)$/.exec(range)?.[1]
  if (plain) return plain
  try {
    const lowest = (require('semver/ranges/min-version.js') as typeof minVersion)(range)
    return lowest && lowest.version !== '0.0.0' ? lowest.version : undefined
  } catch {
    return undefined
  }
}

/** A package that does not declare a dependency gets the one that is installed above it, workspace or not. */
function declaredAbove(name: string, directory: string): string | undefined {
  for (const each of upFrom(directory)) {
    const range = dependenciesOf(manifestIn(each) ?? {}).get(name)
    if (range || isSeparateCheckout(each)) return range
  }
  return undefined
}

/** What package.json files say. An instance keeps what it has read; a new one sees changes. */
export class Packages {
  readonly #directories = new Map<string, string | undefined>()
  readonly #facts = new Map<string, PackageFacts>()
  readonly #workspaces = new Map<string, Workspace>()
  readonly #ranges = new Map<string, string | undefined>()

  constructor(
    private readonly cwd: string,
    private readonly findWorkspace = createWorkspaceFinder(),
  ) {}

  #nearest(directory: string): string | undefined {
    if (!this.#directories.has(directory)) {
      const above = dirname(directory)
      const found =
        isPackage(manifestIn(directory)) || isNxProject(directory)
          ? directory
          : above === directory
            ? undefined
            : this.#nearest(above)
      this.#directories.set(directory, found)
    }
    return this.#directories.get(directory)
  }

  directoryOf(path: string): string {
    return this.#nearest(dirname(path)) ?? (path.startsWith(this.cwd + sep) ? this.cwd : dirname(path))
  }

  workspaceOf(directory: string): Workspace {
    const known = this.#workspaces.get(directory)
    if (known) return known
    const workspace = this.findWorkspace(directory)
    for (const member of workspace.members.values()) this.#workspaces.set(member, workspace)
    this.#workspaces.set(directory, workspace)
    return workspace
  }

  factsOf(directory: string): PackageFacts {
    let facts = this.#facts.get(directory)
    if (!facts) {
      const manifest = manifestIn(directory) ?? {}
      const { root, members } = this.workspaceOf(directory)
      const isUsed = (): boolean =>
        [...members.values()].some((each) => String(manifest.name) in asJson(manifestIn(each)?.dependencies))
      const own = dependenciesOf(manifest)
      const inherits = own.size === 0 && root !== directory && isNxProject(directory)
      facts = {
        directory,
        isLibrary: looksLikeLibrary(manifest) || isUsed(),
        isPublic: looksLikeLibrary(manifest) && (manifest.private !== true || root === directory),
        dependencies: inherits ? this.factsOf(root).dependencies : own,
        inherits,
      }
      this.#facts.set(directory, facts)
    }
    return facts
  }

  /** The members that a package declares. */
  readonly #declaredBy = (directory: string): string[] => {
    const { members } = this.workspaceOf(directory)
    return [...this.factsOf(directory).dependencies.keys()].flatMap((name) => members.get(name) ?? [])
  }

  readonly #aliasedIn = memoised((directory: string): string[] => {
    const members = [...this.workspaceOf(directory).members.values()]
    return aliasTargetsIn(directory).flatMap((target) => {
      const [fixed = '', rest] = target.split('*')
      const holder = [...upFrom(resolve(fixed))].find((each) => members.includes(each))
      return members.filter((each) => each === holder || (rest !== undefined && each.startsWith(fixed)))
    })
  })

  /** Those, and the ones that it can import through a path alias. */
  readonly #reachableFrom = memoised((directory: string): string[] => {
    const { root } = this.workspaceOf(directory)
    const aliased = [directory, root].flatMap((each) => this.#aliasedIn(each))
    return [...this.#declaredBy(directory), ...aliased.filter((each) => each !== root)]
  })

  around(directory: string, isCertainOnly: boolean): PackageFacts[] {
    const usedBy = isCertainOnly ? this.#declaredBy : this.#reachableFrom
    const closures = [...this.workspaceOf(directory).members.values()].map((member) => {
      const found = new Set([member])
      for (const each of found) for (const used of usedBy(each)) found.add(used)
      return found
    })
    const together = closures.filter((closure) => closure.has(directory)).flatMap((closure) => [...closure])
    return [...new Set([directory, ...together])].map((each) => this.factsOf(each))
  }

  rangeOf(name: string, directory: string): string | undefined {
    const key = `${name} ${directory}`
    if (!this.#ranges.has(key))
      this.#ranges.set(key, this.#installed(name, directory) ?? this.#declared(name, directory))
    return this.#ranges.get(key)
  }

  #installed(name: string, directory: string): string | undefined {
    const plugged = pnpPackage(name, directory)
    if (plugged) return stringsIn(manifestIn(plugged)?.version)[0]
    for (const each of upFrom(directory)) {
      const version = manifestIn(join(each, 'node_modules', name))?.version
      if (typeof version === 'string') return version
    }
    return undefined
  }

  #declared(name: string, directory: string): string | undefined {
    const { root } = this.workspaceOf(directory)
    const range =
      this.factsOf(directory).dependencies.get(name) ??
      this.factsOf(root).dependencies.get(name) ??
      declaredAbove(name, root)
    if (!range?.startsWith('catalog:')) return range?.replace(`npm:${name}@`, '')
    const title = range.slice('catalog:'.length) || 'default'
    const { catalog, catalogs } = pnpmWorkspaceIn(root) ?? asJson(manifestIn(root)?.workspaces)
    return stringsIn(asJson(asJson(catalogs)[title] ?? catalog)[name])[0]
  }
}
