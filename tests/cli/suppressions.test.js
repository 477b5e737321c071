import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject, writeFiles } from '../support/project.js'
import { CLEAN, flatConfig, IN_RENDER, MUTATION, WIDE_HOOK } from './samples.js'
import { createRepository, eslint, eslintProject, expectRefusal, findings, git, read, run } from './support.js'

const FILE = 'eslint-suppressions.json'
const RULE = 'jotai/no-atom-mutation'
const TWICE = MUTATION.replace('  return', '  const drop = () => { todos.pop() }\n  return')
const counts = (root, path = FILE) => JSON.parse(read(root, path))

test('--suppress-all writes the file that ESLint writes, and each honours it', () => {
  const files = { 'b.jsx': TWICE, 'a/a.jsx': IN_RENDER, 'warns.jsx': WIDE_HOOK, 'eslint.config.mjs': flatConfig() }
  const [ours, theirs] = [eslintProject(files), eslintProject(files)]
  expect(run(ours, '--suppress-all')).toMatchObject({ status: 0, stderr: `jotai-lint: Added 3 errors to ${FILE}.\n` })
  eslint(theirs, '--suppress-all')
  expect(read(ours, FILE)).toBe(read(theirs, FILE))
  expect(eslint(ours).status).toBe(0)
  expect(findings(theirs)).toEqual(['warns.jsx:4 prefer-narrow-hook'])
  const [{ suppressedMessages }] = JSON.parse(run(ours, '--format=json', 'b.jsx').stdout)
  expect(suppressedMessages).toMatchObject(Array(2).fill({ ruleId: RULE, suppressions: [{ kind: 'file' }] }))
})

test('one error more than was accepted shows them all, and with --since only the new one', () => {
  const root = createRepository({ 'a.jsx': MUTATION, [FILE]: { 'a.jsx': { [RULE]: { count: 1 } } } })
  expect(findings(root)).toEqual([])
  writeFiles(root, { 'a.jsx': TWICE })
  expect(findings(root)).toHaveLength(2)
  expect(findings(root, '--since=main')).toEqual(['a.jsx:6 no-atom-mutation'])
  expectRefusal(run(root, '--since=main', '--suppress-all'), 'cannot be used together')
})

test.each(['--since=main', '--staged'])('%s shows a new error that fits the count of a repaired one', (flag) => {
  const root = createRepository({ 'a.jsx': MUTATION, [FILE]: { 'a.jsx': { [RULE]: { count: 1 } } } })
  const check = (text) => {
    writeFiles(root, { 'a.jsx': text })
    git(root, 'add', 'a.jsx')
    return findings(root, flag)
  }
  expect(check(`\n${MUTATION}`)).toEqual([])
  expect(check(MUTATION.replace("push('b')", 'pop()'))).toEqual(['a.jsx:5 no-atom-mutation'])
  expect(findings(root)).toEqual([])
})

test('--prune-suppressions forgets what is gone, but not others’ entries or those of files that were not checked', () => {
  const other = { 'no-console': { count: 4 } }
  const two = { [RULE]: { count: 2 } }
  const root = createProject({
    'src/fewer.jsx': MUTATION,
    'src/mended.js': CLEAN,
    'src/broken.js': '(',
    'lib/a.js': CLEAN,
    [FILE]: {
      'src/fewer.jsx': { ...two, ...other },
      'src/mended.js': two,
      'src/broken.js': two,
      'src/deleted.js': { ...two, ...other },
      'lib/a.js': two,
    },
  })
  expect(run(root, 'src/fewer.jsx')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('--prune-suppressions'),
  })
  expect(run(root, 'src', '--prune-suppressions').stderr).toContain('Removed 5 errors')
  expect(counts(root)).toEqual({
    'src/fewer.jsx': { [RULE]: { count: 1 }, ...other },
    'src/broken.js': two,
    'src/deleted.js': other,
    'lib/a.js': two,
  })
})

test('uses the nearest file, and the name that the config gives the plugin', () => {
  const config = flatConfig("{ plugins: { state: jotai }, rules: { 'state/no-atom-mutation': 2 } }")
  const root = eslintProject({ 'web/src/a.jsx': MUTATION, [`web/${FILE}`]: {}, 'eslint.config.mjs': config })
  run(root, '--suppress-all')
  expect(counts(root, `web/${FILE}`)).toEqual({ 'src/a.jsx': { 'state/no-atom-mutation': { count: 1 } } })
  expect(existsSync(join(root, FILE))).toBe(false)
  expect(run(join(root, 'web/src')).status).toBe(0)
})

test('--suppress-rule accepts one rule, in the file that --suppressions-location names', () => {
  const root = createProject({ 'a.jsx': MUTATION, 'b.jsx': IN_RENDER })
  const location = '--suppressions-location=ci/old.json'
  expect(findings(root, location, '--suppress-rule', RULE)).toEqual(['b.jsx:4 no-atom-in-render'])
  expect(counts(root, 'ci/old.json')).toEqual({ 'a.jsx': { [RULE]: { count: 1 } } })
  rmSync(join(root, 'ci/old.json'))
  expectRefusal(run(root, location), 'There is no suppressions file ci/old.json')
})

test.each(['<<<<<<< HEAD', '[]', '{ "a.jsx": { "no-console": 1 } }'])('never overwrites a broken file: %s', (text) => {
  const root = createProject({ 'a.jsx': MUTATION, [FILE]: text })
  expectRefusal(run(root, '--suppress-all'), `Could not read ${FILE}`)
  expect(read(root, FILE)).toBe(text)
})
