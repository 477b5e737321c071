import { atom, createStore, Provider, useAtomValue } from 'jotai'
import { useHydrateAtoms } from 'jotai/utils'
import { useState, type ReactNode } from 'react'

export const userAtom = atom('guest')

export function Providers({ user, children }: { user: string; children: ReactNode }) {
  const [store] = useState(() => createStore())
  useHydrateAtoms([[userAtom, user]], { store })
  return <Provider store={store}>{children}</Provider>
}

export function Greeting() {
  return <p>{`Hello, ${useAtomValue(userAtom)}`}</p>
}
