// Groups the index's atoms into the ones that their author would count. The index tells apart every atom that exists at
// run time: each of a factory's inner atoms, and the copy that each caller of a hook gets.
import type { Place } from '../../analysis/atoms/identity.js'
import type { DetailedAtom, FileDetails } from '../../analysis/atoms/uses/details.js'
import { append, memoised } from '../../analysis/syntax/cached.js'
import { encloses } from '../../analysis/syntax/source.js'
import type { Span } from '../../analysis/syntax/source.js'

export interface Entry extends Place {
  /** The atom that the others are parts or copies of. */
  readonly atom: DetailedAtom
  /** Every sighting of it, of its parts and of its copies. */
  readonly members: DetailedAtom[]
  readonly name: string
  readonly aliases: readonly string[]
}

export const byPlace = (a: Place, b: Place): number => (a.file < b.file ? -1 : a.file > b.file ? 1 : a.line - b.line)

const homeOf = ({ declaration }: DetailedAtom): Span => declaration.sites.at(-1) as Span
const keyOfSpan = ({ file, start, end }: Span): string => `${file}:${start}-${end}`

export class Entries {
  readonly all: readonly Entry[]
  /** The sightings of each declaration. The maps below go by a declaration's key too. */
  readonly #sightings = new Map<string, DetailedAtom[]>()
  readonly #names = new Map<string, FileDetails['names']>()
  /** The declarations that use one. Undefined stands for code outside any atom. */
  readonly #users = new Map<string, (string | undefined)[]>()
  /** The atoms that a factory makes, for the one that is seen from inside it. */
  readonly #instances = new Map<string, string[]>()
  readonly #declarationOfKey = new Map<string, string>()
  readonly #byHome = new Map<string, DetailedAtom[]>()
  readonly #entries = new Map<string, Entry>()

  constructor(files: readonly FileDetails[]) {
    for (const atom of files.flatMap(({ atoms }) => atoms)) {
      append(this.#sightings, atom.declaration.key, atom)
      this.#declarationOfKey.set(atom.key, atom.declaration.key)
    }
    const declared = [...this.#sightings.values()].flatMap(([first]) => first ?? [])
    for (const atom of declared) this.#noteFactories(atom)
    const atoms = declared.filter(({ declaration }) => !this.#instances.has(declaration.key))
    for (const atom of atoms) append(this.#byHome, keyOfSpan(homeOf(atom)), atom)
    for (const { names, uses } of files) {
      for (const name of names) append(this.#names, this.#declarationOfKey.get(name.atom), name)
      for (const { atom, user, action } of uses) {
        const by = user.kind === 'atom' ? this.#declarationOfKey.get(user.key) : undefined
        if (action !== 'onMount') append(this.#users, this.#declarationOfKey.get(atom), by)
      }
    }
    for (const { declaration } of atoms) {
      const entry = this.#entryFor(this.#wholeOf(declaration.key))
      entry.members.push(...(this.#sightings.get(declaration.key) ?? []))
      this.#entries.set(declaration.key, entry)
    }
    this.all = [...new Set(this.#entries.values())].sort(
      (a, b) => byPlace(a, b) || homeOf(a.atom).start - homeOf(b.atom).start,
    )
  }

  #atom(key: string): DetailedAtom {
    return this.#sightings.get(key)?.[0] as DetailedAtom
  }

  #noteFactories({ declaration: { key, sites } }: DetailedAtom): void {
    for (let length = 1; length < sites.length; length++) {
      const inside = sites.slice(0, length).map(keyOfSpan).join(' ')
      if (this.#sightings.get(inside)?.[0]?.declaration.isInFactory) append(this.#instances, inside, key)
    }
  }

  /** The atom that one is a private part of, or else that one itself. */
  #wholeOf(key: string, path: readonly string[] = []): string {
    const atom = this.#atom(key)
    const siblings = this.#byHome.get(keyOfSpan(homeOf(atom))) ?? []
    const result = siblings.find(({ declaration }) => declaration.isResult)?.declaration.key
    if (result !== undefined && result !== key) return this.#wholeOf(result, path)
    const { isAnonymous, isResult } = atom.declaration
    if (this.#names.has(key) || (isResult && !isAnonymous) || path.includes(key)) return key
    // What is left is written inline, or is one of several atoms that a factory returns in an object.
    const isAround = (user: string | undefined): user is string =>
      user !== undefined && encloses(homeOf(this.#atom(user)), homeOf(atom))
    const own = result === undefined ? [key] : siblings.map(({ declaration }) => declaration.key)
    const users = own.flatMap((each) => this.#users.get(each) ?? []).filter((user) => !own.includes(user ?? ''))
    if (users.length === 0 || !users.every(isAround)) return key
    const [whole = key, other] = new Set([...new Set(users)].map((user) => this.#wholeOf(user, [...path, key])))
    return other === undefined ? whole : key
  }

  readonly #entryFor = memoised((key: string): Entry => {
    const atom = this.#atom(key)
    const { file, line } = atom.declaration
    const names = this.#names.get(key) ?? []
    const name = names.find((each) => each.file === file)?.name ?? atom.declaration.name
    const aliases = [...new Set(names.map((each) => each.name))].filter((each) => each !== name)
    return { atom, members: [], name, aliases, file, line }
  })

  /** Whether a key of the index is that of an atom as its factory sees it. */
  isTemplate(key: string): boolean {
    return this.#instances.has(this.#declarationOfKey.get(key) ?? key)
  }

  /** The entry for a key of the index. What holds inside a factory holds for all that it makes. */
  of(key: string): Entry[] {
    const declaration = this.#declarationOfKey.get(key) ?? key
    const keys = this.#instances.get(declaration) ?? [declaration]
    return [...new Set(keys.flatMap((each) => this.#entries.get(each) ?? []))]
  }
}
