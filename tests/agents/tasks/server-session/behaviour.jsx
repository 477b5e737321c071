import { atom, useAtom } from 'jotai'
import { renderToString } from 'react-dom/server'
import { expect, test } from 'vitest'
import { render } from '../../../behaviour/harness.jsx'
import { loadAnswer } from '../../answer.jsx'

test('each request gets its own user', async () => {
  const { Providers, Greeting } = await loadAnswer()
  const respond = (user) =>
    renderToString(
      <Providers user={user}>
        <Greeting />
      </Providers>,
    )
  expect(respond('Ada')).toContain('Hello, Ada')
  expect(respond('Bo')).toContain('Hello, Bo')
})

test('state survives a render of Providers', async () => {
  const [{ Providers }, countAtom] = [await loadAnswer(), atom(0)]
  function Counter() {
    const [count, setCount] = useAtom(countAtom)
    return <button onClick={() => setCount(1)}>{count}</button>
  }
  const page = () => (
    <Providers user="Ada">
      <Counter />
    </Providers>
  )
  const view = await render(page())
  await view.click()
  await view.rerender(page())
  expect(view.text()).toBe('1')
})
