import { createContext, useContext, useState, type ReactNode } from 'react'

const TabsContext = createContext<{ selected: string; select: (id: string) => void }>({ selected: '', select() {} })

export function Tabs({ initial, children }: { initial: string; children: ReactNode }) {
  const [selected, select] = useState(initial)
  return <TabsContext.Provider value={{ selected, select }}>{children}</TabsContext.Provider>
}

export function Tab({ id }: { id: string }) {
  const { select } = useContext(TabsContext)
  return <button onClick={() => select(id)}>{id}</button>
}

export function Panel({ id, children }: { id: string; children: ReactNode }) {
  return useContext(TabsContext).selected === id ? children : null
}
