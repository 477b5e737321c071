// What the topic pages' tests need beyond the harness.
import { createStore, Provider, useAtomValue } from 'jotai'
import { Profiler } from 'react'
import { onTestFinished, vi } from 'vitest'
import { render, settle } from '../harness.jsx'

/** Renders under a store of its own. The view also has `store`, and `set`, which writes and lets React finish. */
export async function renderInStore(element, store = createStore()) {
  const view = await render(<Provider store={store}>{element}</Provider>)
  return Object.assign(view, {
    store,
    set: (atom, ...args) => settle(() => void store.set(atom, ...args)),
    show: (next) => view.rerender(<Provider store={store}>{next}</Provider>),
  })
}

/** Shows an atom's value as JSON. */
export const Show = ({ atom }) => JSON.stringify(useAtomValue(atom)) ?? 'undefined'

/** `wrap(id, element)` counts the commits inside `element`; `take()` returns `{ id: count }` since the last call. */
export function commitCounter() {
  let counts = {}
  const count = (id) => (counts[id] = (counts[id] ?? 0) + 1)
  return {
    wrap: (id, element) => (
      <Profiler key={id} id={id} onRender={count}>
        {element}
      </Profiler>
    ),
    take() {
      const taken = counts
      counts = {}
      return taken
    },
  }
}

/** Mounts `atom` until the test ends, and returns the values that its listener is told of. */
export function watch(store, atom) {
  const values = []
  onTestFinished(store.sub(atom, () => values.push(store.get(atom))))
  return values
}

/** Replaces `fetch`. Each request waits until the test calls its `reply(json)` or `fail()`, in any order. */
export function holdRequests() {
  const requests = []
  const spy = vi.spyOn(globalThis, 'fetch').mockImplementation(
    (url, init = {}) =>
      new Promise((resolve) => {
        const answer = (status, json) => settle(() => resolve({ ok: status === 200, status, json: async () => json }))
        requests.push({ url: String(url), ...init, reply: (json) => answer(200, json), fail: () => answer(500) })
      }),
  )
  onTestFinished(() => spy.mockRestore())
  return requests
}

/** The text on screen. Suspense hides old content with a style, and leaves it in the document. */
export function visibleText(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.data
  return node.style?.display === 'none' ? '' : [...node.childNodes].map(visibleText).join('')
}
