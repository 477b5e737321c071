import { createStore, useAtomValue } from 'jotai'
import { expect } from 'vitest'
import { pair, render } from '../harness.jsx'
import { throws } from './observe.js'

export default [
  {
    file: 'todos.ts',
    claim: 'warns on Jotai 2, and fails to load on Jotai 3',
    observe: ({ load, logged }) =>
      load().then(
        ({ todoFamily }) => ({ todo: createStore().get(todoFamily(1)), logged }),
        (error) => ({ throws: error.message }),
      ),
    harm:
      pair.jotai === 2
        ? { todo: { id: 1, done: false }, logged: [expect.stringContaining('atomFamily is deprecated')] }
        : throws(/atomFamily/),
    healthy: { todo: { id: 1, done: false }, logged: [] },
  },
  {
    file: 'Providers.tsx',
    claim: 'ignores the initial values',
    async observe({ load }) {
      const { Providers, languageAtom } = await load()
      const Language = () => useAtomValue(languageAtom)
      const view = await render(
        <Providers>
          <Language />
        </Providers>,
      )
      return view.text()
    },
    harm: 'en',
    healthy: 'fr',
  },
]
