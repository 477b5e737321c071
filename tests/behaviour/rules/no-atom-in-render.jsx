import { getDefaultStore } from 'jotai'
import { pair, render } from '../harness.jsx'
import { afterClick, afterRequests, replacing } from './observe.js'

/** How often three more renders compute the derived atom again, counted by its reads of the source's value. */
const recomputations =
  (name, source, value) =>
  async ({ load }) => {
    const { [name]: Reader, [source]: sourceAtom } = await load()
    let reads = 0
    function get(target, key) {
      if (key === 'tea' || key === 'reduce') reads++
      return target[key]
    }
    getDefaultStore().set(sourceAtom, new Proxy(value, { get }))
    const view = await render(<Reader sku="tea" />)
    if (view.looped) return 'loops'
    reads = 0
    for (let turn = 0; turn < 3; turn++) await view.rerender(<Reader sku="tea" />)
    const recomputed = reads >= 3
    await view.rerender(<Reader sku="jam" />)
    return { recomputed, shows: view.text() }
  }

const derived = (shows) => ({
  claim: 'loops on Jotai 2, and computes again on every render on Jotai 3',
  harm: pair.jotai === 2 ? 'loops' : { recomputed: true, shows },
  healthy: { recomputed: false, shows },
})

const stock = { ...derived('7'), observe: recomputations('Stock', 'stockAtom', { tea: 4, jam: 7 }) }

const counter = {
  file: 'Counter.tsx',
  claim: 'loops on Jotai 2, and loses writes on Jotai 3',
  observe: afterClick('Counter'),
  harm: pair.jotai === 2 ? 'loops' : '0',
  healthy: '1',
}

export default [
  counter,
  { file: 'Total.tsx', ...derived('5'), observe: recomputations('Total', 'pricesAtom', [2, 3]) },
  { file: 'Stock.tsx', ...stock },
  { file: 'StockByFilter.tsx', right: 'Stock.tsx', ...stock },
  {
    file: 'Article.tsx',
    claim: 'fetches forever',
    observe: afterRequests('Article', { url: '/article' }),
    harm: { shows: 'Loading', requests: 'endless' },
    healthy: { shows: 'Ada', requests: 1 },
  },
  ...['', ', [{}]'].map((dependencies) => ({
    ...counter,
    claim: `${counter.claim}, in useMemo(create${dependencies})`,
    spoil: replacing(
      ['const countAtom = atom(0)', "import { useMemo } from 'react'"],
      ['useAtom(countAtom)', `useAtom(useMemo(() => atom(0)${dependencies}))`],
    ),
  })),
]
