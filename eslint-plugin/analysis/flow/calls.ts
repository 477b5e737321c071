// The calls that can concern Jotai, in the linted file and inside the functions that it calls.
import { cached } from '../syntax/cached.js'
import { runsDuring, testsOver } from '../syntax/control.js'
import { isHookName } from '../syntax/names.js'
import { isFunction, methodOf } from '../syntax/nodes.js'
import type { Call, Node } from '../syntax/nodes.js'
import { callsIn } from '../syntax/outline.js'
import { cachedPerNode } from '../syntax/source.js'
import { reachOf } from '../prefilter/name-reach.js'
import type { Reach } from '../prefilter/name-reach.js'
import { calleesOf } from '../values/calls.js'
import { enter } from '../values/frames.js'
import { isSkippedIn } from '../values/known-tests.js'
import { mayComeFromState, statefulImportsOf } from '../prefilter/state-signs.js'
import { argumentsOf, only } from '../values/value.js'
import type { Evaluator, Frame, Site, Value } from '../values/value.js'

const MAX_DEPTH = 4

/** The callees whose calls can concern state. */
const OF_INTEREST: ReadonlySet<Value['kind']> = new Set([
  'api',
  'class',
  'family',
  'function',
  'generated',
  'getter',
  'setter',
  'storeSetter',
  'subscriber',
])

const CARRIES_STATE: ReadonlySet<Value['kind']> = new Set(['atom', 'family', 'getter', 'store', 'storeSetter'])

/** Whether a call is given an atom or a way to reach one, so that even a file that imports nothing may use it. */
export const isHandedState = (ev: Evaluator, call: Call, frame?: Frame): boolean =>
  call.arguments.some((each) => ev.valuesOf(each, frame).some(({ kind }) => CARRIES_STATE.has(kind)))

/** The one thing that a call calls. It is undefined for functions of files that have nothing to do with state. */
export function calleeOf(ev: Evaluator, call: Call, frame?: Frame): Value | undefined {
  if (!mayComeFromState(ev.project, call.callee) && !isHandedState(ev, call, frame)) return undefined
  const callees = calleesOf(ev, call, frame)
  // `options.store ?? getDefaultStore()` and the like are a store's accessors either way.
  const [first] = callees
  const isAnyStore =
    (first?.kind === 'getter' || first?.kind === 'storeSetter' || first?.kind === 'subscriber') &&
    callees.every(({ kind }) => kind === first.kind)
  if (callees.length < 2 || !isAnyStore) return only(callees)
  return first.store ? { ...first, store: { ...first.store, origin: 'unknown' } } : first
}

export interface ResolvedCall {
  readonly call: Call
  readonly callee: Value
  readonly frame?: Frame
}

export function resolvedCalls(ev: Evaluator, calls: readonly Call[], frame?: Frame): ResolvedCall[] {
  return calls.flatMap((call) => {
    const callee = calleeOf(ev, call, frame)
    return callee && callee.kind !== 'unknown' ? [{ call, callee, frame }] : []
  })
}

/** Whether a node of the linted file can hold anything that comes from state. */
export const touchesState = cached(({ project }: Evaluator): Reach => {
  const names = project.usesPrefilter ? statefulImportsOf(project) : undefined
  return names ? reachOf(names, project.current.program) : () => true
})

const STATE_METHODS = new Set(['get', 'set', 'sub', 'use'])
const BUILT_IN_METHOD =
  /^(at|catch|concat|endsWith|entries|every|filter|find\w*|flat\w*|forEach|has|includes|indexOf|join|keys|map|push|reduce|replace|slice|some|sort|split|startsWith|then|to[A-Z]\w*|trim|values)$/

/** The calls of the linted file that touch state, where the callee is known. */
export const callsInFile = cached((ev: Evaluator): readonly ResolvedCall[] => {
  const touches = touchesState(ev)
  const calls = callsIn(ev.project.current.program).filter((call) => {
    if (!touches(call) && !touches(call.callee)) return false
    const method = methodOf(call)?.name
    return (
      method === undefined ||
      (touches(call.callee) ? !BUILT_IN_METHOD.test(method) : STATE_METHODS.has(method) || isHookName(method))
    )
  })
  return resolvedCalls(ev, calls)
})

/** The calls that a function makes itself while it runs. */
export const callsDuring: (fn: Node) => readonly Call[] = cachedPerNode((fn) =>
  callsIn(fn).filter((call) => runsDuring(call, fn)),
)

/** Many rules look into the same call. They share one frame, so its contents are evaluated once. */
const framesEntered = cached<Evaluator | Frame, Map<Call, { callee: Value; frame: Frame | undefined }>>(() => new Map())

/** The frame of a call to a project function. */
export function frameOf(ev: Evaluator, { call, callee, frame }: ResolvedCall): Frame | undefined {
  if (callee.kind !== 'function') return undefined
  const entered = framesEntered(frame ?? ev)
  const known = entered.get(call)
  if (known?.callee === callee) return known.frame
  const inner = enter(callee, argumentsOf(ev, call, frame), { node: call, frame })
  entered.set(call, { callee, frame: inner })
  return inner
}

type Select = (fn: Node) => readonly Call[]

/** The calls made inside a call to a project function, and a few calls deeper, with its arguments in place. */
export const callsInside = (
  ev: Evaluator,
  outer: ResolvedCall,
  select: Select = callsDuring,
): Generator<ResolvedCall> => callsWithin(ev, outer, select, MAX_DEPTH, new Set())

/** Like `callsInside`, but as deep as the evaluator goes. It is for a finding that depends on a call being absent. */
export const allCallsInside = (
  ev: Evaluator,
  outer: ResolvedCall,
  select: Select = callsDuring,
): Generator<ResolvedCall> => callsWithin(ev, outer, select, Infinity, new Set())

function* callsWithin(
  ev: Evaluator,
  outer: ResolvedCall,
  select: Select,
  maxDepth: number,
  seen: Set<Node>,
): Generator<ResolvedCall> {
  const frame = frameOf(ev, outer)
  if (!frame || frame.depth > maxDepth + (outer.frame ? 1 : 0) || seen.has(frame.owner)) return
  // Calling a generator runs none of it.
  if (isFunction(frame.owner) && frame.owner.generator) return
  seen.add(frame.owner)
  for (const inner of resolvedCalls(ev, select(frame.owner), frame)) {
    if (OF_INTEREST.has(inner.callee.kind) && isSkippedIn(ev, inner.call, frame)) continue
    yield inner
    yield* callsWithin(ev, inner, select, maxDepth, seen)
  }
}

/** Whether this inner call always runs when the outermost call does. */
export function isUnconditional({ call, frame }: ResolvedCall): boolean {
  for (let at: Site = { node: call, frame }; at.frame; at = at.frame.site) {
    if (testsOver(at.node, at.frame.owner).length > 0) return false
  }
  return true
}
