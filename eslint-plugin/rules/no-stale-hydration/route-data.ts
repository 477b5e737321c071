// Follows a value back, through variables, props and arguments, to the URL of the page that it belongs to.
import type { TSESTree } from '@typescript-eslint/utils'
import { PAGE_PROPS, ROUTE_HOOKS } from '../../catalog/frameworks.js'
import { RUN, sinksOf, traceIngredients } from '../../analysis/flow/index.js'
import type { Ingredient, Sink } from '../../analysis/flow/index.js'
import { exportTableOf, isTestFile } from '../../analysis/modules/index.js'
import { entryOf, entryOfLayout, optionsIn } from '../../analysis/react/index.js'
import type { Entry } from '../../analysis/react/index.js'
import {
  ANY,
  attributeOf,
  bindingOf,
  calledName,
  callOf,
  contains,
  isCall,
  isFunction,
  keyOf,
  parametersOf,
  returnsOf,
  runsInline,
  sourceOf,
} from '../../analysis/syntax/index.js'
import type { Fn, Node, Source } from '../../analysis/syntax/index.js'
import { only, onlyOf } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

const MAX_PARAMETERS = 60

/** A parameter, or one member of it. */
interface Given {
  readonly fn: Fn
  readonly index: number
  readonly member: string | undefined
}

function givenAs({ node, member, frame }: Ingredient): Given | undefined {
  const binding = frame ? undefined : bindingOf(node)
  const fn = binding?.kind === 'parameter' ? binding.scope : undefined
  if (!binding || !fn || !isFunction(fn) || runsInline(fn)) return undefined
  const index = parametersOf(fn).findIndex((each) => contains(each, binding.id))
  let key = member
  for (let at: Node = binding.id; at !== fn && at.parent; at = at.parent)
    if (at.type === 'Property') key = keyOf(at) === ANY ? undefined : String(keyOf(at))
  return { fn, index, member: key }
}

/** Whether a loader makes a prop from the URL; undefined for one that is not written out in its `return`. */
function isLoadedByUrl(ev: Evaluator, page: Source, prop: string | undefined): boolean | undefined {
  const loaders = PAGE_PROPS.loaders.flatMap((name) => exportTableOf(page).named.get(name) ?? [])
  const written = loaders.flatMap((loader) => {
    const fn = 'specifier' in loader ? undefined : onlyOf(ev.valuesOf(loader), 'function')?.node
    const results = fn ? returnsOf(fn).flatMap((each) => (each ? optionsIn(each, 'props') : [])) : []
    return results.flatMap((props) => (prop === undefined ? [] : optionsIn(props, prop)))
  })
  if (written.length === 0) return undefined
  let isFromUrl = false
  const visit = (each: Ingredient): undefined => {
    const { node, member } = each
    const key = node.type === 'MemberExpression' ? keyOf(node) : (givenAs(each)?.member ?? member)
    isFromUrl ||= PAGE_PROPS.url.includes(String(key))
  }
  for (const node of written) traceIngredients(ev, { node, frame: undefined }, { visit })
  return isFromUrl
}

/** Whether what a route is given changes with its URL, while the route stays the same. */
function changesWithUrl(ev: Evaluator, entry: Entry, source: Source, member: string | undefined): boolean | undefined {
  const { role, hasParameter, hasServerComponents } = entry
  if (!hasServerComponents)
    return (
      role === 'page' &&
      hasParameter &&
      (PAGE_PROPS.ofRoute.includes(member ?? '') || isLoadedByUrl(ev, source, member))
    )
  return member === 'searchParams' || (hasParameter && member === 'params')
}

function propsOf(element: TSESTree.JSXElement, member: string | undefined): Ingredient[] {
  const named = member === undefined ? undefined : attributeOf(element, member)
  if (named) return [{ node: named, frame: undefined }]
  return element.openingElement.attributes.flatMap((each) =>
    each.type === 'JSXSpreadAttribute' ? [{ node: each.argument, member, frame: undefined }] : [],
  )
}

/** `url`: made from a route's parameters. `page`: some prop of a page that has them. `hook`: from a router's hook. */
export type RouteData = 'url' | 'page' | 'hook'

export function sourceOfRouteData(ev: Evaluator, value: Node): RouteData | undefined {
  const pending: Ingredient[] = [{ node: value, frame: undefined }]
  const seen: Given[] = []
  let found: RouteData | undefined
  const stopsAt = ({ node, path }: Sink): boolean =>
    node.type === 'Program' && entryOf(ev, sourceOf(node), String(path[0])) !== undefined
  const askCallers = ({ fn, index, member }: Given): void => {
    for (const { node, path } of sinksOf(ev, fn, [RUN], { stopsAt })) {
      const source = sourceOf(node)
      if (isTestFile(ev.project, source.path)) continue
      const entry = node.type === 'Program' ? entryOf(ev, source, String(path[0])) : entryOfLayout(ev, node)
      const argument = callOf(node)?.arguments[index]
      const changes = entry ? changesWithUrl(ev, entry, source, member) : false
      if (changes !== false) found = changes ? 'url' : (found ?? 'page')
      else if (node.parent?.type === 'JSXOpeningElement') pending.push(...propsOf(node.parent.parent, member))
      else if (argument) pending.push({ node: argument, member, frame: undefined })
    }
  }
  const visit = (each: Ingredient): readonly Node[] | undefined => {
    const { node, frame, isTest } = each
    if (found || isTest) return []
    if (
      isCall(node) &&
      ROUTE_HOOKS.has(calledName(node) ?? '') &&
      only(ev.valuesOf(node.callee, frame))?.kind === 'external'
    )
      found = 'hook'
    const given = givenAs(each)
    const isNew =
      given &&
      !seen.some(({ fn, index, member }) => fn === given.fn && index === given.index && member === given.member)
    if (isNew && seen.push(given) <= MAX_PARAMETERS) askCallers(given)
    return undefined
  }
  for (const start of pending) if (!found) traceIngredients(ev, start, { visit })
  return found
}
