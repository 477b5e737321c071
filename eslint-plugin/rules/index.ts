import type { Rule } from './define-rule.js'
import noAtomInRender from './no-atom-in-render.js'
import noAtomMutation from './no-atom-mutation.js'
import noDeprecatedApi from './no-deprecated-api.js'
import preferNarrowHook from './prefer-narrow-hook.js'
import requireSuspense from './require-suspense.js'

export const rules: Readonly<Record<string, Rule>> = {
  'no-atom-in-render': noAtomInRender,
  'no-atom-mutation': noAtomMutation,
  'no-deprecated-api': noDeprecatedApi,
  'prefer-narrow-hook': preferNarrowHook,
  'require-suspense': requireSuspense,
}
