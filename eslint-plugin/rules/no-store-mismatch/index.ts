import { nameOfAtom, nameOfRef } from '../../analysis/atoms/index.js'
import type { Use } from '../../analysis/atoms/index.js'
import { renderCallsInFile, rendererOf } from '../../analysis/flow/index.js'
import { spanOf } from '../../analysis/syntax/index.js'
import { defineRule } from '../define-rule.js'
import type { Related } from '../define-rule.js'
import { findCrossings } from './across-provider.js'
import { findWritesBeside } from './beside-provider.js'
import { passScope, passStore } from './fix.js'
import { findOutsiders } from './outside-provider.js'
import { findSplits } from './split-scope.js'
import { findStrayAccesses } from './unprovided-store.js'

const STORES = {
  default: 'the default store, but the components are under a Provider with another',
  unprovided: 'a store that no Provider is given',
  dropped: 'a new store that nothing else has',
}

const verbOf = ({ action }: Use): string => (action === 'writes' || action === 'hydrates' ? 'written' : 'read')

const otherEnd = (use: Use): Related[] => [{ at: use.at, label: `${verbOf(use)} here, in another store` }]

export default defineRule({
  name: 'no-store-mismatch',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow writing an atom in one store and reading it in another', recommended: 'error' },
    hasSuggestions: true,
    schema: [],
    messages: {
      beside:
        'This hook {{verb}} another store than that of the Provider below, so its children never see the value. Move it into a child of the Provider.',
      outside:
        '`{{atom}}` is {{other}} under a Provider that this hook is not under, so the two have separate values. Put both under the same Provider.',
      unfed:
        '`{{atom}}` is read under this Provider and written only outside it, so here it keeps its first value. Keep only the local atoms apart, with a ScopeProvider.',
      unheard:
        '`{{atom}}` is written under this Provider and read only outside it, so nothing sees the write. Keep only the local atoms apart, with a ScopeProvider.',
      default: "This writes `{{atom}}` in {{store}}, so no hook sees it. Use the components' store.",
      read: "This reads `{{atom}}` from {{store}}, so it misses what hooks write. Use the components' store.",
      scope:
        '`{{atom}}` is used with a scope elsewhere and with none here, so the two sides have separate values. Pass the same scope.',
      isolated:
        "Elsewhere `{{atom}}` is {{other}} only through `createIsolation`'s hooks, whose store this hook does not use. Use that store here too.",
      pass: "Pass it the Provider's store.",
      passScope: 'Pass the same scope.',
    },
  },
  *check(ev) {
    const reported = new Set<unknown>()
    for (const owner of new Set(renderCallsInFile(ev).map(({ renderer }) => renderer))) {
      for (const { call, isHydration, isDirect, rendered } of findWritesBeside(ev, owner)) {
        if (reported.has(call)) continue
        reported.add(call).add(owner)
        const { element, provider } = rendered
        const edits = isDirect && element === provider.element ? passStore(call, provider) : undefined
        yield {
          node: call,
          messageId: 'beside',
          data: { verb: isHydration ? 'hydrates' : 'writes to' },
          related: [{ at: spanOf(provider.element.openingElement), label: 'the Provider' }],
          suggest: [{ messageId: 'pass', edits }],
        }
      }
    }
    for (const { call, atom, other } of findOutsiders(ev)) {
      if (reported.has(rendererOf(ev, call))) continue
      yield {
        node: call,
        messageId: 'outside',
        data: { atom: nameOfAtom(atom), other: verbOf(other) },
        related: otherEnd(other),
      }
    }
    for (const { element, kind, hook, atom, other } of findCrossings(ev)) {
      if (reported.has(rendererOf(ev, element))) continue
      const inside = {
        at: spanOf(hook.outer),
        label: `${kind === 'unfed' ? 'read' : 'written'} here, under the Provider`,
      }
      const related = [inside, ...otherEnd(other)]
      yield { node: element.openingElement, messageId: kind, data: { atom: nameOfAtom(atom) }, related }
    }
    for (const { call, atom, kind, other } of findSplits(ev)) {
      if (reported.has(call)) continue
      const data = { atom: nameOfAtom(atom), other: verbOf(other) }
      const suggest = [
        { messageId: 'passScope', edits: kind === 'scope' ? passScope(ev, call, other) : undefined },
      ] as const
      yield { node: call, messageId: kind, data, related: otherEnd(other), suggest }
    }
    for (const { access, store, other } of findStrayAccesses(ev)) {
      const data = { atom: nameOfRef(access.atom), store: STORES[store] }
      yield { node: access.call, messageId: access.kind === 'set' ? 'default' : 'read', data, related: otherEnd(other) }
    }
  },
})
