// Whether a `get` is one that subscribes to nothing.
import { accessorSourceOf, momentOf } from '../../analysis/atoms/index.js'
import { RUN, sinksOf } from '../../analysis/flow/index.js'
import { bindingOf, callOf, closest, isCall, isFunction, unwrap } from '../../analysis/syntax/index.js'
import type { Fn, Node } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

export function writeFunctionAround(ev: Evaluator, node: Node): Fn | undefined {
  for (let fn = closest(node, isFunction); fn; fn = closest(fn, isFunction)) {
    if (momentOf(ev, fn.body) === 'write') return fn
  }
  return undefined
}

/** In a write function, or the function of a `useAtomCallback`. */
export function hasUntrackedGet(ev: Evaluator, node: Node): boolean {
  const source = accessorSourceOf(ev, node)?.callee
  return (
    (source?.kind === 'api' && source.api.kind === 'useAtomCallback') || writeFunctionAround(ev, node) !== undefined
  )
}

/** Whether a call of `get` is untracked itself, or is in a helper that only such code calls. */
export function isNeverTracked(ev: Evaluator, get: Node): boolean {
  if (hasUntrackedGet(ev, get)) return true
  const helper = isCall(get) ? bindingOf(unwrap(get.callee))?.scope : undefined
  const calls = helper && isFunction(helper) ? sinksOf(ev, helper, [RUN]).map(({ node }) => callOf(node)) : []
  return calls.length > 0 && calls.every((call) => call && hasUntrackedGet(ev, call))
}
