// The options of the atoms that fetch through TanStack Query.
import { KEYED_CREATORS, OPTION_HELPERS, QUERY_PACKAGE, TANSTACK_PACKAGES } from '../../catalog/queries.js'
import { callsInside } from '../flow/calls.js'
import type { ResolvedCall } from '../flow/calls.js'
import type { Code } from '../flow/ingredients.js'
import { hasFilesAbout } from '../prefilter/topics.js'
import { keyOf, ownerOf } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { callsIn } from '../syntax/outline.js'
import { enter, returnedBy } from '../values/frames.js'
import { argumentsOf, givenArguments, ITEM, ofKind } from '../values/value.js'
import type { AtomValue, Evaluator, FunctionValue, ObjectValue, Values } from '../values/value.js'

export interface Query {
  /** The call of the creator. */
  readonly made: ResolvedCall
  /** The function from `get` to the options. */
  readonly getOptions: Code
  /** One object that it can return. */
  readonly options: ObjectValue
}

export const isQueryAtom = ({ from, name }: AtomValue): boolean => from === QUERY_PACKAGE && KEYED_CREATORS.has(name)

/** The option objects among values, looking through `queryOptions(…)`. */
export function optionObjectsIn(values: Values): ObjectValue[] {
  return values.flatMap((value) => {
    if (value.kind === 'object') return [value]
    const isHelper =
      value.kind === 'external' && TANSTACK_PACKAGES.has(value.from) && OPTION_HELPERS.has(value.name ?? '')
    return isHelper ? optionObjectsIn(value.given?.[0]?.values(0) ?? []) : []
  })
}

/** The code that gives an option, in the object itself or in one that is spread into it. */
export function optionOf(
  ev: Evaluator,
  { node, frame }: ObjectValue,
  name: string,
  seen: Set<Node> = new Set(),
): Code[] {
  if (node.type !== 'ObjectExpression' || seen.has(node)) return []
  seen.add(node)
  for (const each of node.properties.toReversed()) {
    if (each.type === 'Property' && keyOf(each) === name) return [{ node: each.value, frame }]
    const spread = each.type === 'SpreadElement' ? optionObjectsIn(ev.valuesOf(each.argument, frame)) : []
    const found = spread.flatMap((inner) => optionOf(ev, inner, name, seen))
    if (found.length > 0) return found
  }
  return []
}

function optionFunctionsOf(ev: Evaluator, { call, callee, frame }: ResolvedCall): FunctionValue[] {
  const isOurs = (callee.kind === 'api' || callee.kind === 'external') && callee.from === QUERY_PACKAGE
  const takes = isOurs ? KEYED_CREATORS.get(callee.name ?? '') : undefined
  if (!takes) return []
  const given = argumentsOf(ev, call, frame).values(0)
  return ofKind(takes === 'list' ? ev.step(ev.step(given, 'queries'), ITEM) : given, 'function')
}

function queriesOfCreator(ev: Evaluator, made: ResolvedCall): Query[] {
  return optionFunctionsOf(ev, made).flatMap((fn) => {
    const getter = givenArguments(() => [{ kind: 'getter' }])
    const frame = enter(fn, getter, { node: made.call, frame: made.frame })
    const objects = frame ? optionObjectsIn(returnedBy(ev, fn, frame)) : []
    return objects.map((options) => ({ made, getOptions: { node: fn.node, frame }, options }))
  })
}

/** The queries that a call makes: as their creator, or at the top of a module as a factory around one. */
export function queriesMadeBy(ev: Evaluator, resolved: ResolvedCall): Query[] {
  const isFactory =
    resolved.callee.kind === 'function' &&
    !ownerOf(resolved.call) &&
    hasFilesAbout(ev.project, 'queryAtom') &&
    ev.valuesOf(resolved.call).some(({ kind }) => kind === 'atom' || kind === 'family')
  const calls = isFactory ? [...callsInside(ev, resolved, callsIn)] : [resolved]
  return calls.flatMap((each) => queriesOfCreator(ev, each))
}
