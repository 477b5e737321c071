// Whether one use of an object would give another result after a change to it.
import type { Change } from '../flow/changes.js'
import type { Sink } from '../flow/sinks.js'
import { keysUsedOf } from '../react/subscriptions.js'
import { globalNameOf } from '../syntax/bindings.js'
import { ANY, asArgument, callOf, isType, keyOf, memberAccessOn } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { isIndex, only } from '../values/value.js'
import type { Evaluator } from '../values/value.js'

const KEEPS_ORDER: readonly unknown[] = ['concat', 'filter', 'flat', 'flatMap', 'map', 'slice']

export const reorders = ({ method }: Change): boolean => method === 'sort' || method === 'reverse'

/** The list that is made from this one in the same order: `[...list]` or `list.map(…)`. */
export function listInSameOrder(node: Node): Node | undefined {
  const { parent } = node
  if (parent?.type === 'SpreadElement' && parent.parent.type === 'ArrayExpression') return parent.parent
  const member = memberAccessOn(node)
  return member && KEEPS_ORDER.includes(keyOf(member)) ? callOf(member) : undefined
}

function showsOrder(ev: Evaluator, node: Node): boolean {
  const member = memberAccessOn(node)
  const key = member && keyOf(member)
  if (key) return isIndex(key) || key === 'at' || key === 'join'
  const pattern = node.parent?.type === 'VariableDeclarator' ? node.parent.id : node
  if (node.parent?.type !== 'JSXExpressionContainer') return pattern.type === 'ArrayPattern'
  // A package's component shows the list that it is given. One that a package's function wraps may be the project's own.
  const { parent: holder } = node.parent
  const tag = holder.type === 'JSXAttribute' ? only(ev.valuesOf(holder.parent.name)) : undefined
  return holder.type !== 'JSXAttribute' || tag?.kind === 'api' || (tag?.kind === 'external' && !tag.isResult)
}

/**
 * A test or comparison looks only at the object's identity, and an assignment only stores it. Neither reads its contents.
 */
const looksInside = ({ parent }: Node): boolean =>
  !isType(parent, 'IfStatement', 'ConditionalExpression', 'LogicalExpression', 'UnaryExpression') &&
  !isType(parent, 'AssignmentExpression', 'ExpressionStatement') &&
  !(parent?.type === 'BinaryExpression' && parent.operator !== 'in')

/** The sink's path leads from its node to the changed object. */
export function shows(ev: Evaluator, { node, path }: Sink, change: Change): boolean {
  if (reorders(change)) return path.length === 0 && showsOrder(ev, node)
  if (!looksInside(node)) return false
  const call = asArgument(node)?.call
  if (path.length > 0) return !call || globalNameOf(call.callee) !== 'Object.keys'
  const { key } = change
  // A new item or length changes what every method of a list gives.
  if (key === undefined || isIndex(key) || key === 'length') return true
  const used = keysUsedOf(isType(node, 'ObjectPattern', 'ArrayPattern') ? { pattern: node } : { expression: node })
  return used.includes(key) || used.includes(ANY)
}
