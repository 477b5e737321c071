import { append } from '../../analysis/syntax/cached.js'
import { CliError } from '../terminal.js'
import type { Atom, Graph, Use } from './build.js'

export interface Rerender extends Omit<Use, 'action' | 'kind'> {
  /** The ids of the derived atoms that carry the change to the component. Empty where it subscribes to the atom itself. */
  readonly through: readonly string[]
}

/** The answer for one atom. */
export interface Focus {
  readonly atom: string
  readonly rerenders: readonly Rerender[]
  /** The ids of the atoms that derive from it, however far away. */
  readonly dependents: readonly string[]
}

export interface View extends Graph {
  /** One entry for each atom that goes by the name that was asked for. */
  readonly focus?: readonly Focus[]
}

function findAtoms({ atoms }: Graph, query: string): Atom[] {
  const [, file, name] = /^(?:(?:\.\/)?(.*)#)?(.*)$/s.exec(query) ?? []
  const isInFile = (atom: Atom): boolean => !file || `/${atom.file}`.endsWith(`/${file}`)
  const tests = [
    (atom: Atom) => atom.id === query,
    (atom: Atom) => isInFile(atom) && [atom.name, ...atom.aliases].includes(name ?? ''),
    (atom: Atom) => isInFile(atom) && atom.name.endsWith(`.${name}`),
  ]
  const found = tests.map((test) => atoms.filter(test)).find((matches) => matches.length > 0)
  if (found) return found
  const stem = (text: string): string => text.toLowerCase().replace(/(?<=.)atom$/, '')
  const similar = new Set(atoms.map((atom) => atom.name).filter((each) => stem(each).includes(stem(name ?? ''))))
  const hint =
    similar.size > 0 ? `Similar: ${[...similar].slice(0, 5).join(', ')}.` : '"jotai-lint graph" lists them all.'
  throw new CliError(`No atom is named "${query}". ${hint}`)
}

/** Every atom that `next` leads to from `start`, with the shortest way there. */
function reach(start: string, next: (id: string) => readonly string[] | undefined): Map<string, string[]> {
  const ways = new Map<string, string[]>([[start, []]])
  for (const [id, way] of ways)
    for (const other of next(id) ?? []) if (!ways.has(other)) ways.set(other, [...way, other])
  return ways
}

/** The part of the graph that bears on the atoms named `query`: what they derive from, who writes them, what follows. */
export function focusOn(graph: Graph, query: string): View {
  const byId = new Map(graph.atoms.map((atom) => [atom.id, atom]))
  const derived = new Map<string, string[]>()
  for (const atom of graph.atoms) for (const source of atom.derivesFrom) append(derived, source, atom.id)
  const usesOf = (id: string, action: Use['action']): Use[] =>
    byId.get(id)?.uses.filter((use) => use.action === action) ?? []

  const shown = new Map<string, Use[]>()
  const show = (id: string, uses: readonly Use[]): unknown => shown.set(id, [...(shown.get(id) ?? []), ...uses])
  const focus = findAtoms(graph, query).map(({ id: atom, uses }): Focus => {
    show(atom, uses)
    for (const { id, kind } of uses) if (kind === 'atom') show(id, [])
    const upstream = reach(atom, (id) => byId.get(id)?.derivesFrom)
    const writers = reach(atom, (id) => usesOf(id, 'writes').flatMap((use) => (use.kind === 'atom' ? use.id : [])))
    for (const id of upstream.keys()) show(id, [])
    for (const id of writers.keys()) show(id, usesOf(id, 'writes'))

    const downstream = reach(atom, (id) => derived.get(id))
    const rerenders = new Map<string, Rerender>()
    for (const [each, through] of downstream) {
      const components = usesOf(each, 'subscribes').filter(({ kind }) => kind === 'component')
      show(each, components)
      for (const { id, name, file, line, via } of components) {
        if (!rerenders.has(id)) rerenders.set(id, { id, name, file, line, via, through })
      }
    }
    return { atom, rerenders: [...rerenders.values()], dependents: [...downstream.keys()].slice(1) }
  })

  const atoms = graph.atoms
    .filter(({ id }) => shown.has(id))
    .map((atom) => ({ ...atom, uses: atom.uses.filter((use) => shown.get(atom.id)?.includes(use)) }))
  return { focus, atoms, unresolved: graph.unresolved }
}
