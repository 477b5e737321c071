// An atom that stands as the fallback of another's first value, where its value is meant.
import { atomsInFile, isNoAtomShape, nonAtomOf } from '../../analysis/atoms/index.js'
import { isCall, unwrap } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { onlyOf, shapeOfType } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'

export interface AtomFallback {
  readonly atom: AtomValue
  readonly node: Node
}

/** An atom may hold atoms, so its written type or its other first value must say that this one holds data. */
function holdsData(ev: Evaluator, { node }: AtomValue, first: Node): boolean {
  const type = isCall(node) ? node.typeArguments?.params[0] : undefined
  if (type) return isNoAtomShape(shapeOfType(ev, type))
  return nonAtomOf(ev, { node: first, values: () => ev.valuesOf(first) })?.kind === 'data'
}

export function findAtomFallbacks(ev: Evaluator): AtomFallback[] {
  return atomsInFile(ev).flatMap((atom) => {
    const { initial } = atom.creator
    const written = initial === undefined ? undefined : atom.args.node(initial)
    const choice = written && unwrap(written)
    if (choice?.type !== 'LogicalExpression' || choice.operator === '&&') return []
    const isAtom = onlyOf(ev.valuesOf(choice.right), 'atom') !== undefined
    return isAtom && holdsData(ev, atom, choice.left) ? [{ atom, node: choice.right }] : []
  })
}
