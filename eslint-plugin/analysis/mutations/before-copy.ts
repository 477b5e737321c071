// The option `allowBeforeCopy`, which allows a change in place if a copy is set right after it and no reader misses it.
import { accessesInFile, atomOf } from '../atoms/accesses.js'
import { momentOf } from '../atoms/uses/moment.js'
import type { Change } from '../flow/changes.js'
import { runnerOf } from '../syntax/control.js'
import { closest, contains, isFunction, isType } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { endOf, startOf } from '../syntax/position.js'
import { sourceOf } from '../syntax/source.js'
import { walk } from '../syntax/walk.js'
import { heldBy } from '../values/atom-arguments.js'
import { statesIn } from '../values/objects.js'
import { ofKind } from '../values/value.js'
import type { Evaluator } from '../values/value.js'
import { isSameRef } from '../atoms/same-ref.js'
import type { Mutation } from './detect.js'
import type { JudgedMutation } from './in-file.js'

const removes = ({ node, method }: Change): boolean =>
  node.type === 'UnaryExpression' || method === 'delete' || method === 'clear'

/** Whether running the change twice differs from running it once, as with `push` or `+=`. */
function addsUp({ node, method }: Change): boolean {
  if (node.type === 'CallExpression')
    return method === 'push' || method === 'unshift' || (method === 'splice' && node.arguments.length > 2)
  return node.type === 'UpdateExpression' || (node.type === 'AssignmentExpression' && node.operator !== '=')
}

/** Every path from the change reaches the write, and nothing else runs between the read and the write. */
function followsAtOnce({ node, state }: Mutation, written: Node): boolean {
  const runner = runnerOf(node)
  const block = closest(written, (each): each is Node => isType(each, 'BlockStatement', 'SwitchCase'))
  if (!runner || !block || !contains(block, node)) return false
  const read = state.via === 'get' ? state.node : node
  if (sourceOf(read) !== sourceOf(node) || runnerOf(read) !== runner) return false
  const isBetween = (each: Node, first: Node): boolean => startOf(each) >= endOf(first) && endOf(each) <= endOf(written)
  const leaves = (each: Node): boolean =>
    each.type === 'ReturnStatement' && !contains(each, written) && closest(each, isFunction) === runner
  const branches = (each: Node): boolean =>
    isType(each, 'IfStatement', 'LogicalExpression') &&
    contains(each, written) &&
    each !== written &&
    !contains(each, node)
  let isBroken = false
  walk(runner, (each) => {
    isBroken ||=
      each.type === 'AwaitExpression' ? isBetween(each, read) : leaves(each) ? isBetween(each, node) : branches(each)
  })
  return !isBroken
}

/** The previous value is still needed: `RESET` or the next store starts from it, or the same code sets an atom to it. */
function isKept(ev: Evaluator, { node, change, state }: Mutation): boolean {
  const atom = atomOf(state.atom)
  const spoilsIt = addsUp(change) || (atom?.name === 'atomWithReset' && !removes(change))
  const initial = atom && spoilsIt ? heldBy(ev, atom) : []
  const isInInitial =
    ofKind(
      state.path.reduce((values, step) => ev.step(values, step), initial),
      'object',
    ).length > 0
  if (isInInitial) return true
  const runner = runnerOf(node)
  return accessesInFile(ev).some((access) => {
    const { kind, call, value } = access
    if (kind !== 'set' || !value || !runner || !contains(runner, call)) return false
    // A copy always shares parts with the old value, so only setting the old value itself counts, as a rollback does.
    const states = isSameRef(access.atom, state.atom)
      ? ofKind(ev.valuesOf(value), 'state')
      : statesIn(ev, ev.valuesOf(value))
    return states.some((each) => each.node === state.node && each.path.length <= state.path.length)
  })
}

export function isMadeUpFor(ev: Evaluator, mutation: JudgedMutation): boolean {
  const { node, change, state, outcome, missedBy } = mutation
  const written = (outcome.kind === 'replaced' || outcome.kind === 'inner') && outcome.written
  if (missedBy || node !== change.node || !written) return false
  // React may discard a render, but that does not undo what its updater changed.
  if (state.via === 'updater' && state.node.parent && momentOf(ev, state.node.parent) === 'render') return false
  // A copy that was taken first lacks the change.
  const copies = state.path.reduce((values, step) => ev.step(values, step), ev.valuesOf(written))
  const isTooEarly = ofKind(copies, 'object').some(
    (each) => sourceOf(each.node) === sourceOf(node) && endOf(each.node) <= endOf(node),
  )
  return !isTooEarly && followsAtOnce(mutation, written) && !isKept(ev, mutation)
}
