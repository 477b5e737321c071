// The writes that an effect makes on every run.
import { accessOf, atomOf } from '../../analysis/atoms/index.js'
import { calleeOf, frameOf } from '../../analysis/flow/index.js'
import { atomCallbackBehind, thenTaking } from '../../analysis/react/index.js'
import type { TracedWrite } from '../../analysis/react/index.js'
import {
  awaitsOf,
  callOf,
  callsIn,
  endOf,
  isFunction,
  isLoop,
  ownerOf,
  returnsOf,
  testsOver,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Call, Fn, Node } from '../../analysis/syntax/index.js'
import { functionsFor } from '../../analysis/values/index.js'
import type { Evaluator, Frame } from '../../analysis/values/index.js'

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
