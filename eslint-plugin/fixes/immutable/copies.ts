// The text of a value that is like an atom's, but for one change.
import type { TSESTree } from '@typescript-eslint/utils'
import { shapeOfState } from '../../analysis/atoms/index.js'
import type { Change } from '../../analysis/flow/index.js'
import {
  accessPathOf,
  closest,
  globalNameOf,
  isCall,
  isType,
  keyOf,
  textOf,
  unwrap,
  walk,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { ofKind, onlyOf } from '../../analysis/values/index.js'
import type { Evaluator, Shape } from '../../analysis/values/index.js'

type Copy = (text: string) => string

const COPIES: Partial<Record<Shape['kind'], Copy>> = {
  array: (text) => `[...${text}]`,
  record: (text) => `{ ...${text} }`,
  map: (text) => `new Map(${text})`,
  set: (text) => `new Set(${text})`,
  date: (text) => `new Date(${text})`,
}

function kindOf(ev: Evaluator, node: Node): Shape['kind'] {
  const [state] = ofKind(ev.valuesOf(node), 'state')
  return state ? shapeOfState(ev, state).kind : 'unknown'
}

export const copyOf = (ev: Evaluator, node: Node): Copy | undefined => COPIES[kindOf(ev, node)]

/** The `x` of `[...x]`, `{ ...x }` or `new Map(x)`; anything else as it is. */
export function withoutCopy(node: Node): Node {
  const parts =
    node.type === 'ArrayExpression' ? node.elements : node.type === 'ObjectExpression' ? node.properties : []
  if (parts.length === 1 && parts[0]?.type === 'SpreadElement') return parts[0].argument
  const isCopy = node.type === 'NewExpression' && ['Map', 'Set', 'Date'].includes(globalNameOf(node.callee) ?? '')
  return (isCopy && node.arguments.length === 1 && node.arguments[0]) || node
}

function hasPart(code: Node, test: (node: Node) => boolean): boolean {
  let isFound = false
  walk(code, (node) => void (isFound ||= test(node)))
  return isFound
}

/** It would mean something else inside `(item, at) => …`. */
const clashesWithMap = (node: Node): boolean =>
  node.type === 'AwaitExpression' || (node.type === 'Identifier' && (node.name === 'item' || node.name === 'at'))

const readsALength = (node: Node): boolean => node.type === 'MemberExpression' && keyOf(node) === 'length'

const hasAnEffect = (node: Node): boolean => isCall(node) || isType(node, 'UpdateExpression', 'AssignmentExpression')

/** The text of `object` with one member replaced. */
function withMember(ev: Evaluator, member: TSESTree.MemberExpression, value: string): string | undefined {
  const { object, property, computed } = member
  const kind = kindOf(ev, object)
  const [owner, key] = [textOf(object), textOf(property)]
  if (kind === 'array') {
    const change = closest(member, (each): each is Node => hasAnEffect(each)) ?? member
    const isClear = computed && !hasPart(change, clashesWithMap) && !hasPart(property, readsALength)
    return isClear ? `${owner}.map((item, at) => (at === ${key} ? ${value} : item))` : undefined
  }
  return kind === 'record' || !computed ? `{ ...${owner}, ${computed ? `[${key}]` : key}: ${value} }` : undefined
}

export interface Rebuilt {
  /** The variable or call that the changed part is reached from. */
  readonly root: Node
  /** What `text` is the new value of: the root, or a member of an object that is a copy already. */
  readonly place: Node
  readonly text: string
}

/** Puts a new value at `target`, copying each shared level on the way out. */
export function rebuild(ev: Evaluator, target: Node, text: string | undefined): Rebuilt | undefined {
  const place = unwrap(target)
  if (text === undefined) return undefined
  if (place.type !== 'MemberExpression') return { root: place, place, text }
  if (place.optional || hasPart(place.property, hasAnEffect)) return undefined
  if (onlyOf(ev.valuesOf(place.object), 'object')) return { root: accessPathOf(place).root, place, text }
  return rebuild(ev, place.object, withMember(ev, place, text))
}

/** The changed value as one expression, for the changes that have a short one. */
export function changedValue(ev: Evaluator, { node, target, method }: Change): Rebuilt | undefined {
  const owner = textOf(target)
  if (node.type === 'AssignmentExpression' && ['=', '+=', '-=', '*=', '/='].includes(node.operator)) {
    const isSimple = node.operator === '=' || isType(node.right, 'Identifier', 'Literal')
    const right = isSimple ? textOf(node.right) : `(${textOf(node.right)})`
    if (unwrap(node.left).type !== 'MemberExpression') return undefined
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
  const isAssign =
    globalNameOf(node.callee) === 'Object.assign' && !node.arguments.some((each) => each.type === 'SpreadElement')
  return isAssign ? rebuild(ev, target, `{ ...${owner}, ${patches.join(', ')} }`) : undefined
}
