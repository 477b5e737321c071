import { atom, createStore } from 'jotai'
import { atomWithStorage, RESET } from 'jotai/utils'
import { Suspense } from 'react'
import { beforeAll, expect, test, vi } from 'vitest'
import { captureConsole, pair } from '../../harness.jsx'
import { loaderFor, loadSource } from '../load.jsx'
import { renderInStore, Show, watch } from '../stage.jsx'

const load = loaderFor('storage')

beforeAll(() => loadSource(`import 'fake-indexeddb/auto'`))

function writeInAnotherTab(key, newValue) {
  localStorage.setItem(key, newValue)
  window.dispatchEvent(new StorageEvent('storage', { key, newValue, storageArea: localStorage }))
}

test('a write to an unmounted storage atom replaces the saved list', async () => {
  localStorage.setItem('bookmarks', '["saved"]')
  const { Bookmark } = await load('Unmounted.tsx')
  const view = await renderInStore(<Bookmark id="new" />)
  await view.click('Bookmark')
  expect(localStorage.getItem('bookmarks')).toBe('["new"]')
})

test('mounting an action does not mount the storage atom that it writes', () => {
  localStorage.setItem('count', '5')
  const [store, countAtom] = [createStore(), atomWithStorage('count', 0)]
  const increaseAtom = atom(null, (_get, set) => set(countAtom, (count) => count + 1))
  watch(store, increaseAtom)
  store.set(increaseAtom)
  expect(localStorage.getItem('count')).toBe('1')
})

test('mounting loads the value and follows other tabs, and RESET removes the key', () => {
  localStorage.setItem('count', '1')
  const [store, countAtom] = [createStore(), atomWithStorage('count', 0)]
  expect(store.get(countAtom)).toBe(0)
  const seen = watch(store, countAtom)
  writeInAnotherTab('count', '2')
  store.set(countAtom, RESET)
  expect([seen, localStorage.getItem('count')]).toEqual([[1, 2, 0], null])
})

test('getOnInit reads once, when the atom is created', async () => {
  localStorage.setItem('starred', '["saved"]')
  const { starredAtom, starredSetAtom } = await load('preferences.ts')
  const store = createStore()
  store.set(starredAtom, (prev) => [...prev, 'new'])
  expect(localStorage.getItem('starred')).toBe('["saved","new"]')
  writeInAnotherTab('starred', '["other"]')
  expect(store.get(starredSetAtom)).toEqual(new Set(['saved', 'new']))
  expect(createStore().get(starredAtom)).toEqual(['saved'])
})

test('bad JSON gives the initial value; a wrong shape needs the validator, which other tabs bypass', async () => {
  const readPlain = () => createStore().get(atomWithStorage('starred', [], undefined, { getOnInit: true }))
  localStorage.setItem('starred', '{oops')
  expect(readPlain()).toEqual([])
  localStorage.setItem('starred', '[1]')
  expect(readPlain()).toEqual([1])

  const { starredAtom } = await load('preferences.ts')
  const store = createStore()
  watch(store, starredAtom)
  expect(store.get(starredAtom)).toEqual([])
  writeInAnotherTab('starred', '[2]')
  expect(store.get(starredAtom)).toEqual([2])
})

test('sessionStorage, through createJSONStorage', async () => {
  const { stepAtom } = await load('preferences.ts')
  createStore().set(stepAtom, 2)
  expect([sessionStorage.getItem('step'), localStorage.getItem('step')]).toEqual(['2', null])
})

test('MMKV loads at once, and survives a restart', async () => {
  createStore().set((await load('mmkv.ts')).volumeAtom, 8)
  const { volumeAtom } = await load('mmkv.ts')
  const store = createStore()
  expect(store.get(volumeAtom)).toBe(8)
  store.set(volumeAtom, RESET)
  expect(localStorage).toHaveLength(0)
})

test('AsyncStorage gives a promise until a write and again after a mount, so readers suspend', async () => {
  localStorage.setItem('recent', '["saved"]')
  const { recentAtom, addRecentAtom } = await load('recent.ts')
  const store = createStore()
  expect(store.get(recentAtom)).toBeInstanceOf(Promise)
  await store.set(addRecentAtom, 'new')
  expect(store.get(recentAtom)).toEqual(['saved', 'new'])
  watch(store, recentAtom)
  expect(store.get(recentAtom)).toBeInstanceOf(Promise)

  let suspended = false
  const Fallback = () => void (suspended = true)
  const view = await renderInStore(
    <Suspense fallback={<Fallback />}>
      <Show atom={recentAtom} />
    </Suspense>,
    store,
  )
  expect([suspended, view.text()]).toEqual([true, '["saved","new"]'])
})

test('overlapping async updaters lose a write, and the action does not', async () => {
  async function addTwo(add) {
    localStorage.setItem('recent', '["saved"]')
    const [page, store] = [await load('recent.ts'), createStore()]
    await Promise.all(['a', 'b'].map((id) => add(store, page, id)))
    return localStorage.getItem('recent')
  }
  const withUpdater = (store, { recentAtom }, id) => store.set(recentAtom, async (prev) => [...(await prev), id])
  expect(await addTwo(withUpdater)).toBe('["saved","b"]')
  expect(await addTwo((store, { addRecentAtom }, id) => store.set(addRecentAtom, id))).toBe('["saved","a","b"]')
})

test('IndexedDB keeps a Map of Dates', async () => {
  const first = await load('visits.ts')
  expect((await createStore().get(first.visitsAtom)).size).toBe(0)
  await createStore().set(first.visitsAtom, new Map([['home', new Date(5)]]))
  const visits = await createStore().get((await load('visits.ts')).visitsAtom)
  expect(visits.get('home').getTime()).toBe(5)
})

test.runIf(pair.jotai === 2)('jotai-minidb is empty until it has loaded, and needs IndexedDB at once', async () => {
  captureConsole()
  const first = await load('notes.ts')
  await createStore().set(first.saveNoteAtom, 'a', 'Hello')
  const { notesDb, loadedNotesAtom } = await load('notes.ts')
  const store = createStore()
  expect(store.get(notesDb.values)).toEqual([])
  expect(await store.get(loadedNotesAtom)).toEqual([{ text: 'Hello' }])
  for (const db of [first.notesDb, notesDb]) db.channel.close()

  vi.stubGlobal('indexedDB', undefined)
  await expect(load('notes.ts')).rejects.toThrow(TypeError)
})
