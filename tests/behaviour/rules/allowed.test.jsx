// What `recommended` calls no error does no harm on real Jotai, and what it calls one does.
import { atom, createStore, Provider, useAtom, useAtomValue } from 'jotai'
import { memo } from 'react'
import { expect, it } from 'vitest'
import { captureConsole, render, settle } from '../harness.jsx'

it('a constant that only the rendering component subscribes to settles without a warning', async () => {
  const logged = captureConsole()
  const seenAtom = atom(false)
  function Latch({ isReady }) {
    const [seen, setSeen] = useAtom(seenAtom)
    if (isReady && !seen) setSeen(true)
    return String(seen)
  }
  const view = await render(<Latch isReady={false} />)
  await view.rerender(<Latch isReady />)
  expect({ shows: view.text(), logged }).toEqual({ shows: 'true', logged: [] })
})

it('an item that is changed before its list is copied reaches a plain row, and not a memoised one', async () => {
  const store = createStore()
  const tasksAtom = atom([{ state: 'open' }])
  const Plain = ({ task }) => task.state
  const Memoised = memo(Plain)
  function List() {
    const [task] = useAtomValue(tasksAtom)
    return (
      <>
        <Plain task={task} /> <Memoised task={task} />
      </>
    )
  }
  const view = await render(
    <Provider store={store}>
      <List />
    </Provider>,
  )
  await settle(() =>
    store.set(tasksAtom, (tasks) => {
      tasks[0].state = 'done'
      return [...tasks]
    }),
  )
  expect(view.text()).toBe('done open')
})
