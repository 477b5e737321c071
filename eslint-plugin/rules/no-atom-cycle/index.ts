import { findCycles } from './detect.js'
import { nameOfAtom } from '../../analysis/atoms/index.js'
import { defineRule } from '../define-rule.js'

export default defineRule({
  name: 'no-atom-cycle',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow an atom that always reads itself', recommended: 'error' },
    schema: [],
    messages: {
      cycle: '`{{atom}}` always reads itself ({{cycle}}), so it never gives a value. Derive it from a primitive atom.',
    },
  },
  check: (ev) =>
    findCycles(ev).map(({ node, atoms }) => {
      const names = atoms.map(nameOfAtom)
      return { node, messageId: 'cycle', data: { atom: names[0], cycle: [...names, names[0]].join(' → ') } }
    }),
})
