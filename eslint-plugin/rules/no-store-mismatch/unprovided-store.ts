// Catches a read or write of a store that no component gets: the default store in an app under another, a module's store
// that no Provider is given, and a new store that is used once and dropped. Misses a store that is kept for later.
import {
  accessesByHelpers,
  accessesInFile,
  atomOf,
  closureOf,
  refOfStore,
  savingOf,
} from '../../analysis/atoms/index.js'
import type { Access, StoreRef, Use } from '../../analysis/atoms/index.js'
import { nodeQuery, returnerOf, sinksOf } from '../../analysis/flow/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import { providersOfApp, scopeOfStore } from '../../analysis/react/index.js'
import { isType, keyOf, memberAccessOn, ownerOf, sourceOf } from '../../analysis/syntax/index.js'
import { sitesBehind } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator, StoreValue } from '../../analysis/values/index.js'
import { atomsWrittenThrough, readersOf, writersOf } from './other-uses.js'
import { outskirtsOf } from './outskirts.js'
import { DEFAULT_STORE, sideOf } from './sides.js'

export interface StrayAccess {
  readonly access: Access
  readonly store: 'default' | 'unprovided' | 'dropped'
  /** A use on the other side. */
  readonly other: Use
}

const MAX_WALKS = 12

/** Whether a new store gets only this one kind of call, so that nothing is put in it or taken from it otherwise. */
function isDropped(ev: Evaluator, store: StoreValue, method: string): boolean {
  const sites = sitesBehind(store)
  return (
    !store.keptBy &&
    sites.every(({ node }, index) =>
      sinksOf(ev, node, [], { isLocal: true }).every(({ node: use, path }) => {
        const member = memberAccessOn(use)
        return (
          path.length === 0 &&
          (index < sites.length - 1 ? returnerOf(use) !== undefined : member && keyOf(member) === method)
        )
      }),
    )
  )
}

/** `isInner`: a factory's call comes after it on the way that the store is made. */
const isTakenWhole = nodeQuery('store taken whole', (ev, node, isInner: boolean) =>
  sinksOf(ev, node).some(({ node: use, path }) => {
    const isOwnUse = path.length === 0 && (memberAccessOn(use) ?? isType(use, 'ObjectPattern'))
    return !isOwnUse && !(isInner && returnerOf(use)) && !isTestFile(ev.project, sourceOf(use).path)
  }),
)

/** Whether code takes a module's store as a whole, after which any Provider may have it. */
const isHandedOn = (ev: Evaluator, store: StoreValue): boolean =>
  sitesBehind(store).some(({ node }, index, sites) => isTakenWhole(ev, node, index < sites.length - 1))

function kindOfStore(ev: Evaluator, { store, kind }: Access): StrayAccess['store'] | undefined {
  const scope = scopeOfStore(store)
  if (!store || scope === 'unknown') return undefined
  if (scope === 'own') return isDropped(ev, store, kind) ? 'dropped' : undefined
  const providers = providersOfApp(ev, ev.project.current.path)
  if (
    providers.some((each) => each.scope === 'unknown' || (each.scope === scope && each.store === refOfStore(store).key))
  )
    return undefined
  if (scope === 'default') return outskirtsOf(ev, ev.project.current.path).hasMainProvider ? 'default' : undefined
  return ev.project.packageOf(sourceOf(store.node).path).isLibrary || isHandedOn(ev, store) ? undefined : 'unprovided'
}

const mayBe = (store: StoreRef, use: Use): boolean =>
  use.store.kind === 'unknown' || (use.store.kind === store.kind && use.store.key === store.key)

/** Whether hooks all get another store than the default one. Many are looked at only where the whole app does. */
function areUnderProviders(ev: Evaluator, uses: readonly Use[]): boolean {
  if (uses.length > MAX_WALKS && !outskirtsOf(ev, ev.project.current.path).isComplete) return false
  return uses.every((use) => sideOf(ev, use, [DEFAULT_STORE]) === 'other')
}

/** The hooks that wait in vain for a write. An atom that is also read from this store is used there on purpose. */
function hooksThatMiss(ev: Evaluator, atom: AtomValue, store: StoreRef): readonly Use[] {
  const atoms = atomsWrittenThrough(ev, atom)
  return readersOf(ev, atoms, (use) => mayBe(store, use))?.uses ?? []
}

/** The hooks whose writes a read never sees. A new store loads afresh what was saved. */
function hooksMissedBy(ev: Evaluator, atom: AtomValue, store: StoreRef, kind: StrayAccess['store']): readonly Use[] {
  const bases = closureOf(ev)(atom).filter((each) => kind !== 'dropped' || savingOf(ev, each)?.loads !== 'creation')
  for (const base of bases.slice(0, MAX_WALKS)) {
    const { uses } = writersOf(ev, [base])
    // What is also written to this store may be a mirror.
    if (uses.some((use) => use.store.kind === 'context') && !uses.some((use) => mayBe(store, use))) return uses
  }
  return []
}

function strayAt(ev: Evaluator, access: Access): StrayAccess | undefined {
  const atom = access.store && atomOf(access.atom)
  const kind = atom && kindOfStore(ev, access)
  if (!atom || !kind) return undefined
  const isMirror = (other: Access): boolean =>
    other.kind === 'set' &&
    other.store?.node !== access.store?.node &&
    (other.store?.origin !== 'default' || kind !== 'default') &&
    ownerOf(other.call) === ownerOf(access.call) &&
    atomOf(other.atom) === atom
  if (accessesInFile(ev).some(isMirror)) return undefined
  const store = refOfStore(access.store)
  // An action may be run for its effects, and a storage atom saves, whatever the store.
  const hasEffects = kind === 'dropped' && (atomsWrittenThrough(ev, atom).length > 1 || savingOf(ev, atom))
  if (access.kind === 'set' && hasEffects) return undefined
  const others = access.kind === 'set' ? hooksThatMiss(ev, atom, store) : hooksMissedBy(ev, atom, store, kind)
  const hooks = others.filter((use) => use.store.kind === 'context')
  const [other] = hooks
  return other && (kind !== 'default' || areUnderProviders(ev, hooks)) ? { access, store: kind, other } : undefined
}

export function findStrayAccesses(ev: Evaluator): StrayAccess[] {
  const { project } = ev
  const { path } = project.current
  const accesses = [...accessesInFile(ev).filter(({ store }) => store), ...accessesByHelpers(ev)]
  if (accesses.length === 0 || isTestFile(project, path) || project.packageOf(path).isLibrary) return []
  // One variable for the wrong store is one mistake, however often it is used.
  const reported = new Set<unknown>()
  return accesses.flatMap((access) => {
    const cause =
      access.store &&
      (ownerOf(access.store.node) && sourceOf(access.store.node) === project.current ? access.store.node : access.call)
    const stray = reported.has(cause) ? undefined : strayAt(ev, access)
    if (stray) reported.add(cause)
    return stray ?? []
  })
}
