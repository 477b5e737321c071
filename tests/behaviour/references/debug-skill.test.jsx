// The debug skill is searched by error text, so each text that it quotes must be what really appears.
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { atom, createStore, useAtom, useAtomValue, useSetAtom } from 'jotai'
import { atomFamily } from 'jotai-family'
import { atomWithRefresh, useAtomCallback } from 'jotai/utils'
import { useCallback, useEffect, useState } from 'react'
import { expect, test } from 'vitest'
import { captureConsole, pair, render } from '../harness.jsx'
import { loadSource } from './load.jsx'
import { renderInStore, Show } from './stage.jsx'

const skill = readFileSync(join(import.meta.dirname, '../../../skills/jotai-debug/SKILL.md'), 'utf8')
const QUOTED = [.../## By error text([^#]*)/.exec(skill)[1].matchAll(/"(.+?)"/g)].map(([, text]) => text)

/** Renders a component that calls `useBody`, clicks it if that returns a handler, and gives what was thrown. */
async function errorsOf(useBody) {
  const Subject = () => <button onClick={useBody()} />
  const view = await renderInStore(<Subject />)
  if (view.errors.length === 0 && !view.looped) await view.click()
  return view.errors
}

const countAtom = atom(0)
const doubleAtom = atom((get) => get(countAtom) * 2)

const CAUSES = {
  'Too many re-renders': () => errorsOf(() => useAtom(countAtom)[1]((count) => count + 1)),
  'Maximum update depth exceeded': () =>
    errorsOf(() => {
      const [count, setCount] = useAtom(countAtom)
      useEffect(() => setCount(count + 1), [count, setCount])
    }),
  'atom.read is not a function': () => errorsOf(() => useAtomValue(atomFamily(atom))),
  'not writable atom': () => errorsOf(() => useSetAtom(doubleAtom)),
  'atom not writable'() {
    const selfAtom = atom(doubleAtom.read, (_get, set) => set(selfAtom, 1))
    createStore().set(selfAtom)
  },
  'no atom init'() {
    const selfAtom = atom((get) => get(selfAtom))
    createStore().get(selfAtom)
  },
  'Maximum call stack size exceeded'() {
    const [aAtom, bAtom] = [atom((get) => get(bAtom)), atom((get) => get(aAtom))]
    createStore().get(aAtom)
  },
  'Detected store mutation during atom read'() {
    const store = createStore()
    store.get(atom(() => store.set(countAtom, 1)))
  },
  async 'Detected multiple Jotai instances'() {
    for (let copy = 0; copy < 2; copy++) {
      await loadSource(`import { getDefaultStore } from 'jotai'; getDefaultStore()`, { jotai: pair.jotai })
    }
  },
  'refresh must be called without arguments': () => errorsOf(() => useSetAtom(atomWithRefresh(() => 1))),
  async 'A component suspended while responding to synchronous input'() {
    const pendingAtom = atom(new Promise(() => {}))
    function Reveal() {
      const [shown, setShown] = useState(false)
      return shown ? <Show atom={pendingAtom} /> : <button onClick={() => setShown(true)} />
    }
    const view = await render(<Reveal />)
    await view.click()
    return view.errors
  },
  'does not provide an export named'() {
    const args = ['--input-type=module', '--eval', `import { atomFamily } from 'jotai/utils'`]
    return [spawnSync(process.execPath, args, { cwd: pair.folder, encoding: 'utf8' }).stderr]
  },
}

const ONLY_ON = {
  'A component suspended while responding to synchronous input': pair.react === 18,
  'does not provide an export named': pair.jotai === 3,
}

test('the skill quotes exactly these errors', () => {
  expect(QUOTED).toEqual(Object.keys(CAUSES))
})

test.for(QUOTED.filter((text) => ONLY_ON[text] ?? true))('%s', async (text) => {
  const messages = captureConsole()
  try {
    messages.push(...((await CAUSES[text]()) ?? []))
  } catch (error) {
    messages.push(error.message)
  }
  expect(messages.join('\n')).toContain(text)
})

test.for([
  ['inline', (callback) => callback, true],
  ['in useCallback', (callback) => useCallback(callback, []), false],
])('an effect that writes through a useAtomCallback that is %s', async ([, useWrapped, loops]) => {
  captureConsole()
  function Counter() {
    const increase = useAtomCallback(useWrapped((_get, set) => set(countAtom, (count) => count + 1)))
    useEffect(() => increase(), [increase])
    return useAtomValue(countAtom)
  }
  expect((await renderInStore(<Counter />)).looped).toBe(loops)
})
