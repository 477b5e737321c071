// The "what to check" lines reach the agent once, and never keep it at work by themselves.
import { expect, test } from 'vitest'
import { commit, git } from '../cli/support.js'
import { writeFiles } from '../support/project.js'
import { agentWith, WRONG } from './agent.js'

const saved = (key) =>
  `import { atomWithStorage } from 'jotai/utils'\nexport const tabAtom = atomWithStorage('${key}', 0)\n`
const LINE = `\n- tabAtom is now saved in localStorage under "two", so nothing loads from localStorage under "one". a.ts:2`

function started() {
  const { cwd, send } = agentWith({ 'a.ts': saved('one') })
  const [prompt, stop] = ['UserPromptSubmit', 'Stop'].map((name) => () => send({ cwd, hook_event_name: name }))
  return { cwd, prompt, stop }
}

test('with an error, they go with it', () => {
  const { cwd, prompt, stop } = started()
  prompt()
  writeFiles(cwd, { 'a.ts': saved('two'), 'b.tsx': WRONG })
  const reason = stop()
  expect([reason, reason]).toEqual([expect.stringContaining('no-atom-in-render'), expect.stringContaining(LINE)])
  expect(prompt()).toBe('')
})

test('without one, the turn ends and the next prompt has them', () => {
  const { cwd, prompt, stop } = started()
  prompt()
  writeFiles(cwd, { 'a.ts': saved('two') })
  expect([stop(), prompt(), stop(), prompt()]).toEqual(['', expect.stringContaining(LINE), '', ''])
})

test("what a merge brought in is not the agent's to check", () => {
  const { cwd, prompt, stop } = started()
  writeFiles(cwd, { 'a.ts': saved('two') })
  commit(cwd)
  git(cwd, 'checkout', '--quiet', 'main')
  prompt()
  git(cwd, 'merge', '--quiet', 'work')
  expect([stop(), prompt()]).toEqual(['', ''])
})
