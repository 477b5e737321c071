// Atoms and stores that a component or hook makes while it renders.
import type { Api } from '../../catalog/api.js'
import { accessesInFile } from '../atoms/accesses.js'
import { calleeOf, callsInside, touchesState } from '../flow/calls.js'
import type { ResolvedCall } from '../flow/calls.js'
import { renderCallsInFile, rendererOf, renderRoleOf } from '../flow/components.js'
import { sinksOf } from '../flow/sinks.js'
import { cached } from '../syntax/cached.js'
import { runsDuring } from '../syntax/control.js'
import { isCall, isFunction, memberAccessOn, methodOf, unwrap } from '../syntax/nodes.js'
import type { Call, Fn } from '../syntax/nodes.js'
import { callsIn } from '../syntax/outline.js'
import { madeIn } from '../values/made.js'
import type { Made } from '../values/made.js'
import { sitesBehind } from '../values/sites.js'
import { isKind, ofKind } from '../values/value.js'
import type { Evaluator, Frame } from '../values/value.js'
import { callWrittenIn } from './creation.js'
import type { Creation } from './creation.js'
import { areFresh, isFresh, makerIn, mayBeFresh, unstableDependency } from './freshness.js'
import { atomsLostOnSuspend } from './lost-on-suspend.js'

const MAKERS = new Set<Api['kind']>(['atom', 'family', 'createStore', 'createAtomStore', 'library'])

/** A hook that makes something on each render is reported in the hook, not at each of its callers. */
const isMadeByAHook = (ev: Evaluator, value: Made): boolean =>
  sitesBehind(value).some(({ frame }) => frame && renderRoleOf(ev, frame.owner))

/** Not a getter that makes a store only on the server, nor a scratch store that no component reads. */
function isReplacedStore(ev: Evaluator, call: Call, frame: Frame | undefined, renderer: Fn): boolean {
  const values = ev.valuesOf(call, frame)
  if (ofKind(values, 'store').length === 0) return true
  const isScratch = sinksOf(ev, call, [], { isLocal: true }).every(
    ({ node }) => memberAccessOn(node) && runsDuring(node, renderer),
  )
  return (
    !isScratch &&
    values.every((value) => value.kind !== 'store' || isFresh(ev, value, renderer)) &&
    (values.length === 1 || ofKind(values, 'store').some(({ node }) => node === call))
  )
}

function creationBy(
  ev: Evaluator,
  { call, callee, frame }: ResolvedCall,
  renderer: Fn,
): Omit<Creation, 'call' | 'renderer'> | undefined {
  if (callee.kind === 'api' && callee.api.kind === 'memo') {
    const { deps, returns } = callee.api
    const keeper = {
      kind: 'hook',
      frame,
      deps: deps === undefined ? undefined : (call.arguments[deps] ?? null),
    } as const
    const makesOne = returns === 'result' && madeIn(ev, ev.valuesOf(call)).length > 0
    const culprit = makesOne ? unstableDependency(ev, keeper, renderer) : undefined
    if (culprit === undefined) return undefined
    const value = madeIn(ev, ev.valuesOf(call, frame)).find(
      (each) => sitesBehind(each).some(({ node }) => node === call) && isFresh(ev, each, renderer),
    )
    // A dependency that is itself a new atom has its own report.
    const isReported = culprit && madeIn(ev, ev.valuesOf(culprit, frame), 0).length > 0
    return value && !isReported ? { value, cause: 'dependency', culprit: culprit ?? undefined } : undefined
  }
  const canMake = callee.kind === 'api' ? MAKERS.has(callee.api.kind) : isKind(callee, 'function', 'class', 'generated')
  if (!canMake || (callee.kind === 'function' && renderRoleOf(ev, callee.node))) return undefined
  const made = madeIn(ev, ev.valuesOf(call, frame)).filter((each) =>
    sitesBehind(each).some(({ node }) => node === call),
  )
  const value = made.find((each) => (frame || !isMadeByAHook(ev, each)) && isFresh(ev, each, renderer))
  if (value?.kind === 'store' && !isReplacedStore(ev, call, frame, renderer)) return undefined
  if (value?.kind !== 'atom' || !value.creator.cachedBy) return value && { value, cause: 'always' }
  const index = value.creator.cachedBy.find((each) => areFresh(ev, value.args.values(each), renderer)) ?? 0
  if (value.node !== call) return { value, cause: 'always' }
  const isReported = madeIn(ev, value.args.values(index), 0).length > 0
  return isReported ? undefined : { value, cause: 'argument', culprit: call.arguments[index] }
}

/** A project hook that is right by itself, but makes an atom anew because of what this caller passes. */
function creationInHook(
  ev: Evaluator,
  outer: ResolvedCall,
  renderer: Fn,
): Omit<Creation, 'call' | 'renderer'> | undefined {
  if (outer.callee.kind !== 'function' || renderRoleOf(ev, outer.callee.node) !== 'hook') return undefined
  const candidates = outer.call.arguments.filter((each) => {
    const values = ev.valuesOf(each)
    return madeIn(ev, values, 0).length === 0 && mayBeFresh(ev, values, renderer)
  })
  if (candidates.length === 0) return undefined
  for (const inner of callsInside(ev, outer)) {
    const hook = inner.frame?.owner
    const found =
      hook && renderRoleOf(ev, hook) && inner.callee.kind === 'api' ? creationBy(ev, inner, renderer) : undefined
    if (!found || found.cause === 'always' || creationBy(ev, { ...inner, frame: undefined }, hook as Fn)) continue
    const fresh = candidates.filter((each) => areFresh(ev, ev.valuesOf(each), renderer))
    if (fresh.length === 0) return undefined
    const made = found.culprit ? ev.valuesOf(found.culprit, inner.frame) : []
    const culprit = fresh.find((each) => ev.valuesOf(each).some((value) => made.includes(value))) ?? fresh[0]
    return { value: found.value, cause: 'argument', culprit }
  }
  return undefined
}

/** `rows.map(makeAtom)` calls a factory that is not written in the component. */
function creationByName(ev: Evaluator, call: Call): Creation[] {
  const [callback] = call.arguments
  const isByName = methodOf(call)?.name === 'map' && callback && !isFunction(unwrap(callback))
  const renderer = isByName ? rendererOf(ev, call) : undefined
  const value = renderer && madeIn(ev, ev.valuesOf(call)).find((each) => isFresh(ev, each, renderer))
  return value && renderer ? [{ call, renderer, value, cause: 'always' }] : []
}

/** Factories that text alone did not mark as such are found from the hooks that read what they make. */
function callsBehindReads(ev: Evaluator): (ResolvedCall & { renderer: Fn })[] {
  return accessesInFile(ev).flatMap((access) => {
    const renderer = access.kind === 'hook' ? rendererOf(ev, access.call) : undefined
    return ofKind(renderer ? access.atom.values() : [], 'atom').flatMap((atom) => {
      const call = renderer && makerIn(atom, renderer)
      const [callee] = call && isCall(call) && !calleeOf(ev, call) ? ev.valuesOf(call.callee) : []
      return callee && call && isCall(call) && renderer ? [{ call, callee, renderer }] : []
    })
  })
}

export const creationsInRender = cached((ev: Evaluator): readonly Creation[] => {
  const found = new Map<Call, Creation>()
  for (const each of [...renderCallsInFile(ev), ...callsBehindReads(ev)]) {
    const { renderer } = each
    const creation = creationBy(ev, each, renderer) ?? creationInHook(ev, each, renderer)
    const call = (creation?.cause === 'dependency' && callWrittenIn(creation.value, renderer)) || each.call
    if (creation) found.set(call, { ...creation, call, renderer })
  }
  const mapped = callsIn(ev.project.current.program)
    .filter(touchesState(ev))
    .flatMap((call) => creationByName(ev, call))
  for (const creation of [...mapped, ...atomsLostOnSuspend(ev)])
    if (!found.has(creation.call)) found.set(creation.call, creation)
  return [...found.values()]
})
