// Whether Jotai learns of a change in place, judged by the writes that the same code makes.
import { accessOf, atomOf } from '../atoms/accesses.js'
import type { Access } from '../atoms/accesses.js'
import { closureOf, isSameAtom } from '../atoms/dependencies.js'
import { isSameRef } from '../atoms/same-ref.js'
import { momentOf } from '../atoms/uses/moment.js'
import { callsInside, resolvedCalls } from '../flow/calls.js'
import { renderRoleOf } from '../flow/components.js'
import { bindingOf } from '../syntax/bindings.js'
import { isSameCode } from '../syntax/compare.js'
import { runnerOf } from '../syntax/control.js'
import { asArgument, methodOf, outermost, unwrap } from '../syntax/nodes.js'
import type { Call, Node } from '../syntax/nodes.js'
import { accessPathOf, callsIn, returnsOf } from '../syntax/outline.js'
import { endOf } from '../syntax/position.js'
import { isInside } from '../syntax/inside.js'
import { sourceOf } from '../syntax/source.js'
import { functionsFor, heldBy } from '../values/atom-arguments.js'
import { enter, returnedBy } from '../values/frames.js'
import { statesIn } from '../values/objects.js'
import { atomAt, givenArguments, isNullish, isUnseen, ofKind, UNKNOWN } from '../values/value.js'
import type { AtomRef, Evaluator, Frame, Site, StateValue, Value, Values } from '../values/value.js'
import type { Mutation } from './detect.js'

export interface Outcome {
  /**
   * `shared`: it happens while something renders or derives. `silent`: no write follows. `same`: the very object is
   * written back. `inner`: a new value is written that still holds the changed object. `replaced`: nothing is seen to
   * hold that object any more.
   */
  readonly kind: 'shared' | 'silent' | 'same' | 'inner' | 'replaced'
  /** How many of the objects around the changed one keep their identity too. */
  readonly kept: number
  /** The value that the function itself writes next. */
  readonly written?: Node
}

/** The extremes of `kept`. A write that cannot be followed is taken to replace everything. */
const [NONE, ALL] = [-1, Infinity]
const GIVES_ITS_OBJECT = ['add', 'fill', 'reverse', 'set', 'sort']
const MAX_PLACES = 8
const MAX_NESTING = 5
const MAX_WRITE_DEPTH = 4

/** Where the changed object is: in the atom that it was read from, and in those that a derived atom took it from. */
export function placesOf(ev: Evaluator, state: StateValue): StateValue[] {
  const places = [state]
  for (const place of places) {
    for (const atom of places.length < MAX_PLACES ? ofKind(place.atom.values(), 'atom') : []) {
      const { holds, source } = atom.creator
      if (holds === 'source' && source !== undefined) places.push({ ...place, atom: atomAt(atom.args, source) })
      const held = place.path.reduce((values, step) => ev.step(values, step), heldBy(ev, atom))
      places.push(...ofKind(held, 'state'))
    }
  }
  return places
}

function mayBeOneAtom(a: AtomRef, b: AtomRef): boolean {
  const [first, second] = [atomOf(a), atomOf(b)]
  return isSameRef(a, b) || (first !== undefined && second !== undefined && isSameAtom(first, second))
}

/** Evaluates `list.sort()` and `map.set(…)` to their object. The evaluator leaves them unknown, to report a chain once. */
function valuesWritten(ev: Evaluator, value: Node, frame?: Frame): Values {
  const binding = bindingOf(unwrap(value))
  const declarator = binding?.kind === 'const' ? binding.id.parent : undefined
  const method = methodOf(unwrap((declarator?.type === 'VariableDeclarator' && declarator.init) || value))
  return method && GIVES_ITS_OBJECT.includes(method.name)
    ? valuesWritten(ev, method.receiver, frame)
    : ev.valuesOf(value, frame)
}

/** Compares a place's next value with its last, level by level from the top. */
function keptIn(ev: Evaluator, places: readonly StateValue[], { path }: StateValue, next: Values): number {
  let level = next.flatMap((value) => (value.kind === 'function' ? returnedBy(ev, value) : value))
  for (let kept = path.length; kept >= 0; kept--) {
    const isOld = (value: Value): boolean =>
      value.kind === 'state' &&
      places.some((each) => each.path.length - value.path.length === kept && mayBeOneAtom(each.atom, value.atom))
    if (level.some(isOld) && level.every((each) => isOld(each) || isNullish(each)))
      return kept === path.length ? ALL : kept
    level = [...ev.step(level, path[path.length - kept] ?? '')]
  }
  return NONE
}

/** The writes that these calls make, themselves or in helpers. */
const writesBy = (ev: Evaluator, calls: readonly Call[], frame: Frame | undefined): Access[] =>
  resolvedCalls(ev, calls, frame)
    .flatMap((each) => [each, ...callsInside(ev, each, callsIn)])
    .flatMap((each) => accessOf(ev, each) ?? [])
    .filter(({ kind }) => kind === 'set')

const keptByEach = (ev: Evaluator, places: readonly StateValue[], writes: readonly Access[]): number[] =>
  writes.flatMap(({ atom, value, call, frame }) =>
    keptBy(ev, places, atom, value ? valuesWritten(ev, value, frame) : UNKNOWN, { node: call, frame }),
  )

/** How much of the old value survives writing `next`, through the atom's write function. Empty where no place is written. */
function keptBy(ev: Evaluator, places: readonly StateValue[], ref: AtomRef, next: Values, site: Site): number[] {
  const atom = atomOf(ref)
  const place = places.find((each) => mayBeOneAtom(each.atom, ref))
  const [write] = atom ? functionsFor(atom, 'write') : []
  // Inside its own write function, setting an atom stores the value.
  if (write && !isInside(site.node, write.node)) {
    const args = givenArguments(
      () => [{ kind: 'getter' }],
      () => [{ kind: 'storeSetter' }],
      () => next,
    )
    const frame = (site.frame?.depth ?? 0) < MAX_WRITE_DEPTH ? enter(write, args, site) : undefined
    const found = frame ? keptByEach(ev, places, writesBy(ev, callsIn(write.node), frame)) : [NONE]
    return place && found.length === 0 ? [NONE] : found
  }
  if (place) return [atom?.creator.reducer === undefined ? keptIn(ev, places, place, next) : NONE]
  // A wrapper such as `focusAtom` passes a write on to its source.
  const sources = atom ? closureOf(ev)(atom) : []
  const isAPlace = ({ atom: each }: StateValue): boolean =>
    ofKind(each.values(), 'atom').some((one) => sources.some((source) => isSameAtom(source, one)))
  return !atom || places.some(isAPlace) ? [NONE] : []
}

/** The handler or action that a change is part of, with the callbacks between the read and the change. */
function actionAround(ev: Evaluator, node: Node, read: Node): Node | undefined {
  const runner = runnerOf(node)
  const outer = runner && runnerOf(runner)
  const call = runner && asArgument(runner)?.call
  if (!runner || !call) return runner
  if (writesBy(ev, [call], undefined).some((write) => write.call === call)) return call
  return outer && !isInside(read, runner) && !renderRoleOf(ev, outer) ? actionAround(ev, runner, read) : runner
}

function keptAfter(ev: Evaluator, mutation: Mutation): { found: number[]; written?: Node } {
  const { state, change } = mutation
  const places = placesOf(ev, state)
  // The list of places hit its limit, so a write to an atom that is not on it may still replace the object.
  if (places.length >= MAX_PLACES) return { found: [NONE] }
  // A child makes its change, and its writes, in code of its own.
  const { node, frame } =
    mutation.node.type === 'JSXElement' ? { ...mutation, node: change.node } : { node: mutation.node }
  const isLater = (each: Node): boolean => sourceOf(each) !== sourceOf(node) || endOf(each) >= endOf(node)
  if (state.via === 'updater' || state.via === 'reducer') {
    const returns = returnsOf(state.node).flatMap((each) => (each && isLater(each) ? each : []))
    // No path from the change gets past a `return` in a block around it.
    const last = returns.findIndex((each) => isInside(node, outermost(each).parent?.parent ?? each))
    const next = returns.slice(0, last < 0 ? undefined : last + 1).flatMap((each) => {
      const values = valuesWritten(ev, each)
      // The variable that the change went through counts as the atom's value, whatever else it could be.
      const isChanged = isSameCode(each, accessPathOf(change.target).root) && ofKind(values, 'state').length > 0
      return isChanged ? ofKind(values, 'state') : values
    })
    const found =
      state.via === 'reducer'
        ? [keptIn(ev, places, state, next)]
        : keptBy(ev, places, state.atom, next, { node: state.node, frame: undefined })
    return { found, written: returns[0] }
  }
  const action = actionAround(ev, node, state.node)
  if (!action) return { found: [NONE] }
  const [calls, later] = [callsIn(action), callsIn(action).filter(isLater)]
  // The function's caller, or a callback that cannot be seen into, may go on to write what it is given.
  const callbacks = later.filter((call) => !methodOf(call) && ev.valuesOf(call.callee, frame).some(isUnseen))
  const isHandedOver = [...callbacks.flatMap((call) => call.arguments), ...returnsOf(action)].some(
    (each) => each && statesIn(ev, ev.valuesOf(each, frame), MAX_NESTING).some((part) => part.node === state.node),
  )
  const writes = writesBy(ev, later, frame)
  const found = keptByEach(ev, places, writes)
  const value = writes.find((each) => !each.frame && isSameRef(each.atom, state.atom))?.value
  const written = value && (returnsOf(unwrap(value)).find((each) => each && isLater(each)) ?? value)
  if (found.length === 0 && isHandedOver) return { found: [NONE] }
  // React renders only once the handler has ended, so a write just before the change shows it too.
  return { found: found.length > 0 ? found : keptByEach(ev, places, writesBy(ev, calls, frame)), written }
}

export function outcomeOf(ev: Evaluator, mutation: Mutation): Outcome {
  const { node, change } = mutation
  const moment = momentOf(ev, node.type === 'JSXElement' ? change.node : node)
  if (moment === 'render' || moment === 'read') return { kind: 'shared', kept: ALL }
  const { found, written } = keptAfter(ev, mutation)
  const kept = Math.min(ALL, ...found)
  const kind = found.length === 0 ? 'silent' : kept === ALL ? 'same' : kept === NONE ? 'replaced' : 'inner'
  return { kind, kept, written }
}
