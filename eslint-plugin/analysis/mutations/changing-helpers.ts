// The project functions that a value is handed to, and whether they can change it.
import { invocationBy } from '../flow/invocations.js'
import { bindingOf } from '../syntax/bindings.js'
import { cached } from '../syntax/cached.js'
import { importOf } from '../modules/exports.js'
import type { Project } from '../project.js'
import { isFunction, methodOf, namesIn } from '../syntax/nodes.js'
import type { Call, Node } from '../syntax/nodes.js'
import { accessPathOf, callsIn } from '../syntax/outline.js'
import { cachedPerNode, sourceOf } from '../syntax/source.js'
import { mayChangeObjects } from '../prefilter/changes.js'
import { reachOf } from '../prefilter/name-reach.js'
import type { Reach } from '../prefilter/name-reach.js'
import { originOfImport } from '../modules/origins.js'
import { mayPassNamesOn } from '../prefilter/state-signs.js'
import { onlyOf } from '../values/value.js'
import type { Evaluator } from '../values/value.js'
import { changesIn, kindsChangedBy } from '../flow/changes.js'

export const MAX_HELPER_DEPTH = 4

export const touchesParameters = cachedPerNode((fn: Node): Reach =>
  reachOf(isFunction(fn) ? fn.params.flatMap(namesIn).map(({ name }) => name) : [], fn),
)

/** Whether the syntax allows that this names a function of the project, and not a method of some local object. */
export function mayBeAHelper({ project }: Evaluator, helper: Node): boolean {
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

const mayShowAChange = (project: Project, path: string): boolean =>
  mayChangeObjects(project, path) || mayPassNamesOn(project, path)

/** Parsing each component that is given a value would cost too much, so only one whose own file changes something counts. */
export function mayBeAChangingComponent(ev: Evaluator, tag: Node): boolean {
  const { project } = ev
  const binding = bindingOf(accessPathOf(tag).root)
  const imported = binding && importOf(binding)
  const trail = { seen: new Set<string>(), isWorthParsing: (path: string) => mayShowAChange(project, path) }
  const origin = imported && originOfImport(project, imported, sourceOf(tag).path, trail)
  return origin?.kind === 'node' && changesSomething(ev, sourceOf(origin.node).program)
}

/** Whether a file changes anything in place, other than a ref. Methods are tested first, since that resolves no imports. */
function changesSomething(ev: Evaluator, program: Node): boolean {
  const hasMethod = callsIn(program).some((call) => kindsChangedBy(methodOf(call)?.name ?? '').length > 0)
  return hasMethod || changesIn(ev, program).some(({ key }) => key !== 'current')
}

const harmlessIn = cached<Evaluator, Set<Node>>(() => new Set())

function mayChangeParameters(ev: Evaluator, fn: Node, depth: number, seen: Set<Node>): boolean {
  // Meeting a function again adds nothing to what its first visit finds.
  if (seen.has(fn) || harmlessIn(ev).has(fn)) return false
  if (depth > 2 * MAX_HELPER_DEPTH) return true
  seen.add(fn)
  const touches = touchesParameters(fn)
  const handsOn = (call: Call): boolean => {
    const { helper, given } = invocationBy(ev, call, undefined)
    return given.some(touches) && mayBeAHelper(ev, helper) && mayChangeThrough(ev, helper, depth + 1, seen)
  }
  return changesIn(ev, fn, touches).length > 0 || callsIn(fn).filter(touches).some(handsOn)
}

function mayChangeThrough(ev: Evaluator, helper: Node, depth: number, seen: Set<Node>): boolean {
  const fn = onlyOf(ev.valuesOf(helper), 'function')?.node
  if (fn) return mayChangeParameters(ev, fn, depth, seen)
  // Inside a helper, what a local name stands for may depend on the call.
  return depth > 0 && bindingOf(accessPathOf(helper).root)?.scope.type !== 'Program'
}

/** A quick test of a helper's syntax. Nearly every helper only reads, and then none of its calls needs to be followed. */
export function mayChangeArguments(ev: Evaluator, helper: Node, depth = 0): boolean {
  const seen = new Set<Node>()
  const mayChange = mayChangeThrough(ev, helper, depth, seen)
  // The functions on the way are known to be harmless only if the whole search found no change.
  if (!mayChange) for (const fn of seen) harmlessIn(ev).add(fn)
  return mayChange
}
