// Whether code runs before anything can have rendered.
import { ROUTE_LOADERS, START_UP_EXPORTS } from '../../catalog/routers.js'
import { calleeOf, callsDuring, renderRoleOf, returnerOf, RUN, sinksOf } from '../../analysis/flow/index.js'
import type { Sink } from '../../analysis/flow/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import { asRouteMember, entryOf, importSearch, mountsIn } from '../../analysis/react/index.js'
import {
  ANY,
  asArgument,
  awaitsOf,
  callOf,
  endOf,
  isFunction,
  methodOf,
  outermost,
  ownerOf,
  runnerOf,
  sourceOf,
  startOf,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

export interface Start {
  readonly kind: 'startUp' | 'loader' | 'effect'
  /** The call at the top of a module, the loader, or the effect's hook call. */
  readonly node: Node
}

const MAX_CALLERS = 100

/** Whether a function may have paused before it comes to the node. */
export const followsAwait = (node: Node, fn: Node): boolean => awaitsOf(fn).some((each) => endOf(each) <= startOf(node))

/** `await setUp(); read(); root.render(<App />)` */
const rendersAfter = (ev: Evaluator, node: Node, fn: Node): boolean =>
  callsDuring(fn).some((call) => {
    const callee = startOf(call) >= endOf(node) ? calleeOf(ev, call) : undefined
    return callee?.kind === 'external' && callee.name === 'createRoot' && methodOf(call)?.name === 'render'
  })

function isRunByFramework(ev: Evaluator, { node, path }: Sink): boolean {
  const packages = node.type === 'Program' ? START_UP_EXPORTS.get(String(path[0])) : undefined
  return packages?.some((name) => ev.project.packageOf(sourceOf(node).path).dependencies.has(name)) ?? false
}

function isLoader(ev: Evaluator, { node, path }: Sink): boolean {
  // A lazy route's module gives its loader.
  const lazy = ROUTE_LOADERS.has(path[0]) ? returnerOf(node) : undefined
  if (lazy) return asRouteMember(ev, lazy)?.name === 'lazy'
  // `middleware` is a list of functions.
  const isRun = path.at(-1) === RUN && path.slice(0, -1).every((step) => step === ANY || Number(String(step)) >= 0)
  return isRun && node.parent !== undefined && ROUTE_LOADERS.has(asRouteMember(ev, node)?.name)
}

/** The hook call that runs this function as an effect. */
export function effectRunning(ev: Evaluator, fn: Node): Node | undefined {
  const argument = asArgument(fn)
  const callee = argument?.index === 0 ? calleeOf(ev, argument.call) : undefined
  return callee?.kind === 'api' && callee.api.kind === 'useEffect' ? argument?.call : undefined
}

const isImportedAtStart = importSearch({
  name: 'start',
  at: (ev, source) => (entryOf(ev, source, 'default') || mountsIn(ev, source).length > 0 ? 'yes' : undefined),
  unimported: 'no',
})

/** A module that only `import()` leads to may run after the app has rendered. */
const mayLoadLater = (ev: Evaluator, path: string): boolean => isImportedAtStart(ev, path) === 'unknown'

/** What runs the node without a pause, directly or through functions that are called by name. */
export function startsOf(ev: Evaluator, node: Node, seen: Set<Node> = new Set()): Start[] {
  if (isTestFile(ev.project, sourceOf(node).path)) return []
  const runner = runnerOf(node)
  // A callback of `then`, or an async function that is called in place, is a function of its own.
  for (let at = node.parent; at && at !== runner?.parent; at = at.parent) {
    if (followsAwait(node, at) && !rendersAfter(ev, node, at)) return []
  }
  if (!runner) return mayLoadLater(ev, sourceOf(node).path) ? [] : [{ kind: 'startUp', node }]
  if (isFunction(runner) && (runner.generator || renderRoleOf(ev, runner))) return []
  const isConstructor = runner.parent.type === 'MethodDefinition' && runner.parent.kind === 'constructor'
  if (seen.has(runner) || seen.add(runner).size > MAX_CALLERS) return []
  const stopsAt = (sink: Sink): boolean => isRunByFramework(ev, sink) || isLoader(ev, sink)
  const called = (isConstructor && ownerOf(runner)) || runner
  return sinksOf(ev, called, [RUN], { stopsAt }).flatMap((sink): Start[] => {
    if (stopsAt(sink)) return [{ kind: 'loader', node: sink.node.parent ? outermost(sink.node) : runner }]
    if (sink.path[0] !== RUN) return []
    const effect = effectRunning(ev, sink.node)
    if (effect) return [{ kind: 'effect', node: effect }]
    const call = callOf(sink.node)
    return call ? startsOf(ev, call, seen) : []
  })
}

/** Whether the node runs as the app starts, or has too many callers to tell. */
export function mayRunAtStartUp(ev: Evaluator, node: Node): boolean {
  const callers = new Set<Node>()
  return startsOf(ev, node, callers).some(({ kind }) => kind === 'startUp') || callers.size > MAX_CALLERS
}
