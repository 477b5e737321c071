// Whether two pieces of code get the same store.
import { accessorSourceOf, keyOfNode, refOfStore } from '../../analysis/atoms/index.js'
import type { Use } from '../../analysis/atoms/index.js'
import { callAt, providersOfApp, storesAbove } from '../../analysis/react/index.js'
import type { StoreAbove } from '../../analysis/react/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { outskirtsOf } from './outskirts.js'

export const DEFAULT_STORE = 'default'

function keyOfStore(above: StoreAbove): string | undefined {
  if (above.kind !== 'provider') return above.kind === 'default' ? DEFAULT_STORE : undefined
  const { scope, store, element } = above.provider
  if (scope === 'default' || scope === 'unknown') return scope === 'default' ? DEFAULT_STORE : undefined
  return refOfStore(store).key ?? keyOfNode(element)
}

/** The stores that a hook gets here, as keys; undefined where one is not known. */
export function storesAt(ev: Evaluator, node: Node): string[] | undefined {
  const keys = storesAbove(ev, node).map(keyOfStore)
  return keys.length > 0 && keys.every((key) => key !== undefined) ? keys : undefined
}

/** Whether a hook that is not in the outskirts of the app is sure to get another store than the default one. */
function isKeptFromDefault(ev: Evaluator): boolean {
  const { path } = ev.project.current
  return (
    outskirtsOf(ev, path).isComplete &&
    providersOfApp(ev, path).every(({ scope }) => scope === 'own' || scope === 'module')
  )
}

/** Whether a use is always in one of these stores, or never. */
export function sideOf(
  ev: Evaluator,
  { store, at, through }: Use,
  stores: readonly string[],
): 'same' | 'other' | undefined {
  const isDefault = stores.every((key) => key === DEFAULT_STORE)
  const sideOfKey = (key: string | undefined): 'same' | 'other' | undefined =>
    key === undefined ? undefined : stores.includes(key) ? 'same' : 'other'
  if (store.kind === 'default' || store.kind === 'created') return sideOfKey(store.key ?? DEFAULT_STORE)
  const call = store.kind === 'context' ? callAt(ev, at) : undefined
  // The `get` and `set` of a `useAtomCallback` have the store of that hook.
  const hook = (call && through === 'accessor' && accessorSourceOf(ev, call)?.call) || call
  const sides = (hook ? storesAbove(ev, hook) : []).map((above) =>
    (above.kind === 'lost' || above.kind === 'unknown') && isDefault && isKeptFromDefault(ev)
      ? 'other'
      : sideOfKey(keyOfStore(above)),
  )
  return sides.every((side) => side === sides[0]) ? sides[0] : undefined
}
