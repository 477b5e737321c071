// Catches data of the current URL that `useHydrateAtoms` puts into a store which outlives the page, where no effect writes
// it again. Misses data that cannot be traced to a route's parameters, and two pages that hydrate one atom.
import type { TSESTree } from '@typescript-eslint/utils'
import { findWrite, hydrationsInFile, pairsHydratedBy } from '../../analysis/atoms/index.js'
import type { Hydration } from '../../analysis/atoms/index.js'
import { calleeOf } from '../../analysis/flow/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import {
  ancestorsFor,
  atRootOf,
  elementAt,
  entryOf,
  isShared,
  leavesRender,
  providerAt,
  providersOfApp,
  scopeOfStore,
  storeIn,
  storesAbove,
} from '../../analysis/react/index.js'
import type { Ancestors, Provider } from '../../analysis/react/index.js'
import { attributeOf, isCall, isType, runnerOf, sourceOf } from '../../analysis/syntax/index.js'
import type { Call, Node } from '../../analysis/syntax/index.js'
import { isNullish, onlyOf, sitesBehind } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'
import { hydratorsInFile } from './hydrators.js'
import { isRefreshed } from './refreshes.js'
import { sourceOfRouteData } from './route-data.js'

export interface StaleHydration {
  /** The hook, or the element that gives it its pairs. */
  readonly node: Node
  readonly call: Call
  readonly atom: AtomValue
  readonly value: Node
}

/** Whether an element, or one around it in the same piece of JSX, has a `key`. */
function isKeyed(element: Node): boolean {
  for (let at: Node | undefined = element; isType(at, 'JSXElement', 'JSXFragment'); at = at.parent)
    if (at.type === 'JSXElement' && attributeOf(at, 'key')) return true
  return false
}

/** Ends in `covered` where a new URL may mount the element again: under a `key`, or in a segment with a parameter. */
const waysToStay = (ev: Evaluator): Ancestors =>
  ancestorsFor(ev, (step) => {
    if (step.kind === 'key') return 'covered'
    if (step.kind === 'mount') return atRootOf(ev, step.file)
    if (!('entry' in step)) return leavesRender(step) ? 'unproven' : undefined
    const { hasServerComponents, role, hasParameter, isTemplate } = step.entry
    return hasServerComponents && (role === 'page' || hasParameter || isTemplate) ? 'covered' : 'root'
  })

/** Whether an element is written in the file of a layout that wraps every page. */
function isInRootLayout(ev: Evaluator, element: TSESTree.JSXElement): boolean {
  const entry = entryOf(ev, sourceOf(element), 'default')
  return entry?.role === 'layout' && !entry.hasParameter && !entry.isTemplate && !isKeyed(element)
}

function outlivesPage(ev: Evaluator, { scope, element }: Provider): boolean {
  if (scope !== 'own') return isShared(scope)
  const { kind } = waysToStay(ev).ofElement(element)
  return kind === 'root' || (kind === 'unproven' && isInRootLayout(ev, element))
}

function isStoreKept(ev: Evaluator, { node, store }: Hydration): boolean {
  if (store.length > 0) return isShared(scopeOfStore(storeIn(store)))
  const stores = storesAbove(ev, node)
  const isEveryStoreKept = (): boolean =>
    providersOfApp(ev, ev.project.current.path).every(({ at }) => {
      const element = at && elementAt(ev, at)
      const provider = element && providerAt(ev, element)
      return provider && outlivesPage(ev, provider)
    })
  return (
    stores.length > 0 &&
    stores.every((above) => {
      if (above.kind === 'provider') return outlivesPage(ev, above.provider)
      return above.kind === 'default' || (above.kind === 'lost' && isEveryStoreKept())
    })
  )
}

/** Whether a route with a parameter can render the code. One with none shows the same data on each visit. */
const isInRouteWithParameter = (ev: Evaluator, node: Node): boolean =>
  ancestorsFor(ev, (step) => {
    if ('entry' in step) return step.entry.hasParameter ? 'root' : 'covered'
    return leavesRender(step) ? 'unproven' : undefined
  }).ofCode(node).kind === 'root'

/** jotai-ssr's hook writes on each mount, and `dangerouslyForceHydrate` on each render. */
function appliesOnce(ev: Evaluator, call: Call): boolean {
  const callee = calleeOf(ev, call)
  const options = call.arguments[1]
  const force = options ? ev.step(ev.valuesOf(options), 'dangerouslyForceHydrate') : []
  const isForced = !force.every(isNullish) && onlyOf(force, 'primitive')?.literal !== false
  return callee?.kind === 'api' && callee.from !== 'jotai-ssr' && !isForced
}

/** A family's member, or an atom that a component makes, is another one on the next page. */
const isOneForAllPages = (atom: AtomValue): boolean =>
  atom.keptBy?.kind !== 'family' && !runnerOf((sitesBehind(atom).at(-1) ?? atom).node)

export function findStaleHydrations(ev: Evaluator): StaleHydration[] {
  const hooks = hydrationsInFile(ev).flatMap((hydration) =>
    isCall(hydration.node) ? { hook: hydration.node, hydration } : [],
  )
  return [...hooks, ...hydratorsInFile(ev)].flatMap(({ hook: call, hydration }): StaleHydration[] => {
    const { node } = hydration
    if (!appliesOnce(ev, call) || isTestFile(ev.project, ev.project.current.path)) return []
    const stale = pairsHydratedBy(ev, hydration).find(({ atom, value }) => {
      const source = isOneForAllPages(atom) && sourceOfRouteData(ev, value)
      if (!source || (source === 'hook' && !isInRouteWithParameter(ev, node))) return false
      // A prop that may be a user's setting is only a first value if the app goes on to change it.
      return source === 'page' ? !findWrite(ev, atom, ({ action }) => action === 'writes').use : !isRefreshed(ev, atom)
    })
    return stale && isStoreKept(ev, hydration) ? [{ node, call, ...stale }] : []
  })
}
