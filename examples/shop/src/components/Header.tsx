import { atom, useAtomValue } from 'jotai'
import { cartAtom, customerAtom } from '@/state'

function Greeting() {
  const customer = useAtomValue(customerAtom)
  return <p>Hello, {customer.name}</p>
}

export function Header() {
  const latestAtom = atom((get) => get(cartAtom).at(-1))
  const latest = useAtomValue(latestAtom)
  return (
    <header>
      <Greeting />
      <p>Last added: {latest?.name}</p>
    </header>
  )
}
