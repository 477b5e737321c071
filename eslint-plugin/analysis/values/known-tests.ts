// Decides a condition for one call of a function, where it tests only constants or atoms that the call passes.
import { bindingOf } from '../syntax/bindings.js'
import { conditionsOver } from '../syntax/conditions.js'
import { exits } from '../syntax/control.js'
import { calledName, wordsOf } from '../syntax/names.js'
import { contains, isCall, isFunction, keyOf, literalText, parametersOf, unwrap } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { equalityOf } from '../syntax/operators.js'
import { accessPathOf } from '../syntax/outline.js'
import { isReassigned } from '../syntax/reaching.js'
import { isKind, isNullish, NULLISH, UNKNOWN } from './value.js'
import type { Evaluator, Frame, Value, Values } from './value.js'

/** Undefined where it can go either way. */
type Outcome = boolean | undefined

const not = (outcome: Outcome): Outcome => (outcome === undefined ? undefined : !outcome)

function agreedBy(values: Values, test: (value: Value) => Outcome): Outcome {
  const [first, ...others] = values.map(test)
  return others.every((other) => other === first) ? first : undefined
}

const constantOf = (value: Value): string | number | boolean | undefined =>
  value.kind === 'primitive' ? (value.text ?? value.literal) : undefined

function isTruthy(value: Value): Outcome {
  if (isKind(value, 'atom', 'store', 'function')) return true
  const constant = constantOf(value)
  return constant === undefined ? (isNullish(value) ? false : undefined) : Boolean(constant)
}

/** Looks only at literals, constants that hold one, and the call's arguments. Evaluating every test would be too slow. */
function operand(ev: Evaluator, node: Node, frame: Frame): Values {
  const inner = unwrap(node)
  const { kind, id } = bindingOf(inner) ?? {}
  const isConstant = kind === 'const' && id?.parent.type === 'VariableDeclarator' && id.parent.init?.type === 'Literal'
  if (inner.type !== 'Literal' && !isConstant && bindingOf(accessPathOf(inner).root)?.kind !== 'parameter')
    return UNKNOWN
  return isLeftOut(ev, inner, frame) ? NULLISH : ev.valuesOf(inner, frame)
}

/** `options.key`, or the `key` of a parameter `{ key }`, where the call's options lack it. */
function isLeftOut(ev: Evaluator, node: Node, frame: Frame): boolean {
  if (node.type === 'MemberExpression') return ev.step(ev.valuesOf(node.object, frame), keyOf(node)).length === 0
  const binding = bindingOf(node)
  const property = binding && !isReassigned(binding) ? binding.id.parent : undefined
  if (property?.type !== 'Property' || !isFunction(frame.owner)) return false
  const position = parametersOf(frame.owner).findIndex((each) => each === property.parent)
  return position >= 0 && ev.step(frame.args.values(position), keyOf(property)).length === 0
}

function typeNameOf(value: Value): string | undefined {
  if (isKind(value, 'atom', 'store')) return 'object'
  return value.kind === 'function' ? 'function' : undefined
}

function areEqual(ev: Evaluator, left: Node, right: Node, frame: Frame): Outcome {
  const wanted = unwrap(right).type === 'Literal' ? operand(ev, right, frame).map(constantOf)[0] : undefined
  if (wanted === undefined) return undefined
  const inner = unwrap(left)
  if (inner.type === 'UnaryExpression' && inner.operator === 'typeof')
    return agreedBy(operand(ev, inner.argument, frame), (value) => {
      // Null and undefined are not told apart.
      if (isNullish(value)) return wanted === 'object' || wanted === 'undefined' ? undefined : false
      const name = typeNameOf(value)
      return name === undefined ? undefined : name === wanted
    })
  return agreedBy(operand(ev, left, frame), (value) => {
    const constant = constantOf(value)
    return typeof constant === typeof wanted ? constant === wanted : isNullish(value) ? false : undefined
  })
}

const isAnAtom = (values: Values): Outcome => values.every(({ kind }) => kind === 'atom') || undefined

/** `isAtom` or `isJotaiAtomLike`, but not `isWritableAtom`, which some atoms fail. */
function isAtomTest(name: string | undefined): boolean {
  const words = wordsOf(name ?? '').filter((word) => !['a', 'an', 'jotai', 'like', 'config'].includes(word))
  return words.length === 2 && words[0] === 'is' && words[1] === 'atom'
}

export function outcomeOf(ev: Evaluator, test: Node, frame: Frame): Outcome {
  const node = unwrap(test)
  if (node.type === 'UnaryExpression')
    return node.operator === '!' ? not(outcomeOf(ev, node.argument, frame)) : undefined
  if (node.type === 'LogicalExpression') {
    if (node.operator === '??') return undefined
    const decisive = node.operator === '||'
    const sides = [node.left, node.right].map((side) => outcomeOf(ev, side, frame))
    return sides.includes(decisive) ? decisive : sides.includes(undefined) ? undefined : !decisive
  }
  if (isCall(node)) {
    const [first] = node.arguments
    return first && isAtomTest(calledName(node)) ? isAnAtom(operand(ev, first, frame)) : undefined
  }
  if (node.type !== 'BinaryExpression') return agreedBy(operand(ev, node, frame), isTruthy)
  if (node.operator === 'in')
    return literalText(node.left) === 'read' ? isAnAtom(operand(ev, node.right, frame)) : undefined
  const equality = equalityOf(node)
  const isEqual = equality && (areEqual(ev, node.left, node.right, frame) ?? areEqual(ev, node.right, node.left, frame))
  return equality?.isEqual ? isEqual : not(isEqual)
}

function isInASkippedCase(ev: Evaluator, node: Node, frame: Frame): boolean {
  for (let at = node.parent; at && at !== frame.owner; at = at.parent) {
    if (at.type !== 'SwitchStatement') continue
    const { cases, discriminant } = at
    const matches = cases.map(({ test }) => (test ? areEqual(ev, discriminant, test, frame) : false))
    const start = matches.includes(true) ? matches.indexOf(true) : cases.findIndex(({ test }) => !test)
    const own = cases.findIndex((each) => contains(each, node))
    if (own < 0 || matches.includes(undefined)) continue
    if (start < 0 || own < start || cases.slice(start, own).some(({ consequent }) => consequent.some(exits)))
      return true
  }
  return false
}

/** Whether this node is in a branch that the frame's call does not take. */
export const isSkippedIn = (ev: Evaluator, node: Node, frame: Frame | undefined): boolean =>
  frame !== undefined &&
  (conditionsOver(node, frame.owner).some(({ test, holds }) => outcomeOf(ev, test, frame) === !holds) ||
    isInASkippedCase(ev, node, frame))
