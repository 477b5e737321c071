// After init, the project's own lint script reports our findings, or init says what is left to do.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { lintersRunBy } from '../../dist/cli/init/lint-script.js'
import { addToOxlintConfig } from '../../dist/cli/init/oxlint.js'
import { createProject } from '../support/project.js'
import { flatConfig, MUTATION } from './samples.js'
import { CHECKOUT, eslint, eslintProject, link, oxlintFindings, read, run } from './support.js'

const TYPED = `${MUTATION}export type Id = string\n`
const FOUND = ['a.tsx:5 no-atom-mutation error']
const withScript = (lint, more) => ({ 'package.json': { private: true, scripts: { lint }, ...more } })
const project = (files) => link(createProject(files), { 'eslint-plugin-jotai': CHECKOUT })

function expectLeft({ status, stdout }, step) {
  expect(stdout.split('Not finished. Left to do:')[1] ?? stdout).toContain(step)
  expect(stdout).not.toContain('reports Jotai mistakes')
  expect(status).toBe(1)
}

const commandIn = (stdout) => /npx --no -- jotai-lint (.*)\n$/.exec(stdout)[1].split(' ')

describe('with oxlint', () => {
  test('edits its config and no other, even where an ESLint config lies unused', () => {
    const files = { ...withScript('oxlint'), 'a.tsx': TYPED, 'eslint.config.mjs': 'export default []' }
    const root = eslintProject({ ...files, '.oxlintrc.json': '// Ours\n{}\n' })
    link(root, { oxlint: join(CHECKOUT, 'node_modules/oxlint') })
    expect(run(root, 'init', '--preset=strict')).toMatchObject({ status: 0, stderr: '' })
    expect(oxlintFindings(root).filter((each) => each.includes('mutation'))).toEqual(FOUND)
    const once = read(root, '.oxlintrc.json')
    expect(once).toMatch(/^\/\/ Ours\n[^]*"jotai\/no-impure-read": \["error", \{ "reportDoubtful": true \}\]/)
    expect(run(root, 'init').stdout).toContain('Nothing to change')
    expect([read(root, '.oxlintrc.json'), read(root, 'eslint.config.mjs')]).toEqual([once, 'export default []'])
  })

  test('writes a config where there is none, and names a nested one that hides it', () => {
    const root = project({ ...withScript('oxlint'), 'a.tsx': TYPED, 'web/a.tsx': TYPED, 'web/.oxlintrc.json': {} })
    expectLeft(run(root, 'init'), 'Run init in web too')
    expect(oxlintFindings(root)).toEqual(FOUND)
  })

  test('adds only the rules that the config does not name', () => {
    const config = { jsPlugins: ['eslint-plugin-jotai'], rules: { 'jotai/no-atom-mutation': 'off' } }
    const root = project({ '.oxlintrc.json': config })
    run(root, 'init')
    const rules = { ...config.rules, 'jotai/no-atom-cycle': 'error' }
    expect(JSON.parse(read(root, '.oxlintrc.json'))).toMatchObject({ ...config, rules })
  })

  test('adds prefer-immutable-update beside older options, and no place is reported twice', () => {
    const rules = { 'jotai/no-atom-mutation': ['error', { allowBeforeCopy: true }] }
    const edits = `import { atom } from 'jotai'
export const byIdAtom = atom({ a: 1 })
export const unseen = atom(null, (get) => { get(byIdAtom).a = 2 })
export const copied = atom(null, (get, set) => { const all = get(byIdAtom); all.a = 2; set(byIdAtom, { ...all }) })
`
    const root = project({
      '.oxlintrc.json': { jsPlugins: ['eslint-plugin-jotai'], rules },
      'a.tsx': TYPED,
      'b.ts': edits,
    })
    run(root, 'init')
    expect(oxlintFindings(root)).toEqual([
      ...FOUND,
      'b.ts:3 no-atom-mutation error',
      'b.ts:4 prefer-immutable-update warning',
    ])
  })

  test('says so where the project’s oxlint does not run the plugin', () => {
    const root = project({
      ...withScript('oxlint'),
      'node_modules/oxlint/package.json': { version: '0.9.0', bin: { oxlint: 'bin.js' } },
      'node_modules/oxlint/bin.js': `console.log('{ "diagnostics": [] }')`,
    })
    expectLeft(run(root, 'init'), 'oxlint 0.9.0 does not run the plugin')
  })

  test('is not misled by ignore patterns, counts the old errors, and gives a command that accepts them', () => {
    const config = { ignorePatterns: ['**/*', '!src/**'] }
    const root = project({ ...withScript('oxlint'), 'src/a.tsx': TYPED, 'b.tsx': TYPED, '.oxlintrc.json': config })
    link(root, { oxlint: join(CHECKOUT, 'node_modules/oxlint') })
    const { status, stdout } = run(root, 'init')
    expect([status, stdout]).toEqual([0, expect.stringContaining('It fails on 1 error')])
    run(root, ...commandIn(stdout))
    expect(oxlintFindings(root)).toEqual([])
  })

  // In these, «» marks what init adds.
  test.each([
    ['.json', `{\n\t"rules": {\n\t\t"x": 1«,» // why«\n\t\t"a": 1,\n\t\t"b": 2»\n\t}«,\n\t"jsPlugins": ["p"]»\n}\n`],
    ['.jsonc', `{\r\n  "jsPlugins": ["o"«, "p"»],\r\n  "rules": {«\r\n    "a": 1,\r\n    "b": 2\r\n  »},\r\n}`],
    ['.json', `{ "jsPlugins": [«"p"»], "rules": { "x": 1«, "a": 1, "b": 2» } }`],
    [
      'oxlint.config.ts',
      `import { defineConfig } from 'oxlint'\nexport default defineConfig({\n  env: {},«\n  jsPlugins: ['p'],\n  rules: {\n    'a': 1,\n    'b': 2\n  },»\n})\n`,
    ],
  ])('keeps comments and style: %s %j', (name, marked) => {
    const edited = addToOxlintConfig(name, marked.replace(/«[^]*?»/g, ''), 'p', ['"a": 1', '"b": 2'])
    expect(edited).toBe(marked.replace(/[«»]/g, ''))
  })

  test.each(['export default { ...base }', 'export default { rules }', 'export default make({})'])(
    'leaves %s alone',
    (text) => {
      expect(addToOxlintConfig('oxlint.config.ts', text, 'p', ['"a": 1'])).toBeUndefined()
    },
  )
})

describe('with no linter that can run the rules', () => {
  test.each([
    [withScript('biome check .'), [], 'jotai-lint && biome check .'],
    [{}, ['--preset=strict'], 'jotai-lint --preset strict'],
  ])('puts the command in the lint script, once: %j', (files, args, script) => {
    const root = project(files)
    expect([run(root, 'init', ...args).status, run(root, 'init', ...args).status]).toEqual([0, 0])
    expect(JSON.parse(read(root, 'package.json')).scripts).toEqual({ lint: script })
    expect(existsSync(join(root, 'eslint.config.mjs'))).toBe(false)
  })

  test('does not claim success while the plugin is not installed', () => {
    expectLeft(run(createProject({}), 'init'), 'Install eslint-plugin-jotai')
  })
})

describe('with ESLint', () => {
  const OLD_PROJECT = { ...withScript('eslint .'), 'a.jsx': MUTATION, 'eslint.config.mjs': flatConfig() }

  test('gives a command after which ESLint passes', () => {
    const root = eslintProject(OLD_PROJECT)
    run(root, ...commandIn(run(root, 'init').stdout))
    expect(eslint(root).status).toBe(0)
  })

  test('names the rules to lower where ESLint cannot accept errors', () => {
    const { stdout } = run(eslintProject(OLD_PROJECT, 8), 'init')
    expect(stdout).toMatch(/1 error.*ESLint 8\.57\.1 cannot accept old errors.*: jotai\/no-atom-mutation\n$/)
  })

  test('edits the config that the script names', () => {
    const config = flatConfig('').replace(/^import.*\n/, '')
    const root = eslintProject({ ...withScript('eslint -c ci/lint.mjs .'), 'ci/lint.mjs': config })
    expect(run(root, 'init')).toMatchObject({ status: 0, stdout: expect.stringContaining('preset to ci/lint.mjs') })
  })

  test.each([
    ['passes over .jsx files such as a.jsx', { 'eslint.config.mjs': 'export default [{}]' }],
    ['cannot parse .jsx files', { 'eslint.config.mjs': "export default [{ files: ['**/*.jsx'] }]" }],
    ['ESLint cannot run it', { 'eslint.config.mjs': "import 'missing'\nexport default []" }],
    [
      'Run init in web too',
      {
        'eslint.config.mjs': flatConfig(),
        'web/eslint.config.mjs': "export default [{ files: ['*.jsx'] }]",
        'web/a.jsx': MUTATION,
      },
    ],
  ])('says what is left: %s', (step, files) => {
    expectLeft(run(eslintProject({ ...withScript('eslint .'), 'a.jsx': MUTATION, ...files }), 'init'), step)
  })
})

test.each([
  [{ lint: 'tsc && npx oxlint@1 src' }, ['oxlint']],
  [{ lint: 'run-s "lint:*"', 'lint:a': 'next lint', 'lint:b': 'oxlint', other: 'jotai-lint' }, ['eslint', 'oxlint']],
  [{ lint: 'pnpm run check', check: 'npm run lint; ./node_modules/.bin/eslint .' }, ['eslint']],
  [{ lint: 'vp run lint:vp', 'lint:vp': 'vp lint' }, ['vp']],
  [{ lint: 'turbo run lint' }, ['eslint']],
  [{ lint: 'biome check eslint.config.js' }, []],
])('reads the linters of %j', (scripts, linters) => {
  const member = { name: 'web', scripts: { lint: 'eslint' } }
  const root = createProject({ 'package.json': { scripts, workspaces: ['web'] }, 'web/package.json': member })
  expect([...lintersRunBy(root).keys()]).toEqual(linters)
})
