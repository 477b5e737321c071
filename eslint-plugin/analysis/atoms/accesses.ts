// The calls that read, write or subscribe to an atom.
import type { AtomHook } from '../../catalog/api.js'
import { callsInFile, callsInside, resolvedCalls } from '../flow/calls.js'
import type { ResolvedCall } from '../flow/calls.js'
import { bindingOf, referencesTo, referencesToName } from '../syntax/bindings.js'
import { cached } from '../syntax/cached.js'
import { asArgument, callOf, declaredAs } from '../syntax/nodes.js'
import type { Fn, Node } from '../syntax/nodes.js'
import { callsIn } from '../syntax/outline.js'
import { sourceOf } from '../syntax/source.js'
import { calleesOf } from '../values/calls.js'
import { functionsFor } from '../values/atom-arguments.js'
import { argumentsOf, atomAt, ofKind, onlyOf } from '../values/value.js'
import type { AtomRef, AtomValue, Evaluator, StoreValue, Values } from '../values/value.js'

export interface Access extends ResolvedCall {
  readonly kind: 'hook' | 'get' | 'set'
  readonly atom: AtomRef
  /** The hook that is called, or that gave the setter. */
  readonly hook?: AtomHook
  /** The store, where it is a store's own `get` or `set`. */
  readonly store?: StoreValue
  /** What a `set` writes. */
  readonly value?: Node
}

export function accessOf(ev: Evaluator, resolved: ResolvedCall): Access | undefined {
  const { call, callee, frame } = resolved
  const atom = (): AtomRef => {
    const args = argumentsOf(ev, call, frame)
    return atomAt(('bind' in callee && callee.bind?.(args)) || args, 0)
  }
  switch (callee.kind) {
    case 'api':
      if (callee.api.kind === 'library') return generatedAccess(ev, resolved)
      return callee.api.kind === 'hook' ? { ...resolved, kind: 'hook', atom: atom(), hook: callee.api } : undefined
    case 'getter':
      return { ...resolved, kind: 'get', atom: atom(), store: callee.store }
    case 'storeSetter':
      return { ...resolved, kind: 'set', atom: atom(), store: callee.store, value: call.arguments[1] }
    case 'setter':
      return { ...resolved, kind: 'set', atom: callee.atom, hook: callee.hook, value: call.arguments[0] }
    case 'generated':
      return generatedAccess(ev, resolved)
    default:
      return undefined
  }
}

/** A hook that a library generates is known by what it gives back. */
function generatedAccess(ev: Evaluator, resolved: ResolvedCall): Access | undefined {
  const result = ev.valuesOf(resolved.call, resolved.frame)
  const isPair = onlyOf(result, 'object') !== undefined
  const state = onlyOf(isPair ? ev.step(result, '0') : result, 'state')
  if (state?.node !== resolved.call) return undefined
  if (state.via !== 'hook') return { ...resolved, kind: 'get', atom: state.atom }
  return {
    ...resolved,
    kind: 'hook',
    atom: state.atom,
    hook: { kind: 'hook', returns: isPair ? 'pair' : 'value', suspends: true },
  }
}

export const accessesInFile = cached((ev: Evaluator): readonly Access[] =>
  callsInFile(ev).flatMap((each) => accessOf(ev, each) ?? []),
)

/**
 * What helpers do with a store, or with its `get` or `set`, that the linted file hands them. `call` is that of the
 * helper, since only there is it known which store is meant.
 */
export function accessesByHelpers(ev: Evaluator): Access[] {
  return callsInFile(ev).flatMap((outer) => {
    const given = outer.callee.kind === 'function' ? outer.call.arguments.flatMap((each) => ev.valuesOf(each)) : []
    const stores = given.flatMap((each) => (each.kind === 'store' ? each : ('store' in each && each.store) || []))
    return (stores.length > 0 ? [...callsInside(ev, outer)] : []).flatMap((inner) => {
      const access = accessOf(ev, inner)
      const isHandedOne = stores.some(({ node }) => node === access?.store?.node)
      return access && isHandedOne ? [{ ...access, call: outer.call }] : []
    })
  })
}

export const subscribes = ({ kind, hook }: Access): boolean => kind === 'hook' && hook?.returns !== 'setter'

export const suspends = (access: Access): boolean => subscribes(access) && access.hook?.suspends === true

/** The one atom that a reference is. */
export const atomOf = (ref: AtomRef): AtomValue | undefined => onlyOf(ref.values(), 'atom')

/** The atoms that the linted file creates itself. */
export const atomsInFile = cached((ev: Evaluator): readonly AtomValue[] =>
  callsInFile(ev).flatMap(({ call, callee }) =>
    callee.kind === 'api' && callee.api.kind === 'atom' ? ofKind(ev.valuesOf(call), 'atom') : [],
  ),
)

/** The name or pattern that takes one half of a hook's pair. */
export function halfOf(call: Node, index: 0 | 1): Node | undefined {
  const pattern = declaredAs(call)
  return (pattern?.type === 'ArrayPattern' && pattern.elements[index]) || undefined
}

/** What is written to an atom in the file that defines it and in the file that names it here. */
export function writtenNearby(ev: Evaluator, atom: AtomValue, named?: Node): Values {
  const bindings = new Set([declaredAs(atom.node), named].map((node) => node && bindingOf(node)))
  const mentions = [...bindings].flatMap((binding) => (binding ? referencesTo(binding) : []))
  const written = mentions.flatMap((mention): (Node | undefined)[] => {
    const argument = asArgument(mention)
    if (argument?.index !== 0) return []
    const { call } = argument
    const [callee] = calleesOf(ev, call)
    if (callee?.kind === 'storeSetter') return [call.arguments[1]]
    if (callee?.kind !== 'api' || callee.api.kind !== 'hook' || callee.api.returns === 'value') return []
    const setter = callee.api.returns === 'pair' ? halfOf(call, 1) : declaredAs(call)
    return referencesToName(setter).map((each) => callOf(each)?.arguments[0])
  })
  return written.flatMap((node) => (node ? ev.valuesOf(node) : []))
}

/** The read functions that are written in the linted file. */
export function readFunctionsInFile(ev: Evaluator, role: 'read' | 'selector' = 'read'): Fn[] {
  const reads = atomsInFile(ev).flatMap((atom) => functionsFor(atom, role).map(({ node }) => node))
  return [...new Set(reads)].filter((node) => sourceOf(node) === ev.project.current)
}

/** The sets that an atom's own write function makes. */
export const setsOfWrite = (ev: Evaluator, atom: AtomValue | undefined): Access[] =>
  (atom ? functionsFor(atom, 'write') : [])
    .flatMap(({ node, frame }) => resolvedCalls(ev, callsIn(node), frame))
    .flatMap((each) => accessOf(ev, each) ?? [])
    .filter(({ kind }) => kind === 'set')
