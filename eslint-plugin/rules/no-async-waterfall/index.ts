import { nameOfRef } from '../../analysis/atoms/index.js'
import { findLoopedWaits, findWaterfalls } from './detect.js'
import { awaitTogether } from './fix.js'
import { defineRule } from '../define-rule.js'

export default defineRule({
  name: 'no-async-waterfall',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow loading independent async atoms one after the other', recommended: false },
    hasSuggestions: true,
    schema: [],
    messages: {
      render:
        '`{{second}}` does not need `{{first}}`, yet it starts only after the component has waited for that. Read both in one atom, with `Promise.all`.',
      await:
        '`{{second}}` does not need `{{first}}`, yet it starts only after that has resolved. Await both with `Promise.all`.',
      loop: 'Each `{{atom}}` starts only after the one before it has resolved. Map the items to reads, and await them with `Promise.all`.',
      together: 'Await both with `Promise.all`.',
    },
  },
  *check(ev) {
    for (const { kind, first, second } of findWaterfalls(ev)) {
      yield {
        node: second.call,
        messageId: kind,
        data: { first: nameOfRef(first.access.atom), second: nameOfRef(second.access.atom) },
        suggest: [{ messageId: 'together', edits: awaitTogether(first.call, second.call) }],
      }
    }
    for (const { call, atom } of findLoopedWaits(ev))
      yield { node: call, messageId: 'loop', data: { atom: nameOfRef(atom) } }
  },
})
