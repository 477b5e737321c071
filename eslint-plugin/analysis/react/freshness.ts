// Whether a value is a new one each time that a function runs.
import type { TSESTree } from '@typescript-eslint/utils'
import { shapeOfState } from '../atoms/shape.js'
import { calleeOf } from '../flow/calls.js'
import { RETURN, returnerOf, RUN, sinksOf, sinksOfPattern } from '../flow/sinks.js'
import type { Sink } from '../flow/sinks.js'
import { runnerOf, runsDuring, runsInline, testsOver } from '../syntax/control.js'
import { isHookName } from '../syntax/names.js'
import {
  asArgument,
  attributeOf,
  callOf,
  contains,
  hasSpreadAttribute,
  isCall,
  isFunction,
  keyOf,
  memberAccessOn,
  methodOf,
  outermost,
  ownerOf,
  parametersOf,
  unwrap,
} from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { sitesBehind } from '../values/sites.js'
import { hasSite, isNullish } from '../values/value.js'
import type { Evaluator, Keeper, ObjectValue, Site, Value, Values } from '../values/value.js'

const MAX_DEPTH = 3

/** Whether a use of a value may put it somewhere that outlasts the call. */
function mayKeep(ev: Evaluator, { node, path }: Sink, runner: Node, depth: number): boolean {
  const { parent } = node
  if (parent?.type === 'AssignmentExpression') {
    const isField = parent.left.type === 'MemberExpression' && unwrap(parent.left.object).type === 'ThisExpression'
    const isConstructing = runner.parent?.type === 'MethodDefinition' && runner.parent.kind === 'constructor'
    // A plain assignment that always runs replaces what the last call kept.
    return !(isField && isConstructing) && (parent.operator !== '=' || testsOver(parent, runner).length > 0)
  }
  const returner = returnerOf(node)
  if (returner && returner !== runner && runsInline(returner)) {
    const mapped = sinksOf(ev, returner, [RETURN, ...path], { isLocal: true })
    return mapped.length > 0 && mapped.every((sink) => sink.node !== returner && mayKeep(ev, sink, runner, depth))
  }
  if (returner) return returner !== runner
  const argument = asArgument(node)
  if (!argument) return false
  const callee = calleeOf(ev, argument.call)
  if (callee?.kind === 'api' && callee.api.kind === 'memo')
    return argument.index === callee.api.callback && callee.api.returns !== 'result'
  if (callee?.kind === 'api' && callee.api.kind === 'atom')
    return depth >= MAX_DEPTH || isKept(ev, argument.call, depth + 1)
  // Hydration takes only the first value, and a store's `get` is done with the atom at once.
  if (callee?.kind === 'getter') return callee.store !== undefined
  if (callee?.kind === 'api') return callee.api.kind === 'useHydrateAtoms' && argument.index === 0 && path.includes('1')
  if (callee?.kind === 'family') return false
  // A creator from the settings comes with hooks of its own, which the catalog does not know.
  if (callee?.kind === 'external' && ev.project.settings.atomCreators.length > 0) return !isHookName(callee.name)
  if (callee?.kind !== 'function' || depth >= MAX_DEPTH) return true
  const parameter = parametersOf(callee.node)[argument.index]
  const inner = parameter ? sinksOfPattern(ev, parameter, path, { isLocal: true }) : []
  return inner.length > 0 && inner.every((sink) => mayKeep(ev, sink, callee.node, depth + 1))
}

/** Made only on a miss and then stored, or made each time and used only through something that keeps the first. */
function isKept(ev: Evaluator, node: Node, depth = 0): boolean {
  const runner = runnerOf(node)
  if (!runner) return true
  const keeps = sinksOf(ev, node, [], { isLocal: true }).map((sink) => mayKeep(ev, sink, runner, depth))
  return keeps.includes(true) && (!keeps.includes(false) || testsOver(node, runner).length > 0)
}

/** The call or expression in `fn` that makes a value while `fn` runs. */
export function makerIn(value: Site, fn: Node): Node | undefined {
  const sites = sitesBehind(value)
  for (const { node, frame } of sites) {
    if (!frame || frame.owner === fn) return runsDuring(node, fn) ? node : undefined
    // A closure that is handed out runs at some other time.
    if (!runsDuring(node, frame.owner) && !(isFunction(frame.owner) && ownerOf(node) === frame.owner)) return undefined
  }
  return undefined
}

/** The dependency that makes a hook drop what it keeps on every render; null where it has no dependency list. */
export function unstableDependency(ev: Evaluator, { deps, frame }: Keeper, fn: Node): Node | null | undefined {
  if (!deps) return deps
  const list = unwrap(deps)
  if (list.type !== 'ArrayExpression') return undefined
  return list.elements.find((each) => each && areFresh(ev, ev.valuesOf(each, frame), fn)) ?? undefined
}

/** `slice` and `concat` also give strings, and parsed JSON can be anything. */
function mayBePrimitive(ev: Evaluator, { shape, node, frame }: ObjectValue): boolean {
  if (shape !== 'sequence') return shape === 'json'
  const member = memberAccessOn(node)
  const isSortedOrReversed = member !== undefined && ['sort', 'reverse', 'fill'].includes(String(keyOf(member)))
  const source = methodOf(node)?.receiver ?? (isCall(node) ? node.arguments[0] : undefined)
  const isArray = (value: Value): boolean =>
    (value.kind === 'declared' ? value.shape() : value.kind === 'state' ? shapeOfState(ev, value) : undefined)?.kind ===
    'array'
  const takesAnArray =
    methodOf(node)?.name === 'concat' && isCall(node) && node.arguments.some((each) => each.type === 'ArrayExpression')
  return !isSortedOrReversed && !takesAnArray && !(source && ev.valuesOf(source, frame).every(isArray))
}

const checking = new Set<Value>()

export function isFresh(ev: Evaluator, value: Value, fn: Node): boolean {
  if (!hasSite(value) || checking.has(value) || !makerIn(value, fn)) return false
  if (value.kind === 'object' && mayBePrimitive(ev, value)) return false
  if (value.kind === 'store' && value.origin !== 'created') return false
  checking.add(value)
  try {
    if (value.keptBy && unstableDependency(ev, value.keptBy, fn) === undefined) return false
    const keys = value.kind === 'atom' ? value.creator.cachedBy : undefined
    if (keys && value.kind === 'atom' && !keys.some((index) => areFresh(ev, value.args.values(index), fn))) return false
    // What a hook keeps was judged by its dependencies above.
    const sites = sitesBehind(value).filter(({ node }) => node.type !== 'FunctionDeclaration')
    return Boolean(value.keptBy) || !sites.some(({ node }) => isKept(ev, node))
  } finally {
    checking.delete(value)
  }
}

/** The pattern of which a value is the default, among a function's parameters. */
function defaultedBy(value: Value, fn: Node): TSESTree.AssignmentPattern | undefined {
  const pattern = hasSite(value) && !value.frame && !value.keptBy ? outermost(value.node).parent : undefined
  const isParameter = pattern?.type === 'AssignmentPattern' && isFunction(fn) && ownerOf(pattern) === fn
  return isParameter && !contains(fn.body, pattern) ? pattern : undefined
}

/** `{ ids = [] }` makes a new array on each render, where some element or call leaves that prop or argument out. */
function isDefaultInUse(ev: Evaluator, value: Value, fn: Node): boolean {
  const pattern = defaultedBy(value, fn)
  if (!pattern || !isFunction(fn)) return false
  const position = parametersOf(fn).indexOf(pattern)
  const prop =
    pattern.parent.type === 'Property' && pattern.parent.parent === parametersOf(fn)[0]
      ? keyOf(pattern.parent)
      : undefined
  return sinksOf(ev, fn, [RUN]).some(({ node }) => {
    const element = node.parent?.type === 'JSXOpeningElement' ? node.parent.parent : undefined
    if (element)
      return (
        typeof prop === 'string' && prop !== 'children' && !hasSpreadAttribute(element) && !attributeOf(element, prop)
      )
    const args = callOf(node)?.arguments
    return args !== undefined && args.length <= position && !args.some(({ type }) => type === 'SpreadElement')
  })
}

/** Whether an expression is new each time, whichever of its alternatives it is. */
export function areFresh(ev: Evaluator, values: Values, fn: Node): boolean {
  const present = values.filter((value) => !isNullish(value))
  if (present.some((value) => isDefaultInUse(ev, value, fn))) return true
  return present.length > 0 && present.every((value) => isFresh(ev, value, fn))
}

/** The same, but any default counts: to learn whether one is in use, the project must be searched. */
export const mayBeFresh = (ev: Evaluator, values: Values, fn: Node): boolean =>
  values.some((value) => defaultedBy(value, fn)) || areFresh(ev, values, fn)
