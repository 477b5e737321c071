import { createStore } from 'jotai'
import { RESET } from 'jotai/utils'
import { expect, test, vi } from 'vitest'
import { loaderFor } from '../load.jsx'
import { watch } from '../stage.jsx'

const load = loaderFor('url-state')
const url = () => location.pathname + location.search + location.hash

/** Loads the examples at `path`, with every atom mounted. */
async function open(path, ...files) {
  history.replaceState(null, '', path)
  const [page, store] = [await load(...files), createStore()]
  for (const each of Object.values(page)) watch(store, each)
  return { ...page, store }
}

test("the atoms miss a router's navigation, and the next write puts the old path back", async () => {
  const { store, queryAtom, tabAtom } = await open('/shop', 'filters.ts', 'tab.ts')
  history.pushState(null, '', '/search?q=tea#tab=reviews')
  expect([store.get(queryAtom), store.get(tabAtom)]).toEqual(['', 'details'])
  store.set(queryAtom, 'cake')
  expect(location.pathname).toBe('/shop')
})

test('search parameters parse by their default, keep each other, and follow Back', async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { store, queryAtom, pageAtom } = await open('/shop?page=many', 'filters.ts')
  expect(store.get(pageAtom)).toBe(1)
  const entries = history.length
  store.set(queryAtom, 'tea')
  expect(history.length).toBe(entries)
  store.set(pageAtom, 2)
  store.set(pageAtom, 1)
  expect([url(), history.length]).toEqual(['/shop?page=1&q=tea', entries + 2])
  history.back()
  await expect.poll(() => store.get(pageAtom)).toBe(2)
  expect(() => store.set(pageAtom, RESET)).toThrow('Unsupported value type')
})

test('one write changes several parameters, and erases what atomWithSearchParams wrote', async () => {
  const { store, sortAtom, queryAtom } = await open('/shop?sort=nonsense&page=3', 'location.ts', 'filters.ts')
  expect(store.get(sortAtom)).toBe('name')
  store.set(queryAtom, 'tea')
  const push = vi.spyOn(history, 'pushState')
  store.set(sortAtom, 'date')
  expect([url(), store.get(sortAtom), push.mock.calls.length]).toEqual(['/shop?sort=date', 'date', 1])
})

test('the hash holds JSON unless told otherwise, and RESET removes the key', async () => {
  const { store, tabAtom } = await open('/#tab=nonsense', 'tab.ts')
  expect(store.get(tabAtom)).toBe('details')
  store.set(tabAtom, 'reviews')
  expect(url()).toBe('/#tab=reviews')
  store.set(tabAtom, RESET)
  const { atomWithHash } = await import('jotai-location')
  store.set(atomWithHash('plain', ''), 'a')
  expect(decodeURIComponent(url())).toBe('/#plain="a"')
})

test('before any mount the browser has the values of the URL, and a server the defaults', async () => {
  history.replaceState(null, '', '/?q=tea&sort=date#tab=reviews')
  async function firstValues() {
    const { queryAtom, sortAtom, tabAtom } = await load('filters.ts', 'location.ts', 'tab.ts')
    return [queryAtom, sortAtom, tabAtom].map((each) => createStore().get(each))
  }
  expect(await firstValues()).toEqual(['tea', 'date', 'reviews'])
  vi.stubGlobal('window', undefined)
  expect(await firstValues()).toEqual(['', 'name', 'details'])
})
