import { atom, getDefaultStore, useAtomValue } from 'jotai'
import * as jotai from 'jotai'
import * as utils from 'jotai/utils'
import { Suspense, useEffect, useState, version } from 'react'
import { version as domVersion } from 'react-dom'
import { expect, test } from 'vitest'
import { captureConsole, mockFetch, pair, render, writeModules } from './harness.jsx'

test('the project loads the React that it names', ({ task }) => {
  expect(task.file.projectName).toContain(`react${parseInt(version)}-`)
  expect([parseInt(version), parseInt(domVersion)]).toEqual([pair.react, pair.react])
})

test('the project loads the Jotai that it names', ({ task }) => {
  // Jotai exports no version, but 3 added the first of these and removed the second.
  expect(['useAtomValueRaw' in jotai, 'atomFamily' in utils]).toEqual([pair.jotai === 3, pair.jotai === 2])
  expect(task.file.projectName).toContain(`-jotai${pair.jotai}`)
})

test('a written module and the ecosystem share one React and one Jotai with the test', async () => {
  const load = writeModules({
    'state.ts': `
      import { atomWithImmer } from 'jotai-immer'
      export const cartAtom = atomWithImmer({ count: 0 })`,
    'Add.tsx': `
      import { useImmerAtom } from 'jotai-immer'
      import { cartAtom } from './state'
      export function Add() {
        const [cart, edit] = useImmerAtom(cartAtom)
        return <button onClick={() => edit((draft) => void draft.count++)}>{cart.count}</button>
      }`,
  })
  const [{ Add }, { cartAtom }] = [await load('Add.tsx'), await load('state.ts')]
  const view = await render(<Add />)
  await view.click()
  expect(view.text()).toBe('1')
  expect(getDefaultStore().get(cartAtom)).toEqual({ count: 1 })
})

test('a render loop is stopped and flagged', async () => {
  captureConsole()
  function Loop() {
    const [count, setCount] = useState(0)
    useEffect(() => setCount(count + 1))
    return count
  }
  expect(await render(<Loop />)).toMatchObject({ looped: true, errors: [] })
})

test('errors from a render and from a handler are collected', async () => {
  captureConsole()
  const fail = (message) => {
    throw new Error(message)
  }
  const Broken = () => fail('in render')
  const view = await render(<button onClick={() => fail('in a handler')} />)
  await view.click()
  await view.rerender(<Broken />)
  expect(view.errors).toEqual(['in a handler', 'in render'])
})

test('a request waits until the test answers it', async () => {
  const server = mockFetch((url) => `reply to ${url}`)
  const replyAtom = atom(async () => (await fetch('/ping')).json())
  const Reply = () => useAtomValue(replyAtom)
  const view = await render(
    <Suspense fallback="waiting">
      <Reply />
    </Suspense>,
  )
  expect(view.text()).toBe('waiting')
  await server.answerAll()
  expect([view.text(), server.urls]).toEqual(['reply to /ping', ['/ping']])
})
