import { atom, createStore, useAtom } from 'jotai'
import { atomWithStorage } from 'jotai/utils'
import { Profiler } from 'react'
import { expect, test, vi } from 'vitest'
import { render } from '../../harness.jsx'
import { loaderFor } from '../load.jsx'
import { commitCounter, holdRequests, renderInStore, watch } from '../stage.jsx'

const load = loaderFor('patterns')

test('listeners see the writes of one action together', async () => {
  const { searchAtom, setQueryAtom, nextPageAtom } = await load('pager.ts')
  const store = createStore()
  store.set(nextPageAtom)
  const seen = watch(store, searchAtom)
  store.set(setQueryAtom, 'tea')
  expect(seen).toEqual([{ query: 'tea', page: 1 }])
})

test('after an await each set notifies by itself', async () => {
  const [store, countAtom] = [createStore(), atom(0)]
  const seen = watch(store, countAtom)
  const stepsAtom = atom(null, async (_get, set) => {
    for (const count of [1, 2]) set(countAtom, count)
    await null
    for (const count of [3, 4]) set(countAtom, count)
  })
  await store.set(stepsAtom)
  expect(seen).toEqual([2, 3, 4])
})

test('a copy made in an effect lags, and stops with its component', async () => {
  const { Tags, tagsAtom, tagCountAtom } = await load('Copied.tsx')
  const screens = new Set()
  const view = await renderInStore(
    <Profiler id="tags" onRender={() => screens.add(document.body.textContent)}>
      <Tags />
    </Profiler>,
  )
  await view.set(tagsAtom, ['a'])
  expect([...screens]).toEqual(['0: ', '0: a', '1: a'])
  await view.show(null)
  await view.set(tagsAtom, [])
  expect(view.store.get(tagCountAtom)).toBe(1)
})

test('editing an inner atom does not notify the outer one', async () => {
  const { tabsAtom, openTabAtom, savedTabsAtom } = await load('tabs.ts')
  const store = createStore()
  store.set(openTabAtom, 'Notes')
  const seen = [watch(store, tabsAtom), watch(store, savedTabsAtom)]
  store.set(store.get(tabsAtom)[0].textAtom, 'Hello')
  expect(seen).toEqual([[], [[{ title: 'Notes', text: 'Hello' }]]])
})

test('state outlives its component; a new key resets it, but for what is in storage', async () => {
  const { Session } = await load('Session.tsx')
  const atoms = [atom(0), atomWithStorage('count', 0)]
  function Counter({ index }) {
    const [count, setCount] = useAtom(atoms[index])
    return <button onClick={() => setCount(1)}>{`${index}=${count} `}</button>
  }
  const counters = [0, 1].map((index) => <Counter key={index} index={index} />)
  const view = await render(<Session userId="ada">{counters}</Session>)
  await view.click('0=')
  await view.click('1=')
  await view.rerender(<Session userId="ada" />)
  await view.rerender(<Session userId="ada">{counters}</Session>)
  expect(view.text()).toBe('0=1 1=1 ')
  await view.rerender(<Session userId="bo">{counters}</Session>)
  expect(view.text()).toBe('0=0 1=1 ')
})

test('a failed optimistic update drops only its own change, and nothing shows twice', async () => {
  const { commentsAtom, postCommentAtom } = await load('comments.ts')
  const [store, requests] = [createStore(), holdRequests()]
  const seen = watch(store, commentsAtom)
  const results = Promise.allSettled(['a', 'b'].map((text) => store.set(postCommentAtom, text)))
  await requests[1].reply()
  await requests[0].fail()
  expect(seen.map((comments) => comments.map(({ text }) => text).join(''))).toEqual(['a', 'ab', 'ba', 'b'])
  expect((await results).map(({ status }) => status)).toEqual(['rejected', 'fulfilled'])
})

test('the form validates, submits and resets, and never renders its button', async () => {
  const { EmailField, SubmitButton } = await load('Signup.tsx')
  const [counter, onValid] = [commitCounter(), vi.fn()]
  const view = await renderInStore([
    <EmailField key="email" />,
    counter.wrap('submit', <SubmitButton onValid={onValid} />),
  ])
  counter.take()
  await view.type('ada')
  expect(view.text()).not.toContain('Enter an email')
  await view.click('Sign up')
  expect(view.text()).toContain('Enter an email')
  await view.type('ada@example.com')
  await view.click('Sign up')
  expect(onValid.mock.calls).toEqual([['ada@example.com']])
  expect([view.container.querySelector('input').value, view.text(), counter.take()]).toEqual(['', 'Email Sign up', {}])
})
