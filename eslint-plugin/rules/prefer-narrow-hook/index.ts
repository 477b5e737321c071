import {
  accessesInFile,
  hasMountEffect,
  isAction,
  nameOfRef,
  suspensionOf,
  tupleUsageOf,
} from '../../analysis/atoms/index.js'
import { labelOf } from '../../analysis/flow/index.js'
import { isJotaiBefore } from '../../analysis/modules/index.js'
import { refreshesAStoreRead } from '../../analysis/react/index.js'
import { excerptOf, spanOf } from '../../analysis/syntax/index.js'
import { defineRule } from '../define-rule.js'
import { findWritersOnlyCalls } from './detect.js'
import { narrowHook } from './fix.js'

export default defineRule({
  name: 'prefer-narrow-hook',
  meta: {
    type: 'suggestion',
    docs: { description: 'Prefer useAtomValue or useSetAtom where half of useAtom is unused', recommended: 'warn' },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      value:
        'Only the value of `{{atom}}` is used, yet `{{hook}}` reads as if it were written here too. Use `{{narrow}}`.',
      setter:
        'Only the setter of `{{atom}}` is used, yet `{{hook}}` re-renders the component whenever the atom changes. Use `{{narrow}}`.',
      action:
        '`{{atom}}` is write-only, so the value that `{{hook}}` subscribes to never changes. Use `{{narrow}}`, which says so.',
      unproven:
        'Only the setter of `{{atom}}` is used, yet each change re-renders the component. Use `{{narrow}}`, unless it must mount the atom or wait for it.',
      wrapper:
        'Only writers of `{{hook}}` are used, yet it re-renders {{owner}} whenever `{{atom}}` changes. Give them a hook that uses useSetAtom.',
      narrow: 'Use `{{narrow}}`.',
    },
  },
  *check(ev) {
    for (const access of accessesInFile(ev)) {
      const { kind, call, callee, atom, hook } = access
      const use = kind === 'hook' && hook?.narrowHooks ? tupleUsageOf(call) : undefined
      // The narrow hooks came to the main entry point in 1.6.
      if (!use || !hook?.narrowHooks || callee.kind !== 'api' || isJotaiBefore(ev.project, '1.6.0')) continue
      // useSetAtom does not mount the atom, so a storage atom would append to its default and lose what was saved.
      const acts = use.half === 'setter' && hasMountEffect(ev, atom)
      if (acts || (use.half === 'setter' && refreshesAStoreRead(ev, access))) continue
      const isProven = use.half === 'value' || (acts === false && suspensionOf(ev, atom) === false)
      const narrow = hook.narrowHooks[use.half]
      const narrowing = narrowHook(ev, access, callee, narrow, use)
      const isSafe = isProven && narrowing?.isSafe
      yield {
        node: call,
        messageId: !isProven
          ? 'unproven'
          : use.half === 'setter' && atom.values().every(isAction)
            ? 'action'
            : use.half,
        data: { atom: nameOfRef(atom), hook: callee.name, narrow },
        fix: isSafe ? narrowing.edits : undefined,
        suggest: isSafe ? [] : [{ messageId: 'narrow', edits: narrowing?.edits }],
      }
    }
    for (const { call, renderer, subscription } of findWritersOnlyCalls(ev)) {
      yield {
        node: call,
        messageId: 'wrapper',
        data: { hook: excerptOf(call.callee), owner: labelOf(renderer), atom: nameOfRef(subscription.atom) },
        related: [{ at: spanOf(subscription.call), label: 'subscribes here' }],
      }
    }
  },
})
