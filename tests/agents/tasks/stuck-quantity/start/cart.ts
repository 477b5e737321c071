import { atom, type PrimitiveAtom } from 'jotai'
import { atomFamily } from 'jotai-family'

export const quantityFamily = atomFamily<{ sku: string; size: string }, PrimitiveAtom<number>>(() => atom(1))
