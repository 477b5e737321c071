// The hooks in a git repository, from a prompt to the end of its turn.
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { commit, createRepository, git } from '../cli/support.js'
import { createProject, writeFiles } from '../support/project.js'
import { agentIn, agentWith, ASYNC_STATE, IMPORTS, reader, STATE, WARNED, wrong, WRONG } from './agent.js'
import { codexPatch, listedIn } from './client.js'
import { installPackage } from './pack.js'
import { readFiles } from './tasks.js'

describe('after an edit', () => {
  test("only new findings come back, neither committed ones nor the user's, and each once", () => {
    const { cwd, prompt, edit } = agentWith({ 'a.tsx': WRONG })
    let text = WRONG + wrong('Users')
    writeFiles(cwd, { 'a.tsx': text, 'untracked.tsx': WRONG })
    prompt()
    expect(edit('a.tsx', (text = `// A word\n${text}`))).toEqual([])
    expect(edit('a.tsx', (text += wrong('Agents')))).toEqual(['a.tsx:5 no-atom-in-render'])
    expect(edit('a.tsx', (text = `\n${text.replace('Agents =', 'Agents: FC =')}`))).toEqual([])
    expect(edit('a.tsx', text + wrong('Second'))).toEqual(['a.tsx:7 no-atom-in-render'])
  })

  test('a finding is not repeated after a syntax error hid it, and is after it was repaired', () => {
    const { prompt, edit } = agentWith({})
    prompt()
    const texts = [WRONG, `${WRONG} {`, WRONG, IMPORTS, WRONG]
    expect(texts.map((text) => edit('a.tsx', text).length)).toEqual([1, 0, 0, 0, 1])
  })

  test('what it breaks in another file comes back, also from a workspace that has no linter', () => {
    const files = {
      'package.json': { private: true, workspaces: ['apps/*'] },
      'apps/web/package.json': { dependencies: { jotai: '3.0.2' }, devDependencies: { 'eslint-plugin-jotai': '*' } },
      'apps/web/name.ts': reader('../state/user'),
      'apps/state/package.json': { dependencies: { jotai: '3.0.2' } },
      'apps/state/user.ts': STATE,
    }
    const { prompt, edit } = agentWith(files, 'apps/web')
    prompt()
    expect(edit('apps/state/user.ts', ASYNC_STATE)).toEqual(['apps/web/name.ts:3 no-unawaited-atom'])
  })

  test("Codex's patch that only deletes a file is checked", () => {
    const { cwd, prompt, send } = agentWith({
      'user.ts': STATE,
      'user/index.ts': ASYNC_STATE,
      'a.ts': reader('./user'),
    })
    prompt()
    rmSync(join(cwd, 'user.ts'))
    expect(listedIn(send(codexPatch(cwd, '*** Delete File: user.ts')))).toEqual(['a.ts:3 no-unawaited-atom'])
  })

  test('where the prompt was not seen, the last commit stands in for it', () => {
    const { edit } = agentWith({ 'a.tsx': WRONG })
    expect(edit('a.tsx', WRONG + wrong('Next'))).toEqual(['a.tsx:3 no-atom-in-render'])
  })

  test.for([[[]], [['--object-format=sha256']]])('a repository made with %j needs no commit', ([flags]) => {
    const cwd = createProject({ 'a.tsx': WRONG })
    installPackage(cwd)
    git(cwd, 'init', '--quiet', ...flags)
    const { prompt, edit } = agentIn(cwd)
    prompt()
    expect(edit('a.tsx', WRONG + wrong('Next'))).toEqual(['a.tsx:3 no-atom-in-render'])
  })

  test('a worktree inside the project is compared with itself', () => {
    const { cwd, prompt, edit, stop } = agentWith({ 'a.tsx': WRONG })
    prompt()
    git(cwd, 'worktree', 'add', '--quiet', 'trees/task')
    expect(edit('trees/task/a.tsx', WRONG + wrong('Next'))).toEqual(['trees/task/a.tsx:3 no-atom-in-render'])
    expect(stop()).toEqual(['trees/task/a.tsx:3 no-atom-in-render'])
  })

  test('a rule that .oxlintrc.json turns off stays off', () => {
    const config = {
      jsPlugins: ['eslint-plugin-jotai'],
      rules: { 'jotai/no-atom-in-render': 'off', 'jotai/prefer-narrow-hook': 'warn' },
    }
    const { prompt, edit } = agentWith({ '.oxlintrc.json': config })
    prompt()
    expect(edit('a.tsx', WARNED + wrong('Count'))).toEqual(['a.tsx:3 prefer-narrow-hook'])
  })
})

describe('at the end of a turn', () => {
  test("errors made through a shell come back once, without warnings or the user's own", () => {
    const { cwd, prompt, stop } = agentWith({ 'user.ts': STATE, 'name.ts': reader('./user'), 'old.tsx': WRONG })
    writeFiles(cwd, { 'users.tsx': WRONG })
    prompt()
    writeFiles(cwd, { 'user.ts': ASYNC_STATE, 'warned.tsx': WARNED })
    expect(stop()).toEqual(['name.ts:3 no-unawaited-atom'])
    expect(stop()).toEqual([])
    writeFiles(cwd, { 'repair.tsx': WRONG })
    expect(stop({ stop_hook_active: true })).toEqual([])

    writeFiles(cwd, { 'between-turns.tsx': WRONG })
    prompt()
    expect(stop()).toEqual([])
  })

  test('an error that was passed on after its edit, and is still there, comes back', () => {
    const { prompt, edit, stop } = agentWith({})
    prompt()
    edit('left.tsx', WRONG)
    edit('repaired.tsx', WRONG)
    edit('repaired.tsx', IMPORTS)
    expect(stop()).toEqual(['left.tsx:2 no-atom-in-render'])
  })

  test('what the agent committed counts, and what a checkout brought does not', () => {
    const { cwd, prompt, stop } = agentWith({})
    writeFiles(cwd, { 'theirs.tsx': WRONG })
    commit(cwd)
    git(cwd, 'checkout', '--quiet', 'main')
    prompt()
    git(cwd, 'checkout', '--quiet', 'work')
    writeFiles(cwd, { 'mine.tsx': WRONG })
    commit(cwd)
    git(cwd, 'checkout', '--quiet', '-b', 'topic')
    expect(stop()).toEqual(['mine.tsx:2 no-atom-in-render'])
  })

  test('a merge conflict and a split index do not stop the check', () => {
    const { cwd, prompt, stop } = agentWith({ 'notes.txt': 'Base' })
    git(cwd, 'config', 'core.splitIndex', 'true')
    for (const branch of ['main', 'work']) {
      git(cwd, 'checkout', '--quiet', branch)
      writeFiles(cwd, { 'notes.txt': branch })
      commit(cwd)
    }
    expect(() => git(cwd, 'merge', 'main')).toThrow()
    prompt()
    writeFiles(cwd, { 'a.tsx': WRONG })
    expect(stop()).toEqual(['a.tsx:2 no-atom-in-render'])
  })
})

describe('what a turn costs and leaves', () => {
  test('the command starts only for code that changed since it last ran', () => {
    const cwd = createRepository({ '.gitignore': 'node_modules\nruns\n', 'a.tsx': WRONG })
    writeFiles(join(cwd, 'node_modules/eslint-plugin-jotai'), {
      'package.json': { bin: { 'jotai-lint': 'bin.cjs' } },
      'bin.cjs': `require('fs').appendFileSync('runs', process.argv[2] === 'graph' ? 'graph' : 'check, '); console.log('[]')`,
    })
    const { prompt, edit, stop } = agentIn(cwd)
    writeFiles(cwd, { 'users.tsx': WRONG })
    prompt()
    edit('README.md', 'Words')
    stop()
    expect(existsSync(join(cwd, 'runs'))).toBe(false)
    prompt()
    edit('a.tsx', IMPORTS)
    stop()
    expect(readFileSync(join(cwd, 'runs'), 'utf8')).toBe('check, graph')
  })

  test('the repository is not written to, and its git hooks do not run', () => {
    const { cwd, prompt, edit, stop } = agentWith({ 'a.tsx': IMPORTS })
    writeFiles(cwd, { '.git/hooks/post-index-change': '#!/bin/sh\ntouch .git/ran\n', 'users.ts': STATE })
    chmodSync(join(cwd, '.git/hooks/post-index-change'), 0o755)
    const before = readFiles(join(cwd, '.git'))
    prompt()
    expect([edit('a.tsx', WRONG).length, stop().length]).toEqual([1, 1])
    expect(readFiles(join(cwd, '.git'))).toEqual(before)
  })

  test('snapshots and caches are private, go after some days, and are not taken without the package', () => {
    const { cwd, send, prompt } = agentWith({})
    prompt()
    const sessions = join(
      send.temporary,
      readdirSync(send.temporary).find((name) => name.includes('sessions')),
    )
    expect(statSync(sessions).mode & 0o777).toBe(0o700)
    expect(readdirSync(sessions)).toHaveLength(2)
    for (const name of readdirSync(sessions)) utimesSync(join(sessions, name), 0, 0)
    rmSync(join(cwd, 'node_modules'), { recursive: true })
    send({ cwd, hook_event_name: 'UserPromptSubmit', session_id: 'later' })
    expect(readdirSync(sessions)).toEqual([])
  })
})
