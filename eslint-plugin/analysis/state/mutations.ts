import { touchesState } from '../flow/calls.js'
import { bindingOf } from '../syntax/bindings.js'
import { ITERATORS, testsOver } from '../syntax/control.js'
import { importOf } from '../syntax/modules.js'
import { isFunction, methodOf, namesIn, unwrap } from '../syntax/nodes.js'
import type { Call, Node } from '../syntax/nodes.js'
import { accessPathOf, callsIn } from '../syntax/outline.js'
import { perNode, sourceOf } from '../syntax/source.js'
import { spreadFrom } from '../syntax/spread.js'
import type { Spread } from '../syntax/spread.js'
import { elementsOf } from '../values/built-ins.js'
import { enter } from '../values/frames.js'
import { statesIn } from '../values/objects.js'
import { argumentsOf, givenArguments, ofKind, onlyOf } from '../values/value.js'
import type { Arguments, Evaluator, Frame, StateValue } from '../values/value.js'
import { changesIn } from './changes.js'
import type { Change } from './changes.js'
import { isMistake } from './plain-data.js'
import { shapeOfState } from './shape.js'

export interface Mutation {
  /** The change itself, or the call of the helper that makes it. */
  readonly node: Node
  readonly change: Change
  readonly state: StateValue
}

const MAX_HELPER_DEPTH = 4

/** `if (inPlace) …` depends on what the caller passes. */
const dependsOnAFlag = (node: Node, fn: Node): boolean =>
  testsOver(node, fn).some((test) => {
    const inner = unwrap(test)
    const binding = bindingOf(inner.type === 'UnaryExpression' ? inner.argument : inner)
    return binding?.kind === 'parameter' && binding.scope === fn && isFunction(fn) && binding.id !== fn.params[0]
  })

const touchesParameters = perNode((fn: Node): Spread =>
  spreadFrom(isFunction(fn) ? fn.params.flatMap(namesIn).map(({ name }) => name) : [], fn),
)

/** Whether the syntax allows that this names a function of the project, and not a method of some local object. */
function mayBeAHelper({ project }: Evaluator, helper: Node): boolean {
  const { root, keys } = accessPathOf(helper)
  const binding = bindingOf(root)
  const imported = binding && importOf(binding)
  if (imported) return project.resolve(imported.specifier, sourceOf(root).path).kind === 'file'
  if (!binding) return root.type === 'ThisExpression' && keys.length === 1
  return (
    binding.scope.type === 'Program' ||
    binding.kind === 'function' ||
    (keys.length === 0 && binding.id.parent.type === 'VariableDeclarator')
  )
}

interface Invocation {
  readonly helper: Node
  readonly args: Arguments
  readonly given: readonly Node[]
}

/** The function that a call runs and what it hands it: `helper(list)`, or `list.forEach(helper)`. */
function invocationBy(ev: Evaluator, call: Call, frame: Frame | undefined): Invocation {
  const method = methodOf(call)
  const [helper] = call.arguments
  if (method && ITERATORS.has(method.name) && helper && !isFunction(unwrap(helper))) {
    const args = givenArguments(() => elementsOf(ev, ev.valuesOf(method.receiver, frame)))
    return { helper, args, given: [method.receiver] }
  }
  const given = call.arguments.filter((each) => each.type !== 'Literal' && !isFunction(each))
  return { helper: call.callee, args: argumentsOf(ev, call, frame), given }
}

/** The change that a call makes, in a project function, to an atom's value that it is passed. */
function changeThrough(
  ev: Evaluator,
  call: Call,
  outer: Frame | undefined,
  seen: Set<Node>,
): Omit<Mutation, 'node'> | undefined {
  const { helper, args, given } = invocationBy(ev, call, outer)
  const states = mayBeAHelper(ev, helper) ? given.flatMap((each) => statesIn(ev, ev.valuesOf(each, outer))) : []
  const passed = states.filter((state) => !/^(primitive|live)$/.test(shapeOfState(ev, state).kind))
  const callee = passed.length > 0 ? onlyOf(ev.valuesOf(helper, outer), 'function') : undefined
  const frame = callee && enter(callee, args, { node: call, frame: outer })
  if (!frame || frame.depth > MAX_HELPER_DEPTH || seen.has(call)) return undefined
  seen.add(call)
  const touches = touchesParameters(frame.owner)
  const wasPassed = (state: StateValue): boolean => passed.some(({ node }) => node === state.node)
  for (const change of changesIn(ev, frame.owner, touches)) {
    const state = ofKind(ev.valuesOf(change.target, frame), 'state').find(wasPassed)
    const isOwn = (): boolean => ofKind(ev.valuesOf(change.target), 'state').some(wasPassed)
    if (state && !isOwn() && !dependsOnAFlag(change.node, frame.owner) && isMistake(ev, state, change))
      return { change, state }
  }
  for (const inner of callsIn(frame.owner).filter((each) => invocationBy(ev, each, frame).given.some(touches))) {
    const found = changeThrough(ev, inner, frame, seen)
    if (found && wasPassed(found.state) && !changeThrough(ev, inner, undefined, new Set())) return found
  }
  return undefined
}

function mayPassState(ev: Evaluator, call: Call): boolean {
  const { scout } = ev
  const touches = touchesState(ev)
  if (!touches(call)) return false
  const { helper, given } = invocationBy(scout, call, undefined)
  const touched = given.filter(touches)
  return (
    touched.length > 0 &&
    mayBeAHelper(ev, helper) &&
    touched.some((each) => statesIn(scout, scout.valuesOf(each)).length > 0)
  )
}

/** Every place in the linted file that changes an atom's value in place. */
export function findMutations(ev: Evaluator): Mutation[] {
  const { program } = ev.project.current
  const found = new Map<Node, Mutation>()
  for (const change of changesIn(ev, program, touchesState(ev))) {
    if (ofKind(ev.scout.valuesOf(change.target), 'state').length === 0) continue
    const state = ofKind(ev.valuesOf(change.target), 'state').find((each) => isMistake(ev, each, change))
    if (state) found.set(change.node, { node: change.node, change, state })
  }
  for (const call of callsIn(program)) {
    const through =
      found.has(call) || !mayPassState(ev, call) ? undefined : changeThrough(ev, call, undefined, new Set())
    if (through) found.set(call, { node: call, ...through })
  }
  return [...found.values()]
}
