// For each file and rule, how many errors the team has accepted for now. ESLint and oxlint keep that in the same format.
import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { decode } from '../../project/encoding.js'
import { relativePath, shownPath } from '../system/paths.js'
import { replaceFile } from '../system/replace-file.js'
import { CliError, messageOf } from '../system/terminal.js'

export const SUPPRESSIONS_FILES = { eslint: 'eslint-suppressions.json', oxlint: 'oxlint-suppressions.json' }

type Counts = Map<string, { readonly count: number }>

function entriesOf(value: unknown, what: string): [string, unknown][] {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw new Error(`${what} is not an object`)
  return Object.entries(value)
}

function readCounts(file: string, rules: unknown): Counts {
  const entries = entriesOf(rules, `"${file}"`)
  const [bad] = entries.find(([, entry]) => !Number.isInteger(Object(entry).count)) ?? []
  if (bad !== undefined) throw new Error(`"${bad}" of "${file}" has no count`)
  return new Map(entries) as Counts
}

const sorted = <T>(entries: Iterable<readonly [string, T]>): Record<string, T> =>
  Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)))

export class SuppressionsFile {
  readonly #files = new Map<string, Counts>()
  #ending = ''
  #isChanged = false

  /** Its paths start at `base`. A file that does not exist yet reads as empty. */
  constructor(
    readonly path: string,
    private readonly base: string,
  ) {
    if (!existsSync(path)) return
    try {
      const { text } = decode(readFileSync(path))
      for (const [file, rules] of entriesOf(JSON.parse(text), 'it')) this.#files.set(file, readCounts(file, rules))
      this.#ending = text.endsWith('\n') ? '\n' : ''
    } catch (error) {
      throw new CliError(`Could not read ${shownPath(path)}: ${messageOf(error)}`)
    }
  }

  files(): string[] {
    return [...this.#files.keys()].map((file) => resolve(this.base, file))
  }

  /** By rule id. */
  countsOf(file: string): [string, number][] {
    return [...(this.#files.get(relativePath(this.base, file)) ?? [])].map(([id, { count }]) => [id, count])
  }

  set(file: string, id: string, count: number): void {
    const key = relativePath(this.base, file)
    const counts: Counts = this.#files.get(key) ?? new Map()
    if (count === (counts.get(id)?.count ?? 0)) return
    if (count > 0) counts.set(id, { count })
    else counts.delete(id)
    if (counts.size > 0) this.#files.set(key, counts)
    else this.#files.delete(key)
    this.#isChanged = true
  }

  /** Writes what has changed, in ESLint's own order and spacing. */
  save(): void {
    if (!this.#isChanged) return
    const data = sorted([...this.#files].map(([file, counts]) => [file, sorted(counts)] as const))
    try {
      replaceFile(this.path, JSON.stringify(data, null, 2) + this.#ending)
    } catch (error) {
      throw new CliError(`Could not write ${shownPath(this.path)}: ${messageOf(error)}`)
    }
  }
}
