import { nameOfAtom, nameOfRef } from '../../analysis/atoms/index.js'
import { spanOf } from '../../analysis/syntax/index.js'
import { defineRule } from '../define-rule.js'
import { findShortKeys } from './detect.js'
import { extendKey } from './fix.js'

export default defineRule({
  name: 'exhaustive-query-key',
  meta: {
    type: 'problem',
    docs: { description: "Require a query atom's key to hold the atoms that its query uses", recommended: 'error' },
    hasSuggestions: true,
    schema: [],
    messages: {
      written:
        'The query uses `{{atom}}` and this key does not, so after it changes the cache still gives the data for the old value. Add it to the key.',
      loading:
        'The query uses `{{atom}}`, which may still be loading, and caches that early result. Add it to the key, or wait for it in `enabled`.',
      extend: 'Add it to the key.',
    },
  },
  check: (ev) =>
    findShortKeys(ev).map((found) => {
      const [{ read, reason, field }] = found.omissions
      const related = found.omissions.flatMap(({ read: { call }, cause, at }) => [
        { at: spanOf(call), label: 'read for the query here' },
        { at: at ?? spanOf(cause.node), label: `${nameOfAtom(cause)} ${at ? 'is written here' : 'loads later'}` },
      ])
      const suggest = [{ messageId: 'extend', edits: extendKey(found) }] as const
      return {
        node: found.node,
        messageId: reason,
        data: { atom: nameOfRef(read.atom) + (field ? `.${field}` : '') },
        related,
        suggest,
      }
    }),
})
