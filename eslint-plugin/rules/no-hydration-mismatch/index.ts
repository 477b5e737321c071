import { atomOf, isSameAtom, nameOfAtom, nameOfRef } from '../../analysis/atoms/index.js'
import { spanOf } from '../../analysis/syntax/index.js'
import { defineRule } from '../define-rule.js'
import { findMismatches } from './detect.js'
import { loadOnMount } from './fix.js'

export default defineRule({
  name: 'no-hydration-mismatch',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a value from the browser in server-rendered markup', recommended: 'error' },
    hasSuggestions: true,
    schema: [],
    messages: {
      getOnInit:
        'The server renders the default of `{{atom}}` and the browser what was saved, so hydration does not match. Drop `getOnInit`, or show it after mount.',
      url: "`{{atom}}` takes its first value from the browser's URL, which it cannot read on the server, so hydration does not match. Show it after mount.",
      window:
        "`{{atom}}` takes its first value from the browser, so hydration does not match the server's markup. Set it in `onMount`, or show it after mount.",
      loadOnMount: 'Drop `getOnInit`, so that `{{saved}}` has its default until it is mounted.',
    },
  },
  check: (ev) =>
    findMismatches(ev).map(({ call, atom, cause }) => {
      const shown = atomOf(atom)
      const saved = nameOfAtom(cause.atom)
      // The repair belongs to the atom that asks the browser, and not to one that derives from it.
      const name = shown && isSameAtom(shown, cause.atom) ? nameOfRef(atom) : saved
      return {
        node: call,
        messageId: cause.source,
        data: { atom: name, saved },
        related: [{ at: spanOf(cause.atom.node), label: 'its first value comes from the browser' }],
        suggest: [
          {
            messageId: 'loadOnMount' as const,
            edits: shown && cause.source === 'getOnInit' ? loadOnMount(ev, shown, cause.atom) : undefined,
          },
        ],
      }
    }),
})
