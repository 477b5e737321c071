import { isBuiltin } from 'node:module'
import { dirname, isAbsolute, join, relative, resolve } from 'node:path'
import { ResolverFactory } from 'oxc-resolver'
import type { NapiResolveOptions } from 'oxc-resolver'
import type { Resolution, Settings } from '../analysis/project.js'
import { detach, memoised } from '../analysis/syntax/cached.js'
import { isCatalogued } from '../catalog/index.js'
import { explain } from './debug.js'
import { isBuildOutput, sourceCandidates } from './entry-points.js'
import { packageNameOf } from './manifests.js'
import type { Packages } from './packages.js'
import { findScript, isScript, SCRIPT_EXTENSIONS } from './text.js'
import { candidatesIn, findUndecodedConfig } from './tsconfig.js'

const OPTIONS: NapiResolveOptions = {
  extensions: [...SCRIPT_EXTENSIONS, '.d.ts'],
  extensionAlias: {
    '.js': ['.ts', '.tsx', '.js', '.jsx'],
    '.jsx': ['.tsx', '.jsx'],
    '.mjs': ['.mts', '.mjs'],
    '.cjs': ['.cts', '.cjs'],
  },
  conditionNames: ['source', 'development', 'import', 'module', 'require', 'default'],
  mainFields: ['source', 'module', 'main'],
  nodePath: false,
}

const PACKAGE: Resolution = { kind: 'package' }
const MISSING: Resolution = { kind: 'missing' }

const isRelative = (specifier: string): boolean => /^\.\.?($|[\\/])/.test(specifier) || isAbsolute(specifier)
const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path)

/** Finds the file behind an import. An instance keeps what it has found; a new one sees changes. */
export class Resolver {
  readonly #withConfig = new ResolverFactory({ ...OPTIONS, tsconfig: 'auto' })
  // A malformed tsconfig fails every import, relative ones too, so there is a resolver that reads none.
  readonly #plain = this.#withConfig.cloneWithOptions(OPTIONS)
  readonly #foundIn = memoised<string, Map<string, Resolution>>(() => new Map())
  readonly #undecoded = new Map<string, string | undefined>()

  constructor(
    private readonly packages: Packages,
    private readonly aliases: Settings['aliases'],
    private readonly cwd: string,
  ) {}

  readonly #foundFrom = memoised((from: string) => this.#foundIn(dirname(from)))

  resolve(specifier: string, from: string): Resolution {
    const known = this.#foundFrom(from)
    let found = known.get(specifier)
    if (!found) known.set(detach(specifier), (found = this.#shared(specifier, from)))
    return found
  }

  /** A declared package is the same for all of a package's files; any other import depends on where it is written. */
  #shared(specifier: string, from: string): Resolution {
    if (isRelative(specifier)) return this.#find(specifier, from)
    if (isCatalogued(specifier) || isBuiltin(specifier)) return PACKAGE
    const { directory, dependencies } = this.packages.factsOf(this.packages.directoryOf(from))
    if (!dependencies.has(packageNameOf(specifier))) return this.#find(specifier, from)
    const known = this.#foundIn(directory)
    const found = known.get(specifier) ?? this.#find(specifier, from)
    known.set(detach(specifier), found)
    return found
  }

  #firstOf(candidates: readonly string[]): string | undefined {
    for (const candidate of candidates) {
      const { path = findScript(candidate) ?? findScript(join(candidate, 'index')) } = this.#plain.sync(
        dirname(candidate),
        candidate,
      )
      if (path && isScript(path)) return path
    }
    return undefined
  }

  /** The resolver fails outright below a package.json that it cannot read, so the disk is then asked directly. */
  #relative(specifier: string, directory: string): string | undefined {
    return this.#plain.sync(directory, specifier).path ?? this.#firstOf([resolve(directory, specifier)])
  }

  #find(written: string, from: string): Resolution {
    const specifier = written.replaceAll('\\', '/')
    const direct = isRelative(specifier) ? this.#relative(specifier, dirname(from)) : undefined
    const path = direct ?? this.#aliased(specifier, from) ?? this.#configured(specifier, from)
    if (path) return isScript(path) && !isInstalled(path) ? { kind: 'file', path } : PACKAGE
    const directory = this.packages.directoryOf(from)
    const owners = [directory, this.packages.workspaceOf(directory).root]
    const isDeclared = owners.some((each) => this.packages.factsOf(each).dependencies.has(packageNameOf(specifier)))
    return isDeclared || /\.(s?css|less|svg|png|jpe?g|json|webp|gif)($|\?)/.test(specifier) ? PACKAGE : MISSING
  }

  #aliased(specifier: string, from: string): string | undefined {
    const candidates = Object.entries(this.aliases)
      .sort(([a], [b]) => b.length - a.length)
      .flatMap((pair) => {
        const [alias = '', target = ''] = pair.map((each) => each.replaceAll('\\', '/').replace(/\/\*?$/, ''))
        if (specifier !== alias && !specifier.startsWith(`${alias}/`)) return []
        const rest = `${target}${specifier.slice(alias.length)}`
        return [resolve(this.cwd, rest), resolve(this.packages.directoryOf(from), rest)]
      })
    return this.#firstOf(candidates)
  }

  #configured(specifier: string, from: string): string | undefined {
    const result = this.#withConfig.resolveFileSync(from, specifier)
    if (result.error?.includes('tsconfig')) explain(`cannot use the tsconfig of ${from}: ${result.error}`)
    if (isRelative(specifier)) return result.path
    const path = result.error?.includes('tsconfig') ? this.#plain.sync(dirname(from), specifier).path : result.path
    const member = this.#memberNamed(packageNameOf(specifier), from)
    if (member && (!path || isInstalled(path) || isBuildOutput(relative(member, path)))) {
      return this.#firstOf(sourceCandidates(member, `.${specifier.slice(packageNameOf(specifier).length)}`)) ?? path
    }
    return path ?? this.#undecodedPaths(specifier, dirname(from))
  }

  /** The folder of a package that is developed beside this file's own. */
  #memberNamed(name: string, from: string): string | undefined {
    const directory = this.packages.directoryOf(from)
    const linked = /^(?:file|link|portal):(.*)/.exec(this.packages.factsOf(directory).dependencies.get(name) ?? '')?.[1]
    return linked ? resolve(directory, linked) : this.packages.workspaceOf(directory).members.get(name)
  }

  #undecodedPaths(specifier: string, directory: string): string | undefined {
    if (!this.#undecoded.has(directory)) this.#undecoded.set(directory, findUndecodedConfig(directory))
    const config = this.#undecoded.get(directory)
    return config && this.#firstOf(candidatesIn(config, specifier))
  }
}
