// Which writes can come after a component has rendered. Start-up code fills the store before the first render.
import { halfOf } from '../../analysis/atoms/accesses.js'
import { findWriteBehind, nodeOfUse } from '../../analysis/atoms/uses/index.js'
import type { Use } from '../../analysis/atoms/uses/index.js'
import { momentOf } from '../../analysis/atoms/uses/moment.js'
import { resolvedCalls } from '../../analysis/flow/calls.js'
import { RUN, sinksOf } from '../../analysis/flow/sinks.js'
import { isTestFile } from '../../analysis/modules/test-files.js'
import { mountAt } from '../../analysis/react/app.js'
import { hookDependingOn } from '../../analysis/react/effects.js'
import { awaitsOf, canLeadTo } from '../../analysis/syntax/awaits.js'
import { referencesToName } from '../../analysis/syntax/bindings.js'
import { runnerOf } from '../../analysis/syntax/control.js'
import { runsOnlyInDevelopment } from '../../analysis/syntax/development.js'
import { asArgument, callOf, declaredAs } from '../../analysis/syntax/nodes.js'
import type { Call, Node } from '../../analysis/syntax/nodes.js'
import { callsIn } from '../../analysis/syntax/outline.js'
import { endOf, startOf } from '../../analysis/syntax/position.js'
import { sourceOf } from '../../analysis/syntax/source.js'
import type { Source, Span } from '../../analysis/syntax/source.js'
import type { AtomValue, Evaluator } from '../../analysis/values/value.js'

/** The call that a use stands for. */
function callAt({ project }: Evaluator, { file, start, end }: Span): Call | undefined {
  const program = project.load(file)?.program
  return program && callsIn(program).findLast((call) => startOf(call) <= start && end <= endOf(call))
}

/** Whether it runs after an `await`, or in a callback, and so not as part of the call that led to it. */
function isDeferred(call: Call): boolean {
  const runner = runnerOf(call)
  return (
    runner !== undefined && (asArgument(runner) !== undefined || awaitsOf(runner).some((each) => canLeadTo(each, call)))
  )
}

/** With more functions than this above a write, it may run at start-up for all that is known. */
const MAX_CALLERS = 50

const mountsTheApp = (ev: Evaluator, { program }: Source): boolean =>
  resolvedCalls(ev, callsIn(program)).some((each) => mountAt(each) !== undefined)

/** Whether a call runs only as modules load, or in a plain function of the file that mounts the app. */
function runsAtStartUp(ev: Evaluator, call: Call, seen = new Set<Node>()): boolean {
  const runner = runnerOf(call)
  if (!runner) return true
  if (isDeferred(call) || momentOf(ev, call) !== 'call') return false
  if (seen.has(runner) || seen.add(runner).size > MAX_CALLERS || mountsTheApp(ev, sourceOf(call))) return true
  const callers = sinksOf(ev, runner, [RUN])
    .filter(({ node }) => !isTestFile(ev.project, sourceOf(node).path))
    .map(({ node }) => callOf(node))
  return callers.length > 0 && callers.every((each) => each && runsAtStartUp(ev, each, seen))
}

/** A hook that takes a setter counts by the places that use the setter. */
function isForDevelopment(ev: Evaluator, write: Use): boolean {
  const node = nodeOfUse(ev, write)
  if (!node) return false
  const hook = write.through === 'hook' ? callAt(ev, write.at) : undefined
  const setters = hook ? referencesToName(halfOf(hook, 1) ?? declaredAs(hook)) : []
  const isUnused = (each: Node): boolean => runsOnlyInDevelopment(each) || hookDependingOn(each) !== undefined
  return runsOnlyInDevelopment(node) || (setters.length > 0 && setters.every(isUnused))
}

export function findLaterWrite(ev: Evaluator, atom: AtomValue): Use | undefined {
  const unsure: Use[] = []
  const { use } = findWriteBehind(ev, atom, (write) => {
    if (write.action !== 'writes' || write.moment === 'render' || write.moment === 'read') return false
    if (isForDevelopment(ev, write)) return false
    const isSure = write.moment !== 'call' && write.moment !== 'load'
    if (!isSure) unsure.push(write)
    return isSure
  })
  const isLater = ({ at, moment }: Use): boolean => {
    const call = callAt(ev, at)
    return call !== undefined && (moment === 'load' ? isDeferred(call) : !runsAtStartUp(ev, call))
  }
  return use ?? unsure.find(isLater)
}
