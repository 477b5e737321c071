// Routes as code spells them: an object in a router's table, the options of a file route, or a `<Route>`.
import { basename } from 'node:path'
import { ROUTE_LOADERS, ROUTE_PLACES, ROUTE_VIEWS, ROUTERS } from '../../catalog/routers.js'
import { asArgument, keyOf, literalText, outermost } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { outlineOf } from '../syntax/outline.js'
import { sourceOf } from '../syntax/source.js'
import { only } from '../values/value.js'
import type { Evaluator } from '../values/value.js'

/** The router's export that an expression is, or came from. */
export function routerExportOf(ev: Evaluator, node: Node): string | undefined {
  const value = only(ev.valuesOf(node))
  return (value?.kind === 'api' || value?.kind === 'external') && ROUTERS.has(value.from) ? value.name : undefined
}

/** The properties of an object or the props of an element. */
export function membersOf(holder: Node): Map<unknown, Node> {
  const members = new Map<unknown, Node>()
  if (holder.type === 'ObjectExpression')
    for (const each of holder.properties) if (each.type === 'Property') members.set(keyOf(each), each.value)
  if (holder.type !== 'JSXElement') return members
  for (const each of holder.openingElement.attributes) {
    if (each.type !== 'JSXAttribute') continue
    members.set(
      each.name.name,
      each.value?.type === 'JSXExpressionContainer' ? each.value.expression : (each.value ?? each),
    )
  }
  const child = holder.children.find(({ type }) => type !== 'JSXText')
  return child ? members.set('children', child) : members
}

export function isRoute(ev: Evaluator, node: Node): boolean {
  if (node.type === 'JSXElement') return routerExportOf(ev, node.openingElement.name) === 'Route'
  if (node.type !== 'ObjectExpression') return false
  const taker = asArgument(node)?.call
  if (taker) return routerExportOf(ev, taker.callee) !== undefined
  const keys = [...membersOf(node).keys()]
  const { dependencies } = ev.project.packageOf(sourceOf(node).path)
  // An app that makes its router in another package still nests its routes so.
  if (keys.includes('children') && layoutOf(node)) return true
  return (
    keys.some((key) => ROUTE_PLACES.has(key)) &&
    keys.some((key) => ROUTE_VIEWS.has(key) || key === 'loader' || key === 'lazy') &&
    (keys.includes('path') || keys.includes('index') || [...ROUTERS].some((name) => dependencies.has(name)))
  )
}

/** The member that renders a route's children through an `Outlet`. */
export function layoutOf(route: Node): Node | undefined {
  const members = membersOf(route)
  return members.get('element') ?? members.get('Component') ?? members.get('lazy')
}

/** A file route is a layout where its path has no segment of its own, or where it has an outlet. */
export function isPage(route: Node): boolean {
  const members = membersOf(route)
  const factory = asArgument(route)?.call.callee
  if (!factory) return !members.has('children') || ![...members.keys()].some((key) => ROUTE_VIEWS.has(key))
  const path = literalText(factory.type === 'CallExpression' ? factory.arguments[0] : members.get('path'))
  return path !== undefined && !basename(path).startsWith('_') && !outlineOf(route).names.has('Outlet')
}

/** Whether a router loads something before it shows the route. */
export const waitsForData = (route: Node): boolean =>
  [...membersOf(route).keys()].some((key) => ROUTE_LOADERS.has(key) || key === 'lazy')

/** The route that has this value as a member, and the member's name. */
export function asRouteMember(ev: Evaluator, value: Node): { route: Node; name: unknown } | undefined {
  const { parent } = outermost(value)
  const attribute = parent?.type === 'JSXExpressionContainer' ? parent.parent : undefined
  const member =
    parent?.type === 'Property'
      ? { route: parent.parent, name: keyOf(parent) }
      : attribute?.type === 'JSXAttribute'
        ? { route: attribute.parent.parent, name: attribute.name.name }
        : undefined
  return member && isRoute(ev, member.route) ? member : undefined
}
