// Catches a write, a hydration or a `useAtomCallback` in the component that renders a Provider: a hook uses the store
// above its component. Misses a setter that a custom hook takes.
import {
  accessesInFile,
  accessOf,
  atomOf,
  atomsHydratedBy,
  derivesFrom,
  halfOf,
  hydrationAt,
  isSameAtom,
  refOfStore,
  subscribes,
} from '../../analysis/atoms/index.js'
import type { Access } from '../../analysis/atoms/index.js'
import { renderCallsInFile } from '../../analysis/flow/index.js'
import type { ResolvedCall } from '../../analysis/flow/index.js'
import {
  allProvidersOfApp,
  callsThroughHooks,
  componentsBelow,
  hooksOf,
  providersOfApp,
  scopeOfStore,
  statefulElementsInFile,
  storeIn,
} from '../../analysis/react/index.js'
import type { Provider } from '../../analysis/react/index.js'
import { contains, declaredAs, elementsIn, referencesToName } from '../../analysis/syntax/index.js'
import type { Call, Fn } from '../../analysis/syntax/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'
import { atomsWrittenByCallback, atomsWrittenThrough } from './other-uses.js'
import { holdsChildren, providersRenderedIn } from './rendered-providers.js'
import type { Rendered } from './rendered-providers.js'

export interface Write {
  readonly call: Call
  readonly isHydration: boolean
  /** The call is Jotai's own hook, and not a hook of the project around it. */
  readonly isDirect: boolean
  readonly atoms: readonly AtomValue[]
}

const readsAny = (ev: Evaluator, components: Iterable<Fn>, atoms: readonly AtomValue[]): boolean =>
  [...components].some((component) =>
    hooksOf(ev, component).some((hook) => {
      const read = subscribes(hook) && hook.call.arguments.length === 1 ? atomOf(hook.atom) : undefined
      return read !== undefined && atoms.some((atom) => derivesFrom(ev, read, atom))
    }),
  )

/** A portal or a canvas may provide again the very store that is above it. */
function isProvidedTwice(ev: Evaluator, { store }: Provider): boolean {
  const { key } = refOfStore(store)
  return providersOfApp(ev, ev.project.current.path).filter((each) => each.store === key).length > 1
}

const takesSetter = ({ hook, call }: Access): boolean =>
  call.arguments.length === 1 &&
  (hook?.returns === 'setter' || (hook?.returns === 'pair' && referencesToName(halfOf(call, 1)).length > 0))

const takesCallback = ({ call, callee }: ResolvedCall): boolean =>
  call.arguments.length === 1 && callee.kind === 'api' && callee.api.kind === 'useAtomCallback'

/** The writes to what `useStore` gives. A store that is also read or handed on is wanted for being the outer one. */
function writesToStoreOf(ev: Evaluator, call: Call): Write[] {
  const writes = accessesInFile(ev).filter(({ kind, store }) => kind === 'set' && store?.node === call)
  const isOnlyWritten = referencesToName(declaredAs(call)).every(
    (each) => each.parent.type === 'ArrayExpression' || writes.some((write) => contains(write.call.callee, each)),
  )
  const atoms = isOnlyWritten ? writes.flatMap(({ atom }) => atomsWrittenThrough(ev, atomOf(atom))) : []
  return atoms.length > 0 ? [{ call, isDirect: false, isHydration: false, atoms }] : []
}

/** What a component's hooks write to a store that is not this Provider's. */
function writesPast(ev: Evaluator, owner: Fn, provider: Provider): Write[] {
  return callsThroughHooks(ev, owner).flatMap(([call, each]): Write[] => {
    const isDirect = each.call === call
    const hydration = provider.isolation ? undefined : hydrationAt(ev, each)
    if (hydration) {
      const named = scopeOfStore(storeIn(hydration.store))
      const isElsewhere =
        hydration.store.length === 0 || (!provider.store && (named === 'module' || named === 'default'))
      return isElsewhere ? [{ call, isDirect, isHydration: true, atoms: atomsHydratedBy(ev, hydration) }] : []
    }
    if (isDirect && each.callee.kind === 'api' && each.callee.api.kind === 'useStore') {
      const isAbove = call.arguments.length === 0 && each.callee.isolation === provider.isolation
      return isAbove ? writesToStoreOf(ev, call) : []
    }
    const isSameScope = each.callee.kind === 'api' && each.callee.isolation === provider.isolation
    if (isDirect && isSameScope && takesCallback(each))
      return [{ call, isDirect, isHydration: false, atoms: atomsWrittenByCallback(ev, call) }]
    const access = isDirect ? accessOf(ev, each) : undefined
    const isSetter = access?.kind === 'hook' && isSameScope && takesSetter(access)
    return isSetter ? [{ call, isDirect, isHydration: false, atoms: atomsWrittenThrough(ev, atomOf(access.atom)) }] : []
  })
}

/** Whether a write in the component that renders a Provider is meant for what is under it. */
function isMeantForInside(ev: Evaluator, { element }: Rendered, owner: Fn, { atoms, isHydration }: Write): boolean {
  const descent = { isCertainOnly: false, passes: () => true }
  const beside = elementsIn(owner).filter((each) => !contains(element, each) && !contains(each, element))
  const outside = componentsBelow(ev, beside, descent)
  if (outside.isCut || readsAny(ev, outside.components, atoms)) return false
  if (readsAny(ev, componentsBelow(ev, element.children, descent).components, atoms)) return true
  return (isHydration || (atoms.length > 0 && holdsChildren(element))) && !readsAny(ev, [owner], atoms)
}

function writesBeside(ev: Evaluator, owner: Fn, rendered: Rendered): Write[] {
  const { provider, scoped } = rendered
  if (provider.scope !== 'own' && provider.scope !== 'module') return []
  const inScope = (write: Write): Write[] => {
    const atoms = write.atoms.filter((atom) => scoped?.some((each) => isSameAtom(each, atom)))
    return !scoped ? [write] : atoms.length > 0 ? [{ ...write, atoms }] : []
  }
  const writes = writesPast(ev, owner, provider)
    .flatMap(inScope)
    .filter((write) => isMeantForInside(ev, rendered, owner, write))
  return writes.length > 0 && provider.scope === 'module' && isProvidedTwice(ev, provider) ? [] : writes
}

/** Looking into wrappers and hooks opens files, so this first rules out what the app as a whole cannot have. */
function mayWriteBeside(ev: Evaluator, owner: Fn): boolean {
  const { project } = ev
  const { path } = project.current
  const callees = renderCallsInFile(ev).flatMap(({ renderer, callee }) => (renderer === owner ? [callee] : []))
  const writes = callees.some((callee) => {
    const api = callee.kind === 'api' ? callee.api : undefined
    if (api?.kind === 'hook') return api.returns !== 'value'
    return api?.kind === 'useHydrateAtoms' || api?.kind === 'useStore' || api?.kind === 'useAtomCallback'
  })
  if (!writes && !(callees.some(({ kind }) => kind === 'function') && project.filesAbout('hydration').length > 0))
    return false
  if (statefulElementsInFile(ev).some((element) => contains(owner, element))) return true
  return allProvidersOfApp(ev, path).some(({ scope, at }) => scope === 'own' || scope === 'module' || !at)
}

export function findWritesBeside(ev: Evaluator, owner: Fn): (Write & { readonly rendered: Rendered })[] {
  if (elementsIn(owner).length === 0 || !mayWriteBeside(ev, owner)) return []
  return providersRenderedIn(ev, owner).flatMap((rendered) =>
    writesBeside(ev, owner, rendered).map((write) => ({ ...write, rendered })),
  )
}
