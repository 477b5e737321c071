// Whether a loop makes a write more than once, each time from the same old value.
import {
  asArgument,
  callOf,
  capturesOf,
  contains,
  equalityOf,
  isFunction,
  isLoop,
  isType,
  knownAt,
  memberAccessOn,
  methodOf,
  outermost,
  referencesTo,
} from '../../analysis/syntax/index.js'
import type { Call, Node } from '../../analysis/syntax/index.js'
import { onlyOf } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { pathUpTo } from './path.js'
import type { Snapshot } from './snapshots.js'

export const iteratesWith = (node: Node): boolean =>
  isFunction(node) && ['forEach', 'map', 'flatMap'].includes(methodOf(asArgument(node)?.call ?? node)?.name ?? '')

/** `text += chunk; set([...before, text])` writes the whole result so far on each turn, from the same base on purpose. */
export function accumulates(loop: Node, value: Node, { through, state }: Snapshot, ev: Evaluator): boolean {
  const isChanged = (mention: Node): boolean => {
    const target = memberAccessOn(mention)
    const { parent } = outermost(target ?? mention)
    const isCalledForEffect = target && callOf(target)?.parent.type === 'ExpressionStatement'
    return (
      Boolean(isCalledForEffect) ||
      (parent?.type === 'AssignmentExpression' && parent.right !== (target ?? mention)) ||
      parent?.type === 'UpdateExpression'
    )
  }
  const parts = [value, ...through.map(({ id }) => id.parent)]
  return parts
    .flatMap(capturesOf)
    .some(
      ({ binding, mention }) =>
        !contains(loop, binding.id) &&
        onlyOf(ev.valuesOf(mention), 'state')?.node !== state.node &&
        referencesTo(binding).some((each) => contains(loop, each) && isChanged(each)),
    )
}

/** Whether more than one turn of a loop can come to a call. One that looks for a match seldom finds two. */
export function repeats(call: Call, loop: Node): boolean {
  const inner = pathUpTo(call, loop)
  if (inner.some(isFunction)) return false
  const leaves = (node: Node): boolean =>
    isLoop(loop) &&
    (node.type === 'BlockStatement'
      ? node.body.some(leaves)
      : isType(node, 'BreakStatement', 'ReturnStatement', 'ThrowStatement'))
  const isMatch = knownAt(call, loop).some(({ test, holds }) => equalityOf(test)?.isEqual === holds)
  return !inner.some(leaves) && !isMatch
}
