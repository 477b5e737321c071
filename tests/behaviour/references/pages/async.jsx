import * as jotai from 'jotai'
import { startTransition, Suspense } from 'react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { captureConsole, pair, settle } from '../../harness.jsx'
import { loaderFor } from '../load.jsx'
import { holdRequests, renderInStore, Show, visibleText } from '../stage.jsx'

const load = loaderFor('async')

async function showProfile() {
  const page = await load('Profile.tsx', 'user.ts', 'draft.ts')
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

test('a change aborts only a pending request, and its late answer is not shown; unmounting does not abort', async () => {
  const { requests, view, seen, userIdAtom } = await showProfile()
  await requests[0].reply({ name: 'Ada' })
  await view.set(userIdAtom, 2)
  await view.set(userIdAtom, 3)
  expect([requests[0].signal.aborted, requests[1].signal.aborted]).toEqual([false, true])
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

test('loadable gives loading, errors and data without suspending', async () => {
  const { loadable, userAtom } = await load('loadable.ts', 'user.ts')
  const requests = holdRequests()
  const view = await renderInStore(<Show atom={loadable(userAtom)} />)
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

test('a boundary hides all that it holds', async () => {
  const [nameAtom, view] = [jotai.atom('Ada'), await renderInStore(null)]
  await view.show(
    <Suspense fallback="Loading">
      <nav>Menu</nav>
      <Show atom={nameAtom} />
    </Suspense>,
  )
  expect(visibleText(view.container)).toBe('Menu"Ada"')
  await view.set(nameAtom, new Promise(() => {}))
  expect(visibleText(view.container)).toBe('Loading')
})

test('an async write suspends nothing, and drops an answer that comes after a switch', async () => {
  const { requests, view, seen, restoreDraftAtom, draftAtom, userIdAtom } = await showProfile()
  await requests[0].reply({ name: 'Ada' })
  await view.set(restoreDraftAtom)
  expect(seen()).toBe('Ada')
  await view.set(userIdAtom, 2)
  await view.set(restoreDraftAtom)
  await requests[3].reply("Bo's draft")
  await requests[1].reply("Ada's draft")
  expect(view.store.get(draftAtom)).toBe("Bo's draft")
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

test('loadable may be called in a component', async () => {
  captureConsole()
  const { loadable, userAtom } = await load('loadable.ts', 'user.ts')
  const Badge = () => jotai.useAtomValue(loadable(userAtom)).state
  const requests = holdRequests()
  const view = await renderInStore(<Badge />)
  await requests[0].reply({ name: 'Ada' })
  expect(view.text()).toBe('hasData')
})

test('polling waits for each answer, keeps its data through a failure, and stops with its last reader', async () => {
  const { jobAtom } = await load('job.ts')
  const [store, requests] = [jotai.createStore(), holdRequests()]
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(() => vi.useRealTimers())
  const requestsAfterWait = () => (vi.advanceTimersByTime(60_000), requests.length)

  let stop = store.sub(jobAtom, () => {})
  expect(requestsAfterWait()).toBe(1)
  await requests[0].reply(10)
  expect(requestsAfterWait()).toBe(2)
  await requests[1].fail()
  expect(store.get(jobAtom)).toEqual({ progress: 10, error: expect.any(Error) })
  expect(requestsAfterWait()).toBe(3)
  await requests[2].reply(20)
  stop()
  expect(requestsAfterWait()).toBe(3)

  stop = store.sub(jobAtom, () => {})
  stop()
  await requests[3].reply(30)
  expect([store.get(jobAtom), requests[3].signal.aborted, requestsAfterWait()]).toEqual([{ progress: 20 }, true, 4])
})
