import { atom } from 'jotai'

export interface Product {
  id: string
  name: string
  price: number
}

export const productsAtom = atom(async (): Promise<Product[]> => (await fetch('/api/products')).json())

export const customerAtom = atom(async (): Promise<{ name: string }> => (await fetch('/api/me')).json())
