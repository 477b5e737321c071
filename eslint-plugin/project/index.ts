import { basename, join, resolve } from 'node:path'
import type { TSESTree } from '@typescript-eslint/utils'
import type { Imported } from '../analysis/modules/exports.js'
import { autoImportsMentionedIn } from '../analysis/prefilter/auto-imported.js'
import { filesOf } from '../analysis/project.js'
import type { Link, ModuleExports, PackageFacts, Project, Resolution, Settings, Topic } from '../analysis/project.js'
import { detach, memoised, once } from '../analysis/syntax/cached.js'
import { createSource } from '../analysis/syntax/source.js'
import type { Source } from '../analysis/syntax/source.js'
import { autoImportsIn } from './auto-imports.js'
import { explain } from './debug.js'
import { exportsIn, linksIn } from './module-record.js'
import { Packages } from './packages.js'
import { createRealPaths, realPathOf } from './real-paths.js'
import { Resolver } from './resolver.js'
import { Search } from './search.js'
import { openFile, sourceOfFile } from './sources.js'
import type { DiskFile } from './sources.js'
import { importsFrom } from './summary.js'
import { findScript, isFolder, isScript } from './text.js'
import { unresolvedImports } from './unresolved.js'

export interface LintedFile {
  readonly path: string
  readonly text: string
  getProgram(): TSESTree.Program
  readonly cwd: string
  readonly settings: Settings
}

/** What is known about where files are, shared by the lints of one stretch of time. */
interface Layout {
  readonly key: string
  /** When a lint last began or went to the disk. A long lint is no pause. */
  usedAt: number
  readonly batchCache: (subject: string) => Map<string, unknown>
  readonly packages: Packages
  readonly resolver: Resolver
  readonly realPathOf: (path: string) => string
  /** By the paths that the host gave. */
  readonly linted: Set<string>
}

/** After a longer pause, the next lint is a person's and not the next of a batch. */
const BATCH_PAUSE_MS = 2_000
const MAX_SEARCHES = 8

let layout: Layout | undefined
const searches = new Map<string, Search>()

function createLayout(key: string, { cwd, path, settings }: LintedFile): Layout {
  const packages = new Packages(realPathOf(cwd))
  const resolver = new Resolver(packages, settings.aliases, cwd)
  return {
    key,
    usedAt: performance.now(),
    batchCache: memoised(() => new Map()),
    packages,
    resolver,
    realPathOf: createRealPaths(),
    linted: new Set([path]),
  }
}

/** The project as one lint of one file sees it: every file that it consults is checked against the disk once. */
export class DiskProject implements Project {
  readonly current: Source
  readonly settings: Settings
  readonly explain = explain
  readonly usesPrefilter = process.env.JOTAI_LINT_PREFILTER !== 'off'
  readonly #linted: LintedFile
  readonly #files = new Map<string, DiskFile | undefined>()
  readonly #isRepeat: boolean
  #layout: Layout
  #isLayoutNew = false

  constructor(file: LintedFile) {
    this.#linted = file
    this.settings = file.settings
    const key = JSON.stringify([file.cwd, file.settings])
    // A file that is linted again is in an editor, where anything may have changed in between.
    this.#isRepeat = layout?.linted.has(file.path) ?? false
    const isUsable = layout?.key === key && !this.#isRepeat && performance.now() < layout.usedAt + BATCH_PAUSE_MS
    this.#layout = isUsable && layout ? layout : this.#renewLayout(key)
    this.#layout.linted.add(file.path)
    this.#layout.usedAt = performance.now()
    // Imports resolve to real paths, so the linted file needs its own to be recognised.
    this.current = createSource(this.#layout.realPathOf(resolve(file.cwd, file.path)), file.text, file.getProgram)
  }

  #renewLayout(key: string): Layout {
    this.#isLayoutNew = true
    layout = createLayout(key, this.#linted)
    return (this.#layout = layout)
  }

  #open(path: string): DiskFile | undefined {
    if (!this.#files.has(path)) {
      this.#files.set(path, openFile(path))
      this.#layout.usedAt = performance.now()
    }
    return this.#files.get(path)
  }

  releasingFiles<T>(work: () => T): T {
    const held = this.#files.size
    const result = work()
    for (const path of [...this.#files.keys()].slice(held)) this.#files.delete(path)
    return result
  }

  readonly #search = once((): Search => {
    const { packages, key } = this.#layout
    const { root } = packages.workspaceOf(packages.directoryOf(this.current.path))
    const search = searches.get(root + key) ?? new Search(root)
    searches.delete(root + key)
    searches.set(root + key, search)
    for (const oldest of [...searches.keys()].slice(0, -MAX_SEARCHES)) searches.delete(oldest)
    if (search.refresh(this.current.path, this.#isRepeat) && !this.#isLayoutNew) this.#renewLayout(key)
    this.#layout.usedAt = performance.now()
    return search
  })

  readonly #isSaved = once((): boolean => this.#open(this.current.path)?.text === this.current.text)

  resolve(specifier: string, from: string): Resolution {
    const found = this.#layout.resolver.resolve(specifier, from)
    if (found.kind !== 'missing') return found
    explain(`cannot resolve "${specifier}" from ${from}`)
    unresolvedImports.publish({ specifier, from })
    return found
  }

  resolveSetting(specifier: string): string | undefined {
    const from = specifier.startsWith('.') ? join(this.#linted.cwd, 'package.json') : this.current.path
    const found = this.resolve(specifier, from)
    return found.kind === 'file' ? found.path : undefined
  }

  load(path: string): Source | undefined {
    if (path === this.current.path) return this.current
    const file = this.#open(path)
    return file && sourceOfFile(path, file)
  }

  read(path: string): string | undefined {
    return path === this.current.path ? this.current.text : this.#open(path)?.text
  }

  linksOf(path: string): readonly Link[] | undefined {
    const links = linksIn(path, this.read(path) ?? '')
    return links && this.autoImportsOf(path).size > 0 ? [...links, ...autoImportsMentionedIn(this, path)] : links
  }

  autoImportsOf(path: string): ReadonlyMap<string, Imported> {
    const facts = this.packageOf(path)
    return this.cacheForBatch(facts.directory, 'auto-imports', () =>
      autoImportsIn(facts, this.settings.autoImports, this.#linted.cwd),
    )
  }

  /** The files that may take something by an auto-import, in the packages of this file and the linted one. */
  #autoImporters(path: string, test: (link: Link, from: string) => boolean): string[] {
    if (this.autoImportsOf(path).size + this.autoImportsOf(this.current.path).size === 0) return []
    const files = this.#keep('auto-importers', () =>
      this.#search()
        .filesWhere((_summary, each) => isScript(each))
        .map((from) => ({ from, links: this.releasingFiles(() => autoImportsMentionedIn(this, from)) })),
    )
    return files.filter(({ from, links }) => links.some((link) => test(link, from))).map(({ from }) => from)
  }

  exportsOf(path: string): ModuleExports | undefined {
    return this.cacheForBatch(path, 'its exports', () => exportsIn(path, this.read(path) ?? ''))
  }

  packageOf(path: string): PackageFacts {
    return this.#layout.packages.factsOf(this.#layout.packages.directoryOf(path))
  }

  versionOf(name: string, path: string): string | undefined {
    return this.#layout.packages.versionOf(name, this.#layout.packages.directoryOf(path))
  }

  rangeOf(name: string, path: string): string | undefined {
    return this.#layout.packages.rangeOf(name, this.#layout.packages.directoryOf(path))
  }

  packagesAround(path: string, { isCertainOnly = false } = {}): readonly PackageFacts[] {
    const { packages } = this.#layout
    const directory = packages.directoryOf(path)
    return this.cacheForBatch(directory, `around ${isCertainOnly}`, () => packages.around(directory, isCertainOnly))
  }

  /** The search knows only the disk, so an unsaved file may belong in any of its answers. */
  #withBuffer(paths: readonly string[]): readonly string[] {
    return this.#isSaved() || paths.includes(this.current.path) ? paths : [...paths, this.current.path]
  }

  importersOf(path: string, name: string): readonly string[] {
    const search = this.#search()
    const written = search.importersOf(path, name, (...args) => this.#layout.resolver.resolve(...args))
    const implicit = this.#autoImporters(
      path,
      (link, from) =>
        (name === '*' || link.name === '*' || link.name === name) &&
        filesOf(this.resolve(link.specifier, from)).includes(path),
    )
    return this.#withBuffer([...new Set([...written, ...implicit])])
  }

  hasLostImportOf(name: string): boolean {
    return this.#search().hasLostImportOf(name, (...args) => this.#layout.resolver.resolve(...args))
  }

  filesAbout(topic: Topic): readonly string[] {
    if (!this.usesPrefilter) return this.#withBuffer(this.#search().filesWhere((_summary, path) => isScript(path)))
    return this.#withBuffer(this.#keep(`about ${topic}`, () => this.#search().filesAbout(topic)))
  }

  filesImporting(specifier: string): readonly string[] {
    const find = (): string[] => [
      ...new Set([
        ...this.#search().filesWhere((summary) => importsFrom(summary, specifier)),
        ...this.#autoImporters(this.current.path, (link) => link.specifier === specifier),
      ]),
    ]
    return this.#withBuffer(this.#keep(`importing ${specifier}`, find))
  }

  findScript(stem: string): string | undefined {
    return findScript(stem)
  }

  isFolder(path: string): boolean {
    return isFolder(path)
  }

  hasScriptNamed(name: string, directory: string): boolean {
    const matches = (path: string): boolean => path.startsWith(directory) && basename(path).startsWith(`${name}.`)
    return this.#search().filesWhere((_summary, path) => matches(path)).length > 0
  }

  #keep<T>(key: string, compute: () => T, results = this.#search().cached): T {
    if (!results.has(key)) results.set(detach(key), compute())
    return results.get(key) as T
  }

  cacheForBatch<T>(subject: string, key: string, compute: () => T): T {
    return this.#keep(key, compute, this.#layout.batchCache(subject))
  }

  readonly #unsavedResults = new Map<string, unknown>()

  cacheOfOtherFiles<T>(key: string, compute: () => T): T {
    return this.#search().cached.has(key) ? this.#keep(key, compute) : this.cacheUntilChange(key, compute)
  }

  cacheUntilChange<T>(key: string, compute: () => T): T {
    return this.#keep(key, compute, this.#isSaved() ? undefined : this.#unsavedResults)
  }
}
