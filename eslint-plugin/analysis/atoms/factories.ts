// Seen from inside its factory, one atom stands for all that the factory's calls make.
import { calleeOf, frameOf } from '../flow/calls.js'
import { RUN, sinksOf } from '../flow/sinks.js'
import { isTestFile } from '../modules/test-files.js'
import { callOf, isFunction, ownerOf } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { sourceOf } from '../syntax/source.js'
import { onlyOf } from '../values/value.js'
import type { AtomValue, Evaluator } from '../values/value.js'
import { nameOfAtom } from './names.js'

/** The atom that an expression in a factory is, for each of the app's calls. Undefined for a call inside a function. */
export function atomsInEachCall(ev: Evaluator, expression: Node): (AtomValue | undefined)[] {
  const factory = ownerOf(expression)
  if (!factory || !isFunction(factory)) return []
  const uses = sinksOf(ev, factory, [RUN]).filter(({ node }) => !isTestFile(ev.project, sourceOf(node).path))
  return uses.map(({ node }) => {
    const call = callOf(node)
    const callee = call && !ownerOf(call) ? calleeOf(ev, call) : undefined
    const frame = call && callee && frameOf(ev, { call, callee })
    return frame?.owner === factory ? onlyOf(ev.valuesOf(expression, frame), 'atom') : undefined
  })
}

/** What the app calls the first of those atoms that is at fault. Any other atom has its own name. */
export function nameAtFault(
  ev: Evaluator,
  atom: AtomValue,
  isAtFault: (made: AtomValue) => boolean = () => true,
): string {
  const made = atom.frame ? [] : atomsInEachCall(ev, atom.node)
  return nameOfAtom(made.find((each) => each && isAtFault(each)) ?? atom)
}
