import { nameOfRef } from '../../analysis/atoms/index.js'
import { defineRule } from '../define-rule.js'
import { findNeedlessReads } from './detect.js'
import { readOnDemand, removeSubscription } from './fix.js'

export default defineRule({
  name: 'no-needless-subscription',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow subscribing to a value that the render does not use', recommended: false },
    hasSuggestions: true,
    schema: [],
    messages: {
      handlers:
        "Only event handlers read `{{atom}}`, yet the component re-renders whenever it changes. Read it in the handler, with the store's `get` or an updater.",
      unused:
        'The value of `{{atom}}` is never used, yet the component re-renders whenever it changes. Remove the subscription.',
      remove: 'Remove it.',
      onDemand: 'Read it from the store in the handler.',
    },
  },
  check: (ev) =>
    findNeedlessReads(ev).map((read) => ({
      node: read.access.call,
      messageId: read.kind,
      data: { atom: nameOfRef(read.access.atom) },
      suggest: [
        read.kind === 'unused'
          ? { messageId: 'remove', edits: removeSubscription(read) }
          : { messageId: 'onDemand', edits: readOnDemand(ev, read) },
      ],
    })),
})
