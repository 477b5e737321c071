// The part of the graph that a question is about.
import type { Span } from '../../analysis/syntax/source.js'
import { CliError } from '../system/terminal.js'
import type { App } from './app.js'
import { removalOf } from './families.js'
import { focusOnFunctions, writesAndRest } from './functions.js'
import type { Atom, Focus, Graph, Use, View } from './model.js'
import { Natures } from './nature.js'
import { resettersOf } from './resets.js'
import { savedAtoms, savesOfAtom } from './saved.js'
import { isBoundTo, isUnder, reach, Ways, type Limits } from './ways.js'

function refuse({ atoms }: Graph, query: string, name: string): never {
  const stem = (text: string): string => text.toLowerCase().replace(/(?<=.)atom$/, '')
  const similar = new Set(atoms.map((atom) => atom.name).filter((each) => stem(each).includes(stem(name))))
  const hint =
    similar.size > 0 ? `Similar: ${[...similar].slice(0, 5).join(', ')}.` : '"jotai-lint graph" lists the atoms.'
  throw new CliError(`No atom is named "${query}". ${hint} No component or function has that name either.`)
}

/** These atoms, each with those of its uses that are under the paths and pass a test. */
function viewOf(
  graph: Graph,
  ids: { has(id: string): boolean },
  limits: Limits,
  isShown: (atom: Atom, use: Use) => boolean = () => true,
): View {
  const atoms = graph.atoms
    .filter(({ id }) => ids.has(id))
    .map((atom) => ({
      ...atom,
      uses: atom.uses.filter((use) => isShown(atom, use) && isUnder(use, limits)),
      writes: atom.writes?.filter((write) => isUnder(write, limits)),
    }))
  return { ...graph, atoms, unresolved: graph.unresolved.filter((place) => isUnder(place, limits)) }
}

/** The part of the graph that bears on some atoms: what they derive from, who writes them, and what follows. */
function focusOnAtoms(app: App, found: readonly Atom[], limits: Limits): View {
  const { ways, built } = app
  const natures = new Natures(app)
  const shown = new Map<string, Use[]>()
  const show = (id: string, uses: readonly Use[]): unknown => shown.set(id, [...(shown.get(id) ?? []), ...uses])
  const focus = found.map(({ id: atom, uses, isFamily }): Focus => {
    show(atom, uses)
    for (const { id, kind } of uses) if (kind === 'atom') show(id, [])
    const writersOf = (id: string): string[] =>
      ways.usesOf(id, 'writes').flatMap((use) => (use.kind === 'atom' ? use.id : []))
    for (const id of ways.upstream(atom, limits.depth).keys()) show(id, [])
    const [writers, derived] = [reach(atom, writersOf, limits.depth), ways.downstream(atom, limits.depth)]
    for (const id of writers.keys())
      show(
        id,
        ways.usesOf(id, 'writes').filter((use) => isBoundTo(use, writers)),
      )
    for (const id of derived.keys())
      show(
        id,
        ways.componentsOf(id).filter((use) => isBoundTo(use, derived)),
      )
    const { suspends, ...nature } = natures.of(atom)
    const facts = app.factsOf(atom)
    const holders = built.holdersOf(atom)
    const { writes, leavesOut } = writesAndRest(app, { code: facts.atom.sites[0] as Span, atom })
    return {
      atom,
      ...ways.followersOf(atom, limits),
      ...nature,
      suspends: suspends.filter((each) => derived.has(each.atom) && isUnder(each, limits)),
      saves: holders.flatMap((holder) => savesOfAtom(app, holder)),
      resetBy: holders.flatMap(({ id }) => resettersOf(app, id)),
      writes,
      leavesOut,
      removal: isFamily ? removalOf(app, facts) : undefined,
    }
  })
  return { focus, ...viewOf(app.graph, shown, limits, ({ id }, use) => shown.get(id)?.includes(use) ?? false) }
}

/** Answers for the atoms that `query` names or, where there are none, for the functions. */
export function focusOn(app: App, query: string, limits: Limits): View {
  const { graph } = app
  const [, file, name = ''] = /^(?:(?:\.\/)?(.*)#)?(.*)$/s.exec(query) ?? []
  const isInFile = (path: string): boolean => !file || `/${path}`.endsWith(`/${file}`)
  const atomsWith = (test: (atom: Atom) => boolean): Atom[] | undefined => {
    const found = graph.atoms.filter((atom) => isInFile(atom.file) && test(atom))
    return found.length > 0 ? found : undefined
  }
  const exact = graph.atoms.find(({ id }) => id === query)
  const named = exact ? [exact] : atomsWith((atom) => [atom.name, ...atom.aliases].includes(name))
  if (named) return focusOnAtoms(app, named, limits)
  const functions = focusOnFunctions(app, name, isInFile)
  if (functions.length > 0) {
    const ids = new Set(
      functions.flatMap(({ subscribes, writes }) => [...subscribes, ...writes].map(({ atom }) => atom)),
    )
    return { functions, ...viewOf(graph, ids, limits, (_, use) => use.name === name || use.action === 'writes') }
  }
  const inner = atomsWith((atom) => [atom.name, ...(atom.parts ?? [])].some((each) => `.${each}`.endsWith(`.${name}`)))
  return inner ? focusOnAtoms(app, inner, limits) : refuse(graph, query, name)
}

export function focusOnSaved(app: App, limits: Limits): View {
  const saved = savedAtoms(app, limits)
  return { saved, ...viewOf(app.graph, new Set(saved.map(({ atom }) => atom)), { paths: [] }) }
}

/** The atoms that are made under the paths, and those that are used there, with only those uses. */
export function narrow(graph: Graph, limits: Limits): View {
  const ways = new Ways(graph)
  const inside = graph.atoms.filter((atom) => isUnder(atom, limits) || atom.uses.some((use) => isUnder(use, limits)))
  const depth = limits.depth ?? 0
  const near = new Set(
    inside.flatMap(({ id }) => [...ways.upstream(id, depth).keys(), ...ways.downstream(id, depth).keys()]),
  )
  const view = viewOf(graph, near, limits)
  return { ...view, atoms: view.atoms.map((atom) => (isUnder(atom, limits) && ways.atoms.get(atom.id)) || atom) }
}
