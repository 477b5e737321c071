import { chmodSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject, writeFiles } from '../support/project.js'
import { ASYNC_USER, CLEAN, MUTATION, SYNC_USER, userApp, WIDE_HOOK } from './samples.js'
import { BIN, commit, createRepository, expectRefusal, findings, git, run } from './support.js'

const FILLER = Object.fromEntries(Array.from({ length: 120 }, (_, index) => [`filler/${index}.js`, '']))

function stage(root, files) {
  writeFiles(root, files)
  git(root, 'add', ...Object.keys(files))
}

test('judges the index, and not what is unstaged, untracked or committed', () => {
  const root = createRepository({ 'old.jsx': MUTATION, 'a.jsx': CLEAN, 'b.jsx': CLEAN })
  stage(root, { 'a.jsx': WIDE_HOOK, 'gone.jsx': MUTATION })
  expect(findings(root, '--staged')).toEqual(['a.jsx:4 prefer-narrow-hook', 'gone.jsx:5 no-atom-mutation'])
  writeFiles(root, { 'a.jsx': CLEAN, 'b.jsx': MUTATION, 'untracked.jsx': MUTATION })
  rmSync(join(root, 'gone.jsx'))
  const status = git(root, 'status', '--porcelain')
  expect(findings(root, '--staged')).toEqual(['a.jsx:4 prefer-narrow-hook', 'gone.jsx:5 no-atom-mutation'])
  expect(git(root, 'status', '--porcelain')).toBe(status)
})

test.each([
  ['small', {}],
  ['large', FILLER],
])('follows imports into the index of a %s project', (_, filler) => {
  const root = createRepository({ ...userApp(), ...filler, 'src/user.js': SYNC_USER })
  writeFiles(root, { 'src/user.js': ASYNC_USER })
  expect(findings(root, '--staged')).toEqual([])
  stage(root, { 'src/user.js': ASYNC_USER })
  writeFiles(root, { 'src/user.js': SYNC_USER })
  expect(findings(root, '--staged')).toEqual(['src/Name.jsx:4 require-suspense'])
  expect(run(root, '--staged', '--format=json').stdout).not.toContain('jotai-lint-')
})

test('works before the first commit', () => {
  const root = createProject({ 'a.jsx': MUTATION, 'b.jsx': MUTATION })
  git(root, 'init', '--quiet')
  git(root, 'add', 'package.json', 'a.jsx')
  expect(findings(root, '--staged')).toEqual(['a.jsx:5 no-atom-mutation'])
})

test('stops a commit as its hook, also where git stages into an index of its own', () => {
  const root = createRepository({ 'a.jsx': CLEAN, 'b.jsx': CLEAN })
  writeFiles(root, { '.git/hooks/pre-commit': `#!/bin/sh\nexec "${process.execPath}" "${BIN}" --staged\n` })
  chmodSync(join(root, '.git/hooks/pre-commit'), 0o755)
  writeFiles(root, { 'a.jsx': MUTATION, 'b.jsx': `\n${CLEAN}` })
  expect(() => git(root, 'commit', '--all', '--message=Both')).toThrow('jotai/no-atom-mutation')
  git(root, 'commit', '--message=One', 'b.jsx')
  expect(git(root, 'log', '-1', '--format=%s')).toBe('One')
})

test('works on a folder in the hook of a worktree', () => {
  const root = createRepository({ 'src/a.jsx': CLEAN })
  git(root, 'worktree', 'add', '--quiet', 'tree', 'main')
  writeFiles(root, { '.git/hooks/pre-commit': `#!/bin/sh\nexec "${process.execPath}" "${BIN}" --staged src\n` })
  chmodSync(join(root, '.git/hooks/pre-commit'), 0o755)
  stage(join(root, 'tree'), { 'src/a.jsx': MUTATION })
  expect(() => git(join(root, 'tree'), 'commit', '--message=One')).toThrow('jotai/no-atom-mutation')
})

describe('while git brings in other commits', () => {
  const saved = (value) =>
    `import { atomWithStorage } from 'jotai/utils'\nexport const savedAtom = atomWithStorage('saved', ${value})\n`

  /** Both branches have an error of their own, and they conflict in notes.txt. */
  function diverged(base = {}, theirs = {}, ours = {}) {
    const root = createRepository({ 'notes.txt': 'Base', ...base })
    for (const [branch, files] of Object.entries({ main: theirs, work: ours })) {
      git(root, 'checkout', branch)
      writeFiles(root, { 'notes.txt': branch, [`${branch}.jsx`]: MUTATION, ...files })
      commit(root)
    }
    return root
  }

  function resolve(root, command) {
    expect(() => git(root, ...command.split(' '))).toThrow()
    stage(root, { 'notes.txt': 'Both' })
  }

  test.each(['merge main', 'merge --squash main', 'cherry-pick main', 'rebase main', 'rebase --apply main'])(
    "after git %s, only the resolver's own findings are new",
    (command) => {
      const root = diverged()
      resolve(root, command)
      stage(root, { 'mine.jsx': MUTATION })
      expect(findings(root, '--staged')).toEqual(['mine.jsx:5 no-atom-mutation'])
    },
  )

  test('what a revert brings back is not new', () => {
    const root = createRepository({ 'a.jsx': MUTATION })
    writeFiles(root, { 'a.jsx': CLEAN })
    commit(root)
    git(root, 'revert', '--no-commit', 'HEAD')
    stage(root, { 'mine.jsx': WIDE_HOOK })
    expect(findings(root, '--staged')).toEqual(['mine.jsx:4 prefer-narrow-hook'])
  })

  test('each branch of an octopus merge counts', () => {
    const root = createRepository({})
    for (const branch of ['one', 'two', 'three']) {
      git(root, 'checkout', '-b', branch, 'main')
      writeFiles(root, { [`${branch}.jsx`]: MUTATION })
      commit(root)
    }
    git(root, 'merge', '--no-commit', 'one', 'two')
    expect([findings(root).length, findings(root, '--staged')]).toEqual([3, []])
  })

  test('what only the two sides together get wrong is new, and their change to saved data is not', () => {
    const readers = { ...userApp(), 'src/user.js': SYNC_USER }
    const base = { 'src/user.js': SYNC_USER, 'saved.js': saved('{ a: 1 }') }
    const root = diverged(base, { 'src/user.js': ASYNC_USER, 'saved.js': saved('{ a: 1, b: 2 }') }, readers)
    resolve(root, 'merge main')
    expect(findings(root, '--since=HEAD')).toContain('saved.js:2 stable-storage-shape')
    expect(findings(root, '--staged')).toEqual(['src/Name.jsx:4 require-suspense'])
  })

  test('their finding is known in a file that we renamed', () => {
    const text = (call) => MUTATION.replace("todos.push('b')", call)
    const root = diverged({ 'old.jsx': text('log()') }, { 'old.jsx': text('todos.pop()') })
    git(root, 'mv', 'old.jsx', 'new.jsx')
    commit(root)
    resolve(root, 'merge main')
    expect(findings(root)).toContain('new.jsx:5 no-atom-mutation')
    expect(findings(root, '--staged')).toEqual([])
  })

  test('a stash was never committed, so what it brings is new', () => {
    const root = createRepository({ 'a.jsx': CLEAN })
    writeFiles(root, { 'a.jsx': MUTATION })
    git(root, 'stash')
    git(root, 'stash', 'pop')
    git(root, 'add', 'a.jsx')
    expect(findings(root, '--staged')).toEqual(['a.jsx:5 no-atom-mutation'])
  })
})

test('refuses fixes, a ref, a conflict and a folder outside git', () => {
  const root = createRepository({ 'a.js': CLEAN })
  expectRefusal(run(root, '--staged', '--fix'), '--staged and --fix cannot be used together')
  expectRefusal(run(root, '--staged', '--since=main'), '--staged and --since cannot be used together')
  expectRefusal(run(createProject({ 'a.js': CLEAN }), '--staged'), /--staged .* is not a git repository/)
  for (const branch of ['main', 'work']) {
    git(root, 'checkout', branch)
    writeFiles(root, { 'a.js': `export const ${branch} = 1\n` })
    commit(root)
  }
  expect(() => git(root, 'merge', 'main')).toThrow()
  expectRefusal(run(root, '--staged'), 'a.js has a merge conflict')
})
