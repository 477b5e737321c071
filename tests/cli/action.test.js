// Runs the action's step as a runner would: its inputs, its variables and its own shell command.
import { spawnSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { createProject, writeFiles } from '../support/project.js'
import { ASYNC_USER, MUTATION, SYNC_USER, userApp, WIDE_HOOK } from './samples.js'
import { CHECKOUT, commit, createRepository, ENV, git, link, read } from './support.js'

const FOLDER = '.github/actions/review'
const action = parse(read(CHECKOUT, `${FOLDER}/action.yml`))

function review(root, given) {
  // The action's files are alone, as in a checkout that was never built.
  const runner = createProject({ 'package.json': null, summary: '', output: '' })
  cpSync(join(CHECKOUT, FOLDER), join(runner, FOLDER), { recursive: true })
  const fill = (text) =>
    text.replace(/\$\{\{ inputs\.(\S+) \}\}/, (_, name) => given[name] ?? action.inputs[name].default)
  const [step] = action.runs.steps
  const env = {
    ...ENV,
    ...Object.fromEntries(Object.entries(step.env).map(([name, value]) => [name, fill(value)])),
    GITHUB_ACTION_PATH: join(runner, FOLDER),
    GITHUB_STEP_SUMMARY: join(runner, 'summary'),
    GITHUB_OUTPUT: join(runner, 'output'),
  }
  const cwd = resolve(root, fill(step['working-directory']))
  const { status, stdout } = spawnSync(step.shell, ['-eo', 'pipefail', '-c', step.run], { cwd, env, encoding: 'utf8' })
  const outputs = Object.fromEntries(
    [...read(runner, 'output').matchAll(/^(.+?)=(.*)$/gm)].map((match) => match.slice(1)),
  )
  return { status, annotations: stdout.split('\n').filter(Boolean), summary: read(runner, 'summary'), outputs }
}

function pullRequest(base, change) {
  const root = link(createRepository(base), { 'eslint-plugin-jotai': CHECKOUT })
  writeFiles(root, change)
  commit(root)
  return root
}

test('annotates what a pull request introduced, writes the summary and SARIF, and fails', () => {
  const rename = (text) => text.replaceAll('userAtom', 'größe$Atom')
  const app = Object.entries(userApp()).map(([path, text]) => [path, rename(text)])
  const root = pullRequest(
    { ...Object.fromEntries(app), 'src/user.js': rename(SYNC_USER), 'old.jsx': MUTATION },
    { 'src/user.js': rename(ASYNC_USER), 'a b/c,d 5% `é`.jsx': WIDE_HOOK },
  )
  const { status, annotations, summary, outputs } = review(root, { since: 'main', 'sarif-file': 'out/jotai.sarif' })
  expect(annotations).toEqual([
    expect.stringMatching(/^::error file=src\/Name\.jsx,line=4,.*title=jotai\/require-suspense::.*größe\$Atom/),
    expect.stringMatching(/^::warning file=a b\/c%2Cd 5%25 `é`\.jsx,line=4,/),
  ])
  expect(summary).toContain('2 new problems (1 error, 1 warning) since `main`')
  expect(summary).toContain('``a b/c,d 5% `é`.jsx:4:')
  expect(summary).toMatch(
    /## What to check\n\n- `größe\$Atom` is now async. `Name` suspends[^]*<details>[^]*```mermaid/,
  )
  expect(outputs).toEqual({ errors: '1', warnings: '1', 'sarif-file': join(root, 'out/jotai.sarif') })
  expect(Object.keys(outputs)).toEqual(Object.keys(action.outputs))
  expect(JSON.parse(read(root, 'out/jotai.sarif')).runs[0].results).toHaveLength(2)
  expect(status).toBe(1)
})

test('passes a change that adds nothing, whatever its base is called', () => {
  const root = pullRequest({ 'old.jsx': MUTATION }, { 'README.md': '' })
  git(root, 'branch', '$(exit)`x`;"', 'main')
  const result = review(root, { since: '$(exit)`x`;"' })
  expect(result).toMatchObject({ status: 0, annotations: [], summary: expect.stringContaining('No new problems') })
})

test('lists in the summary what GitHub would drop from the annotations', () => {
  const files = Array.from({ length: 60 }, (_, index) => [`${index}.jsx`, MUTATION])
  const { summary } = review(pullRequest({}, Object.fromEntries(files)), { since: 'main', graph: 'false' })
  expect(summary).not.toContain('mermaid')
  expect(summary.match(/^- \*\*error/gm)).toHaveLength(60)
})

test('takes a working directory, paths and limits, and checks everything without a base', () => {
  const root = pullRequest({ 'web/a b/x.jsx': WIDE_HOOK, 'web/c/x.jsx': WIDE_HOOK, 'web/d/x.jsx': MUTATION }, {})
  const inputs = { since: '', 'working-directory': 'web', paths: 'a b\nc\n' }
  const { status, annotations } = review(root, inputs)
  expect([status, ...annotations.map((line) => /file=(.*?),/.exec(line)[1])]).toEqual([
    0,
    'web/a b/x.jsx',
    'web/c/x.jsx',
  ])
  expect(review(root, { ...inputs, 'max-warnings': '1' }).status).toBe(1)
  const lenient = review(root, { ...inputs, preset: 'strict', 'fail-on-findings': 'false' })
  expect(lenient).toMatchObject({ status: 0, outputs: { errors: '2' } })
})

test('says what to do in a shallow clone, and fails even when findings would not', () => {
  const root = createProject({ 'package.json': null })
  git(root, 'clone', '--depth=1', `file://${pullRequest({}, { 'a.jsx': MUTATION })}`, '.')
  link(root, { 'eslint-plugin-jotai': CHECKOUT })
  expect(review(root, { since: 'origin/main', 'fail-on-findings': 'false' })).toMatchObject({
    status: 2,
    annotations: [expect.stringMatching(/^::error .*fetch-depth: 0/)],
    summary: expect.stringContaining('fetch-depth: 0'),
  })
})

test('says so when the package is not installed', () => {
  const { status, annotations } = review(createRepository({ 'a.jsx': MUTATION }), { since: 'main' })
  expect([status, ...annotations]).toEqual([2, expect.stringContaining('eslint-plugin-jotai is not installed')])
})
