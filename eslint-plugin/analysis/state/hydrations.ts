import { callsInFile } from '../flow/calls.js'
import { cached } from '../syntax/cached.js'
import { attributeOf, hasSpreadAttribute, isHostTag } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { elementsIn } from '../syntax/outline.js'
import { isNullish, ITEM, ofKind, onlyOf, UNKNOWN } from '../values/value.js'
import type { AtomValue, Evaluator, Values } from '../values/value.js'

/** A `useHydrateAtoms` call, or an element that does the same. */
export interface Hydration {
  readonly node: Node
  /** The pairs of atom and value. */
  readonly pairs: Node
  /** The store that its options name; empty where it uses the one from context. */
  readonly store: Values
}

function storeFrom(ev: Evaluator, options: Node | undefined): Values {
  const values = options ? ev.valuesOf(options) : []
  // In Jotai 1 the second argument is a scope.
  return values.every(({ kind }) => kind === 'object')
    ? ev.step(values, 'store').filter((each) => !isNullish(each))
    : UNKNOWN
}

export const hydrationsInFile = cached((ev: Evaluator): readonly Hydration[] => {
  const hooks = callsInFile(ev).flatMap(({ call, callee }) => {
    const [pairs, options] = call.arguments
    return callee.kind === 'api' && callee.api.kind === 'useHydrateAtoms' && pairs
      ? [{ node: call, pairs, store: storeFrom(ev, options) }]
      : []
  })
  const { text, program } = ev.project.current
  const elements = (text.includes('hydrateAtoms') ? elementsIn(program) : []).flatMap((element) => {
    const { name } = element.openingElement
    const pairs = isHostTag(name) || hasSpreadAttribute(element) ? undefined : attributeOf(element, 'hydrateAtoms')
    const isBoundary = pairs && onlyOf(ev.valuesOf(name), 'api')?.api.kind === 'HydrationBoundary'
    return isBoundary ? [{ node: element, pairs, store: storeFrom(ev, attributeOf(element, 'options')) }] : []
  })
  return [...hooks, ...elements]
})

export const atomsHydratedBy = (ev: Evaluator, { pairs }: Hydration): AtomValue[] =>
  ofKind(ev.step(ev.step(ev.valuesOf(pairs), ITEM), '0'), 'atom')
