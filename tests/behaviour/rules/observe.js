// Observations that the scenarios of several rules share.
import { createElement } from 'react'
import { expect } from 'vitest'
import { LOOP_LIMIT, mockFetch, render } from '../harness.jsx'

/** What a component shows after a click on its button, or that it loops or throws. */
export const afterClick =
  (name, props) =>
  async ({ load }) => {
    const view = await render(createElement((await load())[name], props))
    if (!view.looped && view.errors.length === 0) await view.click()
    if (view.looped) return 'loops'
    return view.errors.length > 0 ? { throws: view.errors[0] } : view.text()
  }

/** What a component shows once its requests are answered with "Ada", and how many it made. */
export const afterRequests =
  (name, props) =>
  async ({ load }) => {
    const server = mockFetch(() => 'Ada')
    const view = await render(createElement((await load())[name], props))
    await server.answerAll()
    return { shows: view.text(), requests: server.urls.length > LOOP_LIMIT ? 'endless' : server.urls.length }
  }

/** What `action` returns, or `{ throws: message }`. */
export function outcomeOf(action) {
  try {
    return action()
  } catch (error) {
    return { throws: (error instanceof AggregateError ? error.errors[0] : error).message }
  }
}

export const throws = (pattern) => ({ throws: expect.stringMatching(pattern) })

/** A `spoil` function that makes each `[from, to]` replacement in the right example. */
export const replacing =
  (...replacements) =>
  (example) => {
    let { code } = example
    for (const [from, to] of replacements) {
      if (!code.includes(from)) throw new Error(`${example.title} no longer has: ${from}`)
      code = code.replaceAll(from, to)
    }
    return { ...example, code }
  }
