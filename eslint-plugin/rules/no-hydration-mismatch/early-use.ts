// Whether the app could act on an atom's default, were the atom to load only once it is mounted.
import { findUseThroughDerived, nodeOfUse, verdictOf } from '../../analysis/atoms/index.js'
import type { Use } from '../../analysis/atoms/index.js'
import { traceIngredients } from '../../analysis/flow/index.js'
import type { Code } from '../../analysis/flow/index.js'
import { callsThroughHooks } from '../../analysis/react/index.js'
import {
  calledName,
  contains,
  isCall,
  isFunction,
  isHookName,
  localCapturesOf,
  sourceOf,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'

function mayComeFrom(ev: Evaluator, code: Code, subscription: Node): boolean {
  let found = false
  const visit = ({ node }: Code): readonly Node[] | undefined => {
    found ||= isCall(node) && sourceOf(node) === sourceOf(subscription) && contains(node, subscription)
    return found ? [] : undefined
  }
  return !traceIngredients(ev, code, { visit }) || found
}

/** An effect or a first state that is given the value gets that of the first render. */
function handsValueToHook(ev: Evaluator, use: Use): boolean {
  const subscription = nodeOfUse(ev, use)
  const owner = use.user.at && nodeOfUse(ev, { at: use.user.at })
  if (!subscription || !owner || !isFunction(owner)) return true
  return callsThroughHooks(ev, owner).some(([, { call, callee, frame }]) => {
    // The project's own hooks are looked into.
    if (callee.kind === 'function' || !isHookName(calledName(call))) return false
    const captures = call.arguments.flatMap(localCapturesOf)
    return captures.some(({ mention }) => mayComeFrom(ev, { node: mention, frame }, subscription))
  })
}

/** False only where each use shows the value, or is in a handler of a component that does. */
export function mayBeUsedEarly(ev: Evaluator, atom: AtomValue): boolean {
  const subscribers = new Set<string>()
  const others: Use[] = []
  const answer = findUseThroughDerived(ev, atom, (use) => {
    const { action, moment, through, user } = use
    if (action === 'derives') return false
    if (action === 'subscribes') {
      subscribers.add(user.key)
      return handsValueToHook(ev, use)
    }
    others.push(use)
    return moment !== 'handler' && through !== 'hook'
  })
  return verdictOf(answer) !== false || others.some(({ user }) => !subscribers.has(user.key))
}
