// The ways along which a value travels through the graph.
import type { Place } from '../../analysis/atoms/identity.js'
import { append } from '../../analysis/syntax/cached.js'
import type { Atom, Followers, Graph, Rerender, Use } from './model.js'

export interface Limits {
  /** Files and folders, as the graph writes them. None is no limit. */
  readonly paths: readonly string[]
  /** How many derived atoms to go through. */
  readonly depth?: number
}

export const isUnder = ({ file }: Place, { paths }: Limits): boolean =>
  paths.length === 0 || paths.some((path) => path === '.' || `${file}/`.startsWith(`${path}/`))

/** Whether a use is of a copy that has to do with one of these atoms. Most atoms have only one copy. */
export const isBoundTo = ({ boundTo }: Pick<Use, 'boundTo'>, atoms: { has(id: string): boolean }): boolean =>
  boundTo?.some((id) => atoms.has(id)) ?? true

type Next = (id: string) => readonly string[] | undefined

/** Every atom that `next` leads to from `start`, with the shortest way there. */
export function reach(start: string, next: Next, depth = Infinity): Map<string, string[]> {
  const ways = new Map<string, string[]>([[start, []]])
  for (const [id, way] of ways) {
    for (const other of (way.length < depth && next(id)) || []) if (!ways.has(other)) ways.set(other, [...way, other])
  }
  return ways
}

export class Ways {
  readonly atoms: ReadonlyMap<string, Atom>
  readonly #derived = new Map<string, string[]>()

  constructor({ atoms }: Graph) {
    this.atoms = new Map(atoms.map((atom) => [atom.id, atom]))
    for (const atom of atoms) for (const source of atom.derivesFrom) append(this.#derived, source, atom.id)
  }

  usesOf(id: string, action: Use['action']): Use[] {
    return this.atoms.get(id)?.uses.filter((use) => use.action === action) ?? []
  }

  /** The components that subscribe to the atom itself. */
  componentsOf(id: string): Use[] {
    return this.usesOf(id, 'subscribes').filter(({ kind }) => kind === 'component')
  }

  upstream(atom: string, depth?: number): Map<string, string[]> {
    return reach(atom, (id) => this.atoms.get(id)?.derivesFrom, depth)
  }

  downstream(atom: string, depth?: number): Map<string, string[]> {
    return reach(atom, (id) => this.#derived.get(id), depth)
  }

  followersOf(atom: string, limits: Limits = { paths: [] }): Followers {
    const downstream = this.downstream(atom, limits.depth)
    const rerenders = new Map<string, Rerender>()
    for (const [each, through] of downstream) {
      const uses = this.componentsOf(each).filter((use) => each === atom || isBoundTo(use, downstream))
      for (const { id, name, file, line, via } of uses.filter((use) => isUnder(use, limits))) {
        if (!rerenders.has(id)) rerenders.set(id, { id, name, file, line, via, through })
      }
    }
    return { rerenders: [...rerenders.values()], dependents: [...downstream.keys()].slice(1) }
  }
}

/** An atom's name, also where the atom itself is not in view. */
export const nameOfId = (id: string, atoms: ReadonlyMap<string, Atom>): string =>
  atoms.get(id)?.name ?? id.slice(id.indexOf('#') + 1)
