import type { Rule } from './define-rule.js'
import noAsyncWaterfall from './no-async-waterfall.js'
import noAtomCycle from './no-atom-cycle.js'
import noAtomInRender from './no-atom-in-render.js'
import noAtomMutation from './no-atom-mutation.js'
import noDeprecatedApi from './no-deprecated-api.js'
import noDuplicateKey from './no-duplicate-key.js'
import noImpureRead from './no-impure-read.js'
import noInvalidWrite from './no-invalid-write.js'
import noNeedlessSubscription from './no-needless-subscription.js'
import noSetInRender from './no-set-in-render.js'
import noSharedServerStore from './no-shared-server-store.js'
import noStoreInRender from './no-store-in-render.js'
import noStoreMismatch from './no-store-mismatch.js'
import noUnawaitedAtom from './no-unawaited-atom.js'
import preferFieldAtom from './prefer-field-atom.js'
import preferNarrowHook from './prefer-narrow-hook.js'
import requireSuspense from './require-suspense.js'
import stableFamilyParam from './stable-family-param.js'
import validStorageAtom from './valid-storage-atom.js'

export const rules: Readonly<Record<string, Rule>> = {
  'no-async-waterfall': noAsyncWaterfall,
  'no-atom-cycle': noAtomCycle,
  'no-atom-in-render': noAtomInRender,
  'no-atom-mutation': noAtomMutation,
  'no-deprecated-api': noDeprecatedApi,
  'no-duplicate-key': noDuplicateKey,
  'no-impure-read': noImpureRead,
  'no-invalid-write': noInvalidWrite,
  'no-needless-subscription': noNeedlessSubscription,
  'no-set-in-render': noSetInRender,
  'no-shared-server-store': noSharedServerStore,
  'no-store-in-render': noStoreInRender,
  'no-store-mismatch': noStoreMismatch,
  'no-unawaited-atom': noUnawaitedAtom,
  'prefer-field-atom': preferFieldAtom,
  'prefer-narrow-hook': preferNarrowHook,
  'require-suspense': requireSuspense,
  'stable-family-param': stableFamilyParam,
  'valid-storage-atom': validStorageAtom,
}
