import { atom, useAtomValue, useSetAtom } from 'jotai'
import { ScopeProvider } from 'jotai-scope'
import type { ReactNode } from 'react'

const selectedAtom = atom('')

export function Tabs({ initial, children }: { initial: string; children: ReactNode }) {
  return <ScopeProvider atoms={[[selectedAtom, initial]]}>{children}</ScopeProvider>
}

export function Tab({ id }: { id: string }) {
  const select = useSetAtom(selectedAtom)
  return <button onClick={() => select(id)}>{id}</button>
}

export function Panel({ id, children }: { id: string; children: ReactNode }) {
  return useAtomValue(selectedAtom) === id ? children : null
}
