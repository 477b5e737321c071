// The harms that the rule pages state without an example, on the real packages.
import { QueryClient } from '@tanstack/query-core'
import { atom, createStore } from 'jotai'
import { atomWithHash } from 'jotai-location'
import { atomWithQuery } from 'jotai-tanstack-query'
import { atomWithStorage, createJSONStorage, selectAtom } from 'jotai/utils'
import { expect, it, onTestFinished, vi } from 'vitest'

it('an async subscribe of a storage throws when the atom unmounts', () => {
  const storage = { ...createJSONStorage(() => localStorage), subscribe: async () => () => {} }
  const unsubscribe = createStore().sub(atomWithStorage('zoom', 1, storage), () => {})
  expect(unsubscribe).toThrow()
})

it.each([
  ['deserialize', '"a"'],
  ['serialize', ''],
])('a hash atom with only a raw %s does not read back what it wrote', (option, read) => {
  onTestFinished(() => history.replaceState(null, '', location.pathname))
  const create = () => atomWithHash('caption', '', { [option]: (text) => text })
  createStore().set(create(), 'a')
  expect(createStore().get(create())).toBe(read)
})

it('a query atom never calls onSuccess', async () => {
  const [store, client, onSuccess] = [createStore(), new QueryClient(), vi.fn()]
  const roomAtom = atomWithQuery(
    () => ({ queryKey: ['room'], queryFn: async () => 'hall', onSuccess }),
    () => client,
  )
  onTestFinished(store.sub(roomAtom, () => {}))
  await vi.waitFor(() => expect(store.get(roomAtom).data).toBe('hall'))
  expect(onSuccess).not.toHaveBeenCalled()
})

it('a selector that makes an object tells of other fields too, unless it has an equality function', () => {
  const [store, chatAtom] = [createStore(), atom({ peer: 'Kim', draft: '' })]
  const pick = ({ peer }) => ({ peer })
  const [plain, compared] = [vi.fn(), vi.fn()]
  store.sub(selectAtom(chatAtom, pick), plain)
  store.sub(
    selectAtom(chatAtom, pick, (a, b) => a.peer === b.peer),
    compared,
  )
  store.set(chatAtom, { peer: 'Kim', draft: 'x' })
  expect([plain.mock.calls.length, compared.mock.calls.length]).toEqual([1, 0])
})
