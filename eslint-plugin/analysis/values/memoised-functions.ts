// `memoize(() => atom(0))` and `once(…)` behave like atom families.
import { parametersOf } from '../syntax/nodes.js'
import { madeIn } from './made.js'
import { givenArguments, onlyOf } from './value.js'
import type { Evaluator, FamilyValue, Values } from './value.js'

/** Undefined where the function makes no atoms or stores. */
export function memoisedFunction(ev: Evaluator, family: FamilyValue): Values | undefined {
  const create = family.args.values(family.creator.create)
  const made = ev.call(create, givenArguments(), family)
  if (madeIn(ev, made).length === 0) return undefined
  const fn = onlyOf(create, 'function')
  // A function without parameters always returns the same thing, which counts as made where the function is defined.
  return fn && parametersOf(fn.node).length === 0 ? [{ kind: 'generated', call: () => made }] : [family]
}
