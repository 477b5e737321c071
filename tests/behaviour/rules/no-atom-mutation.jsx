import { createStore } from 'jotai'
import { render } from '../harness.jsx'
import { replacing } from './observe.js'

const scores = {
  file: 'scores.ts',
  claim: 'reorders the source for every reader',
  async observe({ load }) {
    const { scoresAtom, rankedAtom, latestAtom } = await load()
    const store = createStore()
    return { ranked: store.get(rankedAtom), source: store.get(scoresAtom), latest: store.get(latestAtom) }
  },
  harm: { ranked: [3, 2, 1], source: [3, 2, 1], latest: 1 },
  healthy: { ranked: [3, 2, 1], source: [1, 3, 2], latest: 2 },
}

const tags = {
  file: 'Tags.tsx',
  claim: 'renders nothing, and corrupts the initial value for the next store',
  async observe({ load }) {
    const { Tags, tagsAtom } = await load()
    const view = await render(<Tags />)
    await view.click()
    return { shows: view.text(), initial: createStore().get(tagsAtom) }
  },
  harm: { shows: 'old', initial: ['old', 'new'] },
  healthy: { shows: 'old,new', initial: ['old'] },
}

export default [
  tags,
  {
    ...tags,
    claim: 'renders when a copy is set afterwards, and still corrupts the initial value',
    spoil: replacing(["setTags([...tags, 'new'])", "{\ntags.push('new')\nsetTags([...tags])\n}"]),
    harm: { shows: 'old,new', initial: ['old', 'new'] },
  },
  {
    file: 'tasks.ts',
    claim: 'does not tell what watches the changed item',
    async observe({ load }) {
      const { isDoneAtom, finishAtom } = await load()
      const store = createStore()
      const seen = []
      store.sub(isDoneAtom, () => seen.push(store.get(isDoneAtom)))
      store.set(finishAtom, 1)
      return seen
    },
    harm: [],
    healthy: [true],
  },
  scores,
  {
    ...scores,
    claim: `${scores.claim}, through a helper`,
    spoil: replacing([
      '[...get(scoresAtom)].sort((a, b) => b - a))',
      'rank(get(scoresAtom)))\nconst rank = (list: number[]) => list.sort((a, b) => b - a)',
    ]),
  },
]
