// What a process remembers of the files between lints. A revision is a period in which they count as unchanged.
import { join, sep } from 'node:path'
import type { Base, Settings } from '../analysis/project.js'
import { memoised } from '../analysis/syntax/cached.js'
import type { Source } from '../analysis/syntax/source.js'
import { Disk } from './disk.js'
import { listProject } from './listing.js'
import { Packages } from './packages.js'
import { QueryGraph } from './query-graph.js'
import type { Question } from './query-graph.js'
import { createRealPaths } from './real-paths.js'
import { Resolver } from './resolver.js'
import { createWorkspaceFinder } from './workspace.js'

/** All that an answer depends on besides its question and the disk. */
export interface Scope {
  /** The workspace that is searched. */
  readonly root: string
  /** Where the paths of the settings start. */
  readonly cwd: string
  readonly settings: Settings
  readonly usesPrefilter: boolean
}

/** Where a scope's packages are and its imports lead. It keeps what it has found, for one revision. */
export interface Layout {
  readonly packages: Packages
  readonly resolver: Resolver
}

export class Session {
  readonly disk = new Disk()
  readonly graph: QueryGraph
  /** Keys refer to a scope by its index in this list. */
  readonly scopes: Scope[] = []
  /** The files that the analysis has read, and not only searched. */
  readonly opened = new Set<string>()
  /** The file that a host lints, as the host has it. */
  linted: Source | undefined
  /** Whether the session's answers go in a cache file. */
  isStored = false
  #base: Base | undefined
  readonly #scopeIds = new Map<string, number>()
  /** Text that counts in place of the disk's. */
  #unsaved: ReadonlyMap<string, string> = new Map()
  #listProject = memoised(listProject)
  #findWorkspace = createWorkspaceFinder()
  #layouts = new Map<Scope, Layout>()
  realPathOf = createRealPaths()

  constructor(questionOf: (key: string) => Question | undefined) {
    this.graph = new QueryGraph(questionOf)
  }

  idOf(scope: Scope): number {
    return this.#scopeIds.get(JSON.stringify(scope)) ?? this.addScope(scope)
  }

  addScope(scope: Scope): number {
    this.#scopeIds.set(JSON.stringify(scope), this.scopes.length)
    return this.scopes.push(scope) - 1
  }

  layoutOf(scope: Scope): Layout {
    let layout = this.#layouts.get(scope)
    if (!layout) {
      const packages = new Packages(scope.cwd, this.#findWorkspace)
      layout = { packages, resolver: new Resolver(packages, scope.settings.aliases, scope.cwd) }
      this.#layouts.set(scope, layout)
    }
    return layout
  }

  /** Starts a revision in which anything may have changed, or only what the analysis has opened and resolved. */
  lookAgain(at: 'everything' | 'opened'): void {
    if (at === 'everything') {
      this.#listProject = memoised(listProject)
      this.#findWorkspace = createWorkspaceFinder()
    }
    this.disk.doubt(at === 'opened' ? this.opened : undefined)
    this.#layouts = new Map()
    this.realPathOf = createRealPaths()
    if (this.disk.isTorn) this.graph.forgetAll()
    this.disk.isTorn = false
    this.graph.newRevision()
  }

  get unsaved(): ReadonlyMap<string, string> {
    return this.#unsaved
  }

  set unsaved(texts: ReadonlyMap<string, string>) {
    const isSame = texts.size === this.#unsaved.size && [...texts].every(([at, text]) => this.#unsaved.get(at) === text)
    this.#unsaved = texts
    if (!isSame) this.graph.newRevision()
  }

  get base(): Base | undefined {
    return this.#base
  }

  set base(base: Base | undefined) {
    if (base !== this.#base && JSON.stringify(base) !== JSON.stringify(this.#base)) this.graph.newRevision()
    this.#base = base
  }

  versionOf(path: string): string | undefined {
    const text = this.#unsaved.get(path)
    return text === undefined ? this.disk.versionOf(path) : this.disk.versionOfText(text)
  }

  textOf(path: string): string | undefined {
    return this.#unsaved.get(path) ?? this.disk.textOf(path)
  }

  /** Undefined where there are too many. A file that was never saved is part of the project too. */
  filesOf(root: string): readonly string[] | undefined {
    const saved = this.#listProject(root)
    const drafts = [...this.#unsaved.keys()].filter(
      (path) => path.startsWith(join(root, sep)) && this.disk.versionOf(path) === undefined,
    )
    return saved && drafts.length > 0 ? [...new Set([...saved, ...drafts])] : saved
  }
}
