import { createRequire } from 'node:module'
import { dirname, join, sep } from 'node:path'
import type minVersion from 'semver/ranges/min-version.js'
import type { PackageFacts } from '../analysis/project.js'
import { asJson, dependenciesOf, manifestIn, stringsIn, upFrom } from './manifests.js'
import type { Json } from './manifests.js'
import { findWorkspace, pnpmWorkspaceIn } from './workspace.js'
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

/** Whether a package.json stands for a package, and does not only set `type` or `main` for a folder. */
const isPackage = (manifest: Json | undefined): boolean =>
  manifest !== undefined && !Object.keys(manifest).every((key) => /^(type|main|sideEffects)$/.test(key))

function lowestOf(range: string): string | undefined {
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

/** What package.json files say. An instance keeps what it has read; a new one sees changes. */
export class Packages {
  readonly #directories = new Map<string, string | undefined>()
  readonly #facts = new Map<string, PackageFacts>()
  readonly #workspaces = new Map<string, Workspace>()
  readonly #ranges = new Map<string, string | undefined>()

  constructor(private readonly cwd: string) {}

  #nearest(directory: string): string | undefined {
    if (!this.#directories.has(directory)) {
      const above = dirname(directory)
      const found = isPackage(manifestIn(directory))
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
    const workspace = findWorkspace(directory)
    for (const member of workspace.members.values()) this.#workspaces.set(member, workspace)
    this.#workspaces.set(directory, workspace)
    return workspace
  }

  factsOf(directory: string): PackageFacts {
    let facts = this.#facts.get(directory)
    if (!facts) {
      const manifest = manifestIn(directory) ?? {}
      const { members } = this.workspaceOf(directory)
      const isUsed = (): boolean =>
        [...members.values()].some((each) => String(manifest.name) in asJson(manifestIn(each)?.dependencies))
      facts = { directory, isLibrary: looksLikeLibrary(manifest) || isUsed(), dependencies: dependenciesOf(manifest) }
      this.#facts.set(directory, facts)
    }
    return facts
  }

  /** A package and the members of its workspace that it depends on, directly or not. */
  #closureOf(directory: string): Set<string> {
    const { members } = this.workspaceOf(directory)
    const found = new Set([directory])
    for (const each of found) {
      for (const name of this.factsOf(each).dependencies.keys()) {
        const member = members.get(name)
        if (member) found.add(member)
      }
    }
    return found
  }

  around(directory: string): PackageFacts[] {
    const closures = [...this.workspaceOf(directory).members.values()].map((each) => this.#closureOf(each))
    const together = closures.filter((closure) => closure.has(directory)).flatMap((closure) => [...closure])
    return [...new Set([directory, ...together])].map((each) => this.factsOf(each))
  }

  rangeOf(name: string, directory: string): string | undefined {
    const key = `${name} ${directory}`
    if (!this.#ranges.has(key))
      this.#ranges.set(key, this.#installed(name, directory) ?? this.#declared(name, directory))
    return this.#ranges.get(key)
  }

  versionOf(name: string, directory: string): string | undefined {
    const range = this.rangeOf(name, directory)
    return range && lowestOf(range)
  }

  #installed(name: string, directory: string): string | undefined {
    for (const each of upFrom(directory)) {
      const version = manifestIn(join(each, 'node_modules', name))?.version
      if (typeof version === 'string') return version
    }
    return undefined
  }

  #declared(name: string, directory: string): string | undefined {
    const { root } = this.workspaceOf(directory)
    const range = this.factsOf(directory).dependencies.get(name) ?? this.factsOf(root).dependencies.get(name)
    if (!range?.startsWith('catalog:')) return range?.replace(`npm:${name}@`, '')
    const title = range.slice('catalog:'.length) || 'default'
    const { catalog, catalogs } = pnpmWorkspaceIn(root) ?? asJson(manifestIn(root)?.workspaces)
    return stringsIn(asJson(asJson(catalogs)[title] ?? catalog)[name])[0]
  }
}
