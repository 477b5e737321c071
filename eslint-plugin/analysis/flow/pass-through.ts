// Helpers that only hand their argument back, as one does that casts it: `const asNotes = (value) => value as Notes`.
import { referencesToName } from '../syntax/bindings.js'
import { parametersOf, unwrap } from '../syntax/nodes.js'
import type { Call, Fn, Node } from '../syntax/nodes.js'
import { returnsOf } from '../syntax/outline.js'
import { onlyOf } from '../values/value.js'
import type { Evaluator } from '../values/value.js'

/** Whether a function returns this parameter on every path, and does nothing else with it. */
export function onlyReturns(fn: Fn, position: number): boolean {
  const parameter = parametersOf(fn)[position]
  const returns = returnsOf(fn)
  const isAName = (each: Node | null): boolean => each !== null && unwrap(each).type === 'Identifier'
  if (fn.async || fn.generator || parameter?.type !== 'Identifier' || !returns.every(isAName)) return false
  const mentions: readonly Node[] = referencesToName(parameter)
  return (
    returns.length > 0 &&
    mentions.length === returns.length &&
    returns.every((each) => each && mentions.includes(unwrap(each)))
  )
}

/** The argument that a call gives back untouched. */
export function passedThroughBy(ev: Evaluator, call: Call): Node | undefined {
  const fn = call.type === 'CallExpression' ? onlyOf(ev.valuesOf(call.callee), 'function')?.node : undefined
  return fn && call.arguments.find((each, index) => each.type !== 'SpreadElement' && onlyReturns(fn, index))
}
