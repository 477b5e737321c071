import { nameOfRef } from '../../analysis/atoms/index.js'
import { findUnawaited, mayBecomeAsync } from './detect.js'
import { addAwait, awaitPrevious } from './fix.js'
import { defineRule } from '../define-rule.js'

export default defineRule({
  name: 'no-unawaited-atom',
  meta: {
    type: 'problem',
    docs: { description: "Disallow using an async atom's promise as its value", recommended: 'error' },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      value:
        '`{{atom}}` is async, so this is a promise and not its value: its fields are undefined and it is always truthy. Await it, or read it through `unwrap`.',
      updater:
        '`{{atom}}` stores a promise, so its updater is given that and not the value. Make the updater async and await it.',
      selector:
        '`{{atom}}` is async, so the selector is given a promise. Derive an async atom that awaits it, or select through `unwrap`.',
      source:
        '`{{atom}}` is async, so this atom gets a promise for its array and throws when read. Pass it through `unwrap`, with `[]` as the fallback.',
      await: 'Await it, which makes this function async.',
    },
  },
  *check(ev) {
    for (const { kind, node, atom, awaitable, updater } of findUnawaited(ev)) {
      const awaiting = awaitable && addAwait(awaitable, (fn) => mayBecomeAsync(ev, fn))
      yield {
        node,
        messageId: kind,
        data: { atom: nameOfRef(atom) },
        fix: awaiting?.wasAsync ? awaiting.edits : undefined,
        suggest: awaiting?.wasAsync
          ? []
          : [{ messageId: 'await', edits: updater ? awaitPrevious(updater) : awaiting?.edits }],
      }
    }
  },
})
