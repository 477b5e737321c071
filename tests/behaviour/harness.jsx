// Renders with the real React of the current project. Whatever a function here sets up ends with the test.
import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { format } from 'node:util'
import { act, Component, Profiler } from 'react'
import { createRoot } from 'react-dom/client'
import { inject, onTestFinished, vi } from 'vitest'
import { createProject } from '../support/project.js'

globalThis.IS_REACT_ACT_ENVIRONMENT = true

/** The versions under test: `{ name, react: 18 | 19, jotai: 2 | 3, folder }`. */
export const pair = inject('pair')

/** More requests than this count as an endless loop, which the harness then stops. */
export const LOOP_LIMIT = 25

// The same for commits. Higher, so that a request loop, which commits on each retry, meets its own limit first.
const COMMIT_LIMIT = 4 * LOOP_LIMIT

/** Runs `action`, then lets React and any promises that are ready finish. */
export async function settle(action) {
  await act(async () => {
    await action?.()
    // One turn of the event loop, so that a chain of promises of any length ends inside `act`.
    await setImmediate()
  })
  // React 18 assigns to `window.event`, which vitest then keeps. A stale click there makes later renders synchronous.
  window.event = undefined
}

/** Writes `{ path: source }` to a temporary project. Returns a function that imports one of its files. */
export function writeModules(files) {
  const root = createProject(files)
  return (path) => import(/* @vite-ignore */ join(root, path))
}

/** Silences `console.error` and `console.warn`, and returns the list that their messages are added to. */
export function captureConsole() {
  const messages = []
  for (const level of ['error', 'warn']) {
    const spy = vi.spyOn(console, level).mockImplementation((...parts) => messages.push(format(...parts)))
    onTestFinished(() => spy.mockRestore())
  }
  return messages
}

/**
 * Replaces `fetch`. Requests wait until `answer()`, which replies to those made so far with the JSON of `reply(url)`.
 * `answerAll()` repeats that until none is left, or until there have been more than LOOP_LIMIT.
 */
export function mockFetch(reply) {
  const urls = []
  const waiting = []
  const spy = vi.spyOn(globalThis, 'fetch').mockImplementation((input) => {
    const url = String(input)
    urls.push(url)
    // Not a real Response, whose body would arrive on a later turn of the event loop than `settle` waits for.
    return new Promise((resolve) => {
      waiting.push(() => resolve({ ok: true, status: 200, json: async () => reply(url), text: async () => reply(url) }))
    })
  })
  onTestFinished(() => spy.mockRestore())
  const answer = () => settle(() => waiting.splice(0).forEach((respond) => respond()))
  async function answerAll() {
    while (waiting.length > 0 && urls.length <= LOOP_LIMIT) await answer()
  }
  return { urls, answer, answerAll }
}

class Catch extends Component {
  state = { failed: false }
  static getDerivedStateFromError = () => ({ failed: true })
  componentDidCatch(error) {
    this.props.onError(error)
  }
  render() {
    return this.state.failed ? null : this.props.children
  }
}

/**
 * Mounts `element` in a root of its own. The view has `container`, `text()`, `click(label)`, `type(text)`,
 * `rerender(element)` and `unmount()`. It counts `commits`, sets `looped` if it had to stop a render loop, and lists
 * in `errors` the message of whatever a render or an event handler threw.
 */
export async function render(element) {
  const container = document.body.appendChild(document.createElement('div'))
  const root = createRoot(container)
  const stop = new Error('Stopped an endless render loop')
  let commitsBeforeStep = 0

  function onError(error) {
    if (error !== stop && !view.errors.includes(error.message)) view.errors.push(error.message)
  }
  function onWindowError(event) {
    event.preventDefault()
    onError(event.error)
  }
  function onRender() {
    view.commits++
    if (view.looped || view.commits - commitsBeforeStep <= COMMIT_LIMIT) return
    view.looped = true
    throw stop
  }
  function step(action) {
    commitsBeforeStep = view.commits
    return settle(action)
  }
  function find(selector, label) {
    const found = [...container.querySelectorAll(selector)].find((each) => !label || each.textContent.includes(label))
    if (!found) throw new Error(`No ${selector} ${label ? `with "${label}" ` : ''}in: ${container.innerHTML}`)
    return found
  }

  const view = {
    container,
    commits: 0,
    looped: false,
    errors: [],
    text: () => container.textContent,
    click(label) {
      const button = find('button', label)
      return step(() => button.click())
    },
    type(text, selector = 'input') {
      const input = find(selector)
      return step(() => {
        // React ignores a value that is set through the element's own property.
        Object.getOwnPropertyDescriptor(Object.getPrototypeOf(input), 'value').set.call(input, text)
        input.dispatchEvent(new Event('input', { bubbles: true }))
      })
    },
    rerender: (next) =>
      step(() =>
        root.render(
          <Catch onError={onError}>
            <Profiler id="view" onRender={onRender}>
              {next}
            </Profiler>
          </Catch>,
        ),
      ),
    async unmount() {
      await settle(() => root.unmount())
      window.removeEventListener('error', onWindowError)
      container.remove()
    },
  }
  window.addEventListener('error', onWindowError)
  onTestFinished(view.unmount)
  await view.rerender(element)
  return view
}
