// Written by `npm run generate`.
import type { Rule } from './define-rule.js'
import exhaustiveQueryKey from './exhaustive-query-key/index.js'
import noAsyncWaterfall from './no-async-waterfall/index.js'
import noAtomCycle from './no-atom-cycle/index.js'
import noAtomInRender from './no-atom-in-render/index.js'
import noAtomMutation from './no-atom-mutation/index.js'
import noDeprecatedApi from './no-deprecated-api/index.js'
import noDuplicateKey from './no-duplicate-key/index.js'
import noEffectLoop from './no-effect-loop/index.js'
import noHydrationMismatch from './no-hydration-mismatch/index.js'
import noImpureRead from './no-impure-read/index.js'
import noInvalidWrite from './no-invalid-write/index.js'
import noNeedlessSubscription from './no-needless-subscription/index.js'
import noSetInRender from './no-set-in-render/index.js'
import noSharedServerStore from './no-shared-server-store/index.js'
import noStaleHydration from './no-stale-hydration/index.js'
import noStaleSet from './no-stale-set/index.js'
import noStoreGetInRender from './no-store-get-in-render/index.js'
import noStoreInRender from './no-store-in-render/index.js'
import noStoreMismatch from './no-store-mismatch/index.js'
import noUnawaitedAtom from './no-unawaited-atom/index.js'
import noUnmountedRead from './no-unmounted-read/index.js'
import noUnusedAtom from './no-unused-atom/index.js'
import preferDerivedAtom from './prefer-derived-atom/index.js'
import preferFieldAtom from './prefer-field-atom/index.js'
import preferImmutableUpdate from './prefer-immutable-update/index.js'
import preferNarrowHook from './prefer-narrow-hook/index.js'
import requireClientDirective from './require-client-directive/index.js'
import requireSharedQueryClient from './require-shared-query-client/index.js'
import requireSuspense from './require-suspense/index.js'
import requireUnsubscribe from './require-unsubscribe/index.js'
import stableFamilyParam from './stable-family-param/index.js'
import stableStorageShape from './stable-storage-shape/index.js'
import validAtomArgument from './valid-atom-argument/index.js'
import validStorageAtom from './valid-storage-atom/index.js'

export const rules: Readonly<Record<string, Rule>> = {
  'exhaustive-query-key': exhaustiveQueryKey,
  'no-async-waterfall': noAsyncWaterfall,
  'no-atom-cycle': noAtomCycle,
  'no-atom-in-render': noAtomInRender,
  'no-atom-mutation': noAtomMutation,
  'no-deprecated-api': noDeprecatedApi,
  'no-duplicate-key': noDuplicateKey,
  'no-effect-loop': noEffectLoop,
  'no-hydration-mismatch': noHydrationMismatch,
  'no-impure-read': noImpureRead,
  'no-invalid-write': noInvalidWrite,
  'no-needless-subscription': noNeedlessSubscription,
  'no-set-in-render': noSetInRender,
  'no-shared-server-store': noSharedServerStore,
  'no-stale-hydration': noStaleHydration,
  'no-stale-set': noStaleSet,
  'no-store-get-in-render': noStoreGetInRender,
  'no-store-in-render': noStoreInRender,
  'no-store-mismatch': noStoreMismatch,
  'no-unawaited-atom': noUnawaitedAtom,
  'no-unmounted-read': noUnmountedRead,
  'no-unused-atom': noUnusedAtom,
  'prefer-derived-atom': preferDerivedAtom,
  'prefer-field-atom': preferFieldAtom,
  'prefer-immutable-update': preferImmutableUpdate,
  'prefer-narrow-hook': preferNarrowHook,
  'require-client-directive': requireClientDirective,
  'require-shared-query-client': requireSharedQueryClient,
  'require-suspense': requireSuspense,
  'require-unsubscribe': requireUnsubscribe,
  'stable-family-param': stableFamilyParam,
  'stable-storage-shape': stableStorageShape,
  'valid-atom-argument': validAtomArgument,
  'valid-storage-atom': validStorageAtom,
}
