// Infers a function's parameters from how the function is used, when no particular call is being followed.
import type { AtomCreator } from '../../catalog/api.js'
import { referencesToName } from '../syntax/bindings.js'
import { ITERATORS, REDUCERS } from '../syntax/control.js'
import {
  ANY,
  asArgument,
  callOf,
  declaredAs,
  keyOf,
  memberAccessOn,
  methodOf,
  outermost,
  parametersOf,
  unwrap,
} from '../syntax/nodes.js'
import type { Argument, Fn, Node } from '../syntax/nodes.js'
import { elementsOf, hasBuiltInMethods } from './built-ins.js'
import { calleesOf } from './calls.js'
import { enter, frameAround } from './frames.js'
import { apiCalledBy } from './package-calls.js'
import { argumentsOf, atomAt, awaited, ITEM, onlyOf, resolved, stateOf, UNKNOWN } from './value.js'
import type { Evaluator, Frame, Value, Values } from './value.js'

const GETTER: Values = [{ kind: 'getter' }]
const ACCESSORS: Values[] = [GETTER, [{ kind: 'storeSetter' }]]
const MAX_FORWARDS = 4

/** The function together with `useCallback`, `memo` and the like around it. */
export function withWrappers(ev: Evaluator, fn: Node): Node {
  for (let node = fn; ;) {
    const argument = asArgument(node)
    const api = argument?.index === 0 ? apiCalledBy(ev, argument.call) : undefined
    if (!argument || !(api?.kind === 'identity' || (api?.kind === 'memo' && api.returns === 'callback'))) return node
    node = argument.call
  }
}

/** The expressions of its own file that stand for a function: itself, and each mention of its name. */
export function mentionsOf(ev: Evaluator, fn: Fn): readonly Node[] {
  if (fn.type === 'FunctionDeclaration') return referencesToName(fn.id).map((each) => withWrappers(ev, each))
  const whole = withWrappers(ev, fn)
  return [whole, ...referencesToName(declaredAs(whole)).map((each) => withWrappers(ev, each))]
}

interface Question {
  readonly ev: Evaluator
  readonly fn: Fn
  /** The parameter that is asked about. */
  readonly position: number
}

function fromCreator(
  { ev, fn, position }: Question,
  creator: AtomCreator,
  { call, index }: Argument,
  frame?: Frame,
): Values {
  if (index === creator.write || index === creator.effect) return ACCESSORS[position] ?? []
  if (position !== 0) return []
  if (index === creator.read) return creator.eager ? [{ kind: 'getter', isEager: true }] : GETTER
  if (index === creator.reducer)
    return stateOf({ node: undefined, values: () => ev.valuesOf(call, frame) }, 'reducer', fn)
  if (index !== creator.selector || creator.source === undefined) return []
  return stateOf(atomAt(argumentsOf(ev, call, frame), creator.source), 'get', fn)
}

function fromCallee(
  question: Question,
  callee: Value,
  argument: Argument,
  frame: Frame | undefined,
  depth: number,
): Values {
  const { ev, fn, position } = question
  const { call, index } = argument
  const args = argumentsOf(ev, call, frame)
  if (callee.kind === 'setter') {
    return index === 0 && position === 0 && !callee.hook.updater ? stateOf(callee.atom, 'updater', fn) : []
  }
  if (callee.kind === 'storeSetter')
    return index === 1 && position === 0 ? stateOf(atomAt(callee.bind?.(args) ?? args, 0), 'updater', fn) : []
  if (callee.kind === 'api') {
    if (callee.api.kind === 'atom') return fromCreator(question, callee.api, argument, frame)
    if (callee.api.kind === 'forEach') return index === 1 && position === 0 ? ev.step(args.values(0), ANY) : []
    const takesAccessors = index === 0 && (callee.api.kind === 'useAtomCallback' || callee.api.kind === 'observe')
    return (takesAccessors && ACCESSORS[position]) || []
  }
  if (callee.kind === 'global' && callee.name === 'Array.from')
    return position === 0 ? ev.step(args.values(0), ITEM) : []
  // A project function may pass the callback on, or call it.
  const inner =
    callee.kind === 'function' && depth < MAX_FORWARDS ? enter(callee, args, { node: call, frame }) : undefined
  if (!inner || callee.kind !== 'function') return []
  return referencesToName(parametersOf(callee.node)[index]).flatMap((mention) => {
    const invoked = callOf(mention)
    return invoked ? argumentsOf(ev, invoked, inner).values(position) : fromUse(question, mention, inner, depth + 1)
  })
}

function fromMethod({ ev, position }: Question, { call, index }: Argument, frame?: Frame): Values | undefined {
  const method = index === 0 ? methodOf(call) : undefined
  if (!method || !(ITERATORS.has(method.name) || REDUCERS.has(method.name) || method.name === 'then')) return undefined
  const receivers = ev.valuesOf(method.receiver, frame).filter(hasBuiltInMethods)
  if (method.name === 'then') return position === 0 ? awaited(receivers) : []
  if (REDUCERS.has(method.name)) {
    const [, initial] = call.arguments
    if (position === 0) return initial ? [...ev.valuesOf(initial, frame), ...UNKNOWN] : []
    return position === 1 ? elementsOf(ev, receivers) : []
  }
  return position === 0 ? elementsOf(ev, receivers) : position === 2 ? receivers : []
}

/** `anAtom.onMount = (set) => …` is given that atom's setter. */
function fromOnMount({ ev, position }: Question, mention: Node, frame: Frame | undefined): Values {
  const { parent } = outermost(mention)
  const target = position === 0 && parent?.type === 'AssignmentExpression' ? unwrap(parent.left) : undefined
  if (target?.type !== 'MemberExpression' || keyOf(target) !== 'onMount') return []
  const atom = { node: target.object, frame, values: () => ev.valuesOf(target.object, frame) }
  const hook = { kind: 'hook', returns: 'setter', suspends: false } as const
  return onlyOf(atom.values(), 'atom') ? [{ kind: 'setter', atom, hook, node: target }] : []
}

function fromUse(question: Question, mention: Node, outer: Frame | undefined, depth: number): Values {
  const argument = asArgument(mention)
  const frame = frameAround(mention, outer)
  if (!argument) return fromOnMount(question, mention, frame)
  // For `items.map(helper)`, the helper is evaluated as if it were called at that place.
  if (mention.type === 'Identifier' && depth === 0 && fromMethod(question, argument, frame)) return []
  return (
    fromMethod(question, argument, frame) ??
    calleesOf(question.ev, argument.call, frame).flatMap((callee) =>
      fromCallee(question, callee, argument, frame, depth),
    )
  )
}

const isAccessorName = (key: unknown): boolean => key === 'get' || key === 'set' || key === 'sub'

/**
 * If every call in a helper's file passes it a `get`, a `set` or a store, the parameter is taken to be one. Which store
 * it belongs to depends on the call.
 */
function fromCalls({ ev, fn, position }: Question, mentions: readonly Node[], frame: Frame | undefined): Values {
  const isUsedAsOne = referencesToName(parametersOf(fn)[position]).some((each) => {
    const member = memberAccessOn(each)
    return member ? isAccessorName(keyOf(member)) && callOf(member) : callOf(each)
  })
  const calls = isUsedAsOne ? mentions.flatMap((each) => callOf(each) ?? []) : []
  const given = calls.flatMap((call) => resolved(argumentsOf(ev, call, frameAround(call, frame)).values(position)))
  const [first] = given
  if (!first || given.some(({ kind }) => kind !== first.kind)) return []
  if (first.kind === 'store') return [{ kind: 'store', origin: 'unknown', node: fn, frame }]
  const isPlain = given.every((each) => !('isEager' in each && each.isEager) && !('bind' in each && each.bind))
  return isPlain && (first.kind === 'getter' || first.kind === 'storeSetter') ? [{ kind: first.kind }] : []
}

/** Empty where the function's use says nothing about the parameter. */
export function parameterFromUse(ev: Evaluator, fn: Fn, position: number, frame: Frame | undefined): Values {
  const mentions = mentionsOf(ev, fn)
  const question = { ev, fn, position }
  const values = mentions.flatMap((mention) => fromUse(question, mention, frame, 0))
  return values.length > 0 ? values : fromCalls(question, mentions, frame)
}
