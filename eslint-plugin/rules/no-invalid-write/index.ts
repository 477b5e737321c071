import { atomOf, nameOfRef } from '../../analysis/atoms/index.js'
import { findInvalidWrites } from './detect.js'
import { makeResettable } from './fix.js'
import { defineRule } from '../define-rule.js'

export default defineRule({
  name: 'no-invalid-write',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow writes that an atom cannot take', recommended: 'error' },
    hasSuggestions: true,
    schema: [],
    messages: {
      readOnly:
        '`{{atom}}` is read-only, so writing it throws. Write the atom that it derives from, or give it a write function.',
      itself:
        '`{{atom}}` is derived and keeps no value of its own, so setting it from its own write function throws. Set the atom that it reads.',
      reset:
        '`{{atom}}` does not understand RESET, so the symbol itself becomes its value. Create it with `atomWithReset`, or write the initial value.',
      updater:
        'The write function of `{{atom}}` never calls an updater, so it takes this function for the value. Pass the value, or call the updater there.',
      noAtom: '`set` takes the atom to write first, and `{{atom}}` is none, so this throws. Call `set(anAtom, value)`.',
      resettable: 'Create `{{atom}}` with `atomWithReset`.',
    },
  },
  check: (ev) =>
    findInvalidWrites(ev).map(({ kind, node, atom }) => ({
      node,
      messageId: kind,
      data: { atom: nameOfRef(atom) },
      suggest: [{ messageId: 'resettable', edits: kind === 'reset' ? makeResettable(ev, atomOf(atom)) : undefined }],
    })),
})
