import { getDefaultStore } from 'jotai'
import { render, settle } from '../harness.jsx'

export default [
  {
    file: 'Name.tsx',
    claim: 'renders when another field changes',
    async observe({ load }) {
      const { Name, userAtom } = await load()
      const change = (fields) => settle(() => getDefaultStore().set(userAtom, (user) => ({ ...user, ...fields })))
      const view = await render(<Name />)
      const before = view.commits
      for (const unread of [1, 2, 3]) await change({ unread })
      const renders = view.commits - before
      await change({ name: 'Grace' })
      return { renders, shows: view.text() }
    },
    harm: { renders: 3, shows: 'Grace' },
    healthy: { renders: 0, shows: 'Grace' },
  },
]
