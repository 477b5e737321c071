import { nameOfAtom, nameOfRef } from '../../analysis/atoms/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import { excerptOf } from '../../analysis/syntax/index.js'
import { defineRule } from '../define-rule.js'
import { findWrongArguments } from './detect.js'
import { findAtomFallbacks } from './fallback.js'
import { passTheAtom } from './fix.js'
import { findFunctionValues } from './function-value.js'
import { findAtomsGivenToRecoil } from './recoil.js'

export default defineRule({
  name: 'valid-atom-argument',
  meta: {
    type: 'problem',
    docs: { description: 'Require an atom wherever Jotai takes one', recommended: 'error' },
    hasSuggestions: true,
    schema: [],
    messages: {
      value:
        '`{{given}}` comes from the value of `{{atom}}` and is no atom, so `{{callee}}` throws. Pass an atom, or use the value as it is.',
      family:
        '`{{given}}` is a family and no atom, so `{{callee}}` throws. Call it with a parameter to get one of its atoms.',
      function:
        '`{{given}}` is a function and no atom, so `{{callee}}` throws. Pass the atom that it makes, or derive one with `atom`.',
      nothing:
        '`{{given}}` can give no atom at all, and `{{callee}}` then throws. Give it one on every path, if only a constant one.',
      data: '`{{given}}` is no atom, so `{{callee}}` throws. Pass something that `atom` has made.',
      recoil:
        "`{{given}}` is Recoil's and no Jotai atom, so `{{callee}}` throws. Use Recoil's API for it, or migrate it first.",
      toRecoil:
        "`{{given}}` is a Jotai atom, so Recoil's `{{callee}}` throws. Use Jotai's API for it, and migrate what derives from it.",
      read: 'A function given to `atom` is its read function: `{{atom}}` calls it with `get` and holds the result. To store it, wrap it in an object.',
      fallback:
        '`{{atom}}` falls back to the atom `{{given}}` itself and not to its value. Read that atom with `get`, in a derived atom or `atomWithDefault`.',
      pass: 'Pass `{{atom}}`.',
    },
  },
  *check(ev) {
    for (const atom of findFunctionValues(ev))
      yield { node: atom.node, messageId: 'read', data: { atom: nameOfAtom(atom) } }
    for (const { atom, node } of findAtomFallbacks(ev))
      yield { node, messageId: 'fallback', data: { atom: nameOfAtom(atom), given: excerptOf(node) } }
    for (const { call, node } of findAtomsGivenToRecoil(ev))
      yield { node, messageId: 'toRecoil', data: { given: excerptOf(node), callee: excerptOf(call.callee) } }
    const found = findWrongArguments(ev)
    // A test may mock the hook, or be checking that it throws.
    if (found.length === 0 || isTestFile(ev.project, ev.project.current.path)) return
    for (const wrong of found) {
      const { call, node, given } = wrong
      const atom = given.kind === 'value' ? nameOfRef(given.state.atom) : undefined
      yield {
        node,
        messageId: given.kind,
        data: { given: excerptOf(node), callee: excerptOf(call.callee), atom },
        suggest: [{ messageId: 'pass', edits: passTheAtom(wrong) }],
      }
    }
  },
})
