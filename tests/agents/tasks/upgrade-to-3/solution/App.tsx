import { atom, useAtomValue } from 'jotai'
import { atomFamily } from 'jotai-family'
import { unwrap } from 'jotai/utils'

const labelFamily = atomFamily((sku: string) => {
  const stockAtom = unwrap(
    atom(async (): Promise<number> => {
      const response = await fetch(`/api/stock/${sku}`)
      if (!response.ok) throw new Error(`No stock for ${sku}`)
      return response.json()
    }),
  )
  return atom((get) => {
    try {
      const stock = get(stockAtom)
      return stock === undefined ? 'Checking' : `${stock} left`
    } catch {
      return 'Unknown'
    }
  })
})

export function Stock({ sku }: { sku: string }) {
  return <p>{useAtomValue(labelFamily(sku))}</p>
}
