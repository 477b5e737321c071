// Whether code has run for the last time before the app first renders.
import { momentOf } from '../atoms/uses/moment.js'
import { resolvedCalls } from '../flow/calls.js'
import { RUN, sinksOf } from '../flow/sinks.js'
import { isTestFile } from '../modules/test-files.js'
import { awaitsOf, canLeadTo } from '../syntax/awaits.js'
import { runnerOf } from '../syntax/control.js'
import { asArgument, callOf } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { callsIn } from '../syntax/outline.js'
import { sourceOf } from '../syntax/source.js'
import type { Source } from '../syntax/source.js'
import type { Evaluator } from '../values/value.js'
import { mountAt } from './app.js'

/** Whether it runs after an `await`, or in a callback, and so not as part of the call that led to it. */
export function isDeferred(node: Node): boolean {
  const runner = runnerOf(node)
  return (
    runner !== undefined && (asArgument(runner) !== undefined || awaitsOf(runner).some((each) => canLeadTo(each, node)))
  )
}

/** With more functions than this above the code, it may run at start-up for all that is known. */
const MAX_CALLERS = 50

const mountsTheApp = (ev: Evaluator, { program }: Source): boolean =>
  resolvedCalls(ev, callsIn(program)).some((each) => mountAt(each) !== undefined)

/**
 * Whether code runs only as modules load, in a plain function of the file that mounts the app, or in tests. A function
 * that nothing calls yet may be meant for any time.
 */
export function runsAtStartUp(ev: Evaluator, node: Node, seen: Set<Node> = new Set()): boolean {
  const runner = runnerOf(node)
  if (!runner || isTestFile(ev.project, sourceOf(node).path)) return true
  if (isDeferred(node) || momentOf(ev, node) !== 'call') return false
  if (seen.has(runner) || seen.add(runner).size > MAX_CALLERS || mountsTheApp(ev, sourceOf(node))) return true
  const uses = sinksOf(ev, runner, [RUN]).map((sink) => sink.node)
  const isEarly = (use: Node): boolean =>
    callOf(use) ? runsAtStartUp(ev, use, seen) : use.type === 'Program' || isTestFile(ev.project, sourceOf(use).path)
  return uses.length > 0 && uses.every(isEarly)
}
