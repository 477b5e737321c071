// React discards a Provider whose child suspends before it has mounted, and the next attempt starts from nothing.
import type { TSESTree } from '@typescript-eslint/utils'
import { hasNoBoundaries } from '../../catalog/index.js'
import { atomOf, suspends } from '../atoms/accesses.js'
import { asyncnessOfRef } from '../atoms/async.js'
import { derivesFrom } from '../atoms/dependencies.js'
import { runnerOf } from '../syntax/control.js'
import { isProviderName } from '../syntax/names.js'
import type { Node } from '../syntax/nodes.js'
import type { AtomValue, Evaluator } from '../values/value.js'
import { componentsBelow, hooksOf } from './descendants.js'
import { showsRoutes } from './element-passing.js'
import { makerIn } from './freshness.js'
import { atomsScopedBy } from './providers.js'
import type { Provider } from './providers.js'

interface Restart {
  readonly read: AtomValue | undefined
  readonly origin: AtomValue
}

/** The async atoms that are certain to suspend an element's first render, with no boundary between. */
function* restartsBelow(ev: Evaluator, element: TSESTree.JSXElement, isolation: Node | undefined): Generator<Restart> {
  const below = componentsBelow(ev, element.children, {
    isCertainOnly: true,
    passes: (component) =>
      component?.kind === 'api'
        ? component.api.kind === 'transparent' && !showsRoutes(component)
        : component?.kind === 'external' && isProviderName(component.name) && hasNoBoundaries(component.from),
  })
  for (const hook of [...below.components].flatMap((component) => hooksOf(ev, component))) {
    const readsThisStore =
      hook.call.arguments.length === 1 && hook.callee.kind === 'api' && hook.callee.isolation === isolation
    const async = hook.isCertain && readsThisStore && suspends(hook) && asyncnessOfRef(ev, hook.atom)
    // A query client keeps its result outside the store.
    if (async && async.restarts && async.isAlways && async.origin.creator.async === 'value')
      yield { read: atomOf(hook.atom), origin: async.origin }
  }
}

/** The async atom that makes React discard this Provider with its store. */
export function atomThatDiscards(ev: Evaluator, { element, store, scope, isolation }: Provider): AtomValue | undefined {
  const owner = runnerOf(element)
  const isHookState = store?.keptBy?.kind === 'hook' && owner !== undefined && makerIn(store, owner) !== undefined
  if (scope !== 'own' || (store && !isHookState)) return undefined
  const [first] = restartsBelow(ev, element, isolation)
  return first?.origin
}

/** The same for a `ScopeProvider`, which holds only the atoms that it lists and those that they are read with. */
export function atomThatDiscardsScope(
  ev: Evaluator,
  element: TSESTree.JSXElement,
  isolation: Node | undefined,
): AtomValue | undefined {
  const scoped = atomsScopedBy(ev, element)
  const isInScope = ({ read, origin }: Restart): boolean =>
    scoped.some(
      (atom) => derivesFrom(ev, origin, atom) || (read && derivesFrom(ev, read, atom) && derivesFrom(ev, atom, origin)),
    )
  return scoped.length > 0 ? [...restartsBelow(ev, element, isolation)].find(isInScope)?.origin : undefined
}
