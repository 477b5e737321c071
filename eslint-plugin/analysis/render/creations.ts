// Atoms and stores that a component or hook makes while it renders.
import { callsInside, calleeOf, touchesState } from '../flow/calls.js'
import type { ResolvedCall } from '../flow/calls.js'
import { accessesInFile, suspends } from '../state/accesses.js'
import { asyncnessOf } from '../state/async.js'
import { sitesBehind } from '../state/names.js'
import { sinksOf } from '../flow/sinks.js'
import { runsDuring } from '../syntax/control.js'
import { cached } from '../syntax/cached.js'
import { contains, isCall, isFunction, keyOf, memberAccessOn, methodOf, outermost, unwrap } from '../syntax/nodes.js'
import { callsIn } from '../syntax/outline.js'
import type { Call, Fn, Node } from '../syntax/nodes.js'
import { sourceOf } from '../syntax/source.js'
import { ITEM, ofKind } from '../values/value.js'
import type { AtomValue, Evaluator, FamilyValue, Frame, Step, StoreValue, Values } from '../values/value.js'
import { renderCallsInFile, rendererOf, renderRoleOf } from './components.js'
import { areFresh, isFresh, makerIn, unstableDependency } from './freshness.js'

type Made = AtomValue | FamilyValue | StoreValue

export interface Creation {
  /** The call in the component that makes it. */
  readonly call: Call
  readonly renderer: Fn
  readonly value: Made
  /**
   * `argument`: a helper that caches, or a hook, is given something new. `dependency`: a memo has a dependency that is
   * new, or none. `suspends`: it is kept, but by the component that suspends on it.
   */
  readonly cause: 'always' | 'argument' | 'dependency' | 'suspends'
  /** The argument or dependency at fault. */
  readonly culprit?: Node
}

/** The atoms and stores in a call's result: itself, its items, or its fields. */
function madeIn(ev: Evaluator, values: Values, depth = 2): Made[] {
  return values.flatMap((value): Made[] => {
    if (value.kind === 'atom' || value.kind === 'family' || value.kind === 'store') return [value]
    if (depth === 0 || (value.kind !== 'object' && value.kind !== 'instance')) return []
    const members =
      value.kind === 'instance'
        ? value.of.node.body.body
        : value.node.type === 'ObjectExpression'
          ? value.node.properties
          : []
    const keys = members.flatMap((each): Step[] =>
      each.type === 'Property' || each.type === 'PropertyDefinition' ? [keyOf(each)] : [],
    )
    if (value.kind === 'object' && value.shape === 'array') keys.push(ITEM)
    return madeIn(
      ev,
      keys.flatMap((key) => ev.step([value], key)),
      depth - 1,
    )
  })
}

/** The innermost of the calls behind a value that is written in this function. */
function callWrittenIn(value: Made, fn: Fn): Call | undefined {
  const isHere = (node: Node): boolean => contains(fn, node) && sourceOf(node) === sourceOf(fn)
  return sitesBehind(value)
    .map(({ node }) => node)
    .filter(isCall)
    .find(isHere)
}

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
    const makesOne = returns === 'result' && madeIn(ev.scout, ev.scout.valuesOf(call)).length > 0
    const culprit = makesOne ? unstableDependency(ev, keeper, renderer) : undefined
    if (culprit === undefined) return undefined
    const value = madeIn(ev, ev.valuesOf(call, frame)).find(
      (each) => sitesBehind(each).some(({ node }) => node === call) && isFresh(ev, each, renderer),
    )
    // A dependency that is itself a new atom has its own report.
    const isReported = culprit && madeIn(ev, ev.valuesOf(culprit, frame), 0).length > 0
    return value && !isReported ? { value, cause: 'dependency', culprit: culprit ?? undefined } : undefined
  }
  const canMake =
    callee.kind === 'api'
      ? /^(atom|family|createStore)$/.test(callee.api.kind)
      : /^(function|class|generated)$/.test(callee.kind)
  if (!canMake || (callee.kind === 'function' && renderRoleOf(ev, callee.node))) return undefined
  if (!frame && madeIn(ev.scout, ev.scout.valuesOf(call)).length === 0 && calleeOf(ev, call)) return undefined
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
  const fresh = outer.call.arguments.filter((each) => {
    const values = ev.valuesOf(each)
    return madeIn(ev, values, 0).length === 0 && areFresh(ev, values, renderer)
  })
  if (fresh.length === 0) return undefined
  for (const inner of callsInside(ev, outer)) {
    const hook = inner.frame?.owner
    const found =
      hook && renderRoleOf(ev, hook) && inner.callee.kind === 'api' ? creationBy(ev, inner, renderer) : undefined
    if (!found || found.cause === 'always' || creationBy(ev, { ...inner, frame: undefined }, hook as Fn)) continue
    const made = found.culprit ? ev.valuesOf(found.culprit, inner.frame) : []
    const culprit = fresh.find((each) => ev.valuesOf(each).some((value) => made.includes(value))) ?? fresh[0]
    return { value: found.value, cause: 'argument', culprit }
  }
  return undefined
}

const isHeldInARef = (value: Made): boolean =>
  sitesBehind(value).some(({ node }) => {
    let outer = outermost(node)
    while (outer.parent?.type === 'Property' || outer.parent?.type === 'ObjectExpression') outer = outer.parent
    const { parent } = outer
    return (
      parent?.type === 'AssignmentExpression' &&
      parent.left.type === 'MemberExpression' &&
      keyOf(parent.left) === 'current'
    )
  })

/** React drops the hook state of a component that suspends before it mounts, and the atom with it. */
function keptBySuspender(ev: Evaluator): Creation[] {
  return accessesInFile(ev).flatMap((access) => {
    const renderer = suspends(access) ? rendererOf(ev, access.call) : undefined
    return ofKind(renderer ? access.atom.values() : [], 'atom').flatMap((atom): Creation[] => {
      const isKeptHere = (each: AtomValue): boolean =>
        (each.keptBy?.kind === 'hook' || isHeldInARef(each)) && makerIn(each, renderer as Fn) !== undefined
      const async = isKeptHere(atom) && asyncnessOf(ev, atom)
      if (
        !renderer ||
        !async ||
        !async.restarts ||
        !makerIn(async.origin, renderer) ||
        async.origin.keptBy?.kind === 'family'
      )
        return []
      if (async.origin.creator.async === 'always' || (async.origin.creator.cachedBy && !isKeptHere(async.origin)))
        return []
      const call = callWrittenIn(async.origin, renderer)
      return call ? [{ call, renderer, value: async.origin, cause: 'suspends' }] : []
    })
  })
}

/** `rows.map(makeAtom)` calls a factory that is not written in the component. */
function creationByName(ev: Evaluator, call: Call): Creation[] {
  const [callback] = call.arguments
  const isByName = methodOf(call)?.name === 'map' && callback && !isFunction(unwrap(callback))
  const renderer = isByName && madeIn(ev.scout, ev.scout.valuesOf(call)).length > 0 ? rendererOf(ev, call) : undefined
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
  for (const creation of [...mapped, ...keptBySuspender(ev)])
    if (!found.has(creation.call)) found.set(creation.call, creation)
  return [...found.values()]
})
