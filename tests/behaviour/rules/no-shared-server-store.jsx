import { useAtomValue } from 'jotai'
import { renderToString } from 'react-dom/server'

const leak = {
  claim: "renders the first request's data for the second",
  async observe({ load }) {
    const { Providers, userAtom } = await load()
    const User = () => useAtomValue(userAtom)
    return ['Ada', 'Grace'].map((user) =>
      renderToString(
        <Providers user={user}>
          <User />
        </Providers>,
      ),
    )
  },
  harm: ['Ada', 'Ada'],
  healthy: ['Ada', 'Grace'],
}

export default [
  { file: 'app/providers.tsx', ...leak },
  { file: 'app/session.tsx', right: 'app/providers.tsx', ...leak },
]
