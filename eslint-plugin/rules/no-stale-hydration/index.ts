import { nameOfAtom } from '../../analysis/atoms/index.js'
import { defineRule } from '../define-rule.js'
import { findStaleHydrations } from './detect.js'
import { setInEffect } from './fix.js'

export default defineRule({
  name: 'no-stale-hydration',
  meta: {
    type: 'problem',
    docs: { description: "Disallow hydrating a page's data into a store that outlives the page", recommended: 'warn' },
    hasSuggestions: true,
    schema: [],
    messages: {
      stale:
        "`{{atom}}` is hydrated only once and its store outlives the page, so the next page shows this one's data. Use a keyed Provider, or also set it in an effect.",
      effect: 'Also set it in an effect.',
    },
  },
  check: (ev) =>
    findStaleHydrations(ev).map((each) => ({
      node: each.node.type === 'JSXElement' ? each.node.openingElement : each.node,
      messageId: 'stale',
      data: { atom: nameOfAtom(each.atom) },
      suggest: [{ messageId: 'effect', edits: setInEffect(each) }],
    })),
})
