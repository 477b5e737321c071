import { atom, useAtomValue } from 'jotai'
import type { ReactNode } from 'react'

export const userAtom = atom('guest')

export function Providers({ children }: { user: string; children: ReactNode }) {
  return children
}

export function Greeting() {
  return <p>{`Hello, ${useAtomValue(userAtom)}`}</p>
}
