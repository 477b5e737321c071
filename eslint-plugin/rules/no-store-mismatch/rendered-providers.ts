// The Providers that the linted file renders, itself or through a wrapper.
import type { TSESTree } from '@typescript-eslint/utils'
import { mayProvideStore } from '../../analysis/prefilter/index.js'
import { atomsScopedBy, ownerOfChildren, providerAt, scopeProviderAt } from '../../analysis/react/index.js'
import type { Provider } from '../../analysis/react/index.js'
import { elementsIn, isHostTag, returnsOf, walk } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { onlyOf } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'

export interface Rendered {
  /** The element as it is written here, which may be a wrapper's. */
  readonly element: TSESTree.JSXElement
  readonly provider: Provider
  /** For a `ScopeProvider`: the only atoms that it keeps apart. */
  readonly scoped?: readonly AtomValue[]
}

const MAX_WRAPPERS = 3

export function holdsChildren(element: Node): boolean {
  let found = false
  walk(
    element,
    (node) => void (found ||= node.type === 'JSXExpressionContainer' && ownerOfChildren(node.expression) !== undefined),
  )
  return found
}

function renderedAt(ev: Evaluator, element: TSESTree.JSXElement, depth: number): Rendered | undefined {
  const { name } = element.openingElement
  if (element.children.length === 0 || isHostTag(name) || !mayProvideStore(ev.project, name)) return undefined
  const provider = providerAt(ev, element)
  if (provider) return { element, provider }
  const scope = scopeProviderAt(ev, element)
  if (scope)
    return {
      element,
      provider: { element, scope: 'own', isolation: scope.isolation },
      scoped: atomsScopedBy(ev, element),
    }
  const wrapper = depth < MAX_WRAPPERS ? onlyOf(ev.valuesOf(name), 'function')?.node : undefined
  if (!wrapper || returnsOf(wrapper).length !== 1) return undefined
  // The innermost one serves the children.
  const inner = elementsIn(wrapper)
    .filter(holdsChildren)
    .toReversed()
    .map((each) => renderedAt(ev, each, depth + 1))
    .find(Boolean)
  return inner && { ...inner, element }
}

export const providersRenderedIn = (ev: Evaluator, node: Node): Rendered[] =>
  elementsIn(node).flatMap((element) => renderedAt(ev, element, 0) ?? [])
