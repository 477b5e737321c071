// Writes that go to one store while the components read another.
import { calleeOf } from '../flow/calls.js'
import { sinksOf } from '../flow/sinks.js'
import { isTestFile } from '../project.js'
import { accessesInFile, atomOf, halfOf, subscribes } from '../state/accesses.js'
import type { Access } from '../state/accesses.js'
import { derivesFrom } from '../state/dependencies.js'
import { atomsHydratedBy, hydrationsInFile } from '../state/hydrations.js'
import { sitesBehind } from '../state/names.js'
import { referencesToName } from '../syntax/bindings.js'
import { runnerOf } from '../syntax/control.js'
import { asArgument, contains, isCall, isFunction, isHostTag, methodOf, unwrap } from '../syntax/nodes.js'
import type { Call, Fn, Node } from '../syntax/nodes.js'
import { elementsIn, returnsOf } from '../syntax/outline.js'
import { sourceOf } from '../syntax/source.js'
import { walk } from '../syntax/walk.js'
import { only } from '../values/value.js'
import type { AtomValue, Evaluator } from '../values/value.js'
import { componentOf, rootsOf, sourcesAbout } from './app.js'
import { componentsBelow, hooksOf, ownerOfChildren } from './descendants.js'
import { providerAt, providersIn, providersInFile, scopeOfStore, storeIn } from './providers.js'
import type { Provider } from './providers.js'

export interface BesideProvider {
  readonly call: Call
  readonly isHydration: boolean
  readonly provider: Provider
}

const readsAny = (ev: Evaluator, components: Iterable<Fn>, atoms: readonly AtomValue[]): boolean =>
  [...components].some((component) =>
    hooksOf(ev, component).some((hook) => {
      const read = subscribes(hook) && hook.call.arguments.length === 1 ? atomOf(hook.atom) : undefined
      return read !== undefined && atoms.some((atom) => derivesFrom(ev, read, atom))
    }),
  )

function holdsChildren(element: Node): boolean {
  let found = false
  walk(
    element,
    (node) => void (found ||= node.type === 'JSXExpressionContainer' && ownerOfChildren(node.expression) !== undefined),
  )
  return found
}

/** Whether a write in the component that renders a Provider is meant for what is under it. */
function isMeantForInside(
  ev: Evaluator,
  { element }: Provider,
  owner: Fn,
  atoms: readonly AtomValue[],
  isHydration: boolean,
): boolean {
  const descent = { isCertainOnly: false, passes: () => true }
  const beside = elementsIn(owner).filter((each) => !contains(element, each) && !contains(each, element))
  if (readsAny(ev, componentsBelow(ev, beside, descent), atoms)) return false
  if (readsAny(ev, componentsBelow(ev, element.children, descent), atoms)) return true
  return (isHydration || (atoms.length > 0 && holdsChildren(element))) && !readsAny(ev, [owner], atoms)
}

const takesSetter = ({ kind, hook, call }: Access): boolean =>
  kind === 'hook' &&
  call.arguments.length === 1 &&
  (hook?.returns === 'setter' || (hook?.returns === 'pair' && referencesToName(halfOf(call, 1)).length > 0))

/** A hook uses the store above its component, and never that of a Provider which the component renders. */
export function findWritesBesideProviders(ev: Evaluator): BesideProvider[] {
  const found = new Map<Node, BesideProvider>()
  for (const provider of providersInFile(ev)) {
    const owner = runnerOf(provider.element)
    if (!owner || !isFunction(owner) || (provider.scope !== 'own' && provider.scope !== 'module')) continue
    const hydrations = hydrationsInFile(ev).filter(
      ({ node, store }) => isCall(node) && store.length === 0 && !provider.isolation && runnerOf(node) === owner,
    )
    const setters = accessesInFile(ev).filter(
      (each) =>
        takesSetter(each) &&
        each.callee.kind === 'api' &&
        each.callee.isolation === provider.isolation &&
        runnerOf(each.call) === owner,
    )
    const writes = [
      ...hydrations.map((each) => ({ call: each.node as Call, isHydration: true, atoms: atomsHydratedBy(ev, each) })),
      ...setters.map(({ call, atom }) => ({ call, isHydration: false, atoms: [atomOf(atom) ?? []].flat() })),
    ]
    for (const { call, isHydration, atoms } of writes) {
      if (isMeantForInside(ev, provider, owner, atoms, isHydration)) found.set(call, { call, isHydration, provider })
    }
  }
  return [...found.values()]
}

/** Undefined for a part of the tree that renders nothing of the project's, so reads no store at all. */
function isUnderAnotherStore(ev: Evaluator, written: Node | null, depth = 0): boolean | undefined {
  const node = written && unwrap(written.type === 'JSXExpressionContainer' ? written.expression : written)
  if (!node || /^(JSXText|JSXEmptyExpression|Literal)$/.test(node.type)) return undefined
  const all = (nodes: readonly (Node | null)[]): boolean | undefined => {
    const answers = nodes.map((each) => isUnderAnotherStore(ev, each, depth + 1))
    return answers.includes(false) ? false : answers.find(Boolean)
  }
  if (depth > 30) return false
  if (node.type === 'JSXFragment') return all(node.children)
  const provider = node.type === 'JSXElement' ? providerAt(ev, node) : undefined
  if (provider && !provider.isolation) return provider.scope === 'own' || provider.scope === 'module'
  const component = node.type === 'JSXElement' ? componentOf(ev, node) : only(ev.valuesOf(node))
  if (component?.kind === 'function') return hooksOf(ev, component.node).length === 0 && all(returnsOf(component.node))
  if (node.type !== 'JSXElement') return false
  const isWrapper = isHostTag(node.openingElement.name) || component?.kind === 'external' || component?.kind === 'api'
  return isWrapper && !(component?.kind === 'api' && /Route/.test(component.name)) && all(node.children)
}

/** An atom that is also read from the default store, or watched there, is used there on purpose. */
function isReadFromDefaultStore(ev: Evaluator, atom: AtomValue): boolean {
  return sinksOf(ev, (sitesBehind(atom).at(-1) ?? atom).node).some(({ node }) => {
    const call = asArgument(node)?.call
    if (!call || isTestFile(ev.project, sourceOf(call).path)) return false
    const callee = calleeOf(ev, call)
    if (callee?.kind === 'api' && callee.api.kind === 'hook') return call.arguments.length > 1
    const method = methodOf(call)
    return (
      (method?.name === 'get' || method?.name === 'sub') &&
      scopeOfStore(storeIn(ev.valuesOf(method.receiver))) === 'default'
    )
  })
}

function providesDefaultStore(ev: Evaluator, path: string): boolean {
  for (const source of sourcesAbout(ev.project, path, 'provider')) {
    const providers = source ? providersIn(ev, source.program) : []
    if (providers.some(({ scope }) => scope === 'default' || scope === 'unknown')) return true
  }
  return false
}

/** Writes to the default store, in an app whose every root is under another. */
export function findUnseenDefaultWrites(ev: Evaluator): Access[] {
  const { project } = ev
  const { path } = project.current
  const writes = accessesInFile(ev).filter(({ kind, store }) => kind === 'set' && store?.origin === 'default')
  if (writes.length === 0 || isTestFile(project, path) || project.packageOf(path).isLibrary) return []
  const isUnseen = project.remember(`other store ${project.packageOf(path).directory}`, () => {
    const roots = rootsOf(ev, path)
    return (
      roots.length > 0 &&
      roots.every((root) => root && isUnderAnotherStore(ev, root)) &&
      !providesDefaultStore(ev, path)
    )
  })
  return writes.filter((write) => {
    const atom = isUnseen ? atomOf(write.atom) : undefined
    return atom && !isReadFromDefaultStore(ev, atom)
  })
}
