import { nameOfRef } from '../../analysis/atoms/index.js'
import { labelOf } from '../../analysis/flow/index.js'
import { excerptOf } from '../../analysis/syntax/index.js'
import { defineRule } from '../define-rule.js'
import { findUnsubscribedReads } from './detect.js'
import { subscribeInstead } from './fix.js'

export default defineRule({
  name: 'no-store-get-in-render',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow rendering a changing atom without subscribing to it', recommended: 'warn' },
    hasSuggestions: true,
    schema: [],
    messages: {
      stale:
        '`{{callee}}` reads `{{atom}}` without subscribing, so {{owner}} keeps the old value when the atom is written. Use useAtomValue.',
      subscribe: 'Subscribe with useAtomValue.',
    },
  },
  check: (ev) =>
    findUnsubscribedReads(ev).map((found) => ({
      node: found.call,
      messageId: 'stale',
      data: { callee: excerptOf(found.call.callee), atom: nameOfRef(found.read.atom), owner: labelOf(found.renderer) },
      related: [{ at: found.write.at, label: 'written here' }],
      suggest: [{ messageId: 'subscribe', edits: subscribeInstead(ev, found) }],
    })),
})
