// Catches a call of one of the project's hooks that takes only its writers, though the hook subscribes for the sake of
// its other members. Misses a hook with several returns, and a result that is handed on whole.
import { accessOf, isAction } from '../../analysis/atoms/index.js'
import type { Access } from '../../analysis/atoms/index.js'
import { callsInside, renderCallsInFile, resolvedCalls } from '../../analysis/flow/index.js'
import type { RenderCall } from '../../analysis/flow/index.js'
import {
  atomCallbackBehind,
  callsOwnHook,
  isSubscribedElsewhere,
  keysUsedOfResult,
  onlyGivesAValue,
  wrapperCallOf,
} from '../../analysis/react/index.js'
import { ANY, callsIn } from '../../analysis/syntax/index.js'
import type { Call, Fn, Key } from '../../analysis/syntax/index.js'
import { isKind } from '../../analysis/values/index.js'
import type { Evaluator, Value } from '../../analysis/values/index.js'

export interface WritersOnlyCall {
  readonly call: Call
  readonly renderer: Fn
  readonly subscription: Access
}

const isCallable = (value: Value): boolean =>
  isKind(value, 'function', 'setter') || atomCallbackBehind(value) !== undefined

function takesOnlyFunctions(ev: Evaluator, each: RenderCall): boolean {
  const { call } = each
  const taken = callsOwnHook(ev, each) ? keysUsedOfResult(call) : []
  const isFunctionAt = (key: Key): boolean => {
    const values = key === ANY ? [] : ev.step(ev.valuesOf(call), key)
    return values.length > 0 && values.every(isCallable)
  }
  return taken.length > 0 && taken.every(isFunctionAt)
}

/** A function that writes no atom may read what changes along with one, as a translator reads the current language. */
function isWriter(ev: Evaluator, value: Value): boolean {
  const fn = value.kind === 'function' ? value : atomCallbackBehind(value)?.fn
  if (!fn) return value.kind === 'setter'
  return resolvedCalls(ev, callsIn(fn.node), fn.frame).some((outer) =>
    [outer, ...callsInside(ev, outer, callsIn)].some((each) => accessOf(ev, each)?.kind === 'set'),
  )
}

export function findWritersOnlyCalls(ev: Evaluator): WritersOnlyCall[] {
  const wrappers = renderCallsInFile(ev).flatMap((each) =>
    takesOnlyFunctions(ev, each) ? wrapperCallOf(ev, each) : [],
  )
  return wrappers.flatMap(({ call, renderer, handedOn, needsOthers }) => {
    const taken = keysUsedOfResult(call)
    if (needsOthers || handedOn.some(({ keys }) => keys.has(ANY) || taken.some((key) => keys.has(key)))) return []
    if (!taken.every((key) => ev.step(ev.valuesOf(call), key).every((value) => isWriter(ev, value)))) return []
    const needless = handedOn.find(
      ({ access }) =>
        !access.atom.values().every(isAction) &&
        onlyGivesAValue(ev, access, call) &&
        !isSubscribedElsewhere(ev, renderer, access),
    )
    return needless ? [{ call, renderer, subscription: needless.access }] : []
  })
}
