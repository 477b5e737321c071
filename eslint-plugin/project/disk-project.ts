import { basename, join } from 'node:path'
import type { TSESTree } from '@typescript-eslint/utils'
import type { Imported } from '../analysis/modules/exports.js'
import { autoImportsMentionedIn } from '../analysis/prefilter/auto-imported.js'
import type { Base, Link, ModuleExports, PackageFacts, Project } from '../analysis/project.js'
import type { Resolution, Settings, Topic } from '../analysis/project.js'
import { query } from '../analysis/query.js'
import type { Query } from '../analysis/query.js'
import { createSource } from '../analysis/syntax/source.js'
import type { Source } from '../analysis/syntax/source.js'
import { explain } from './debug.js'
import * as inputs from './inputs.js'
import { exportsIn } from './module-record.js'
import { lowestOf } from './packages.js'
import { parse } from './parse.js'
import { encode } from './plain-data.js'
import type { Question } from './query-graph.js'
import * as search from './search.js'
import { isImportedUnseen, unreadFilesImporting } from './unseen-imports.js'
import type { Layout, Scope, Session } from './session.js'

const exportsOf = query('exports', (project, path) => exportsIn(path, project.read(path) ?? ''))

/** The project as one lint or one query sees it. Everything read through it is recorded for that lint or query. */
export class DiskProject implements Project {
  readonly explain = explain
  /** A file keeps its tree for as long as this lives, so that an evaluator never meets two copies of one node. */
  #sources: Map<string, Source | undefined> | undefined
  #current: Source | undefined

  constructor(
    readonly session: Session,
    private readonly scopeId: number,
    private readonly path: string,
  ) {}

  get scope(): Scope {
    return this.session.scopes[this.scopeId] as Scope
  }

  get layout(): Layout {
    return this.session.layoutOf(this.scope)
  }

  get root(): string {
    return this.scope.root
  }

  get cwd(): string {
    return this.scope.cwd
  }

  get settings(): Settings {
    return this.scope.settings
  }

  get usesPrefilter(): boolean {
    return this.scope.usesPrefilter
  }

  get current(): Source {
    const empty = (): TSESTree.Program => parse('empty.js', '') as TSESTree.Program
    // A query about a package is about its manifest, which holds no code.
    this.#current ??= basename(this.path) === 'package.json' ? undefined : this.load(this.path)
    return (this.#current ??= createSource(this.path, '', empty))
  }

  /** `key` names it in the record, and says all that is needed to ask it again. */
  questionOf(options: Query, path: string, args: readonly unknown[], key?: string): Question {
    return {
      key: key ?? `${options.name} ${this.scopeId} ${encode([path, ...args])}`,
      options,
      compute: () => options.compute(new DiskProject(this.session, this.scopeId, path), path, ...args),
    }
  }

  ask(query: Query, path: string, args: readonly unknown[]): unknown {
    const folder = query.per && (query.per === 'package' ? inputs.packageAbove(this, path) : this.root)
    return this.session.graph.ask(this.questionOf(query, folder ? join(folder, 'package.json') : path, args))
  }

  /** For a search, which does not count as opening the file. */
  textOf(path: string): string | undefined {
    return inputs.versionOf(this, path) && this.session.textOf(path)
  }

  read(path: string): string | undefined {
    this.session.opened.add(path)
    return this.textOf(path)
  }

  load(path: string): Source | undefined {
    this.#sources ??= new Map()
    if (!this.#sources.has(path)) {
      const { linted, disk } = this.session
      const text = this.read(path)
      const isLinted = path === linted?.path && text === linted.text
      this.#sources.set(path, isLinted ? linted : text === undefined ? undefined : disk.sourceOf(path, text))
    }
    return this.#sources.get(path)
  }

  resolve(specifier: string, from: string): Resolution {
    const found = inputs.resolve(this, from, specifier)
    if (found.kind === 'missing') explain(`cannot resolve "${specifier}" from ${from}`)
    return found
  }

  resolveSetting(specifier: string): string | undefined {
    const found = this.resolve(specifier, specifier.startsWith('.') ? join(this.cwd, 'package.json') : this.path)
    return found.kind === 'file' ? found.path : undefined
  }

  linksOf(path: string): readonly Link[] | undefined {
    this.session.opened.add(path)
    const [links, implicit] = [search.writtenLinksOf(this, path), autoImportsMentionedIn(this, path)]
    return links && implicit.length > 0 ? [...links, ...implicit] : links
  }

  autoImportsOf(path: string): ReadonlyMap<string, Imported> {
    return inputs.autoImportsOf(this, inputs.packageAbove(this, path))
  }

  exportsOf(path: string): ModuleExports | undefined {
    return exportsOf(this, path)
  }

  packageOf(path: string): PackageFacts {
    return inputs.packageIn(this, inputs.packageAbove(this, path))
  }

  versionOf(name: string, path: string): string | undefined {
    const range = this.rangeOf(name, path)
    return range && lowestOf(range)
  }

  rangeOf(name: string, path: string): string | undefined {
    return inputs.rangeOf(this, inputs.packageAbove(this, path), name)
  }

  packagesAround(path: string, { isCertainOnly = false } = {}): readonly PackageFacts[] {
    return inputs.packagesAround(this, inputs.packageAbove(this, path), isCertainOnly)
  }

  importersOf(path: string, name: string): readonly string[] {
    return search.importersOf(this, path, name)
  }

  isImportedUnseen(path: string, name: string): boolean {
    return isImportedUnseen(this, path, name)
  }

  unreadFilesImporting(name: string): readonly string[] {
    return unreadFilesImporting(this, this.root, name)
  }

  filesAbout(topic: Topic): readonly string[] {
    return this.usesPrefilter ? search.filesAbout(this, this.root, topic) : search.scriptsOf(this)
  }

  filesImporting(specifier: string): readonly string[] {
    return search.filesImporting(this, this.root, specifier)
  }

  findScript(stem: string): string | undefined {
    return inputs.findScript(this, stem)
  }

  isFolder(path: string): boolean {
    return inputs.isFolder(this, path)
  }

  hasScriptNamed(name: string, directory: string): boolean {
    return search.hasScriptNamed(this, directory, name)
  }

  get mayHaveBase(): boolean {
    return this.session.isStored || this.base() !== undefined
  }

  base(): Omit<Base, 'edited'> | undefined {
    return inputs.baseOf(this, this.root)
  }

  editedSinceBase(): readonly string[] {
    return inputs.editedSinceBase(this, this.root)
  }
}
