import { atom, createStore } from 'jotai'
import { describe, expect, test, vi } from 'vitest'
import { captureConsole, mockFetch, pair } from '../../harness.jsx'
import { loaderFor, loadSource } from '../load.jsx'
import { renderInStore, Show } from '../stage.jsx'

const load = loaderFor('testing')

// Importing the page's test file registers its tests here.
describe("the page's own tests", async () => {
  await load('Basket.tsx', 'Basket.test.tsx')
})

test('watching mounts the atom, and traces each write under its label', async () => {
  const { watch } = await load('watch.ts')
  const trace = vi.spyOn(console, 'trace').mockImplementation(() => {})
  const [store, countAtom] = [createStore(), Object.assign(atom(0), { debugLabel: 'count', onMount: vi.fn() })]
  store.get(countAtom)
  expect(countAtom.onMount).not.toHaveBeenCalled()
  watch(store, countAtom)
  store.set(countAtom, 1)
  expect(countAtom.onMount).toHaveBeenCalledOnce()
  expect(trace.mock.calls).toEqual([[expect.stringMatching(/^atom\d+:count$/), 1]])
})

test.runIf(pair.jotai === 2)('jotai-devtools sees only stores made after it was imported', async () => {
  captureConsole()
  const early = createStore()
  const { MountedAtoms } = await load('MountedAtoms.tsx')
  const countAtom = Object.assign(atom(7), { debugLabel: 'count' })
  const tree = [<Show key="count" atom={countAtom} />, <MountedAtoms key="list" />]
  expect((await renderInStore(tree)).text()).toMatch(/:count = 7/)
  expect((await renderInStore(tree, early)).text()).toBe('7')
})

test('React 19 warns when a component suspends outside an awaited act', async () => {
  const messages = captureConsole()
  const { render, cleanup } = await loadSource(`export * from '@testing-library/react'`)
  const { Basket } = await load('Basket.tsx')
  const server = mockFetch(() => 5)
  render(<Basket />)
  await server.answerAll()
  expect(messages.some((text) => text.includes('the `act` call was not awaited'))).toBe(pair.react === 19)
  cleanup()
})
