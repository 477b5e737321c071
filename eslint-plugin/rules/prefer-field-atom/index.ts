import { nameOfRef } from '../../analysis/atoms/index.js'
import { excerptOf, spanOf } from '../../analysis/syntax/index.js'
import { defineRule } from '../define-rule.js'
import { findPartialReads } from './detect.js'
import { compareFields, deriveEntry, deriveField } from './fix.js'
import { findUncomparedSelections } from './selectors.js'

export default defineRule({
  name: 'prefer-field-atom',
  meta: {
    type: 'suggestion',
    docs: { description: 'Prefer subscribing to the one field or entry that is used', recommended: false },
    hasSuggestions: true,
    schema: [],
    messages: {
      field:
        'Only `{{field}}` of `{{atom}}` is used, yet the component re-renders when any of its fields changes. Derive an atom of that field, and subscribe to it.',
      wrapper:
        'Only `{{field}}` of `{{atom}}` is used, yet `{{hook}}` re-renders the component when any field changes. Subscribe to a derived atom of that field.',
      entry:
        'One entry of `{{atom}}` is looked up, yet the component re-renders when any entry changes. Subscribe to a derived atom that does the lookup.',
      selector:
        'This selector makes a new object after every change to `{{atom}}`, so its subscribers re-render for the other fields too. Pass an equality function.',
      compare: 'Compare the picked fields.',
      deriveEntry: 'Do the lookup in a derived atom.',
      derive: 'Derive an atom of `{{field}}`.',
    },
  },
  check: (ev) => [
    ...findUncomparedSelections(ev).map(
      (found) =>
        ({
          node: found.call,
          messageId: 'selector',
          data: { atom: nameOfRef(found.source) },
          suggest: [{ messageId: 'compare', edits: compareFields(found) }],
        }) as const,
    ),
    ...findPartialReads(ev).map((read) => {
      const { call, access, part } = read
      const isDirect = access.call === call
      const data = { atom: nameOfRef(access.atom), hook: excerptOf(call.callee) }
      const related = isDirect ? [] : [{ at: spanOf(access.call), label: 'subscribes here' }]
      if ('lookup' in part) {
        const edits = isDirect ? deriveEntry(ev, read, part.lookup) : undefined
        return {
          node: call,
          messageId: 'entry',
          data,
          related,
          suggest: [{ messageId: 'deriveEntry', edits }],
        } as const
      }
      return {
        node: call,
        messageId: isDirect ? 'field' : 'wrapper',
        data: { ...data, field: part.field },
        related,
        suggest: [{ messageId: 'derive', edits: isDirect ? deriveField(read, part.field) : undefined }],
      } as const
    }),
  ],
})
