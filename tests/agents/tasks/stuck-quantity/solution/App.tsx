import { useAtom } from 'jotai'
import { quantityFamily } from './cart'

export function Line({ sku, size }: { sku: string; size: string }) {
  const [quantity, setQuantity] = useAtom(quantityFamily(`${sku}/${size}`))
  return <button onClick={() => setQuantity(quantity + 1)}>{`${sku} ${size}: ${quantity};`}</button>
}
