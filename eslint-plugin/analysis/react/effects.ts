// The effects of components and hooks, and the dependency lists of React's hooks.
import type { Memo } from '../../catalog/api.js'
import { calleeOf, touchesState } from '../flow/calls.js'
import { rendererOf } from '../flow/components.js'
import { cached } from '../syntax/cached.js'
import { calledName, isHookName } from '../syntax/names.js'
import { asArgument, isCall, memberAccessOn, methodOf, outermost, unwrap } from '../syntax/nodes.js'
import type { Call, Fn, Node } from '../syntax/nodes.js'
import { callsIn } from '../syntax/outline.js'
import { sourceOf } from '../syntax/source.js'
import { onlyOf } from '../values/value.js'
import type { Evaluator, FunctionValue, Value } from '../values/value.js'

export interface Effect {
  readonly call: Call
  readonly callback: Fn
  readonly renderer: Fn
}

/** `useIsomorphicLayoutEffect` is one of two effect hooks. */
function isEffectHook(ev: Evaluator, call: Call): boolean {
  return ev.valuesOf(call.callee).every((each) => each.kind === 'api' && each.api.kind === 'useEffect')
}

/** The effects of the linted file that touch state. */
export const effectsInFile = cached((ev: Evaluator): readonly Effect[] => {
  const touches = touchesState(ev)
  return callsIn(ev.project.current.program).flatMap((call) => {
    const [first, , third] = call.arguments
    const isLikeOne = first && !third && isHookName(calledName(call)) && touches(first)
    const callback = isLikeOne ? onlyOf(ev.valuesOf(first), 'function')?.node : undefined
    const renderer = callback && sourceOf(callback) === sourceOf(call) && isEffectHook(ev, call) && rendererOf(ev, call)
    return renderer ? [{ call, callback, renderer }] : []
  })
})

/** The items of a hook's dependency list; undefined where it has none, or one that is not written out. */
export function dependenciesListedBy(hook: Call): Node[] | undefined {
  const list = hook.arguments[1] && unwrap(hook.arguments[1])
  if (list?.type !== 'ArrayExpression' || list.elements.some((each) => each?.type === 'SpreadElement')) return undefined
  return list.elements.flatMap((each) => each ?? [])
}

/** What a call of `useMemo`, `useCallback` or their like gives back. */
export function memoKindOf(ev: Evaluator, node: Node | undefined): Memo['returns'] | undefined {
  const callee = node && isCall(node) ? calleeOf(ev, node) : undefined
  return callee?.kind === 'api' && callee.api.kind === 'memo' ? callee.api.returns : undefined
}

/** The hook whose dependency list holds a name, or a member of it. */
export function hookDependingOn(mention: Node): Call | undefined {
  let whole = mention
  for (let member = memberAccessOn(whole); member; member = memberAccessOn(whole)) whole = member
  const { parent } = outermost(whole)
  const argument = parent?.type === 'ArrayExpression' ? asArgument(parent) : undefined
  return argument && argument.index > 0 && isHookName(calledName(argument.call)) ? argument.call : undefined
}

/** The callback behind the function that `useAtomCallback` gives. */
export function atomCallbackBehind(
  value: Value | undefined,
): { fn: FunctionValue; written: Node | undefined } | undefined {
  const [args, again] = value?.kind === 'external' && value.name === 'useAtomCallback' ? (value.given ?? []) : []
  const fn = args && !again ? onlyOf(args.values(0), 'function') : undefined
  return fn && { fn, written: args?.node(0) }
}

/** The `then` call that a function is the first callback of. */
export function thenTaking(fn: Node): Call | undefined {
  const argument = asArgument(fn)
  return argument?.index === 0 && methodOf(argument.call)?.name === 'then' ? argument.call : undefined
}
