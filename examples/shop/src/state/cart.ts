import { atom, useAtomValue } from 'jotai'
import type { Product } from './catalog'

export const cartAtom = atom<Product[]>([])

export const totalAtom = atom((get) => get(cartAtom).reduce((sum, product) => sum + product.price, 0))

export const useCart = () => useAtomValue(cartAtom)
