// Providers, and the stores that they hand down.
import type { TSESTree } from '@typescript-eslint/utils'
import { touchesState } from '../flow/calls.js'
import { sitesBehind } from '../values/sites.js'
import { cached } from '../syntax/cached.js'
import { runnerOf } from '../syntax/control.js'
import { mayProvideStore } from '../prefilter/providers.js'
import { attributeOf, hasSpreadAttribute, isHostTag } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { elementsIn } from '../syntax/outline.js'
import { returnedBy } from '../values/frames.js'
import { ITEM, ofKind, onlyOf, resolved } from '../values/value.js'
import type { ApiValue, AtomValue, Evaluator, StoreValue, Values } from '../values/value.js'

/** `own`: made for one component or call. `module`: made once for the whole program. */
export type StoreScope = 'default' | 'module' | 'own' | 'unknown'

export function scopeOfStore(store: StoreValue | undefined): StoreScope {
  if (store?.origin !== 'created') return store?.origin === 'default' ? 'default' : 'unknown'
  return runnerOf((sitesBehind(store).at(-1) ?? store).node) ? 'own' : 'module'
}

export const isShared = (scope: StoreScope): scope is 'default' | 'module' => scope === 'default' || scope === 'module'

export const storeIn = (values: Values): StoreValue | undefined => onlyOf(resolved(values), 'store')

export interface Provider {
  readonly element: TSESTree.JSXElement
  /** Its `store` prop. */
  readonly prop?: Node
  readonly store?: StoreValue
  readonly scope: StoreScope
  readonly isolation?: Node
}

export function providerAt(ev: Evaluator, element: TSESTree.JSXElement): Provider | undefined {
  const { name } = element.openingElement
  if (isHostTag(name) || !mayProvideStore(ev.project, name)) return undefined
  if (onlyOf(ev.valuesOf(name), 'api')?.api.kind !== 'Provider') return undefined
  const prop = attributeOf(element, 'store')
  // Jotai 1's `scope` serves only the hooks that name it.
  const isUnclear = hasSpreadAttribute(element) || attributeOf(element, 'scope') !== undefined
  const maker = attributeOf(element, 'unstable_createStore')
  const made = maker && ofKind(ev.valuesOf(maker), 'function').flatMap((each) => returnedBy(ev, each))
  const store = prop ? storeIn(ev.valuesOf(prop)) : made && storeIn(made)
  const scope = isUnclear ? 'unknown' : (prop ?? maker) ? scopeOfStore(store) : 'own'
  return { element, prop, store, scope, isolation: onlyOf(ev.valuesOf(name), 'api')?.isolation }
}

/** jotai-scope's `ScopeProvider`. */
export function scopeProviderAt(ev: Evaluator, element: TSESTree.JSXElement): ApiValue | undefined {
  const { name } = element.openingElement
  if (isHostTag(name) || !mayProvideStore(ev.project, name)) return undefined
  const value = onlyOf(ev.valuesOf(name), 'api')
  return value?.api.kind === 'ScopeProvider' ? value : undefined
}

export const providersIn = (ev: Evaluator, node: Node): Provider[] =>
  elementsIn(node).flatMap((each) => providerAt(ev, each) ?? [])

/** The elements of the linted file whose tag may come from state. */
export const statefulElementsInFile = cached((ev: Evaluator): readonly TSESTree.JSXElement[] =>
  elementsIn(ev.project.current.program).filter(({ openingElement }) => touchesState(ev)(openingElement.name)),
)

/** The atoms that a `ScopeProvider` lists, alone or with a first value. */
export function atomsScopedBy(ev: Evaluator, element: TSESTree.JSXElement): AtomValue[] {
  const list = attributeOf(element, 'atoms')
  const items = list ? ev.step(ev.valuesOf(list), ITEM) : []
  return ofKind([...items, ...ev.step(ofKind(items, 'object'), '0')], 'atom')
}
