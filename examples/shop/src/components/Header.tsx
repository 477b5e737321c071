import { atom, useAtomValue } from 'jotai'
import { cartAtom, customerAtom } from '@/state'

function Greeting() {
  const customer = useAtomValue(customerAtom)
  return <p>Hello, {customer.name}</p>
}

export function Header() {
  const countAtom = atom((get) => get(cartAtom).length)
  const count = useAtomValue(countAtom)
  return (
    <header>
      <Greeting />
      <p>{count} in your cart</p>
    </header>
  )
}
