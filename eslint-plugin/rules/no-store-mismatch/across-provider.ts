// Catches a Provider with no store, deep in the app, that cuts what is under it off from the app's state: an atom is read
// inside and written only outside, or the other way round. Misses what is rendered under it as `children` or a route.
import type { TSESTree } from '@typescript-eslint/utils'
import { atomOf, closureOf, deedOf, hasMountEffect, identityOf, keyOfNode } from '../../analysis/atoms/index.js'
import type { Use } from '../../analysis/atoms/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import {
  componentsBelow,
  hooksOf,
  providerAt,
  statefulElementsInFile,
  storesAbove,
} from '../../analysis/react/index.js'
import type { HookUse } from '../../analysis/react/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'
import { atomsWrittenThrough, readersOf, writersOf } from './other-uses.js'
import type { Others } from './other-uses.js'
import { outskirtsOf } from './outskirts.js'
import { sideOf } from './sides.js'

export interface Crossing {
  readonly element: TSESTree.JSXElement
  /** What the hook under the Provider does in vain. */
  readonly kind: 'unfed' | 'unheard'
  readonly hook: HookUse
  readonly atom: AtomValue
  readonly other: Use
}

const MAX_QUESTIONS = 40
const MAX_USES = 24

/** One of the uses, where there is none that may be under the Provider. */
function useOutside(ev: Evaluator, others: Others | undefined, element: TSESTree.JSXElement): Use | undefined {
  if (!others || others.isOpen || others.uses.length > MAX_USES) return undefined
  // A component next to a Provider has a report of its own.
  const { components } = outskirtsOf(ev, ev.project.current.path)
  const isFarOutside = (use: Use): boolean =>
    !components.has(use.user.key) && sideOf(ev, use, [keyOfNode(element)]) === 'other'
  return others.uses.every(isFarOutside) ? others.uses[0] : undefined
}

function otherSideOf(ev: Evaluator, { element, kind, atom }: Omit<Crossing, 'other'>): Use | undefined {
  if (kind === 'unfed') return useOutside(ev, writersOf(ev, closureOf(ev)(atom)), element)
  let count = 0
  const mayBeInside = (use: Use): boolean => ++count > MAX_USES || sideOf(ev, use, [keyOfNode(element)]) !== 'other'
  return useOutside(ev, readersOf(ev, atomsWrittenThrough(ev, atom), mayBeInside), element)
}

/** A hook that both reads and writes an atom has a value of its own, which is what the Provider is for. */
function* oneWayHooksUnder(ev: Evaluator, element: TSESTree.JSXElement): Generator<Omit<Crossing, 'other'>> {
  for (const component of componentsBelow(ev, element.children, { isCertainOnly: false, passes: () => true })
    .components) {
    for (const hook of hooksOf(ev, component)) {
      const atom = atomOf(hook.atom)
      const deed = deedOf(ev, hook)
      if (!atom || deed?.store.kind !== 'context' || deed.actions.length !== 1) continue
      yield { element, hook, atom, kind: deed.actions.includes('subscribes') ? 'unfed' : 'unheard' }
    }
  }
}

const isUnder = (ev: Evaluator, { outer }: HookUse, element: TSESTree.JSXElement): boolean =>
  storesAbove(ev, outer).some(
    (above) => above.kind === 'provider' && keyOfNode(above.provider.element) === keyOfNode(element),
  )

function crossingAt(ev: Evaluator, element: TSESTree.JSXElement): Crossing | undefined {
  const asked = { unfed: new Set<unknown>(), unheard: new Set<unknown>() }
  for (const each of oneWayHooksUnder(ev, element)) {
    const { kind, atom, hook } = each
    if (asked.unfed.size + asked.unheard.size >= MAX_QUESTIONS) break
    if (asked[kind].has(identityOf(atom))) continue
    asked[kind].add(identityOf(atom))
    // Storage and `onMount` give each store the value from elsewhere.
    if (hasMountEffect(ev, hook.atom) !== false) continue
    const other = otherSideOf(ev, each)
    if (other && isUnder(ev, hook, element)) return { ...each, other }
  }
  return undefined
}

/** The first such atom of each Provider: the mend is the same for them all. */
export function findCrossings(ev: Evaluator): Crossing[] {
  const { project } = ev
  const { path } = project.current
  const bare = statefulElementsInFile(ev).filter((element) => {
    const provider = providerAt(ev, element)
    return provider?.scope === 'own' && !provider.store && !provider.isolation
  })
  if (bare.length === 0 || isTestFile(project, path) || project.packageOf(path).isLibrary) return []
  const { mainProviders } = outskirtsOf(ev, path)
  return bare.flatMap((element) => (mainProviders.has(keyOfNode(element)) ? [] : (crossingAt(ev, element) ?? [])))
}
