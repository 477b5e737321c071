// What a read function does behind the back of its getter.
import { callsDuring, callsInside, resolvedCalls } from '../flow/calls.js'
import { makerIn } from '../render/freshness.js'
import { referencesToName } from '../syntax/bindings.js'
import { callOf, memberAccessOn, parametersOf } from '../syntax/nodes.js'
import type { Call, Fn, Node } from '../syntax/nodes.js'
import type { Evaluator } from '../values/value.js'
import { accessOf } from './accesses.js'
import type { Access } from './accesses.js'

export interface ImpureRead {
  /** The store's `get` or `set`, or the call of the helper that uses it. */
  readonly call: Call
  readonly access: Access
  readonly read: Fn
}

/** A second parameter that is used as, or named like, the `set` that only write functions get. */
export function setParameterOf(read: Fn): Node | undefined {
  const parameter = parametersOf(read)[1]
  if (parameter?.type !== 'Identifier') return undefined
  const mentions = referencesToName(parameter)
  return mentions.some(callOf) || (parameter.name === 'set' && !mentions.some(memberAccessOn)) ? parameter : undefined
}

export function storeCallsIn(ev: Evaluator, read: Fn): ImpureRead[] {
  // A store that the read makes for itself is nobody else's state.
  const usesAStore = (access: Access | undefined): access is Access =>
    access?.store !== undefined && !(access.store.origin === 'created' && makerIn(access.store, read))
  return resolvedCalls(ev, callsDuring(read)).flatMap((outer) => {
    const own = accessOf(ev, outer)
    if (own) return usesAStore(own) ? [{ call: outer.call, access: own, read }] : []
    for (const inner of callsInside(ev, outer)) {
      const access = accessOf(ev, inner)
      if (usesAStore(access)) return [{ call: outer.call, access, read }]
    }
    return []
  })
}
