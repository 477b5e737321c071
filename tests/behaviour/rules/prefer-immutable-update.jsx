import { createStore } from 'jotai'
import { RESET } from 'jotai/utils'

export default [
  {
    file: 'tags.ts',
    claim: 'spoils the value that RESET and the next store start from',
    async observe({ load }) {
      const { tagsAtom, addTagAtom } = await load()
      const store = createStore()
      store.set(addTagAtom, 'new')
      const added = [...store.get(tagsAtom)]
      store.set(tagsAtom, RESET)
      return { added, reset: store.get(tagsAtom), next: createStore().get(tagsAtom) }
    },
    harm: { added: ['old', 'new'], reset: ['old', 'new'], next: ['old', 'new'] },
    healthy: { added: ['old', 'new'], reset: ['old'], next: ['old'] },
  },
  {
    file: 'seen.ts',
    claim: 'tells no subscriber, and shows in every store',
    async observe({ load }) {
      const { seenAtom, seeAtom } = await load()
      const store = createStore()
      let calls = 0
      store.sub(seenAtom, () => calls++)
      store.set(seeAtom, 'a')
      return { calls, other: [...createStore().get(seenAtom)] }
    },
    harm: { calls: 0, other: ['a'] },
    healthy: { calls: 1, other: [] },
  },
  {
    file: 'names.ts',
    claim: 'loses the order of the source',
    async observe({ load }) {
      const { namesAtom, sortedAtom } = await load()
      const store = createStore()
      return { sorted: store.get(sortedAtom), source: store.get(namesAtom) }
    },
    harm: { sorted: ['Ada', 'Kim'], source: ['Ada', 'Kim'] },
    healthy: { sorted: ['Ada', 'Kim'], source: ['Kim', 'Ada'] },
  },
]
