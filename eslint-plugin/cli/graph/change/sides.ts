// The two sides of a change, and which atom of one is which of the other.
import { append } from '../../../analysis/syntax/cached.js'
import type { App } from '../app.js'
import { keyOfSaved, type Facts } from '../build.js'
import { Codes } from './code.js'

/** What an atom is known by. Undefined says nothing. */
type Sign = (facts: Facts, codes: Codes) => unknown[] | undefined

const home = ({ id, name, atom }: Facts): unknown[] => [id.slice(0, id.indexOf('#')), atom.declaration.scope, name]
const code = (facts: Facts, codes: Codes): unknown[] => [
  facts.atom.creator,
  codes.defaultOf(facts)?.digest,
  codes.logicOf(facts),
]
const users = ({ uses }: Facts): unknown[] => [...new Set(uses.map(({ user }) => user.name))].sort()

/** From the surest sign to the least sure: its name and place, its name alone, its storage key, its code and users. */
const SIGNS: readonly Sign[] = [
  home,
  (facts, codes) => [home(facts), code(facts, codes)],
  (facts) => [home(facts), users(facts)],
  ({ name, atom }) => [atom.declaration.scope, name],
  ({ saves: [saved] }) =>
    (saved?.key ?? saved?.pattern) === undefined ? undefined : [keyOfSaved(saved as Facts['saves'][number])],
  (facts, codes) => [home(facts)[0], code(facts, codes), users(facts)],
]

export class Sides {
  /** The base's atom for each of the head's that it had. */
  readonly before = new Map<Facts, Facts>()
  /** The other way round. */
  readonly after = new Map<Facts, Facts>()
  readonly codes: { readonly base: Codes; readonly head: Codes }

  constructor(
    readonly base: App,
    readonly head: App,
    /** The files that the change edits, as the graph writes them. */
    readonly edited: ReadonlySet<string>,
    /** Where the base has a file of the head. */
    readonly pathInBase: (path: string) => string,
  ) {
    this.codes = { base: new Codes(base), head: new Codes(head) }
    const [exact, ...others] = SIGNS as [Sign, ...Sign[]]
    this.#pairBy(exact)
    // Twins that agree in everything can only be told apart by their order, which then makes no difference.
    this.#pairBy((facts, codes) => [home(facts), code(facts, codes), users(facts)], true)
    for (const sign of others) this.#pairBy(sign)
    this.#pairBy(home, true)
  }

  #groups(side: 'base' | 'head', sign: Sign): Map<string, Facts[]> {
    const groups = new Map<string, Facts[]>()
    for (const facts of this[side].built.facts.values()) {
      const key = this.before.has(facts) || this.after.has(facts) ? undefined : sign(facts, this.codes[side])
      if (key) append(groups, JSON.stringify(key), facts)
    }
    return groups
  }

  #pairBy(sign: Sign, isInOrder = false): void {
    const old = this.#groups('base', sign)
    for (const [key, atoms] of this.#groups('head', sign)) {
      const others = old.get(key) ?? []
      if (!isInOrder && (atoms.length > 1 || others.length > 1)) continue
      for (const [index, now] of atoms.entries()) {
        const was = others[index]
        if (!was) continue
        this.before.set(now, was)
        this.after.set(was, now)
      }
    }
  }

  /** The head's id for one of the base's. That of a removed atom, or of a user, stays as it is. */
  readonly newId = (id: string): string => {
    const old = this.base.built.facts.get(id)
    return (old && this.after.get(old)?.id) ?? id
  }

  /** Whether both sides could read the file that an atom is in. Else it only seems to come or go. */
  isSeen({ file }: { readonly file: string }): boolean {
    return ![this.base, this.head].some(({ graph }) => graph.unread?.includes(file))
  }
}
