import { atom, type PrimitiveAtom } from 'jotai'
import { atomFamily } from 'jotai-family'

export const quantityFamily = atomFamily<string, PrimitiveAtom<number>>(() => atom(1))
