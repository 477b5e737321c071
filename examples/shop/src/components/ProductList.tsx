import { useAtom, useAtomValue } from 'jotai'
import { cartAtom, productsAtom } from '@/state'

export function ProductList() {
  const products = useAtomValue(productsAtom)
  const [, setCart] = useAtom(cartAtom)
  return products.map((product) => (
    <button key={product.id} onClick={() => setCart((cart) => [...cart, product])}>
      Add {product.name}
    </button>
  ))
}
