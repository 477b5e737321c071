// Follows one atom from file to file, and picks its uses out of what each file says.
import { pathKey } from '../../flow/sinks.js'
import { isTestFile } from '../../modules/test-files.js'
import { encloses } from '../../syntax/source.js'
import type { Span } from '../../syntax/source.js'
import type { Evaluator } from '../../values/value.js'
import { isSightingOf } from '../identity.js'
import type { Identity } from '../identity.js'
import type { Doubt, Use } from './facts.js'
import { factsOfFile } from './files.js'
import { spreadIn } from './spread.js'
import type { Entry, Spread, Taker } from './spread.js'
import { evaluatorQuery } from '../../flow/queries.js'

/** Past this many files a question would take seconds, so the rest count as unknown. */
const MAX_FILES = 200
/** How many calls out to look for the caller that explains a taker. */
const MAX_CALLERS = 3

export interface TraceOptions {
  /** Also list each component or hook that reaches the atom through a custom hook of another file. */
  readonly throughHooks?: boolean
}

interface Task {
  readonly entry: Entry
  /** Zero follows the atom itself. More follows a function that uses it, this many calls out. */
  readonly callers: number
}

const keyOfEntry = ({ path, ...entry }: Entry): string => `${JSON.stringify(entry)} ${pathKey(path)}`

const spreadOf = evaluatorQuery('spread', (ev, path, entry: Entry, sites: readonly Span[]): Spread | undefined => {
  const source = ev.project.load(path)
  return source && spreadIn(ev, source, entry, sites)
})

class Trace {
  readonly #uses: Use[] = []
  readonly #takers: Taker[] = []
  readonly #tasks: Task[] = []
  readonly #queued = new Set<string>()
  readonly #files = new Set<string>()
  #doubt: Doubt | undefined

  constructor(
    private readonly ev: Evaluator,
    private readonly atom: Identity,
    private readonly options: TraceOptions,
  ) {}

  *run(): Generator<Use, Doubt | undefined> {
    const { sites } = this.atom
    for (const { file } of sites) yield* this.#usesIn(file)
    if (sites[0]) this.#queue({ kind: 'site', file: sites[0].file, index: 0, path: [] }, 0)
    yield* this.#work()
    for (const { runners } of this.#unexplained()) for (const { entry } of runners) this.#queue(entry, 1)
    yield* this.#work()
    const [escape] = this.#unexplained()
    return escape ? { reason: 'escapes', at: escape.at } : this.#doubt
  }

  #unexplained(): Taker[] {
    return this.#takers.filter(({ at, isPassedOn }) => !isPassedOn && !this.#uses.some((use) => encloses(use.at, at)))
  }

  #queue(entry: Entry, callers: number): void {
    const key = `${callers > 0} ${keyOfEntry(entry)}`
    const isInApp = entry.file === this.atom.file || !isTestFile(this.ev.project, entry.file)
    if (isInApp && !this.#queued.has(key)) this.#tasks.push({ entry, callers })
    this.#queued.add(key)
  }

  *#usesIn(file: string): Generator<Use> {
    if (this.#files.has(file)) return
    this.#files.add(file)
    const uses = factsOfFile(this.ev, file)?.uses.filter((use) => isSightingOf(use.atom, this.atom)) ?? []
    this.#uses.push(...uses)
    yield* uses
  }

  *#work(): Generator<Use> {
    for (let task = this.#tasks.shift(); task; task = this.#tasks.shift()) {
      const { entry, callers } = task
      if (this.#files.size > MAX_FILES) {
        this.#doubt ??= { reason: 'limit' }
        return
      }
      const spread = spreadOf(this.ev, entry.file, entry, this.atom.sites)
      if (!spread) this.#doubt ??= { reason: 'unreadable' }
      else {
        if (spread.takers.length > 0) yield* this.#usesIn(entry.file)
        this.#follow(spread, entry.file, callers)
      }
    }
  }

  #follow({ takers, next, exports }: Spread, file: string, callers: number): void {
    const { project } = this.ev
    if (callers === 0) this.#takers.push(...takers)
    for (const entry of next) this.#queue(entry, callers)
    for (const { entry, isHook } of takers.flatMap(({ runners }) => runners)) {
      if (isHook && this.options.throughHooks) this.#queue(entry, MAX_CALLERS)
      else if (callers > 0 && callers < MAX_CALLERS && this.#unexplained().length > 0) this.#queue(entry, callers + 1)
    }
    for (const { name, path } of exports) {
      if (callers === 0 && project.packageOf(file).isPublic) this.#doubt ??= { reason: 'library' }
      if (callers === 0 && project.isImportedUnseen(file, name)) this.#doubt ??= { reason: 'unreadable' }
      for (const importer of project.importersOf(file, name)) {
        this.#queue({ kind: 'import', file: importer, from: file, name, path }, callers)
      }
    }
  }
}

/** Yields the uses one file at a time, so a question that is answered early reads no further. */
export const trace = (ev: Evaluator, atom: Identity, options: TraceOptions = {}): Generator<Use, Doubt | undefined> =>
  new Trace(ev, atom, options).run()
