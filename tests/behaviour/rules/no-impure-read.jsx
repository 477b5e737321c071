import { createStore } from 'jotai'
import { outcomeOf, throws } from './observe.js'

export default [
  {
    file: 'total.ts',
    claim: 'goes stale',
    async observe({ load }) {
      const { store, priceAtom, totalAtom } = await load()
      const first = store.get(totalAtom)
      store.set(priceAtom, 50)
      return [first, store.get(totalAtom)]
    },
    harm: [20, 20],
    healthy: [20, 100],
  },
  {
    file: 'tasks.ts',
    claim: 'writes only when it happens to be read, and makes Jotai warn',
    async observe({ load, logged }) {
      const { store, openAtom, openCountAtom } = await load()
      const before = store.get(openCountAtom)
      store.get(openAtom)
      return { counts: [before, store.get(openCountAtom)], warned: logged.some((line) => /store mutation/.test(line)) }
    },
    harm: { counts: [0, 1], warned: true },
    healthy: { counts: [1, 1], warned: false },
  },
  {
    file: 'increment.ts',
    claim: 'throws when it is read',
    async observe({ load }) {
      const { countAtom, incrementAtom } = await load()
      const store = createStore()
      return outcomeOf(() => {
        store.get(incrementAtom)
        store.set(incrementAtom)
        return store.get(countAtom)
      })
    },
    harm: throws(/set is not a function/),
    healthy: 1,
  },
]
