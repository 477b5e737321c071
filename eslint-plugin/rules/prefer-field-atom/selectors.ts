// Catches a `selectAtom` that picks some fields into a new object and has no equality function. That object is new after
// every change to the source, so the atom spares no render.
import { atomsInFile, shapeOfRef } from '../../analysis/atoms/index.js'
import { isCall, keyOf, returnsOf, unwrap } from '../../analysis/syntax/index.js'
import type { Call } from '../../analysis/syntax/index.js'
import { atomAt, enter, functionsFor, givenArguments, onlyOf, stateOf } from '../../analysis/values/index.js'
import type { AtomRef, Evaluator } from '../../analysis/values/index.js'

export interface Selection {
  readonly call: Call
  readonly source: AtomRef
  /** The keys of the new object. */
  readonly keys: readonly string[]
}

export function findUncomparedSelections(ev: Evaluator): Selection[] {
  return atomsInFile(ev).flatMap((atom): Selection[] => {
    const { name, args, node: call } = atom
    const [selector] = name === 'selectAtom' && args.count === 2 ? functionsFor(atom, 'selector') : []
    const [result, other] = selector ? returnsOf(selector.node) : []
    const literal = result && !other ? unwrap(result) : undefined
    if (!selector || !isCall(call) || literal?.type !== 'ObjectExpression') return []
    const source = atomAt(args, 0)
    const given = givenArguments(() => stateOf(source, 'get', call))
    const frame = enter(selector, given, atom)
    const picks = literal.properties.flatMap((each) => {
      const key = each.type === 'Property' ? keyOf(each) : undefined
      const field = each.type === 'Property' ? onlyOf(ev.valuesOf(each.value, frame), 'state')?.path[0] : undefined
      return typeof key === 'string' && typeof field === 'string' ? [{ key, field }] : []
    })
    const { kind, keys = [] } = shapeOfRef(ev, source)
    const leavesSome = kind === 'record' && keys.some((key) => picks.every(({ field }) => field !== key))
    const isOnlyPicked = picks.length > 0 && picks.length === literal.properties.length
    return isOnlyPicked && leavesSome ? [{ call, source, keys: picks.map(({ key }) => key) }] : []
  })
}
