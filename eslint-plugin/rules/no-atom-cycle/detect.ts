// Catches an atom whose every read leads back to itself. Misses a cycle that only some reads take.
import { atomOf, atomsInFile, dependenciesOf, identityOf, MAX_CHAIN } from '../../analysis/atoms/index.js'
import { accessPathOf, bindingOf, sourceOf } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'

export interface Cycle {
  /** The read that starts it. */
  readonly node: Node
  /** From the atom round to the last one before it. */
  readonly atoms: readonly AtomValue[]
}

/** `this.parent.depth` is the same field, but of another instance. */
function isOfAnotherObject(node: Node | undefined): boolean {
  const path = node && accessPathOf(node)
  if (path?.root.type === 'ThisExpression') return path.keys.length > 1
  return path !== undefined && path.keys.length > 0 && bindingOf(path.root)?.kind === 'parameter'
}

const certainReadsOf = (ev: Evaluator, atom: AtomValue): [Node, AtomValue][] =>
  dependenciesOf(ev, atom).found.flatMap(({ node, atom: ref, isCertain }): [Node, AtomValue][] => {
    const read = isCertain && !isOfAnotherObject(ref.node) ? atomOf(ref) : undefined
    return read ? [[node, read]] : []
  })

/** Each atom of a long chain searches afresh, and each file on the way costs a load. A longer cycle is missed. */
const MAX_FILES = 10

/** Breadth first, so that the shortest cycle is the one shown. */
function cycleThrough(ev: Evaluator, start: AtomValue): Cycle | undefined {
  const paths = certainReadsOf(ev, start).map(([node, atom]) => ({ node, atoms: [start], atom }))
  const seen = new Set<object>()
  for (const { node, atoms, atom } of paths) {
    // Every member of a family that always reads another member starts an endless chain.
    if (atom.node === start.node && (!atom.frame || atom.keptBy?.kind === 'family')) return { node, atoms }
    if (seen.has(identityOf(atom)) || seen.size > 2 * MAX_CHAIN) continue
    if (new Set(atoms.map((each) => sourceOf(each.node))).size > MAX_FILES) continue
    seen.add(identityOf(atom))
    for (const [, next] of certainReadsOf(ev, atom)) paths.push({ node, atoms: [...atoms, atom], atom: next })
  }
  return undefined
}

/** The atoms of the linted file that every read leads back to. */
export const findCycles = (ev: Evaluator): Cycle[] =>
  atomsInFile(ev)
    .flatMap((atom) => cycleThrough(ev, atom) ?? [])
    .filter(({ node }) => sourceOf(node) === ev.project.current)
