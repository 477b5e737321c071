import { shapeOfState } from '../../analysis/atoms/index.js'
import { calleeOf, sinksOf } from '../../analysis/flow/index.js'
import type { Mutation } from '../../analysis/mutations/index.js'
import {
  accessPathOf,
  asArgument,
  contains,
  isFunction,
  keyOf,
  memberAccessOn,
  methodOf,
  outermost,
  ownerOf,
  referencesToName,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { after, before, insertAt, isOperand } from '../edits.js'
import type { Edit } from '../edits.js'

const IGNORES_ORDER: readonly unknown[] = ['length', 'includes', 'some', 'every', 'sort']

function hookGiven(ev: Evaluator, node: Node, index: number): string | undefined {
  const argument = asArgument(node)
  const callee = argument?.index === index ? calleeOf(ev, argument.call) : undefined
  return callee?.kind === 'api' ? callee.api.kind : undefined
}

/** Whether later code reads the same array, and so may count on its new order. */
function isReadAgain(ev: Evaluator, call: Node, target: Node): boolean {
  const { root, keys } = accessPathOf(target.type === 'LogicalExpression' ? target.left : target)
  return referencesToName(root).some((mention) => {
    if (
      mention.range[0] < call.range[1] ||
      (mention.parent.type === 'ArrayExpression' && hookGiven(ev, mention.parent, 1))
    )
      return false
    let read: Node = mention
    for (const key of keys) {
      const member = memberAccessOn(read)
      if (member && keyOf(member) !== key) return false
      read = member ?? read
    }
    const member = memberAccessOn(read)
    return !member || !IGNORES_ORDER.includes(keyOf(member))
  })
}

/** A copy is a new array each time, so an effect that stores it or depends on it may start to loop. */
function feedsAnEffect(ev: Evaluator, call: Node): boolean {
  for (let owner = ownerOf(call); owner; owner = ownerOf(owner))
    if (hookGiven(ev, owner, 0) === 'useEffect') return true
  return sinksOf(ev, call, [], { isLocal: true }).some(({ node }) => hookGiven(ev, node, 1) === 'useEffect')
}

function shortCircuits(node: Node): boolean {
  const inner = unwrap(node)
  if (inner.type === 'MemberExpression') return inner.optional || shortCircuits(inner.object)
  return inner.type === 'CallExpression' && (inner.optional || shortCircuits(inner.callee))
}

export interface SortedCopy {
  readonly edits: readonly Edit[]
  /** Nothing but the call's result can tell the difference. */
  readonly isSafe: boolean
}

/** Makes `sort` or `reverse` work on a copy, where its result is used. */
export function sortACopy(ev: Evaluator, { node, change, state }: Mutation): SortedCopy | undefined {
  const callee = node.type === 'CallExpression' && node === change.node ? unwrap(node.callee) : undefined
  const { parent } = outermost(node)
  const isDiscarded =
    parent?.type === 'ExpressionStatement' ||
    parent?.type === 'UnaryExpression' ||
    (parent?.parent?.type === 'ExpressionStatement' && !asArgument(node) && parent.type !== 'AssignmentExpression')
  if (
    callee?.type !== 'MemberExpression' ||
    (change.method !== 'sort' && change.method !== 'reverse') ||
    isDiscarded ||
    callee.computed
  )
    return undefined
  const { target } = change
  // A line that starts with a bracket would join the one before it, and a spread cannot short-circuit.
  let start: Node = node
  while (start.parent && start.parent.range[0] === node.range[0]) start = start.parent
  const canSpread =
    isOperand(target) &&
    !callee.optional &&
    !shortCircuits(target) &&
    start.type !== 'ExpressionStatement' &&
    node.range[0] === target.range[0]
  const edits = canSpread
    ? [before(target, '[...'), after(target, ']')]
    : [insertAt(callee.property.range[0], 'slice().')]
  const isArray = ['array', 'json'].includes(shapeOfState(ev, state).kind)
  // `onClick={() => list.sort()}` returns a result that nobody reads.
  const isHandlerBody =
    parent &&
    isFunction(parent) &&
    parent !== state.node &&
    contains(parent.body, node) &&
    !hookGiven(ev, parent, 0) &&
    !['map', 'flatMap'].includes(methodOf(asArgument(parent)?.call ?? parent)?.name ?? '')
  return {
    edits,
    isSafe: isArray && !isHandlerBody && !isReadAgain(ev, node, unwrap(target)) && !feedsAnEffect(ev, node),
  }
}
