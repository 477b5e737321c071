// The old value of an atom that a new one is built from.
import { isSameRef } from '../../analysis/atoms/index.js'
import { calleeOf, passedThroughBy } from '../../analysis/flow/index.js'
import {
  bindingOf,
  closest,
  endOf,
  globalNameOf,
  isCall,
  isFunction,
  isReassigned,
  isType,
  keyOf,
  methodOf,
  ownerOf,
  startOf,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Binding, Call, Node } from '../../analysis/syntax/index.js'
import { ofKind, onlyOf, statesIn } from '../../analysis/values/index.js'
import type { AtomRef, Evaluator, StateValue } from '../../analysis/values/index.js'

export interface Snapshot {
  /** The name or call that gives the old value, or a part of it. */
  readonly node: Node
  /** Where it was taken out of the store. */
  readonly readAt: Node
  readonly state: StateValue
  /** What is built from it: a record with some keys replaced, a collection, or a number or text that is added to. */
  readonly built: 'record' | 'collection' | 'sum' | undefined
  /** The variables that hold what is built, on its way to the write. */
  readonly through: readonly Binding[]
}

const KEEPS_ITEMS = new Set(['concat', 'filter', 'map', 'slice', 'sort', 'toReversed', 'toSorted', 'toSpliced', 'with'])
const COPIERS: Readonly<Record<string, Snapshot['built']>> = {
  'Array.from': 'collection',
  Map: 'collection',
  Set: 'collection',
  'Object.assign': 'record',
  structuredClone: 'record',
  'Math.max': 'sum',
  'Math.min': 'sum',
}
const MAX_DEPTH = 12

/** The expression that a variable which never changes is declared with, also where it is one name of a pattern. */
function initOf(binding: Binding | undefined): Node | undefined {
  return (
    ((binding?.kind === 'const' || (binding?.kind === 'let' && !isReassigned(binding))) &&
      closest(binding.id, (each) => isType(each, 'VariableDeclarator'))?.init) ||
    undefined
  )
}

/** Where the value that an expression names was read: the hook or `get` call, or the variable that keeps it. */
function readOf(node: Node): Node | undefined {
  let root = unwrap(node)
  while (isType(root, 'MemberExpression', 'AwaitExpression')) {
    // A ref is there to hold the latest value.
    if (root.type === 'MemberExpression' && keyOf(root) === 'current') return undefined
    root = unwrap(root.type === 'MemberExpression' ? root.object : root.argument)
  }
  const binding = bindingOf(root)
  const init = initOf(binding)
  if (init) return endOf(init) <= startOf(root) || ownerOf(init) !== ownerOf(root) ? (readOf(init) ?? init) : undefined
  return isCall(root) ? root : undefined
}

/** Immer's `produce(base, recipe)`, and Mutative's `create`. */
function isRecipe(ev: Evaluator, call: Call): boolean {
  const callee = call.arguments[1] && isFunction(call.arguments[1]) ? calleeOf(ev, call) : undefined
  return (
    callee?.kind === 'external' &&
    ['immer produce', 'immer default', 'mutative create'].includes(`${callee.from} ${callee.name}`)
  )
}

/** Only what keeps the rest of the old value counts. A new value that merely uses one of its fields loses nothing. */
export function snapshotsIn(ev: Evaluator, code: Node, atom: AtomRef, depth = 0): Snapshot[] {
  if (depth > MAX_DEPTH) return []
  const node = unwrap(code)
  const inside = (parts: readonly Node[], built?: Snapshot['built']): Snapshot[] =>
    parts
      .flatMap((part) => snapshotsIn(ev, part, atom, depth + 1))
      .map((each) => ({ ...each, built: built ?? each.built }))
  const spread = (parts: readonly (Node | null)[]): Node[] =>
    parts.flatMap((each) => (each?.type === 'SpreadElement' ? each.argument : []))
  switch (node.type) {
    case 'ObjectExpression': {
      const fields = inside(node.properties.flatMap((each) => (each.type === 'Property' ? each.value : [])))
      return [
        ...fields.filter(({ built }) => built),
        ...inside(spread(node.properties), 'record').filter(({ state }) => state.path.length === 0),
      ]
    }
    case 'ArrayExpression':
      return inside(spread(node.elements), 'collection')
    case 'BinaryExpression':
      return node.operator === '+' || node.operator === '-'
        ? inside(node.operator === '+' ? [node.left, node.right] : [node.left], 'sum')
        : []
    case 'ConditionalExpression':
      return inside([node.consequent, node.alternate])
    case 'LogicalExpression':
      return inside([node.left, node.right])
  }
  const method = methodOf(node)
  if (method && KEEPS_ITEMS.has(method.name)) return inside([method.receiver], 'collection')
  const copy = isCall(node) ? COPIERS[globalNameOf(node.callee) ?? ''] : undefined
  // `Math.max(old, next)` picks one of two values, and keeps nothing of the old one unless that is added to.
  if (copy && isCall(node)) return copy === 'sum' ? inside(node.arguments) : inside(node.arguments, copy)
  if (isCall(node) && isRecipe(ev, node)) return inside(node.arguments.slice(0, 1), 'record')
  const passed = isCall(node) && passedThroughBy(ev, node)
  if (passed) return inside([passed])
  const values = ev.valuesOf(node)
  const state = onlyOf(values, 'state')
  if (state) {
    const readAt =
      (state.via === 'hook' || state.via === 'get') && isSameRef(state.atom, atom) ? readOf(node) : undefined
    return readAt ? [{ node, readAt, state, built: undefined, through: [] }] : []
  }
  // A function of the project that gives back a changed copy of its argument.
  const made = isCall(node) && ofKind(ev.valuesOf(node.callee), 'function').length > 0 ? ofKind(values, 'object') : []
  const isCopy = statesIn(ev, made, 1).some(({ path }) => path.every((step) => typeof step !== 'string'))
  if (isCopy && isCall(node)) return inside(node.arguments, made[0]?.shape === 'record' ? 'record' : 'collection')
  const binding = bindingOf(node)
  // `const { dropped, ...rest } = old` keeps the rest.
  const isRest = binding?.id.parent.type === 'RestElement'
  const declarator = isRest ? binding.id.parent.parent?.parent : binding?.id.parent
  const init = declarator?.type === 'VariableDeclarator' ? initOf(binding) : undefined
  return init && binding
    ? inside([init], isRest ? 'record' : undefined).map((each) => ({ ...each, through: [...each.through, binding] }))
    : []
}
