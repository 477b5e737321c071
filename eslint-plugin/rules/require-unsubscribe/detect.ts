// Catches `store.sub`, also inside a helper, whose result is dropped in code that runs again and again: an effect, a
// render, `onMount`, `componentDidMount` or the first argument of `useSyncExternalStore`. Misses a result that is stored
// and never called, and a subscription in any other function, which may be meant for the life of the page.
import { onMountTargetOf } from '../../analysis/atoms/index.js'
import { calleeOf, callsInFile, callsInside, renderRoleOf, returnerOf, sinksOf } from '../../analysis/flow/index.js'
import type { ResolvedCall } from '../../analysis/flow/index.js'
import { effectsInFile, memoKindOf, thenTaking } from '../../analysis/react/index.js'
import {
  asArgument,
  bindingOf,
  cached,
  calledName,
  callOf,
  callsIn,
  contains,
  givenName,
  isClass,
  isFunction,
  isSameCode,
  memberAccessOn,
  mentionsIn,
  methodOf,
  outermost,
  outlineOf,
  ownerOf,
  runnerOf,
  runsInline,
  sourceOf,
  testsOver,
  unwrap,
  within,
} from '../../analysis/syntax/index.js'
import type { Call, Fn, Node, Source } from '../../analysis/syntax/index.js'
import { mentionsOf, onlyOf, sitesBehind } from '../../analysis/values/index.js'
import type { Evaluator, Frame } from '../../analysis/values/index.js'

export interface Leak {
  /** The subscription, or the call of the helper that makes it. */
  readonly call: Call
  readonly subscription: ResolvedCall
  readonly host: Host
}

export interface Host {
  /** `mount`: any function but an effect that is to return its own cleanup. */
  readonly kind: 'effect' | 'render' | 'mount'
  readonly fn: Fn
}

function hostKindOf(ev: Evaluator, fn: Fn): Host['kind'] | undefined {
  if (renderRoleOf(ev, fn)) return 'render'
  if (effectsInFile(ev).some(({ callback }) => callback === fn)) return 'effect'
  const name = givenName(fn)
  if (name === 'componentDidMount' && ownerOf(fn) && isClass(ownerOf(fn) as Node)) return 'mount'
  const isTaken = mentionsOf(ev, fn).some((mention) => {
    const target = onMountTargetOf(outermost(mention).parent)
    if (target) return onlyOf(ev.valuesOf(target), 'atom') !== undefined
    const argument = asArgument(mention)
    const callee = argument?.index === 0 ? calleeOf(ev, argument.call) : undefined
    return callee?.kind === 'external' && callee.name === 'useSyncExternalStore'
  })
  return isTaken ? 'mount' : undefined
}

/** The host that runs a call itself, or when a promise of its own has settled. */
function hostOf(ev: Evaluator, call: Call): Host | undefined {
  const runner = runnerOf(call)
  if (!runner || !isFunction(runner)) return undefined
  const kind = hostKindOf(ev, runner)
  if (kind) return { kind, fn: runner }
  const argument = asArgument(runner)?.call
  // A memo runs again whenever a dependency changes, and nothing cleans up after it.
  const isMemo = argument && ['result', 'state'].includes(memoKindOf(ev, argument) ?? '')
  const outer = isMemo ? argument : thenTaking(runner)
  return outer && hostOf(ev, outer)
}

/** Whether nothing can ever call what a call gives. `frame` is that of the function in which the call stands. */
function isDropped(ev: Evaluator, call: Node, frame: Frame | undefined, host: Host): boolean {
  return sinksOf(ev, call, [], { isLocal: true }).every(({ node }) => {
    const { parent } = node
    if (parent?.type === 'ExpressionStatement' || (parent?.type === 'UnaryExpression' && parent.operator === 'void'))
      return true
    if (parent?.type === 'AwaitExpression') return isDropped(ev, parent, frame, host)
    const returner = returnerOf(node)
    if (!returner) return false
    // React takes no cleanup from a promise.
    if (returner === host.fn) return host.kind === 'effect' && host.fn.async
    // `return () => unsubscribe` never calls it.
    if (host.kind === 'effect' && returnerOf(outermost(returner)) === host.fn) return true
    if (frame?.owner === returner) return isDropped(ev, frame.site.node, frame.site.frame, host)
    const taker = callOf(returner) ?? (runsInline(returner) ? asArgument(returner)?.call : thenTaking(returner))
    return taker !== undefined && (methodOf(taker)?.name === 'forEach' || isDropped(ev, taker, frame, host))
  })
}

/** `if (started) return` over a variable or ref that lasts makes it run once, for the life of the page. */
function isGuarded({ call, frame }: ResolvedCall, host: Host): boolean {
  const lasts = (test: Node): boolean =>
    mentionsIn(test).some((mention) => {
      const binding = bindingOf(mention)
      const member = memberAccessOn(mention)
      if (binding?.scope.type === 'Program')
        return binding.kind === 'let' || (binding.kind === 'const' && member !== undefined)
      return within(outlineOf(test).edits, host.fn).some(
        (edit) => member && edit.type === 'AssignmentExpression' && isSameCode(edit.left, member),
      )
    })
  // In a helper any condition may be such a guard.
  return sitesBehind({ node: call, frame }).some((site) =>
    testsOver(site.node, site.frame?.owner ?? host.fn).some((test) => site.frame || lasts(test)),
  )
}

/** A store that the component makes goes away with it, and takes its listeners along. */
function isOwnStore({ callee }: ResolvedCall, { fn, kind }: Host): boolean {
  const store = callee.kind === 'subscriber' ? callee.store : undefined
  return (
    store?.origin === 'created' &&
    sitesBehind(store).some(
      ({ node }) => sourceOf(node) === sourceOf(fn) && contains(fn, node) && (kind !== 'render' || !store.keptBy),
    )
  )
}

/** A helper is entered only where its own file subscribes, since entering all of them would cost more than the rule is worth. */
const callsSub = cached((source: Source): boolean => callsIn(source.program).some((call) => calledName(call) === 'sub'))

export function findLeaks(ev: Evaluator): Leak[] {
  return callsInFile(ev).flatMap((each): Leak[] => {
    const { call, callee } = each
    const isHelper =
      callee.kind === 'function' &&
      callsSub(sourceOf(callee.node)) &&
      !renderRoleOf(ev, callee.node) &&
      !isFunction(unwrap(call.callee))
    const host = callee.kind === 'subscriber' || isHelper ? hostOf(ev, call) : undefined
    if (!host) return []
    for (const subscription of isHelper ? callsInside(ev, each) : [each]) {
      const isLeak =
        subscription.callee.kind === 'subscriber' &&
        isDropped(ev, subscription.call, subscription.frame, host) &&
        !isGuarded(subscription, host) &&
        !isOwnStore(subscription, host)
      if (isLeak) return [{ call, subscription, host }]
    }
    return []
  })
}
