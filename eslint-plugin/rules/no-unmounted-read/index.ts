import { nameAtFault, nameOfAtom } from '../../analysis/atoms/index.js'
import { spanOf } from '../../analysis/syntax/index.js'
import { defineRule } from '../define-rule.js'
import { findEarlyReads, findIdleOnMounts } from './detect.js'
import type { EarlyRead } from './detect.js'
import { eagerOptionFor, loadOnCreation } from './fix.js'

const ON_FIRST_RENDER: ReadonlySet<EarlyRead['kind']> = new Set([
  'keptInState',
  'overwrites',
  'raisesFlag',
  'redirects',
  'runsOnce',
])

export default defineRule({
  name: 'no-unmounted-read',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow relying on an atom that has not been mounted', recommended: 'error' },
    hasSuggestions: true,
    schema: [],
    messages: {
      neverMounted:
        'Nothing subscribes to `{{atom}}`, so it never loads, and this gets its default in place of what was saved. {{advice}}',
      startUp:
        '`{{atom}}` loads once something subscribes to it, so this start-up code gets its default in place of what was saved. {{advice}}',
      loader:
        '`{{atom}}` loads once something subscribes to it, so on a page load a route loader gets its default here. {{advice}}',
      otherPage:
        'Only another page subscribes to `{{atom}}`, so after a reload this gets its default in place of what was saved. {{advice}}',
      childEffect:
        'An effect runs this before the components above it subscribe to `{{atom}}`, so it gets the default. {{advice}}',
      overwrites:
        '`{{atom}}` has its default on the first render, so on each page load this effect acts on that and overwrites what was saved. {{advice}}',
      redirects:
        '`{{atom}}` has its default on the first render, so a page load redirects whatever was saved. {{advice}}',
      raisesFlag:
        '`{{atom}}` has its default on the first render, so a page load takes this branch whatever was saved. {{advice}}',
      runsOnce:
        '`{{atom}}` has its default on the first render, and this effect never runs again to see what was saved. {{advice}}',
      keptInState:
        '`{{atom}}` has its default on the first render, so this state starts from that and not from what was saved. {{advice}}',
      idleOnMount:
        'Nothing subscribes to `{{atom}}`, so this `onMount` never runs: `useSetAtom`, `get` and `set` do not mount an atom. Subscribe to it.',
      loadOnCreation: 'Create `{{atom}}` with `{{option}}`.',
    },
  },
  *check(ev) {
    for (const { kind, node, atom, other } of findEarlyReads(ev)) {
      const option = eagerOptionFor(ev, atom)
      const otherwise = ON_FIRST_RENDER.has(kind) ? 'Wait until it has loaded.' : 'Subscribe to it first.'
      yield {
        node,
        messageId: kind,
        data: { atom: nameAtFault(ev, atom), option, advice: option ? `Create it with \`${option}\`.` : otherwise },
        related: [{ at: spanOf(atom.node), label: 'loads when it is mounted' }, ...(other ? [other] : [])],
        suggest: [{ messageId: 'loadOnCreation', edits: option ? loadOnCreation(ev, atom, option) : undefined }],
      }
    }
    for (const { node, atom, at } of findIdleOnMounts(ev)) {
      const related = [{ at, label: 'uses it without mounting it' }]
      yield { node, messageId: 'idleOnMount', data: { atom: nameOfAtom(atom) }, related }
    }
  },
})
