// Catches a call to a family that can never find the atom that an earlier call made, and a family that has one atom for
// all parameters. Misses a key that is a prop, or comes from a function of a package.
import {
  calleeOf,
  callsInFile,
  callsInside,
  isProps,
  rendererOf,
  renderRoleOf,
  sinksOf,
} from '../../analysis/flow/index.js'
import type { ResolvedCall } from '../../analysis/flow/index.js'
import { hasFilesAbout } from '../../analysis/prefilter/index.js'
import { areFresh, dependenciesListedBy, makerIn, memoKindOf } from '../../analysis/react/index.js'
import {
  asArgument,
  bindingOf,
  callsIn,
  isFunction,
  isType,
  memberAccessOn,
  memoised,
  methodOf,
  outermost,
  ownerOf,
  runnerOf,
  runsDuring,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Call, Node } from '../../analysis/syntax/index.js'
import { hasSite, isKind, isNullish, onlyOf } from '../../analysis/values/index.js'
import type { Evaluator, FamilyValue } from '../../analysis/values/index.js'

export interface KeyFault {
  /** `fresh`: the key is new on each call. `props`: on each render of the parent. `dropped`: the family never sees it. */
  readonly kind: 'fresh' | 'props' | 'dropped'
  readonly argument: Node
  readonly call: Call
  readonly family: FamilyValue
}

const comparesByIdentity = ({ creator, args }: FamilyValue): boolean =>
  creator.equals !== undefined && args.values(creator.equals).every(isNullish)

const isLiteral = (node: Node): boolean =>
  isType(unwrap(node), 'ArrayExpression', 'NewExpression', 'ObjectExpression') || isFunction(unwrap(node))

/** `export const homeAtom = family({ id: 0 })` runs once, and its users share the atom through its name. */
function isNamedOnce(call: Call): boolean {
  const { parent } = outermost(call)
  return !ownerOf(call) && isType(parent, 'VariableDeclarator', 'Property', 'ExportDefaultDeclaration')
}

/** An object that is also stored or handed on can be the key again later: an item of a list, say. */
function isOnlyAKey(ev: Evaluator, made: Node): boolean {
  return sinksOf(ev, made, [], { isLocal: true }).every(({ node }) => {
    const argument = asArgument(node)
    return memberAccessOn(node) ?? (argument && calleeOf(ev, argument.call)?.kind === 'family')
  })
}

function isFreshKey(ev: Evaluator, key: Node): boolean {
  if (isLiteral(key)) return true
  const runner = runnerOf(key)
  const values = ev.valuesOf(key)
  if (!runner || values.some(({ kind }) => kind === 'atom') || !areFresh(ev, values, runner)) return false
  const makers = values.flatMap((value) => (hasSite(value) && makerIn(value, runner)) || [])
  return renderRoleOf(ev, runner) !== undefined || makers.every((made) => isOnlyAKey(ev, made))
}

const callsGivenAName = (fn: Node): readonly Call[] =>
  callsIn(fn).filter(
    (call) =>
      (runsDuring(call, fn) || runsDuring(asArgument(ownerOf(call) ?? call)?.call ?? call, fn)) &&
      call.arguments.some((each) => bindingOf(unwrap(each))?.kind === 'parameter'),
  )

/** Whether a call in a memo is made again when this key is another one. */
function isRedoneFor(ev: Evaluator, { call, frame }: ResolvedCall, isKey: (node: Node) => boolean): boolean {
  if (!frame || runsDuring(call, frame.owner)) return true
  const memo = asArgument(ownerOf(call) ?? call)?.call
  return memo !== undefined && memoKindOf(ev, memo) === 'result' && (dependenciesListedBy(memo)?.some(isKey) ?? false)
}

/** A hook or function that passes its argument on to a family. */
function faultThrough(ev: Evaluator, outer: ResolvedCall): KeyFault[] {
  if (outer.callee.kind !== 'function' || callsGivenAName(outer.callee.node).length === 0 || isNamedOnce(outer.call))
    return []
  const inRender = rendererOf(ev, outer.call) !== undefined
  const isFresh = memoised((key: Node) => !isFunction(key) && (isLiteral(key) || (inRender && isFreshKey(ev, key))))
  const keys = outer.call.arguments.filter((each) =>
    isLiteral(each)
      ? !isFunction(each)
      : inRender && ev.valuesOf(each).some((value) => isKind(value, 'object', 'instance')),
  )
  if (keys.length === 0 || !hasFilesAbout(ev.project, 'family')) return []
  for (const inner of callsInside(ev, outer, callsGivenAName)) {
    const { call, callee, frame } = inner
    if (callee.kind !== 'family' || !comparesByIdentity(callee)) continue
    const argument = keys.find((key) => {
      const isKey = (node: Node | undefined): boolean =>
        node !== undefined && ev.valuesOf(node, frame).every((value) => ev.valuesOf(key).includes(value))
      return isKey(call.arguments[0]) && isRedoneFor(ev, inner, isKey) && isFresh(key)
    })
    // Outside a render, a helper that also stores the object has made it a lasting key.
    if (argument && (inRender || ev.valuesOf(outer.call).some(({ kind }) => kind === 'atom')))
      return [{ kind: 'fresh', argument, call: outer.call, family: callee }]
  }
  return []
}

function faultsAt(ev: Evaluator, call: Call, family: FamilyValue): KeyFault[] {
  const [key, extra] = call.arguments
  if (extra && family.creator.equals !== undefined) return [{ kind: 'dropped', argument: extra, call, family }]
  if (!key || !comparesByIdentity(family) || isNamedOnce(call)) return []
  if (isProps(ev, key)) return [{ kind: 'props', argument: key, call, family }]
  return isFreshKey(ev, key) ? [{ kind: 'fresh', argument: key, call, family }] : []
}

export function findKeyFaults(ev: Evaluator): KeyFault[] {
  const called = callsInFile(ev).flatMap((each) => {
    if (each.callee.kind === 'family') return faultsAt(ev, each.call, each.callee)
    return each.callee.kind === 'function' ? faultThrough(ev, each) : []
  })
  const removed = callsIn(ev.project.current.program).flatMap((call) => {
    const method = methodOf(call)
    const family = method?.name === 'remove' && onlyOf(ev.valuesOf(method.receiver), 'family')
    return family ? faultsAt(ev, call, family) : []
  })
  return [...called, ...removed]
}
