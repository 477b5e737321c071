// What an expression comes to on the first render, while storage atoms still have their defaults.
import { isDerived } from '../../analysis/atoms/index.js'
import { declaredBy, frameOf, traceIngredients } from '../../analysis/flow/index.js'
import type { Code } from '../../analysis/flow/index.js'
import {
  bindingOf,
  calledName,
  globalNameOf,
  isCall,
  isFunction,
  isGlobal,
  isHookName,
  isReassigned,
  isType,
  keyOf,
  returnsOf,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Call, Node } from '../../analysis/syntax/index.js'
import { functionsFor, only, onlyOf } from '../../analysis/values/index.js'
import type { AtomRef, AtomValue, Evaluator, Frame, Step } from '../../analysis/values/index.js'
import { lateAtomsBehind, loadsOnMount } from './mounters.js'

/** A primitive, or the literal that makes an object or an array. Undefined stands for anything else. */
type Known = { readonly value: unknown; readonly literal?: undefined } | { readonly literal: Code } | undefined

/** A storage atom's value that a hook gives to the code. */
export interface LateValue {
  readonly atom: AtomValue
  readonly ref: AtomRef
}

const MAX_DEPTH = 24

const truthOf = (known: Known): boolean | undefined => known && (known.literal ? true : Boolean(known.value))

function compare(operator: string, left: Known, right: Known): Known {
  if (!left || !right || (left.literal && right.literal)) return undefined
  const [a, b] = [left, right].map((side) => (side.literal ? {} : side.value))
  const isLooselyEqual = a === b || (a ?? b ?? null) === null
  if (operator === '===' || operator === '!==') return { value: (a === b) === (operator === '===') }
  if (operator === '==' || operator === '!=') return { value: isLooselyEqual === (operator === '==') }
  if (typeof a !== 'number' || typeof b !== 'number') return undefined
  const outcomes: Readonly<Record<string, boolean>> = { '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b }
  return operator in outcomes ? { value: outcomes[operator] } : undefined
}

class FirstRender {
  #depth = 0

  constructor(private readonly ev: Evaluator) {}

  of({ node, frame }: Code): Known {
    if (this.#depth > MAX_DEPTH) return undefined
    this.#depth++
    const known = this.#evaluate({ node: unwrap(node), frame })
    this.#depth--
    return known
  }

  #evaluate(code: Code): Known {
    const { node, frame } = code
    const part = (inner: Node): Known => this.of({ node: inner, frame })
    const state = onlyOf(this.ev.valuesOf(node, frame), 'state')
    if (state && isType(node, 'Identifier', 'CallExpression'))
      return state.path.reduce((known, step) => this.#member(known, step), this.#atom(state.atom))
    switch (node.type) {
      case 'Literal':
        return { value: node.value }
      case 'ArrayExpression':
      case 'ObjectExpression':
        return { literal: code }
      case 'Identifier':
        return isGlobal(node, 'undefined') ? { value: undefined } : this.#variable(code)
      case 'MemberExpression':
        return this.#member(part(node.object), keyOf(node))
      case 'UnaryExpression': {
        const truth = node.operator === '!' ? truthOf(part(node.argument)) : undefined
        return truth === undefined ? undefined : { value: !truth }
      }
      case 'BinaryExpression':
        return compare(node.operator, part(node.left), part(node.right))
      case 'LogicalExpression': {
        const left = part(node.left)
        if (!left) return undefined
        const isKept =
          node.operator === '??' ? left.literal || left.value != null : truthOf(left) === (node.operator === '||')
        return isKept ? left : part(node.right)
      }
      case 'CallExpression':
        return this.#call(node, code)
      default:
        return undefined
    }
  }

  #atom(ref: AtomRef): Known {
    const atom = onlyOf(ref.values(), 'atom')
    if (!atom) return undefined
    const [read] = isDerived(atom) ? functionsFor(atom, 'read') : []
    if (read) return this.#result(read)
    const node = loadsOnMount(this.ev, atom) ? atom.args.node(atom.creator.initial ?? 0) : undefined
    return node && this.of({ node, frame: atom.frame })
  }

  #result({ node: fn, frame }: Code): Known {
    const [node, ...others] = returnsOf(fn)
    return node && others.length === 0 && isFunction(fn) && !fn.async ? this.of({ node, frame }) : undefined
  }

  #variable({ node, frame }: Code): Known {
    const binding = bindingOf(node)
    if (!binding || isReassigned(binding)) return undefined
    const declared = declaredBy(this.ev, binding, frame)
    if (declared?.member === undefined)
      return binding.id.parent.type === 'RestElement' ? undefined : declared && this.of(declared)
    const { parent } = binding.id
    const isFlat = parent.type === 'Property' && parent.parent.parent.type === 'VariableDeclarator'
    return isFlat ? this.#member(this.of(declared), declared.member) : undefined
  }

  #member(known: Known, key: Step): Known {
    if (!known || typeof key !== 'string') return undefined
    if (!known.literal) {
      if (known.value == null) return { value: undefined }
      return typeof known.value === 'string' && key === 'length' ? { value: known.value.length } : undefined
    }
    const { node, frame } = known.literal
    if (node.type === 'ArrayExpression')
      return key === 'length' && node.elements.length === 0 ? { value: 0 } : undefined
    for (const each of node.type === 'ObjectExpression' ? node.properties.toReversed() : []) {
      if (each.type === 'SpreadElement' || each.computed) return undefined
      if (keyOf(each) === key) return this.of({ node: each.value, frame })
    }
    return { value: undefined }
  }

  #call(call: Call, { frame }: Code): Known {
    const [first] = call.arguments
    if (first && globalNameOf(call.callee) === 'Boolean') {
      const value = truthOf(this.of({ node: first, frame }))
      return value === undefined ? undefined : { value }
    }
    const callee = only(this.ev.valuesOf(call.callee, frame))
    const isMemo = callee?.kind === 'api' && callee.api.kind === 'memo' && callee.api.returns === 'result'
    if (isMemo && first) return this.#result({ node: first, frame })
    const inner = callee && frameOf(this.ev, { call, callee, frame })
    return inner && this.#result({ node: inner.owner, frame: inner })
  }
}

/** Undefined where the test can go either way. */
export const firstOutcomeOf = (ev: Evaluator, node: Node): boolean | undefined =>
  truthOf(new FirstRender(ev).of({ node, frame: undefined }))

/** A hook of React or of a package, whose result need not follow what it is given. */
function keepsItsOwnState(ev: Evaluator, call: Call): boolean {
  const callee = only(ev.valuesOf(call.callee))
  if (callee?.kind === 'external') return isHookName(calledName(call))
  return callee?.kind === 'api' && callee.api.kind === 'memo' && callee.api.deps === undefined
}

/** `useMemo` and `useCallback` take nothing from their dependencies but the moment to start again. */
function callbackOfMemo(ev: Evaluator, call: Call, frame: Frame | undefined): Node | undefined {
  const api = onlyOf(ev.valuesOf(call.callee, frame), 'api')?.api
  return api?.kind === 'memo' && api.deps !== undefined ? call.arguments[api.callback] : undefined
}

/** The storage atoms whose rendered value an expression is computed from. */
export function lateValuesIn(ev: Evaluator, start: Node): LateValue[] {
  const found: LateValue[] = []
  traceIngredients(
    ev,
    { node: start, frame: undefined },
    {
      visit({ node, frame }) {
        if (!isType(node, 'Identifier', 'CallExpression'))
          return isFunction(node) && !frame && node.parent.type !== 'CallExpression' ? [] : undefined
        if (isCall(node) && keepsItsOwnState(ev, node)) return []
        const memoised = isCall(node) ? callbackOfMemo(ev, node, frame) : undefined
        if (memoised) return [memoised]
        const value = only(ev.valuesOf(node, frame))
        if (value?.kind === 'state' && value.via === 'hook')
          found.push(...lateAtomsBehind(ev, value.atom).map((atom) => ({ atom, ref: value.atom })))
        return value?.kind === 'state' || value?.kind === 'setter' ? [] : undefined
      },
    },
  )
  return found
}
