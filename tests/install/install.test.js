// Real installs, outside the checkout, with the npm registry.
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import subset from 'semver/ranges/subset.js'
import { beforeAll, describe, expect, test } from 'vitest'
import { ASYNC_USER, flatConfig, MUTATION, userApp } from '../cli/samples.js'
import { CHECKOUT, commit, eslint, expectRefusal, git, listed, node, read } from '../cli/support.js'
import { writeFiles } from '../support/project.js'
import { copyCheckout, install, installApp, NPM_ENV, pack, scratchFolder } from './support.js'

const scratch = scratchFolder()
const APP = { ...userApp(), 'src/user.js': ASYNC_USER, 'eslint.config.mjs': flatConfig() }
const FOUND = ['src/Name.jsx:4 require-suspense']
const TYPED_CONFIG = `import { defineConfig } from 'eslint/config'
import jotai from 'eslint-plugin-jotai'
export default defineConfig(
  jotai.configs.recommended,
  [jotai.configs.strict],
  { files: ['src/**'], extends: [jotai.configs.all] },
  { plugins: { jotai }, rules: { 'jotai/no-atom-mutation': 'warn' } },
)
// @ts-expect-error The types are not \`any\`.
jotai.configs.missing
`

const npx = (cwd, ...args) => spawnSync('npx', ['--no', '--', ...args], { cwd, env: NPM_ENV, encoding: 'utf8' })

let tarball
beforeAll(() => {
  tarball = pack(scratch)
})

function gitUrl() {
  const repository = copyCheckout(join(scratch, 'repository'))
  git(repository, 'init', '--quiet')
  commit(repository)
  return `git+${pathToFileURL(repository)}`
}

describe.each([
  ['npm pack', 10, () => tarball],
  ['a git URL', 9, gitUrl],
])('installed from %s, with ESLint %i', (_, major, source) => {
  const root = join(scratch, `eslint-${major}`)
  beforeAll(() => {
    installApp(root, APP, [source(), `eslint@${major}`, 'typescript@6.0.3'])
  })

  test('the preset reports across files', () => {
    expect(listed(root, eslint(root, 'src'))).toEqual(FOUND)
  })

  test('npx runs the command and passes it its flags', () => {
    expect(listed(root, npx(root, 'jotai-lint', '--format', 'json', 'src'))).toEqual(FOUND)
    expect(npx(root, 'jotai-lint', '--help').stdout).toContain('jotai-lint init')
  })

  test('the presets type-check in defineConfig without a cast', () => {
    writeFiles(root, { 'typed.mts': TYPED_CONFIG })
    const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext']
    expect(node(root, ['node_modules/typescript/bin/tsc', ...flags, 'typed.mts'])).toMatchObject({
      status: 0,
      stdout: '',
    })
  })

  test('every rule’s page and the action are in the package', () => {
    const script = `import jotai from 'eslint-plugin-jotai'
      console.log(JSON.stringify(Object.values(jotai.rules).map((rule) => rule.meta.docs.url)))`
    const pages = JSON.parse(node(root, ['--input-type=module', '-e', script]).stdout).map((url) => fileURLToPath(url))
    expect(pages.length).toBeGreaterThan(0)
    expect(pages.filter((page) => !page.startsWith(root) || !existsSync(page))).toEqual([])
    const action = node(root, ['node_modules/eslint-plugin-jotai/.github/actions/review/review.mjs'])
    expect(action.stdout).toMatch(/^::error file=src\/Name\.jsx/)
  })
})

describe('beside TypeScript 7', () => {
  const root = join(scratch, 'typescript-7')
  const command = (...args) => node(root, ['node_modules/.bin/jotai-lint', ...args])
  const BOTH = [...FOUND, 'src/Todos.tsx:5 no-atom-mutation']
  beforeAll(() => {
    const files = { ...APP, 'eslint.config.mjs': null, 'src/Todos.tsx': `${MUTATION}export type Id = string\n` }
    installApp(root, files, ['typescript@7'])
    install(root, tarball, 'eslint@10')
  })

  test('the command needs no config, and init writes one that ESLint can load, saying what it misses', () => {
    expect(JSON.parse(read(root, 'node_modules/typescript/package.json')).version).toMatch(/^7\./)
    expect(listed(root, command('--format=json'))).toEqual(BOTH)
    expect(command('init')).toMatchObject({ status: 1, stdout: expect.stringContaining('beside TypeScript 7') })
    expect(listed(root, eslint(root, 'src'))).toEqual(FOUND)
    expect(listed(root, command('--format=json'))).toEqual(BOTH)
  })

  test('a config that crashes ESLint, by importing typescript-eslint, still decides for the command', () => {
    const config = `import tseslint from 'typescript-eslint'
import jotai from 'eslint-plugin-jotai'
export default tseslint.config(
  tseslint.configs.strictTypeChecked,
  jotai.configs.recommended,
  { rules: { 'jotai/require-suspense': 'off' } },
)`
    writeFiles(root, { 'eslint.config.mjs': config })
    install(root, '--legacy-peer-deps', 'typescript-eslint@8.74.0')
    expect(eslint(root, 'src').status).toBe(2)
    expect(listed(root, command('--format=json'))).toEqual(['src/Todos.tsx:5 no-atom-mutation'])
  })
})

describe('in a project like Vite’s template, which lints with oxlint', () => {
  const root = join(scratch, 'vite')
  const lint = () => spawnSync('npm', ['run', 'lint'], { cwd: root, env: NPM_ENV, encoding: 'utf8' })
  beforeAll(() => {
    writeFiles(root, {
      'package.json': { private: true, type: 'module', scripts: { lint: 'oxlint' }, dependencies: { jotai: '3.0.2' } },
      '.oxlintrc.json': { plugins: ['react', 'typescript'], rules: { 'react/rules-of-hooks': 'error' } },
      '.gitignore': 'node_modules',
      'src/Todos.tsx': `${MUTATION}export type Id = string\n`,
    })
    install(root, tarball, `oxlint@${JSON.parse(read(CHECKOUT, 'package.json')).dependencies.oxlint}`)
  })

  test('it brings neither ESLint nor TypeScript, and its types need no typescript-eslint', () => {
    const installed = readdirSync(join(root, 'node_modules'))
    expect(installed.filter((name) => ['eslint', 'typescript', '@typescript-eslint'].includes(name))).toEqual([])
    expect(read(root, 'node_modules/eslint-plugin-jotai/dist/index.d.ts')).not.toMatch(
      /typescript-eslint['"]|from ['"]\./,
    )
    expect(listed(root, npx(root, 'jotai-lint', '--format=json'))).toEqual(['src/Todos.tsx:5 no-atom-mutation'])
    expect(npx(root, 'jotai-lint', 'graph').stdout).toContain('todosAtom')
  })

  test('after init, its own lint script reports', () => {
    expect(lint().status).toBe(0)
    expect(npx(root, 'jotai-lint', 'init').status).toBe(0)
    expect(lint()).toMatchObject({ status: 1, stdout: expect.stringContaining('no-atom-mutation') })
    expect(existsSync(join(root, 'eslint.config.js'))).toBe(false)
  })

  test('without oxc’s native binding, the cause is named', () => {
    rmSync(join(root, 'node_modules/@oxc-parser'), { recursive: true })
    const bin = 'node_modules/.bin/jotai-lint'
    expectRefusal(node(root, [bin]), /native binding.*without leaving out optional ones/)
    const old = `data:text/javascript,Object.defineProperty(process.versions, 'node', { value: '22.11.0' })`
    expectRefusal(node(root, ['--import', old, bin, 'graph']), /native binding.*this is 22\.11\.0/)
    // Node 22.11 cannot require an ES module.
    const plugin = node(root, [
      '--no-experimental-require-module',
      '--import',
      old,
      '--import',
      'eslint-plugin-jotai',
      '-e',
      '',
    ])
    expect(plugin.stderr).toMatch(/^Error: .*native binding.*this is 22\.11\.0/m)
  })
})

test('every Node that `engines` allows suits every dependency', () => {
  const { packages } = JSON.parse(read(CHECKOUT, 'package-lock.json'))
  const needs = Object.entries(packages).filter(
    ([, { dev, devOptional, engines }]) => !dev && !devOptional && engines?.node,
  )
  expect(needs.map(([path]) => path)).toContain('node_modules/oxc-parser')
  expect(needs.filter(([, { engines }]) => !subset(packages[''].engines.node, engines.node))).toEqual([])
})
