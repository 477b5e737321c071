import { useAtomValue } from 'jotai'
import { totalAtom, useCart } from '@/state'

export function Cart() {
  const cheapestFirst = useCart().sort((a, b) => a.price - b.price)
  const total = useAtomValue(totalAtom)
  return (
    <aside>
      {cheapestFirst.map((product, index) => (
        <p key={index}>{product.name}</p>
      ))}
      <b>Total: {total}</b>
    </aside>
  )
}
