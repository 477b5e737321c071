// All that rules and fixes may use of this layer: facts about an atom and its uses.
export type { Access } from './accesses.js'
export {
  accessesByHelpers,
  accessesInFile,
  accessOf,
  atomOf,
  atomsInFile,
  halfOf,
  readFunctionsInFile,
  setsOfWrite,
  subscribes,
  suspends,
  writtenNearby,
} from './accesses.js'
export type { Async } from './async.js'
export { asyncnessOf, asyncnessOfRef, suspensionOf } from './async.js'
export {
  cachedPerAtom,
  closureOf,
  dependenciesOf,
  derivesFrom,
  identityOf,
  isClosureCut,
  isSameAtom,
  MAX_CHAIN,
  mayDeriveFrom,
  readsOf,
} from './dependencies.js'
export { runsOnADevice, storageMissingOnDevice } from './device-storage.js'
export { atomsInEachCall, nameAtFault } from './factories.js'
export type { Hydration } from './hydrations.js'
export { atomsHydratedBy, hydrationAt, hydrationsInFile, pairsHydratedBy } from './hydrations.js'
export type { Identity } from './identity.js'
export { identify, isSightingOf, keyOfCalls, keyOfNode } from './identity.js'
export { hasMountEffect } from './mounting.js'
export { nameOfAtom, nameOfRef } from './names.js'
export type { NonAtom } from './non-atoms.js'
export { isNoAtomShape, isTestedFirst, nonAtomOf } from './non-atoms.js'
export type { Query } from './queries.js'
export { isQueryAtom, optionObjectsIn, optionOf, queriesMadeBy } from './queries.js'
export { isSameRef } from './same-ref.js'
export type { SavedPlace } from './saved-places.js'
export { isSamePlace, isSavedCreator, savedAtomsMadeBy, savedPlaceOf } from './saved-places.js'
export type { Save } from './saves.js'
export { savesBy, savesOf } from './saves.js'
export { shapeOfAtom, shapeOfRef, shapeOfState } from './shape.js'
export { backendOf, getsOnInit, holdsOnlyStrings, savingOf, storageOf } from './storage.js'
export type { Half, TupleUsage } from './tuple-usage.js'
export { tupleUsageOf } from './tuple-usage.js'
export type { Deed } from './uses/classify.js'
export { deedOf } from './uses/classify.js'
export type { SavedAtom, StoreRef, Use } from './uses/index.js'
export {
  factsOfFile,
  findUse,
  findUseThroughDerived,
  findWrite,
  findWriteBehind,
  isMounted,
  mounts,
  nodeOfUse,
  savedAtomsInApp,
  usesOf,
  verdictOf,
} from './uses/index.js'
export { momentOf, onMountTargetOf } from './uses/moment.js'
export { onMountsIn } from './uses/on-mount.js'
export { accessorSourceOf, refOfStore } from './uses/store.js'
export { isInAtom } from './uses/users.js'
export {
  atomBehindUpdater,
  commonAnswer,
  forwardedTo,
  isAction,
  isDerived,
  isResettable,
  isStateless,
  isWritable,
  onlyReads,
  updaterArgumentOf,
} from './writing.js'
