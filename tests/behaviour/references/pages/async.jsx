import * as jotai from 'jotai'
import { startTransition, Suspense } from 'react'
import { expect, test } from 'vitest'
import { captureConsole, pair, settle } from '../../harness.jsx'
import { loaderFor } from '../load.jsx'
import { holdRequests, renderInStore, Show, visibleText } from '../stage.jsx'

const load = loaderFor('async')

async function showProfile() {
  const page = await load('Profile.tsx', 'user.ts', 'rename.ts')
  const requests = holdRequests()
  const view = await renderInStore(<page.Profile />)
  const remount = () => view.show(null).then(() => view.show(<page.Profile />))
  return { ...page, requests, view, remount, seen: () => visibleText(view.container) }
}

test('it suspends, remembers only its latest result, and shows the fallback again on a change', async () => {
  const { requests, view, seen, remount, userIdAtom, userNameAtom } = await showProfile()
  expect(seen()).toBe('Loading')
  await requests[0].reply({ name: 'Ada' })
  await remount()
  expect([seen(), requests.length]).toEqual(['Ada', 1])
  expect(view.store.get(userNameAtom)).toBeInstanceOf(Promise)
  await view.set(userIdAtom, 2)
  expect(seen()).toBe('Loading')
  await requests[1].reply({ name: 'Bo' })
  await view.set(userIdAtom, 1)
  expect(requests.map(({ url }) => url)).toEqual(['/api/users/1', '/api/users/2', '/api/users/1'])
})

test('a change aborts the request and its late answer is not shown; unmounting does not abort', async () => {
  const { requests, view, seen, userIdAtom } = await showProfile()
  await requests[0].reply({ name: 'Ada' })
  await view.set(userIdAtom, 2)
  await view.set(userIdAtom, 3)
  expect(requests[1].signal.aborted).toBe(true)
  await requests[2].reply({ name: 'Cy' })
  await requests[1].reply({ name: 'Bo' })
  expect(seen()).toBe('Cy')
  await view.set(userIdAtom, 4)
  await view.show(null)
  expect(requests[3].signal.aborted).toBe(false)
})

test('a transition keeps the old screen', async () => {
  const { requests, view, seen, userIdAtom } = await showProfile()
  await requests[0].reply({ name: 'Ada' })
  await settle(() => startTransition(() => view.store.set(userIdAtom, 2)))
  expect(seen()).toBe('Ada')
  await requests[1].reply({ name: 'Bo' })
  expect(seen()).toBe('Bo')
})

test('the store keeps a rejection until the atom is refreshed', async () => {
  captureConsole()
  const { requests, view, seen, remount } = await showProfile()
  await requests[0].fail()
  await remount()
  expect([seen(), requests.length]).toEqual(['Retry', 1])
  await view.click('Retry')
  await requests[1].reply({ name: 'Ada' })
  expect(seen()).toBe('Ada')
})

test('unwrap keeps the last value, and still throws a rejection', async () => {
  captureConsole()
  const { lastUserAtom, userIdAtom } = await load('lastUser.ts', 'user.ts')
  const requests = holdRequests()
  const view = await renderInStore(<Show atom={lastUserAtom} />)
  expect(view.text()).toBe('undefined')
  await requests[0].reply('Ada')
  await view.set(userIdAtom, 2)
  expect(view.text()).toBe('"Ada"')
  await requests[1].fail()
  expect(view.errors).toEqual(['Could not load the user (500)'])
})

test('withStatus gives loading, errors and data without suspending', async () => {
  const { userStatusAtom, userAtom } = await load('status.ts', 'user.ts')
  const requests = holdRequests()
  const view = await renderInStore(<Show atom={userStatusAtom} />)
  const states = []
  for (const step of [() => {}, () => requests[0].fail(), () => view.set(userAtom), () => requests[1].reply(null)]) {
    await step()
    states.push(JSON.parse(view.text()))
  }
  const loading = { state: 'loading' }
  expect(states).toEqual([loading, { state: 'hasError', error: {} }, loading, { state: 'hasData', data: null }])
})

test('only Jotai 3 has useAtomValueRaw, which does not suspend', async () => {
  expect('useAtomValueRaw' in jotai).toBe(pair.jotai === 3)
  const useValue = jotai.useAtomValueRaw ?? jotai.useAtomValue
  const pendingAtom = jotai.atom(new Promise(() => {}))
  const Raw = () => String(useValue(pendingAtom))
  const view = await renderInStore(
    <Suspense fallback="Loading">
      <Raw />
    </Suspense>,
  )
  expect(view.text()).toBe(pair.jotai === 3 ? '[object Promise]' : 'Loading')
})

test('an async write suspends nothing, runs once at a time, and refreshes the user', async () => {
  const { requests, view, seen, renameAtom, renameStateAtom } = await showProfile()
  await requests[0].reply({ name: 'Ada' })
  await view.set(renameAtom, 'Bo')
  await view.set(renameAtom, 'Bo')
  expect([seen(), view.store.get(renameStateAtom), requests.length]).toEqual(['Ada', 'saving', 2])
  await requests[1].fail()
  expect([seen(), view.store.get(renameStateAtom)]).toEqual(['Ada', 'failed'])
  await view.set(renameAtom, 'Bo')
  await requests[2].reply()
  await requests[3].reply({ name: 'Bo' })
  expect([seen(), view.store.get(renameStateAtom)]).toEqual(['Bo', 'idle'])
})

test("an async write's rejection goes to the caller and to no boundary", async () => {
  const failAtom = jotai.atom(null, () => Promise.reject(new Error('Refused')))
  let caught
  function Save() {
    const save = jotai.useSetAtom(failAtom)
    return <button onClick={() => save().catch((error) => (caught = error.message))}>Save</button>
  }
  const view = await renderInStore(<Save />)
  await view.click('Save')
  expect([caught, view.errors, view.text()]).toEqual(['Refused', [], 'Save'])
})

test('withStatus in a component loops', async () => {
  captureConsole()
  const { Badge } = await load('Badge.tsx')
  const requests = holdRequests()
  const view = await renderInStore(<Badge />)
  await requests[0].reply({ name: 'Ada' })
  expect(view.looped).toBe(true)
})
