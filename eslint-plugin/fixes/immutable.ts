// Rewrites a change in place as the making of a new value.
import type { TSESTree } from '@typescript-eslint/utils'
import { calleeOf } from '../analysis/flow/calls.js'
import { rendererThroughMemos } from '../analysis/render/components.js'
import { halfOf } from '../analysis/state/accesses.js'
import type { Mutation } from '../analysis/state/mutations.js'
import { shapeOfState } from '../analysis/state/shape.js'
import { bindingOf, lookUp, referencesTo } from '../analysis/syntax/bindings.js'
import { contains, isCall, isFunction, outermost, ownerOf, unwrap } from '../analysis/syntax/nodes.js'
import type { Node } from '../analysis/syntax/nodes.js'
import { sourceOf, textOf } from '../analysis/syntax/source.js'
import { ofKind } from '../analysis/values/value.js'
import type { Evaluator, Shape } from '../analysis/values/value.js'
import { after, before, indentOf, mayHoldComment, newlineOf, removeLine, replace, semicolonOf } from './edits.js'
import type { Edit } from './edits.js'

const COPIES: Partial<Record<Shape['kind'], (text: string) => string>> = {
  array: (text) => `[...${text}]`,
  record: (text) => `{ ...${text} }`,
  map: (text) => `new Map(${text})`,
  set: (text) => `new Set(${text})`,
  date: (text) => `new Date(${text})`,
}

function kindOf(ev: Evaluator, node: Node): Shape['kind'] | undefined {
  const [state] = ofKind(ev.valuesOf(node), 'state')
  return state && shapeOfState(ev, state).kind
}

/** The text of `object` with one member replaced. */
function withMember(
  ev: Evaluator,
  { object, property, computed }: TSESTree.MemberExpression,
  value: string,
): string | undefined {
  const kind = kindOf(ev, object)
  const [owner, key] = [textOf(object), textOf(property)]
  if (kind === 'array') {
    const isClear = computed && !/\b(item|at)\b/.test(key + value)
    return isClear ? `${owner}.map((item, at) => (at === ${key} ? ${value} : item))` : undefined
  }
  return kind === 'record' || !computed ? `{ ...${owner}, ${computed ? `[${key}]` : key}: ${value} }` : undefined
}

interface Rebuilt {
  readonly root: TSESTree.Identifier
  readonly text: string
}

/** The root variable's value with `target` replaced, copying each level on the way. */
function rebuild(ev: Evaluator, target: Node, value: string | undefined): Rebuilt | undefined {
  const node = unwrap(target)
  if (value === undefined) return undefined
  if (node.type === 'Identifier') return { root: node, text: value }
  const isPlain = node.type === 'MemberExpression' && !node.optional && !/[(]|\+\+|--/.test(textOf(node.property))
  return isPlain ? rebuild(ev, node.object, withMember(ev, node, value)) : undefined
}

/** The changed value as one expression, for the changes that have a short one. */
function changedValue(ev: Evaluator, { change: { node, target, method } }: Mutation): Rebuilt | undefined {
  const owner = textOf(target)
  if (node.type === 'AssignmentExpression' && /^[-+*/]?=$/.test(node.operator)) {
    const right =
      node.operator === '=' || /^(Literal|Identifier)$/.test(node.right.type)
        ? textOf(node.right)
        : `(${textOf(node.right)})`
    return rebuild(ev, node.left, node.operator === '=' ? right : `${textOf(node.left)} ${node.operator[0]} ${right}`)
  }
  if (node.type === 'UpdateExpression')
    return rebuild(ev, node.argument, `${textOf(node.argument)} ${node.operator[0]} 1`)
  if (node.type !== 'CallExpression' || node.parent.type === 'ChainExpression') return undefined
  const args = node.arguments.map(textOf).join(', ')
  const forms: Record<string, string> = {
    push: `[...${owner}, ${args}]`,
    unshift: `[${args}, ...${owner}]`,
    pop: `${owner}.slice(0, -1)`,
    shift: `${owner}.slice(1)`,
    sort: `[...${owner}].sort(${args})`,
    reverse: `[...${owner}].reverse()`,
    add: `new Set(${owner}).add(${args})`,
    set: `new Map(${owner}).set(${args})`,
  }
  if (method) return rebuild(ev, target, forms[method])
  const patches = node.arguments.slice(1).map((each) => `...${textOf(each)}`)
  return textOf(node.callee) === 'Object.assign'
    ? rebuild(ev, target, `{ ...${owner}, ${patches.join(', ')} }`)
    : undefined
}

/** The value, or shallow copy of it, that the next statement returns or writes back. */
function handedBack(ev: Evaluator, statement: Node, name: string): Node | undefined {
  const siblings = statement.parent?.type === 'BlockStatement' ? statement.parent.body : []
  const next = siblings[siblings.indexOf(statement as never) + 1]
  const call = next?.type === 'ExpressionStatement' && isCall(next.expression) ? next.expression : undefined
  const isWrite = call && /^(setter|storeSetter)$/.test(calleeOf(ev, call)?.kind ?? '')
  const value =
    next?.type === 'ReturnStatement'
      ? next.argument
      : isWrite && siblings.at(-1) === next
        ? call.arguments.at(-1)
        : undefined
  const spellings = [name, ...Object.values(COPIES).map((copy) => copy(name))].map((text) => text.replace(/\s/g, ''))
  return value && spellings.includes(textOf(value).replace(/\s/g, '')) ? value : undefined
}

/** Copies the object before it is changed, in the variable that is handed back later. */
function copyFirst(ev: Evaluator, { change, state }: Mutation, statement: Node): Edit[] | undefined {
  const copy = COPIES[kindOf(ev, change.target) ?? 'unknown']
  const copied = rebuild(ev, change.target, copy?.(textOf(change.target)))
  const binding = copied && bindingOf(copied.root)
  if (!binding || !copy || statement.parent?.type !== 'BlockStatement') return undefined
  const isHandedOn = referencesTo(binding).some((each) => each.range[0] > statement.range[1])
  if (!isHandedOn || ofKind(ev.valuesOf(copied.root), 'state').some(({ path }) => path.length > 0)) return undefined
  if (binding.id.parent === state.node && ownerOf(statement) === state.node) {
    const source = sourceOf(statement)
    return [
      before(
        statement,
        `${binding.id.name} = ${copied.text}${semicolonOf(source)}${newlineOf(source)}${indentOf(statement)}`,
      ),
    ]
  }
  const isOwnRead =
    state.via === 'get' && unwrap(change.target) === copied.root && outermost(state.node).parent === binding.id.parent
  const [open = '', close = ''] = copy('\0').split('\0')
  return isOwnRead ? [before(outermost(state.node), open), after(outermost(state.node), close)] : undefined
}

/** The immutable form of a change that is a statement of its own. */
export function immutableForm(ev: Evaluator, mutation: Mutation): Edit[] | undefined {
  const { node, state } = mutation
  const statement = outermost(node).parent
  if (statement?.type !== 'ExpressionStatement') return undefined
  const changed = mayHoldComment(textOf(statement)) ? undefined : changedValue(ev, mutation)
  const isWhole = changed && ofKind(ev.valuesOf(changed.root), 'state').every(({ path }) => path.length === 0)
  const value = isWhole ? handedBack(ev, statement, changed.root.name) : undefined
  if (value && changed) return [removeLine(statement), replace(value, changed.text)]
  const setter = state.via === 'hook' ? halfOf(state.node, 1) : undefined
  const isSetterFree = (id: TSESTree.Identifier): boolean => {
    const binding = lookUp(id.name, node)
    const handler = ownerOf(node)
    return (
      binding?.id === id &&
      handler !== undefined &&
      isFunction(handler) &&
      !referencesTo(binding).some((each) => contains(handler, each))
    )
  }
  if (isWhole && setter?.type === 'Identifier' && isSetterFree(setter) && !rendererThroughMemos(ev, node)) {
    return [replace(node, `${setter.name}(${changed.text})`)]
  }
  return copyFirst(ev, mutation, statement)
}
