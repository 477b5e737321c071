// Catches request data that a server hydrates or writes into a store which all requests share: in a render, a loader,
// a handler, an action, or a helper of one. Misses a store that cannot be traced, and code behind a doubtful condition.
import { accessesInFile, hydrationsInFile } from '../../analysis/atoms/index.js'
import type { Hydration } from '../../analysis/atoms/index.js'
import { rendererThroughMemos, traceIngredients } from '../../analysis/flow/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import {
  branchOnServer,
  isShared,
  providersOfApp,
  renderingsOf,
  runsForRequests,
  scopeOfStore,
  storeIn,
  storesAbove,
} from '../../analysis/react/index.js'
import {
  bindingOf,
  calledName,
  contains,
  isCall,
  isFunction,
  isHookName,
  runnerOf,
  sourceOf,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { onlyOf } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

export interface SharedWrite {
  readonly node: Node
  /** `context`: the hook takes the store from above, and that is the default store or a module's. */
  readonly scope: 'default' | 'module' | 'context'
  readonly isInRender: boolean
}

/** What a function is given, awaits or asks a hook for can differ from one request to the next. A constant cannot. */
function variesByRequest(ev: Evaluator, data: Node): boolean {
  let varies = false
  const isSource = (node: Node): boolean => {
    if (isCall(node)) {
      const callee = onlyOf(ev.valuesOf(node.callee), 'external')
      return (
        callee?.from === 'next/headers' ||
        (isHookName(calledName(node)) && onlyOf(ev.valuesOf(node.callee), 'api')?.api.kind !== 'memo')
      )
    }
    const binding = bindingOf(node)
    const isGiven = binding?.kind === 'parameter' && sourceOf(node) === sourceOf(data) && contains(binding.scope, data)
    return node.type === 'AwaitExpression' || isGiven
  }
  traceIngredients(
    ev,
    { node: data, frame: undefined },
    {
      visit({ node }) {
        varies ||= isSource(node)
        return varies ? [] : branchOnServer(ev, node)
      },
    },
  )
  return varies
}

function takesASharedStore(ev: Evaluator, node: Node): boolean {
  return storesAbove(ev, node).some((above) => {
    if (above.kind === 'provider') return isShared(above.provider.scope)
    if (above.kind !== 'lost') return above.kind === 'default'
    return providersOfApp(ev, ev.project.current.path).every(({ scope }) => isShared(scope))
  })
}

function sharedHydration(ev: Evaluator, { node, pairs, store }: Hydration): SharedWrite[] {
  const named = scopeOfStore(storeIn(store))
  const scope = store.length === 0 ? 'context' : isShared(named) ? named : undefined
  if (!scope || !variesByRequest(ev, pairs) || !runsForRequests(ev, node)) return []
  return scope !== 'context' || takesASharedStore(ev, node) ? [{ node, scope, isInRender: true }] : []
}

export function findSharedWrites(ev: Evaluator): SharedWrite[] {
  if (isTestFile(ev.project, ev.project.current.path)) return []
  const writes = accessesInFile(ev).flatMap(({ kind, call, store, value }): SharedWrite[] => {
    const scope = scopeOfStore(store)
    const runner = kind === 'set' && isShared(scope) && runnerOf(call)
    if (!runner || !isFunction(runner) || !value) return []
    // The way up to a route may cross the whole app, so it is asked for last.
    if (!renderingsOf(ev, sourceOf(call).path).includes('requests') || !variesByRequest(ev, value)) return []
    const isInRender = rendererThroughMemos(ev, call) !== undefined
    // Any function can be handed to anything, so outside a render only a whole path from a route counts.
    return runsForRequests(ev, call, { isProvenOnly: !isInRender }) ? [{ node: call, scope, isInRender }] : []
  })
  return [...hydrationsInFile(ev).flatMap((each) => sharedHydration(ev, each)), ...writes]
}
