// Walks down the render tree, as far as it is written out.
import type { TSESTree } from '@typescript-eslint/utils'
import { callsDuring, callsInside, resolvedCalls } from '../flow/calls.js'
import type { ResolvedCall } from '../flow/calls.js'
import { RETURN, sinksOf } from '../flow/sinks.js'
import { accessOf } from '../atoms/accesses.js'
import type { Access } from '../atoms/accesses.js'
import { bindingOf } from '../syntax/bindings.js'
import { alwaysRuns } from '../syntax/control.js'
import { isFunction, isHostTag, keyOf, unwrap } from '../syntax/nodes.js'
import type { Call, Fn, Node } from '../syntax/nodes.js'
import { elementsIn, returnsOf } from '../syntax/outline.js'
import type { Evaluator, Value } from '../values/value.js'
import { componentOf } from './app.js'
import { renderRoleOf } from '../flow/components.js'

export interface HookUse extends Access {
  /** The call in the component itself that leads to it. */
  readonly outer: Call
  /** Every render of the component makes this call. */
  readonly isCertain: boolean
}

/** The calls that a component makes, and those of its own hooks, each with the component's call that leads to it. */
export function callsThroughHooks(ev: Evaluator, component: Fn): [outer: Call, ResolvedCall][] {
  return resolvedCalls(ev, callsDuring(component)).flatMap((outer) => {
    const isHook = outer.callee.kind === 'function' && renderRoleOf(ev, outer.callee.node) === 'hook'
    return [outer, ...(isHook ? callsInside(ev, outer) : [])].map((each): [Call, ResolvedCall] => [outer.call, each])
  })
}

/** The Jotai hooks that a component calls, itself or through its own hooks. */
export function hooksOf(ev: Evaluator, component: Fn): HookUse[] {
  const always = (call: Node, fn: Node): boolean => isFunction(fn) && alwaysRuns(call, fn, returnsOf(fn))
  return callsThroughHooks(ev, component).flatMap(([outer, each]) => {
    const access = accessOf(ev, each)
    if (access?.kind !== 'hook') return []
    return [
      { ...access, outer, isCertain: always(outer, component) && (!each.frame || always(each.call, each.frame.owner)) },
    ]
  })
}

/** The component whose `children` prop an expression is. */
export function ownerOfChildren(expression: Node): Fn | undefined {
  const node = unwrap(expression)
  const isMember = node.type === 'MemberExpression' && keyOf(node) === 'children'
  const binding = bindingOf(isMember ? node.object : node)
  const property = binding?.id.parent
  const isDestructured = property?.type === 'Property' && keyOf(property) === 'children'
  return binding?.kind === 'parameter' && isFunction(binding.scope) && (isMember || isDestructured)
    ? binding.scope
    : undefined
}

/** The elements, anywhere in the project, that render a component. */
const elementsRendering = (ev: Evaluator, component: Fn): TSESTree.JSXElement[] =>
  sinksOf(ev, component, [RETURN]).flatMap(({ node: { parent } }) =>
    parent?.type === 'JSXOpeningElement' ? parent.parent : [],
  )

export interface Descent {
  /** Leave out what is rendered only under a condition. */
  readonly isCertainOnly: boolean
  /** Whether to look below a component that is not the project's own. */
  passes(component: Value | undefined): boolean
}

/** The `children` in scope: what the element that was entered holds, and the `children` in scope there. */
interface Slot {
  readonly owner: Fn
  readonly nodes: readonly Node[]
  readonly outer: Slot | undefined
}

const MAX_NODES = 6_000
const MAX_COMPONENTS = 150

export interface Below {
  readonly components: ReadonlySet<Fn>
  /** There were too many to list them all. */
  readonly isCut: boolean
}

/** The project's components below some children of an element. */
export function componentsBelow(ev: Evaluator, children: readonly Node[], descent: Descent): Below {
  const found = new Set<Fn>()
  const seen = new Set<Node>()
  let visits = 0
  const isCut = (): boolean => visits > MAX_NODES || found.size >= MAX_COMPONENTS
  const visit = (written: Node | null, slot: Slot | undefined): void => {
    const node = written && unwrap(written.type === 'JSXExpressionContainer' ? written.expression : written)
    if (!node || isCut()) return
    const owner = ownerOfChildren(node)
    if (owner && slot?.owner === owner) return slot.nodes.forEach((each) => visit(each, slot.outer))
    if (seen.has(node) && !slot?.nodes.length) return
    seen.add(node)
    visits++
    if (owner)
      return elementsRendering(ev, owner).forEach((user) => user.children.forEach((each) => visit(each, undefined)))
    if (node.type === 'JSXFragment') return node.children.forEach((each) => visit(each, slot))
    if (node.type !== 'JSXElement')
      return descent.isCertainOnly ? undefined : elementsIn(node).forEach((each) => visit(each, slot))
    const component = componentOf(ev, node)
    if (component?.kind !== 'function') {
      const isHost = isHostTag(node.openingElement.name)
      return isHost || descent.passes(component) ? node.children.forEach((each) => visit(each, slot)) : undefined
    }
    for (let at = slot; at; at = at.outer) if (at.owner === component.node) return
    found.add(component.node)
    const returns = returnsOf(component.node)
    if (descent.isCertainOnly && returns.length > 1) return
    for (const each of returns) visit(each, { owner: component.node, nodes: node.children, outer: slot })
  }
  children.forEach((each) => visit(each, undefined))
  return { components: found, isCut: isCut() }
}
