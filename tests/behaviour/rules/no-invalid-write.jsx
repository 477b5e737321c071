import { createStore } from 'jotai'
import { RESET } from 'jotai/utils'
import { afterClick, outcomeOf, throws } from './observe.js'

export default [
  {
    file: 'Price.tsx',
    claim: 'renders, and throws on the click',
    observe: afterClick('Price'),
    harm: throws(/not writable/),
    healthy: '2',
  },
  {
    file: 'euros.ts',
    claim: 'throws when it is set',
    async observe({ load }) {
      const { eurosAtom } = await load()
      const store = createStore()
      return outcomeOf(() => {
        store.set(eurosAtom, 2)
        return store.get(eurosAtom)
      })
    },
    harm: throws(/not writable/),
    healthy: 2,
  },
  {
    file: 'query.ts',
    claim: 'stores the symbol',
    async observe({ load }) {
      const { queryAtom, clearAtom } = await load()
      const store = createStore()
      store.set(queryAtom, 'tea')
      store.set(clearAtom)
      return store.get(queryAtom)
    },
    harm: RESET,
    healthy: '',
  },
]
