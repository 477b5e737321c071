// Which functions React runs on each render.
import { calleeOf, callsDuring, callsInFile } from './calls.js'
import type { ResolvedCall } from './calls.js'
import { nodeQuery } from './queries.js'
import { returnerOf, RUN, sinksOf } from './sinks.js'
import type { Sink } from './sinks.js'
import { isTestFile } from '../modules/test-files.js'
import { calledName, isComponentName, isHandlerName, isHookName, nameOfFunction } from '../syntax/names.js'
import { bindingOf } from '../syntax/bindings.js'
import { cached, memoised } from '../syntax/cached.js'
import { runnerOf, runsDuring, runsInline } from '../syntax/control.js'
import { asArgument, callOf, isFunction, isHostTag, outermost, parametersOf, unwrap } from '../syntax/nodes.js'
import type { Call, Fn, Node } from '../syntax/nodes.js'
import { elementsIn, returnsOf } from '../syntax/outline.js'
import { isReassigned } from '../syntax/reaching.js'
import { sourceOf } from '../syntax/source.js'
import { outsideCalleeOf } from '../values/package-calls.js'
import { withWrappers } from '../values/parameters.js'
import { onlyOf } from '../values/value.js'
import type { Evaluator } from '../values/value.js'

export type RenderRole = 'component' | 'hook'

/** A hook of React or of the catalog, under any name. `vi.useFakeTimers()` is not one, nor is any `use` but React's. */
function isKnownHook(ev: Evaluator, call: Call): boolean {
  const callee = outsideCalleeOf(ev, call)
  if (callee?.kind === 'external') return callee.from === 'react' && !callee.isResult && isHookName(callee.name)
  return (
    callee?.kind === 'api' &&
    (callee.api.kind === 'hook' || callee.api.kind === 'useContext' || isHookName(callee.name))
  )
}

function looksRendered(fn: Fn): boolean {
  const isEmptyOrChildren = (node: Node | null): boolean =>
    node !== null &&
    (node.type === 'JSXFragment' ||
      (node.type === 'Literal' && node.raw === 'null') ||
      (node.type === 'Identifier' && node.name === 'children'))
  const returns = returnsOf(fn)
  return (
    elementsIn(fn).some((element) => runsDuring(element, fn)) ||
    (returns.length > 0 && returns.every(isEmptyOrChildren))
  )
}

/** What a higher-order component returns: it renders a parameter of the function around it. */
function wrapsAComponent(fn: Fn): boolean {
  const outer = returnerOf(outermost(fn))
  const isParameter = (tag: Node): boolean => !isHostTag(tag) && bindingOf(tag)?.scope === outer
  // A handler that a factory returns may create an element too, but it does not return one.
  return (
    outer !== undefined &&
    returnsOf(fn).some(Boolean) &&
    elementsIn(fn).some(({ openingElement }) => isParameter(openingElement.name))
  )
}

/** Whether a function calls something that may be a hook, itself or through functions that are named like one. */
function mayCallAHook(ev: Evaluator, fn: Fn, seen: Set<Fn> = new Set()): boolean {
  if (seen.has(fn)) return false
  seen.add(fn)
  return callsDuring(fn).some((call) => {
    if (!isHookName(calledName(call))) return isKnownHook(ev, call)
    const callee = onlyOf(ev.valuesOf(call.callee), 'function')
    return !callee || mayCallAHook(ev, callee.node, seen)
  })
}

/** Whether a function is used, and only as a handler or in calls outside render. */
function isUsedOnlyOutsideRenders(ev: Evaluator, fn: Fn, seen: Set<Fn> = new Set()): boolean {
  if (seen.has(fn)) return true
  seen.add(fn)
  const uses = sinksOf(ev, fn, [RUN]).filter(({ node }) => !isTestFile(ev.project, sourceOf(node).path))
  const isOutside = ({ node }: Sink): boolean => {
    const call = callOf(node)
    if (!call) return isGivenAsHandler(node)
    const runner = runnerOf(call)
    if (!runner || !isFunction(runner)) return !runner
    if (!isHookName(nameOfFunction(runner))) return !rendererThroughMemos(ev, call)
    return !mayCallAHook(ev, runner) && isUsedOnlyOutsideRenders(ev, runner, seen)
  }
  return uses.length > 0 && uses.every(isOutside)
}

function isGivenAsHandler(node: Node): boolean {
  const attribute = node.parent?.parent
  if (attribute?.type === 'JSXAttribute') return isHandlerName(String(attribute.name.name))
  const argument = asArgument(node)
  return argument?.index === 1 && calledName(argument.call) === 'addEventListener'
}

/** A name like a hook's is not enough: `useCoupon` may only mean "use a coupon". */
const isHookInNameOnly = (ev: Evaluator, fn: Fn): boolean => !mayCallAHook(ev, fn) && isUsedOnlyOutsideRenders(ev, fn)

function findRole(ev: Evaluator, fn: Fn): RenderRole | undefined {
  if (fn.async || fn.generator || runsInline(fn)) return undefined
  const name = nameOfFunction(fn) ?? ''
  if (isHookName(name)) return isHookInNameOnly(ev, fn) ? undefined : 'hook'
  const { parent } = outermost(fn)
  if (parent?.type === 'MethodDefinition')
    return name === 'render' && parent.parent.parent.superClass && looksRendered(fn) ? 'component' : undefined
  const wrapped = withWrappers(ev, fn)
  // A molecule's function is named like a component, but it runs once.
  if (apiTaking(ev, fn) === 'library') return undefined
  // `const Icon = useMemo(() => <b />)` and `atom(() => <b />)` are named like components, but are not.
  const isBare = apiTaking(ev, wrapped) === undefined && apiTaking(ev, fn) !== 'memo'
  const isDefault = outermost(wrapped).parent?.type === 'ExportDefaultDeclaration' && !name
  const calls = callsDuring(fn)
  if (
    (isComponentName(name) || isDefault) &&
    (calls.some((call) => isHookName(calledName(call))) || (isBare && looksRendered(fn)))
  )
    return 'component'
  if (!calls.some((call) => isKnownHook(ev, call))) return wrapsAComponent(fn) ? 'component' : undefined
  return name && !isComponentName(name) && !looksRendered(fn) ? 'hook' : 'component'
}

/** The kind of catalogued export that the function is an argument of. */
function apiTaking(ev: Evaluator, fn: Node): string | undefined {
  const argument = asArgument(fn)
  const callee = argument && calleeOf(ev, argument.call)
  return callee?.kind === 'api' ? callee.api.kind : undefined
}

/** This is cached, since every file that uses a popular helper or hook asks it. */
const roleOfImported = nodeQuery('render role', findRole, { inCycle: undefined })

const rolesOf = cached((ev: Evaluator) =>
  memoised((fn: Fn) => (sourceOf(fn) === ev.project.current ? findRole(ev, fn) : roleOfImported(ev, fn))),
)

export const renderRoleOf = (ev: Evaluator, fn: Node | undefined): RenderRole | undefined =>
  fn && isFunction(fn) ? rolesOf(ev)(fn) : undefined

/** Whether this names the whole object that React hands a component. */
export function isProps(ev: Evaluator, node: Node): boolean {
  const binding = bindingOf(unwrap(node))
  const fn = binding?.scope
  if (!binding || !fn || !isFunction(fn) || parametersOf(fn)[0] !== binding.id || isReassigned(binding)) return false
  if (renderRoleOf(ev, fn) !== 'component' || !isComponentName(nameOfFunction(fn))) return false
  // One that is called as a plain function can be given anything.
  return !sinksOf(ev, fn, [RUN]).some((sink) => callOf(sink.node))
}

/** The component or hook that runs the node on each render. */
export function rendererOf(ev: Evaluator, node: Node): Fn | undefined {
  const runner = runnerOf(node)
  return runner && isFunction(runner) && renderRoleOf(ev, runner) ? runner : undefined
}

/** The same, but also through `useMemo` and other callbacks that run during some render. */
export function rendererThroughMemos(ev: Evaluator, node: Node): Fn | undefined {
  const runner = runnerOf(node)
  const argument = runner && asArgument(runner)
  const callee = argument && calleeOf(ev, argument.call)
  const runsNow =
    callee?.kind === 'api' && callee.api.kind === 'memo' && ['result', 'state'].includes(callee.api.returns)
  return rendererOf(ev, runsNow && argument ? argument.call : node)
}

/** How a message names a component or hook. */
export function labelOf(fn: Node): string {
  const owner = fn.parent?.type === 'MethodDefinition' ? fn.parent.parent.parent : fn
  return nameOfFunction(owner) ?? 'this component'
}

export interface RenderCall extends ResolvedCall {
  readonly renderer: Fn
}

/** The calls that the linted file's components and hooks make on each render. */
export const renderCallsInFile = cached((ev: Evaluator): readonly RenderCall[] =>
  callsInFile(ev).flatMap((each) => {
    const isOfInterest =
      each.callee.kind !== 'global' && each.callee.kind !== 'external' && each.callee.kind !== 'declared'
    const renderer = isOfInterest ? rendererOf(ev, each.call) : undefined
    return renderer ? [{ ...each, renderer }] : []
  }),
)
