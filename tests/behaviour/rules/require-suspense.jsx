import { useState } from 'react'
import { renderToString } from 'react-dom/server'
import { expect } from 'vitest'
import { mockFetch, pair, render } from '../harness.jsx'
import { outcomeOf, throws } from './observe.js'

async function firstRender({ load }) {
  const server = mockFetch(() => 'Ada')
  const { App } = await load()
  const view = await render(<App />)
  const blank = view.text() === ''
  await server.answerAll()
  return { blank, later: view.text() }
}

const blanksTheRoot = {
  claim: 'leaves the whole root blank until the atom resolves',
  observe: firstRender,
  harm: { blank: true, later: expect.stringContaining('Ada') },
  healthy: { blank: false, later: expect.stringContaining('Ada') },
}

function Opener({ children }) {
  const [isOpen, setOpen] = useState(false)
  return isOpen ? children : <button onClick={() => setOpen(true)}>Closed</button>
}

export default [
  { file: 'App.tsx', ...blanksTheRoot },
  { file: 'Inside.tsx', right: 'Unwrapped.tsx', ...blanksTheRoot },
  {
    file: 'App.tsx',
    claim: 'throws on React 18, and freezes on React 19, when a click mounts it',
    async observe({ load }) {
      mockFetch(() => 'Ada')
      const { App } = await load()
      const view = await render(
        <Opener>
          <App />
        </Opener>,
      )
      await view.click()
      return { shows: view.text(), errors: view.errors }
    },
    harm:
      pair.react === 18
        ? { shows: '', errors: [expect.stringContaining('suspended while responding to synchronous input')] }
        : { shows: 'Closed', errors: [] },
    healthy: { shows: expect.stringContaining('Shop'), errors: [] },
  },
  {
    file: 'App.tsx',
    claim: 'throws in renderToString',
    async observe({ load }) {
      mockFetch(() => 'Ada')
      const { App } = await load()
      return outcomeOf(() => renderToString(<App />))
    },
    harm: throws(/suspended/),
    healthy: expect.stringContaining('Shop'),
  },
]
