import { useAtomValue } from 'jotai'
import { onTestFinished } from 'vitest'
import { render, settle } from '../harness.jsx'
import { replacing } from './observe.js'

const providers = {
  file: 'Providers.tsx',
  claim: 'hydrates a store that the children do not read',
  async observe({ load, logged }) {
    const { Providers, languageAtom } = await load()
    const Language = () => useAtomValue(languageAtom)
    const view = await render(
      <Providers language="fr">
        <Language />
      </Providers>,
    )
    return { shows: view.text(), logged }
  },
  harm: { shows: 'en', logged: [] },
  healthy: { shows: 'fr', logged: [] },
}

export default [
  providers,
  {
    file: 'main.tsx',
    claim: 'writes to a store that the app does not read',
    async observe({ load }) {
      const root = document.body.appendChild(Object.assign(document.createElement('div'), { id: 'root' }))
      onTestFinished(() => root.remove())
      let app
      await settle(async () => (app = await load()))
      await settle(app.goOffline)
      return root.textContent
    },
    harm: 'online',
    healthy: 'offline',
  },
  {
    ...providers,
    claim: `${providers.claim}, when only the Provider is given the store`,
    spoil: replacing([', { store })', ')']),
  },
  {
    ...providers,
    claim: 'sets an atom in a store that the children do not read',
    spoil: replacing(
      ['Provider }', 'Provider, useSetAtom }'],
      ['useState,', 'useEffect, useState,'],
      [
        'useHydrateAtoms([[languageAtom, language]], { store })',
        'const set = useSetAtom(languageAtom)\n  useEffect(() => set(language), [set, language])',
      ],
    ),
  },
]
