// What stands where an atom is expected, when that is proven to be something else.
import { RECOIL, RECOIL_CREATORS } from '../../catalog/recoil.js'
import { containsCode } from '../syntax/compare.js'
import { testsOver } from '../syntax/control.js'
import { isCall, isFunction, isType, keyOf, unwrap } from '../syntax/nodes.js'
import type { Call, Node } from '../syntax/nodes.js'
import { isNullishCode } from '../syntax/operators.js'
import { callsIn, returnsOf } from '../syntax/outline.js'
import { patchedKeysOf } from '../syntax/patches.js'
import { sourceOf } from '../syntax/source.js'
import { branchesOf } from '../values/branches.js'
import { isSkippedIn } from '../values/known-tests.js'
import { isNullish, only } from '../values/value.js'
import type { AtomRef, Evaluator, Frame, Shape, StateValue, Value } from '../values/value.js'
import { shapeOfState } from './shape.js'

export type NonAtom =
  | { readonly kind: 'family' | 'function' | 'nothing' | 'data' | 'recoil' }
  /** What another atom holds. */
  | { readonly kind: 'value'; readonly state: StateValue }

const NEVER_AN_ATOM: readonly Shape['kind'][] = ['primitive', 'array', 'map', 'set', 'date']

/** An atom is an object with a `read` function. */
export const isNoAtomShape = ({ kind, keys }: Shape): boolean =>
  NEVER_AN_ATOM.includes(kind) || (kind === 'record' && !!keys?.length && !keys.includes('read'))

const mayGetARead = (node: Node): boolean =>
  patchedKeysOf(isFunction(node) && node.id ? node.id : node).some((key) => key === 'read' || typeof key !== 'string')

function isPlainLiteral(node: Node): boolean {
  if (node.type === 'ArrayExpression') return true
  return (
    node.type === 'ObjectExpression' &&
    node.properties.every(
      (each) => each.type === 'Property' && typeof keyOf(each) === 'string' && keyOf(each) !== 'read',
    ) &&
    !mayGetARead(node)
  )
}

function judge(ev: Evaluator, value: Value): NonAtom | undefined {
  switch (value.kind) {
    case 'family':
      return { kind: 'family' }
    case 'function':
      return mayGetARead(value.node) ? undefined : { kind: 'function' }
    case 'setter':
      return { kind: 'function' }
    case 'primitive':
    case 'promise':
    case 'store':
      return { kind: 'data' }
    case 'object':
      return isPlainLiteral(value.node) || NEVER_AN_ATOM.some((kind) => kind === value.shape)
        ? { kind: 'data' }
        : undefined
    case 'state':
      return isNoAtomShape(shapeOfState(ev, value)) ? { kind: 'value', state: value } : undefined
    case 'external':
      return value.from === RECOIL && value.isResult && RECOIL_CREATORS.has(value.name) ? { kind: 'recoil' } : undefined
    case 'declared':
      return isNoAtomShape(value.shape()) ? { kind: 'data' } : undefined
    default:
      return undefined
  }
}

/** Code that has put a test to something knows more about it than its declaration says. */
export const isTestedFirst = (node: Node): boolean =>
  testsOver(node, sourceOf(node).program).some((test) => containsCode(test, node))

function givesNothing(ev: Evaluator, call: Call, frame: Frame | undefined): boolean {
  const callee = only(ev.valuesOf(call.callee, frame))
  const make = callee?.kind === 'family' ? only(callee.args.values(callee.creator.create)) : callee
  // An empty one is a placeholder that something replaces.
  return (
    make?.kind === 'function' &&
    returnsOf(make.node).length === 0 &&
    callsIn(make.node).length > 0 &&
    !make.node.generator
  )
}

/** `null`, or a choice with that as a branch. A variable that starts as null may be filled by any code. */
function isSpelledNothing(ev: Evaluator, { node, frame }: AtomRef): boolean {
  if (!node) return false
  const inner = unwrap(node)
  // A factory with braces and no `return`.
  if (isCall(inner)) return givesNothing(ev, inner, frame)
  if (inner.type === 'LogicalExpression' && inner.operator === '&&')
    return !frame && testsOver(node, sourceOf(node).program).length === 0
  const isAChoice = isType(unwrap(node), 'ConditionalExpression')
  const branches = branchesOf(node).filter((branch) => isNullishCode(branch) && !isSkippedIn(ev, branch, frame))
  // Behind a test of its own, the choice may never come out that way.
  return branches.length > 0 && (!isAChoice || testsOver(node, sourceOf(node).program).length === 0)
}

export function nonAtomOf(ev: Evaluator, ref: AtomRef): NonAtom | undefined {
  if (!ref.node) return undefined
  if (isSpelledNothing(ev, ref)) return { kind: 'nothing' }
  let first: NonAtom | undefined
  for (const value of ref.values()) {
    if (isNullish(value)) continue
    const found = judge(ev, value)
    if (!found) return undefined
    first ??= found
  }
  return first && !isTestedFirst(ref.node) ? first : undefined
}
