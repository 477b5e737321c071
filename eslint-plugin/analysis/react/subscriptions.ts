// What a component does with the value that it subscribes to.
import { accessOf, atomOf, halfOf, subscribes } from '../atoms/accesses.js'
import type { Access } from '../atoms/accesses.js'
import { suspensionOf } from '../atoms/async.js'
import { mayDeriveFrom } from '../atoms/dependencies.js'
import { hasMountEffect } from '../atoms/mounting.js'
import { allCallsInside, callsDuring, callsInside, resolvedCalls } from '../flow/calls.js'
import type { ResolvedCall } from '../flow/calls.js'
import { renderCallsInFile, rendererOf, renderRoleOf } from '../flow/components.js'
import { referencesToName } from '../syntax/bindings.js'
import { calledName, isHookName } from '../syntax/names.js'
import { ANY, declaredAs, isFunction, keyOf, memberAccessOn, outermost, unwrap } from '../syntax/nodes.js'
import type { Call, Fn, Key, Node } from '../syntax/nodes.js'
import type { Evaluator } from '../values/value.js'

/** The name or pattern that takes a subscription's value. */
export const targetOf = ({ call, hook }: Access): Node | undefined =>
  hook?.returns === 'pair' ? halfOf(call, 0) : declaredAs(call)

/** The reads of a store that a call makes, itself or in a helper. A helper that also writes is filling a cache. */
export function storeReadsBy(ev: Evaluator, outer: ResolvedCall): Access[] {
  const { call, callee } = outer
  const isHelper = callee.kind === 'function' && !renderRoleOf(ev, callee.node) && !isFunction(unwrap(call.callee))
  const inner = isHelper
    ? [...callsInside(ev, outer, (fn) => (isFunction(fn) && !fn.async ? callsDuring(fn) : []))]
    : [outer]
  const accesses = inner.flatMap((each) => accessOf(ev, each) ?? [])
  return accesses.some(({ kind }) => kind === 'set')
    ? []
    : accesses.filter(({ kind, store }) => kind === 'get' && store)
}

/** Whether the render reads the atom with `store.get`, and so needs the subscription to stay up to date. */
export function refreshesAStoreRead(ev: Evaluator, { call, atom: ref }: Access, at: Node = call): boolean {
  const renderer = rendererOf(ev, at)
  if (!renderer) return false
  const reads = renderCallsInFile(ev).flatMap((each) => (each.renderer === renderer ? storeReadsBy(ev, each) : []))
  return reads.some((read) => {
    const [subscribed, polled] = [atomOf(ref), atomOf(read.atom)]
    return !subscribed || !polled || mayDeriveFrom(ev, polled, subscribed)
  })
}

/** The subscriptions that render a component again: its own, and those of the project's hooks that it calls. */
export function subscriptionsOf(ev: Evaluator, renderer: Fn): Access[] {
  const hooksOf = (fn: Node): Call[] => callsDuring(fn).filter((call) => isHookName(calledName(call)))
  return resolvedCalls(ev, callsDuring(renderer))
    .flatMap((each) => (isHookName(calledName(each.call)) ? [each, ...allCallsInside(ev, each, hooksOf)] : [each]))
    .flatMap((each) => accessOf(ev, each) ?? [])
    .filter(subscribes)
}

/** The name or pattern under which a pattern takes each key. A name that nothing mentions takes nothing. */
export function partsTakenBy(pattern: Node): [Key, Node][] {
  const parts: [Key, Node | null][] =
    pattern.type === 'ObjectPattern'
      ? pattern.properties.map((each) => (each.type === 'Property' ? [keyOf(each), each.value] : [ANY, each]))
      : pattern.type === 'ArrayPattern'
        ? pattern.elements.map((each, index) => [each?.type === 'RestElement' ? ANY : String(index), each])
        : [[ANY, pattern]]
  return parts.flatMap(([key, node]) =>
    node && (node.type !== 'Identifier' || referencesToName(node).length > 0) ? [[key, node]] : [],
  )
}

/** The members that code takes from an expression, or from what a name or pattern declares. `ANY` is any other use. */
export function keysUsedOf(holder: { readonly pattern: Node } | { readonly expression: Node }): Key[] {
  if ('pattern' in holder) {
    const { pattern } = holder
    return pattern.type === 'Identifier'
      ? referencesToName(pattern).flatMap((expression) => keysUsedOf({ expression }))
      : partsTakenBy(pattern).map(([key]) => key)
  }
  const member = memberAccessOn(holder.expression)
  const pattern = declaredAs(holder.expression)
  if (!member) return pattern && pattern.type !== 'Identifier' ? keysUsedOf({ pattern }) : [ANY]
  const { parent } = outermost(member)
  const isWritten =
    parent?.type === 'UpdateExpression' || (parent?.type === 'AssignmentExpression' && parent.left === member)
  return [isWritten ? ANY : keyOf(member)]
}

export function keysUsedOfResult(call: Node): Key[] {
  const pattern = declaredAs(call)
  return keysUsedOf(pattern ? { pattern } : { expression: call })
}

/** Whether a subscription does nothing but give a value: it neither mounts, nor waits, nor refreshes a `store.get`. */
export const onlyGivesAValue = (ev: Evaluator, access: Access, at: Node = access.call): boolean =>
  !suspensionOf(ev, access.atom) && !refreshesAStoreRead(ev, access, at) && hasMountEffect(ev, access.atom) === false
