import { atom, useAtomValue } from 'jotai'
import { atomFamily, loadable } from 'jotai/utils'

const stockFamily = atomFamily((sku: string) =>
  atom(async (): Promise<number> => {
    const response = await fetch(`/api/stock/${sku}`)
    if (!response.ok) throw new Error(`No stock for ${sku}`)
    return response.json()
  }),
)

export function Stock({ sku }: { sku: string }) {
  const stock = useAtomValue(loadable(stockFamily(sku)))
  if (stock.state === 'loading') return <p>Checking</p>
  return <p>{stock.state === 'hasError' ? 'Unknown' : `${stock.data} left`}</p>
}
