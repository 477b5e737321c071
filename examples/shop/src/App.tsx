import { Suspense } from 'react'
import { Cart } from '@/components/Cart'
import { Header } from '@/components/Header'
import { ProductList } from '@/components/ProductList'

export function App() {
  return (
    <main>
      <Header />
      <Suspense fallback={<p>Loading the products…</p>}>
        <ProductList />
      </Suspense>
      <Cart />
    </main>
  )
}
