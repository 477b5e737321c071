// The writes that an effect makes on every run.
import { accessOf, atomOf } from '../../analysis/atoms/accesses.js'
import { calleeOf, frameOf } from '../../analysis/flow/calls.js'
import type { TracedWrite } from '../../analysis/react/changing-writes.js'
import { atomCallbackBehind, thenTaking } from '../../analysis/react/effects.js'
import { awaitsOf } from '../../analysis/syntax/awaits.js'
import { testsOver } from '../../analysis/syntax/control.js'
import { callOf, isFunction, isLoop, ownerOf, unwrap } from '../../analysis/syntax/nodes.js'
import type { Call, Fn, Node } from '../../analysis/syntax/nodes.js'
import { callsIn, returnsOf } from '../../analysis/syntax/outline.js'
import { endOf } from '../../analysis/syntax/position.js'
import { functionsFor } from '../../analysis/values/atom-arguments.js'
import type { Evaluator, Frame } from '../../analysis/values/value.js'

const MAX_DEPTH = 4

export interface CertainWrite extends TracedWrite {
  /** It comes after a wait for no result, which is how code polls or ticks on purpose. */
  readonly isPaced: boolean
}

const followsAPause = (call: Call): boolean =>
  awaitsOf(ownerOf(call) ?? call).some(
    (each) => endOf(each) < endOf(call) && each.parent?.type === 'ExpressionStatement',
  )

/** Whether each run of `fn` that does not fail comes to a call, at once or when a result has arrived. */
function isReached(call: Call, fn: Fn): boolean {
  const owner = ownerOf(call)
  if (!owner || !isFunction(owner) || testsOver(call, owner).length > 0) return false
  if (!returnsOf(owner).every((each) => each && endOf(each) >= endOf(call))) return false
  for (let at: Node | undefined = call; at && at !== owner; at = at.parent) {
    if (isLoop(at) || at.type === 'CatchClause' || ('optional' in at && at.optional)) return false
  }
  if (owner === fn) return true
  const outer = callOf(owner) ?? (owner.params.length > 0 ? thenTaking(owner) : undefined)
  return outer !== undefined && isReached(outer, fn)
}

export function certainWritesOf(
  ev: Evaluator,
  fn: Fn,
  frame?: Frame,
  above: Pick<CertainWrite, 'calls' | 'runs'> = { calls: [], runs: [] },
): CertainWrite[] {
  if (above.calls.length > MAX_DEPTH || fn.generator) return []
  return callsIn(fn).flatMap((call): CertainWrite[] => {
    if (isFunction(unwrap(call.callee)) || !isReached(call, fn)) return []
    const callee = calleeOf(ev, call, frame)
    if (!callee) return []
    const way = { calls: [...above.calls, call], runs: [...above.runs, fn] }
    const access = accessOf(ev, { call, callee, frame })
    const atom = access?.kind === 'set' ? atomOf(access.atom) : undefined
    const [write] = atom ? functionsFor(atom, 'write') : []
    if (access && atom && !write) return [{ ...way, access, isPaced: way.calls.some(followsAPause) }]
    const handed = write ?? atomCallbackBehind(callee)?.fn
    if (handed) return certainWritesOf(ev, handed.node, handed.frame, way)
    const inner = frameOf(ev, { call, callee, frame })
    return inner && isFunction(inner.owner) ? certainWritesOf(ev, inner.owner, inner, way) : []
  })
}
