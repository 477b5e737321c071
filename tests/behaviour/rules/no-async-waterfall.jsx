import { createStore } from 'jotai'
import { mockFetch, render, settle } from '../harness.jsx'

const oneAfterTheOther = {
  claim: 'starts the second request only when the first has ended',
  harm: { atOnce: ['/user'], result: '/user: /orders' },
  healthy: { atOnce: ['/user', '/orders'], result: '/user: /orders' },
}

export default [
  ...['summary.ts', 'pages.ts'].map((file) => ({
    file,
    ...oneAfterTheOther,
    async observe({ load }) {
      const server = mockFetch((url) => url)
      const summary = createStore().get((await load()).summaryAtom)
      await settle()
      const atOnce = [...server.urls]
      await server.answerAll()
      return { atOnce, result: await summary }
    },
  })),
  {
    file: 'Account.tsx',
    ...oneAfterTheOther,
    async observe({ load }) {
      const server = mockFetch((url) => url)
      const { Account } = await load()
      const view = await render(<Account />)
      const atOnce = [...server.urls]
      await server.answerAll()
      return { atOnce, result: view.text() }
    },
  },
]
