import { nameOfRef } from '../../analysis/atoms/index.js'
import { labelOf } from '../../analysis/flow/index.js'
import { spanOf } from '../../analysis/syntax/index.js'
import { defineRule } from '../define-rule.js'
import { findCopiedAtoms } from './detect.js'
import { deriveInstead } from './fix.js'

export default defineRule({
  name: 'prefer-derived-atom',
  meta: {
    type: 'suggestion',
    docs: { description: 'Prefer a derived atom to an effect that computes one atom from others', recommended: false },
    hasSuggestions: true,
    schema: [],
    messages: {
      copied:
        'Only this effect writes `{{atom}}`, from `{{source}}`, so it lags a render behind and stops when {{owner}} unmounts. Make it a derived atom.',
      derive: 'Derive `{{atom}}`, and remove the effect.',
    },
  },
  check: (ev) =>
    findCopiedAtoms(ev).map((found) => {
      const { effect, write, atom, sources } = found
      const [source] = sources.map(({ state }) => nameOfRef(state.atom))
      return {
        node: write.call,
        messageId: 'copied',
        data: { atom: nameOfRef(write.atom), source, owner: labelOf(effect.renderer) },
        related: [{ at: spanOf(atom.node), label: 'defined here' }],
        suggest: [{ messageId: 'derive', edits: deriveInstead(found) }],
      }
    }),
})
