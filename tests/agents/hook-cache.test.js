// How the hooks use the command's cache.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { globSync } from 'tinyglobby'
import { describe, expect, test, vi } from 'vitest'
import { createRepository } from '../cli/support.js'
import { writeFiles } from '../support/project.js'
import { agentIn, agentWith, ASYNC_STATE, reader, STATE, WRONG } from './agent.js'
import { claudeEdit, listedIn } from './client.js'

/** It logs the arguments of each check and finds nothing. A full run lasts for as long as the file `hold` exists. */
const STAND_IN = `const fs = require('fs')
const args = process.argv.slice(4)
if (process.argv[2] === 'graph') process.exit(2)
fs.appendFileSync('runs', JSON.stringify(args) + '\\n')
const timer = setInterval(() => (args.includes('--since') || !fs.existsSync('hold')) && clearInterval(timer), 10)
console.log('[]')`

describe('with a stand-in for the command', () => {
  function agent({ hookFolder = 'skills/.claude-plugin/hook', isHeld = false } = {}) {
    const cwd = createRepository({ '.gitignore': 'node_modules\nruns\nhold\n', hold: isHeld ? '' : null })
    writeFiles(join(cwd, 'node_modules/eslint-plugin-jotai'), {
      'package.json': { bin: { 'jotai-lint': 'bin.cjs' } },
      'bin.cjs': STAND_IN,
      [`${hookFolder}/warm-up.mjs`]: hookFolder ? '' : null,
    })
    const { send, ...rest } = agentIn(cwd)
    const log = join(cwd, 'runs')
    const runs = () => (existsSync(log) ? readFileSync(log, 'utf8').split('\n').filter(Boolean).map(JSON.parse) : [])
    return {
      ...rest,
      send,
      runs,
      kinds: () =>
        runs().map((args) => `${args.includes('--since') ? 'since' : 'full'} ${relative(cwd, args.at(-1))}/`),
      promptAtOnce: (session_id = 'one') => send.atOnce({ cwd, hook_event_name: 'UserPromptSubmit', session_id }),
      editAtOnce(file, text) {
        writeFiles(cwd, { [file]: text })
        send.atOnce(claudeEdit(cwd, file))
      },
      release() {
        rmSync(join(cwd, 'hold'))
        send.settle()
      },
    }
  }

  test('prompts and edits do not wait for the full run, of which there is one, and all sessions share its cache', async () => {
    const { send, runs, kinds, promptAtOnce, editAtOnce, release, stop } = agent({ isHeld: true })
    for (const session of ['one', 'two', 'one']) promptAtOnce(session)
    await vi.waitUntil(() => runs().length > 0, 60_000)
    editAtOnce('a.tsx', WRONG)
    release()
    stop()
    expect(kinds()).toEqual(['full /', 'since a.tsx/', 'since /'])
    promptAtOnce('two')
    send.settle()
    const [[, , location]] = runs()
    expect(location.startsWith(send.temporary)).toBe(true)
    expect(runs().map((args) => args.slice(0, 3))).toEqual(Array(4).fill(['--cache', '--cache-location', location]))
  })

  test('an edit of package.json starts one more full run, which later edits and prompts do not repeat', () => {
    const { cwd, kinds, prompt, edit, editAtOnce, release } = agent()
    prompt()
    writeFiles(cwd, { hold: '' })
    editAtOnce('package.json', { dependencies: { jotai: '2' } })
    release()
    edit('a.tsx', WRONG)
    prompt()
    edit('b.tsx', WRONG)
    expect(kinds()).toEqual(['full /', 'full /', 'since /', 'since /'])
  })

  test('a run that was killed does not hold up the next', () => {
    const { send, kinds, prompt, promptAtOnce } = agent()
    prompt()
    const [folder] = globSync('*/cache-*', { cwd: send.temporary, absolute: true, onlyDirectories: true })
    // No system gives a process so high an id.
    writeFileSync(join(folder, 'warming'), String(2 ** 31 - 1))
    promptAtOnce('two')
    send.settle()
    expect(kinds()).toEqual(['full /', 'full /'])
  })

  test('a copy with its hooks at the top of the package has --cache too', () => {
    const { runs, prompt } = agent({ hookFolder: '.claude-plugin/hook' })
    prompt()
    expect(runs()).toEqual([expect.arrayContaining(['--cache'])])
  })

  test('a release without --cache is not given it, and nothing runs in the background', () => {
    const { cwd, runs, prompt, edit } = agent({ hookFolder: null })
    prompt()
    edit('a.tsx', WRONG)
    expect(runs()).toEqual([['--since', 'HEAD', cwd]])
  })
})

test('an edit gets its own findings while the cache is cold, and the others once it is warm', () => {
  const { cwd, send, prompt, edit } = agentWith({ 'user.ts': STATE, 'name.ts': reader('./user') })
  prompt()
  const [cache] = globSync('*/cache-*/*/*', { cwd: send.temporary, absolute: true })
  const lock = join(cache, '../../warming')
  writeFileSync(lock, String(process.pid))
  writeFiles(cwd, { 'user.ts': ASYNC_STATE, 'a.tsx': WRONG })
  expect(listedIn(send.atOnce(claudeEdit(cwd, 'a.tsx')))).toEqual(['a.tsx:2 no-atom-in-render'])
  rmSync(lock)
  expect(edit('a.tsx', WRONG)).toEqual(['name.ts:3 no-unawaited-atom'])
  expect(readdirSync(join(cwd, 'node_modules'))).toEqual(['.bin', 'eslint-plugin-jotai'])
})
