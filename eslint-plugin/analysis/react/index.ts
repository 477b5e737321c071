// All that rules and fixes may use of this layer: facts about components and the app.
export type { Ancestors } from './ancestor-search.js'
export { ancestorsFor, atRootOf, lacksIt } from './ancestor-search.js'
export { callAt, componentOf, filesOfApp, hasKnownRoot, mountsIn, mountsOf, rootsOf, sourcesAbout } from './app.js'
export { boundariesAbove, judgeForBoundary } from './boundaries.js'
export { asksOnlyAboutParameters, branchOnServer, gateOver, isBrowserGlobal, truthOnServer } from './browser-gates.js'
export type { TracedWrite } from './changing-writes.js'
export { changesEachTime } from './changing-writes.js'
export { ClosedTrees } from './closed-trees.js'
export { isCompiled, whenRemadeBy } from './compiler.js'
export { optionsIn } from './config.js'
export type { Creation } from './creation.js'
export { creationsInRender } from './creations.js'
export type { HookUse } from './descendants.js'
export { callsThroughHooks, componentsBelow, hooksOf, ownerOfChildren } from './descendants.js'
export { atomThatDiscards, atomThatDiscardsScope } from './discarded.js'
export type { Effect } from './effects.js'
export {
  atomCallbackBehind,
  dependenciesListedBy,
  effectsInFile,
  hookDependingOn,
  memoKindOf,
  thenTaking,
} from './effects.js'
export { showsRoutes } from './element-passing.js'
export type { Entry } from './entries.js'
export { entryOf, entryOfLayout, hasDirective } from './entries.js'
export { setupOf } from './frameworks.js'
export { areFresh, isFresh, makerIn } from './freshness.js'
export type { Placement } from './placement.js'
export { areAllPlaced, isOnAnotherPage, placementsOf } from './placement.js'
export type { Provider } from './providers.js'
export {
  atomsScopedBy,
  isShared,
  providerAt,
  scopeOfStore,
  scopeProviderAt,
  statefulElementsInFile,
  storeIn,
} from './providers.js'
export { asRouteMember, routerExportOf } from './route-objects.js'
export { importSearch } from './server-modules.js'
export { mayRenderOnServer, renderingsOf, runsForRequests, serverRuns } from './server.js'
export { isDeferred, runsAtStartUp } from './start-up.js'
export type { StoreAbove } from './stores.js'
export { allProvidersOfApp, elementAt, providersOfApp, storesAbove } from './stores.js'
export {
  keysUsedOf,
  keysUsedOfResult,
  onlyGivesAValue,
  partsTakenBy,
  refreshesAStoreRead,
  storeReadsBy,
  subscriptionsOf,
  targetOf,
} from './subscriptions.js'
export type { Step } from './tree/steps.js'
export { leavesRender } from './tree/steps.js'
export { walkUp } from './tree/walk.js'
export type { HandedOn, WrapperCall } from './wrapper-hooks.js'
export { callsOwnHook, isSubscribedElsewhere, wrapperCallOf } from './wrapper-hooks.js'
