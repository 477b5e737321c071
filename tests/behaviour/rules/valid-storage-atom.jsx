import { createStore } from 'jotai'
import { outcomeOf, replacing, throws } from './observe.js'

/** The atom's value on a first visit, and its value after `saved` is written and the page is loaded again. */
const roundTrip =
  (name, saved) =>
  async ({ load }) => {
    const [{ [name]: before }, { [name]: after }] = [await load(), await load()]
    const store = createStore()
    function mount(target) {
      store.sub(target, () => {})()
      return store.get(target)
    }
    return outcomeOf(() => {
      const first = mount(before)
      store.set(before, saved)
      return { first, reloaded: mount(after) }
    })
  }

export default [
  {
    file: 'cart.ts',
    claim: 'gives null for its default, and saves an object as text',
    observe: roundTrip('cartAtom', { items: 2 }),
    harm: { first: null, reloaded: '[object Object]' },
    healthy: { first: { items: 0 }, reloaded: { items: 2 } },
  },
  {
    file: 'theme.ts',
    claim: 'throws when it is mounted',
    observe: roundTrip('themeAtom', 'dark'),
    harm: throws(/getItem is not a function/),
    healthy: { first: 'light', reloaded: 'dark' },
  },
  {
    file: 'draft.ts',
    claim: 'throws when it is mounted',
    observe: roundTrip('draftAtom', 'hello'),
    harm: throws(/is not a function/),
    healthy: { first: '', reloaded: 'hello' },
  },
  {
    file: 'seen.ts',
    claim: 'reloads a Set as an empty object',
    observe: roundTrip('seenAtom', new Set(['intro'])),
    harm: { first: new Set(), reloaded: {} },
    healthy: { first: new Set(), reloaded: new Set(['intro']) },
  },
  ...[
    ['Map', "new Map([['a', 1]])", new Map([['a', 1]]), {}],
    ['Date', 'new Date(0)', new Date(0), '1970-01-01T00:00:00.000Z'],
  ].map(([kind, code, value, reloaded]) => ({
    file: 'theme.ts',
    claim: `reloads a ${kind} as ${JSON.stringify(reloaded)}`,
    spoil: replacing(["'light'", code]),
    right: null,
    observe: roundTrip('themeAtom', value),
    harm: { first: value, reloaded },
  })),
]
