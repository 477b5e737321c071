import { nameOfAtom } from '../../analysis/atoms/index.js'
import { excerptOf, spanOf } from '../../analysis/syntax/index.js'
import { after, before } from '../../fixes/edits.js'
import { spell } from '../../fixes/imports.js'
import { defineRule } from '../define-rule.js'
import { findBypasses } from './bypass.js'
import { findAsyncSubscribes, findHalfRawHashes } from './callbacks.js'
import { findStorageFaults } from './detect.js'
import { findNativeDefaults, findServerTouches } from './platform.js'

export default defineRule({
  name: 'valid-storage-atom',
  meta: {
    type: 'problem',
    docs: { description: 'Require a storage atom to give back what it saved', recommended: 'error' },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      raw: '`{{storage}}` holds only strings, so this atom starts as null and saves an object as "[object Object]". Pass `createJSONStorage(() => {{storage}})`.',
      notAGetter:
        '`createJSONStorage` calls its argument to get the storage, so the atom throws when it is mounted. Pass `() => {{storage}}`.',
      options:
        'The third argument is the storage, so these options make the atom throw. Pass them fourth, after `undefined`.',
      lossy:
        'A {{holds}} does not survive JSON, so after a reload this atom holds {{becomes}} in its place. Save plain data, or use a replacer and a reviver.',
      native:
        'React Native has no `{{storage}}`, so `{{atom}}` is never saved on a device. Pass a storage such as `createJSONStorage(() => AsyncStorage)`.',
      server:
        'A server has no `{{storage}}`, so making `{{atom}}` throws when it loads this module. Let the atom load on mount, or test for `window`.',
      bypass:
        'This key belongs to `{{atom}}`, which is not told, so it keeps its old value and its next write undoes this. {{advice}}',
      asyncSubscribe:
        'An async `subscribe` gives a promise in place of its clean-up, so Jotai throws when the atom unmounts. Start the work inside, and return a function.',
      halfRaw:
        '`{{atom}}` keeps raw text one way and uses JSON the other, so it does not read back what it wrote. Pass a matching `{{missing}}`.',
      addOption: 'Add a `{{missing}}` that keeps the text too.',
      wrap: 'Wrap it in `createJSONStorage`.',
    },
  },
  *check(ev) {
    for (const fault of findStorageFaults(ev)) {
      const { node } = fault
      if (fault.kind === 'notAGetter') {
        yield { node, messageId: 'notAGetter', data: { storage: excerptOf(node) }, fix: [before(node, '() => ')] }
      } else if (fault.kind === 'lossy') {
        yield {
          node,
          messageId: 'lossy',
          data: { holds: fault.holds, becomes: fault.holds === 'Date' ? 'a string' : 'an empty object' },
        }
      } else if (fault.kind === 'options') {
        yield {
          node,
          messageId: 'options',
          fix: fault.atom.args.count === 3 ? [before(node, 'undefined, ')] : undefined,
        }
      } else {
        // Only a suggestion: strings that were saved raw are not JSON, and would stop loading.
        const { text, edits } = spell(fault.atom.from, 'createJSONStorage', node)
        const suggest = [
          { messageId: 'wrap', edits: [...edits, before(node, `${text}(() => `), after(node, ')')] },
        ] as const
        yield { node, messageId: 'raw', data: { storage: excerptOf(node) }, suggest }
      }
    }
    for (const node of findAsyncSubscribes(ev)) yield { node, messageId: 'asyncSubscribe' }
    for (const { node, atom, missing } of findHalfRawHashes(ev)) {
      const edits = node.type === 'Property' ? [after(node, `, ${missing}: (text) => text`)] : undefined
      const data = { atom: nameOfAtom(atom), missing }
      yield { node, messageId: 'halfRaw', data, suggest: [{ messageId: 'addOption', edits }] }
    }
    for (const { node, atom, storage } of findNativeDefaults(ev)) {
      yield { node, messageId: 'native', data: { atom: nameOfAtom(atom), storage } }
    }
    for (const { node, atom, storage, touch } of findServerTouches(ev)) {
      const related = [{ at: spanOf(touch), label: 'runs on the server' }]
      yield { node, messageId: 'server', data: { atom: nameOfAtom(atom), storage }, related }
    }
    for (const { call, atom, isRemoval } of findBypasses(ev)) {
      yield {
        node: call,
        messageId: 'bypass',
        data: {
          atom: atom.name,
          advice: `Mend the key if another was meant, or else set the atom${isRemoval ? ' to `RESET`' : ''}.`,
        },
        related: [{ at: atom.savedIn.at, label: 'owns this key' }],
      }
    }
  },
})
