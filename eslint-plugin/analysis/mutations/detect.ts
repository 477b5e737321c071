// Catches a change in place to plain data that an atom holds, also by a helper or a child component. Misses objects that
// may be meant to change, and a value that reaches the change through context, a ref or a class field.
import { touchesState } from '../flow/calls.js'
import { invocationBy, usesIn } from '../flow/invocations.js'
import type { Use } from '../flow/invocations.js'
import { shapeOfState } from '../atoms/shape.js'
import { conditionsOver, flagOf } from '../syntax/conditions.js'
import type { Node } from '../syntax/nodes.js'
import { callsIn } from '../syntax/outline.js'
import { enter } from '../values/frames.js'
import { statesIn } from '../values/objects.js'
import { isSkippedIn, outcomeOf } from '../values/known-tests.js'
import { ofKind, onlyOf } from '../values/value.js'
import type { Evaluator, Frame, StateValue } from '../values/value.js'
import { changesIn } from '../flow/changes.js'
import type { Change } from '../flow/changes.js'
import {
  MAX_HELPER_DEPTH,
  mayBeAChangingComponent,
  mayBeAHelper,
  mayChangeArguments,
  touchesParameters,
} from './changing-helpers.js'
import { isMistake } from './plain-data.js'

export interface Mutation {
  /** The change itself, or the call of the helper or the element of the component that makes it. */
  readonly node: Node
  readonly change: Change
  readonly state: StateValue
  /** The frame of the helper or component that makes the change. */
  readonly frame?: Frame
}

/** A change under `if (inPlace)` counts only where this call's arguments are known to meet the condition. */
const dependsOnAFlag = (ev: Evaluator, node: Node, frame: Frame): boolean =>
  conditionsOver(node, frame.owner).some(({ test, holds }) => {
    const { owner } = frame
    const flag = flagOf(test)
    if (flag?.kind !== 'parameter' || flag.scope !== owner || outcomeOf(ev, test, frame) === holds) return false
    // `if (!items) return` tests the value itself, and is no option that turns the change off.
    return statesIn(ev, ev.valuesOf(flag.id, frame)).every((state) => shapeOfState(ev, state).kind === 'primitive')
  })

/** The change that a call makes, in a project function, to an atom's value that it is passed. */
function changeThrough(
  ev: Evaluator,
  call: Use,
  outer: Frame | undefined,
  seen: Set<Node>,
): Omit<Mutation, 'node'> | undefined {
  const { helper, args, given } = invocationBy(ev, call, outer)
  const mayChange = mayBeAHelper(ev, helper) && mayChangeArguments(ev, helper, outer?.depth)
  const passed = mayChange ? given.flatMap((each) => statesIn(ev, ev.valuesOf(each, outer))) : []
  const callee = passed.length > 0 ? onlyOf(ev.valuesOf(helper, outer), 'function') : undefined
  const frame = callee && enter(callee, args, { node: call, frame: outer })
  if (!frame || frame.depth > MAX_HELPER_DEPTH || seen.has(call)) return undefined
  seen.add(call)
  const touches = touchesParameters(frame.owner)
  const wasPassed = (state: StateValue): boolean => passed.some(({ node }) => node === state.node)
  for (const change of changesIn(ev, frame.owner, touches)) {
    const state = ofKind(ev.valuesOf(change.target, frame), 'state').find(wasPassed)
    const isOwn = (): boolean => ofKind(ev.valuesOf(change.target), 'state').some(wasPassed)
    const mayBeSkipped = (): boolean => dependsOnAFlag(ev, change.node, frame) || isSkippedIn(ev, change.node, frame)
    if (state && !isOwn() && !mayBeSkipped() && isMistake(ev, state, change)) return { change, state, frame }
  }
  for (const inner of callsIn(frame.owner).filter((each) => invocationBy(ev, each, frame).given.some(touches))) {
    const found = changeThrough(ev, inner, frame, seen)
    if (
      found &&
      wasPassed(found.state) &&
      !isSkippedIn(ev, inner, frame) &&
      !changeThrough(ev, inner, undefined, new Set())
    )
      return found
  }
  return undefined
}

function mayPassState(ev: Evaluator, call: Use): boolean {
  const touches = touchesState(ev)
  if (!touches(call)) return false
  const { helper, given } = invocationBy(ev, call, undefined)
  const touched = given.filter(touches)
  return (
    touched.length > 0 &&
    mayBeAHelper(ev, helper) &&
    touched.some((each) => statesIn(ev, ev.valuesOf(each)).length > 0) &&
    (call.type !== 'JSXElement' || mayBeAChangingComponent(ev, helper))
  )
}

/** Every place in the linted file that changes an atom's value in place. */
export function findMutations(ev: Evaluator): Mutation[] {
  const { program } = ev.project.current
  const found = new Map<Node, Mutation>()
  for (const change of changesIn(ev, program, touchesState(ev))) {
    const state = ofKind(ev.valuesOf(change.target), 'state').find((each) => isMistake(ev, each, change))
    if (state) found.set(change.node, { node: change.node, change, state })
  }
  for (const call of usesIn(program)) {
    const through =
      found.has(call) || !mayPassState(ev, call) ? undefined : changeThrough(ev, call, undefined, new Set())
    if (through) found.set(call, { node: call, ...through })
  }
  return [...found.values()]
}
