// Catches one of Jotai's plain hooks on an atom that the rest of the app keeps in a Jotai 1 scope or an isolated store.
// Misses two different scopes, and an atom that both sides write and read for themselves under `createIsolation`.
import { closureOf, deedOf, factsOfFile, identify, usesOf } from '../../analysis/atoms/index.js'
import type { Deed, Use } from '../../analysis/atoms/index.js'
import { callsInFile, evaluatorQuery, resolvedCalls, RUN, sinksOf } from '../../analysis/flow/index.js'
import type { Sink } from '../../analysis/flow/index.js'
import { isJotaiBefore, isTestFile } from '../../analysis/modules/index.js'
import { allProvidersOfApp, callAt, providerAt, sourcesAbout, storeIn } from '../../analysis/react/index.js'
import { ANY, attributeOf, callsIn, closest, isType, methodOf, sourceOf } from '../../analysis/syntax/index.js'
import type { Call } from '../../analysis/syntax/index.js'
import { ofKind } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'
import { atomsWrittenThrough, readersOf, writersOf } from './other-uses.js'

export interface Split {
  readonly call: Call
  readonly atom: AtomValue
  readonly kind: 'scope' | 'isolated'
  readonly other: Use
}

/** Whether a use names a store that a Provider hands down under a scope. */
function isInStoreOfScope(ev: Evaluator, { at, store }: Use): boolean {
  const call = store.kind === 'created' ? callAt(ev, at) : undefined
  const receiver = call && methodOf(call)?.receiver
  const made = receiver && storeIn(ev.valuesOf(receiver))
  const isGivenToScope = ({ node }: Sink): boolean => {
    const element = closest(node, (each) => isType(each, 'JSXElement'))
    return Boolean(element && attributeOf(element, 'scope') && providerAt(ev, element))
  }
  return made !== undefined && sinksOf(ev, made.node).some(isGivenToScope)
}

function scopedUseOf(ev: Evaluator, atom: AtomValue): Use | undefined {
  // A derived atom holds nothing of its own, so one in two scopes is no mistake by itself.
  if (closureOf(ev)(atom).length > 1) return undefined
  const { uses } = usesOf(ev, atom)
  const isChanged = uses.some(({ action }) => action === 'writes' || action === 'hydrates')
  return isChanged ? uses.find((use) => use.store.kind === 'scope' || isInStoreOfScope(ev, use)) : undefined
}

const isIsolated = ({ store }: Use): boolean => store.kind === 'isolated'

/** The keys of the atoms that isolated hooks are called with. There are few, so no other atom need be looked up. */
const isolatedAtomsOf = evaluatorQuery(
  'isolated atoms',
  (ev, path): ReadonlySet<string> => {
    const files = [...sourcesAbout(ev.project, path, 'isolation')].flatMap((source) =>
      resolvedCalls(ev, source ? callsIn(source.program) : [])
        .filter(({ callee }) => callee.kind === 'api' && callee.api.kind === 'bundle' && callee.api.isolated)
        .flatMap(({ call }) => sinksOf(ev, call, [ANY, RUN]).map(({ node }) => sourceOf(node).path)),
    )
    const uses = [...new Set(files)].flatMap((file) => factsOfFile(ev, file)?.uses.filter(isIsolated) ?? [])
    return new Set(uses.map(({ atom }) => atom))
  },
  { per: 'package' },
)

/** A use on the other side of this one, where all of them are isolated. */
function isolatedUseOf(ev: Evaluator, atom: AtomValue, { actions }: Deed): Use | undefined {
  if (actions.includes('subscribes') && actions.includes('writes')) return undefined
  const isReader = actions.includes('subscribes')
  const atoms = isReader ? closureOf(ev)(atom) : atomsWrittenThrough(ev, atom)
  const isolated = isolatedAtomsOf(ev, ev.project.current.path)
  if (!atoms.some((each) => isolated.has(identify(ev, each).key))) return undefined
  const others = isReader ? writersOf(ev, atoms) : readersOf(ev, atoms, (use) => !isIsolated(use))
  if (!others || others.isOpen || !others.uses.every(isIsolated)) return undefined
  const providers = allProvidersOfApp(ev, ev.project.current.path)
  const isShared = providers.some(
    ({ serves, scope, store }) =>
      serves === 'isolated' &&
      (scope === 'default' ||
        scope === 'unknown' ||
        providers.some((each) => each.serves === 'plain' && store && each.store === store)),
  )
  return isShared ? undefined : others.uses[0]
}

/** The manifest is asked first, so that an app without jotai-scope is never searched. */
function mayIsolate(ev: Evaluator): boolean {
  const { project } = ev
  const { path } = project.current
  const isDeclared = project.packagesAround(path).some(({ dependencies }) => dependencies.has('jotai-scope'))
  const isImported = project.current.program.body.some(
    (each) => each.type === 'ImportDeclaration' && each.source.value === 'jotai-scope',
  )
  const usesIsolatedHook = callsInFile(ev).some(({ callee }) => callee.kind === 'api' && callee.isolation)
  return (isDeclared || isImported || usesIsolatedHook) && isolatedAtomsOf(ev, path).size > 0
}

export function findSplits(ev: Evaluator): Split[] {
  const { project } = ev
  const { path } = project.current
  const hooks = callsInFile(ev).filter(
    ({ callee }) =>
      callee.kind === 'api' &&
      !callee.isolation &&
      (callee.api.kind === 'hook' || callee.api.kind === 'useHydrateAtoms'),
  )
  if (hooks.length === 0 || isTestFile(project, path)) return []
  const kind = isJotaiBefore(project, '2.0.0') ? 'scope' : 'isolated'
  if (kind === 'isolated' && !mayIsolate(ev)) return []
  return hooks.flatMap((each): Split[] => {
    const deed = deedOf(ev, each)
    for (const atom of deed?.store.kind === 'context' ? ofKind(deed.atoms, 'atom') : []) {
      const other = deed && (kind === 'scope' ? scopedUseOf(ev, atom) : isolatedUseOf(ev, atom, deed))
      if (other) return [{ call: each.call, atom, kind, other }]
    }
    return []
  })
}
