import { createStore } from 'jotai'
import { outcomeOf, throws } from './observe.js'

const read =
  (name) =>
  async ({ load }) => {
    const { [name]: target } = await load()
    return outcomeOf(() => createStore().get(target))
  }

export default [
  {
    file: 'prices.ts',
    claim: 'overflows the stack',
    observe: read('grossAtom'),
    harm: throws(/Maximum call stack size/),
    healthy: 120,
  },
  {
    file: 'best.ts',
    claim: 'throws when it is read',
    observe: read('bestAtom'),
    harm: throws(/no atom init/),
    healthy: 0,
  },
]
