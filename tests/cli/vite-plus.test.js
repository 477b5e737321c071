// Vite+ is 170 MB and needs Node 22.18, so the test that runs it takes an installed copy from JOTAI_TEST_VITE_PLUS.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { makePlan } from '../../dist/cli/config/make-plan.js'
import { addToOxlintConfig } from '../../dist/cli/init/oxlint.js'
import { createProject, writeFiles } from '../support/project.js'
import { MUTATION } from './samples.js'
import { CHECKOUT, findings, link, node, read, run } from './support.js'

const REAL = process.env.JOTAI_TEST_VITE_PLUS
const RULE = 'jotai/no-atom-mutation'
const vite = (config) => `import { defineConfig } from 'vite-plus'\n\nexport default defineConfig(${config})\n`
const block = (level) => `lint: { jsPlugins: ['eslint-plugin-jotai'], rules: { '${RULE}': '${level}' } }`
const manifest = (lint) => ({ private: true, type: 'module', scripts: { lint } })

/** The level of the rule for `web/a.jsx`: undefined where no config names it. */
async function levelIn(files, cwd = '.') {
  const root = createProject(files)
  const file = join(root, 'web/a.jsx')
  const config = (await makePlan([file], { useConfig: true }, join(root, cwd))).get(file)
  return config ? config.rules['no-atom-mutation']?.[0] : 'ignored'
}

const WARNS = { 'vite.config.ts': vite(`{ plugins: [notInstalled()], ${block('warn')} }`) }
const NESTED = { ...WARNS, 'web/vite.config.mjs': vite(`{ ${block('off')} }`) }
const OXLINTRC = { '.oxlintrc.json': { rules: { [RULE]: 'error' } } }

test.each([
  ['is read without running the config', WARNS, 1],
  ['ignores files', { 'vite.config.ts': vite("{ lint: { ignorePatterns: ['web/**'] } }") }, 'ignored'],
  ['holds for nested packages', NESTED, 1],
  ["is a package's own, when run there", NESTED, 0, 'web'],
  [
    'is looked for above a config that has none',
    { ...WARNS, 'web/vite.config.ts': vite('{ run: { tasks: { lint: {} } } }') },
    1,
    'web',
  ],
  ['beats an .oxlintrc.json where it names the plugin', { ...WARNS, ...OXLINTRC }, 1],
  ['gives way to one where it does not', { 'vite.config.ts': vite('{ lint: {} }'), ...OXLINTRC }, 2],
  ['means nothing without Vite+', { 'vite.config.ts': `export default { ${block('warn')} }` }, undefined],
])('the lint block %s', async (_, files, level, cwd) => {
  expect(await levelIn(files, cwd)).toBe(level)
})

test('a block that only Vite+ can work out is not guessed at', async () => {
  const files = { 'vite.config.ts': vite(`{ ${block('warn')}, ...shared }`) }
  await expect(levelIn(files)).rejects.toThrow(/Could not load .*vite\.config\.ts.*vite-plus/)
})

test.each([`{ ...shared }`, `{ lint: {}, ...shared }`, `{ lint }`, `() => ({ lint: {} })`])(
  'init leaves %s alone',
  (config) => {
    expect(addToOxlintConfig('vite.config.ts', vite(config), 'p', ['"a": 1'])).toBeUndefined()
  },
)

test.each([
  ['vp lint', { 'vite.config.ts': vite('{\n  plugins: [],\n}') }],
  ['vp check', {}],
])('init puts the rules where `%s` reads them', (script, files) => {
  const root = createProject({ 'package.json': manifest(script), '.oxlintrc.json': '{}', ...files })
  expect(run(link(root, { 'eslint-plugin-jotai': CHECKOUT }), 'init').status).toBe(0)
  expect(read(root, 'vite.config.ts')).toMatch(
    /\n {2}lint: \{\n {4}jsPlugins: \['eslint-plugin-jotai'\],\n {4}rules: \{\n/,
  )
  expect([read(root, '.oxlintrc.json'), JSON.parse(read(root, 'package.json'))]).toEqual(['{}', manifest(script)])
})

test.runIf(REAL)(
  'the real `vp lint` reports after init, passes once errors are accepted, and agrees on a computed block',
  () => {
    const files = { 'package.json': manifest('vp lint'), '.gitignore': 'node_modules', 'a.jsx': MUTATION }
    const root = link(createProject({ ...files, 'vite.config.ts': vite('{}') }), {
      'eslint-plugin-jotai': CHECKOUT,
      'vite-plus': REAL,
    })
    const vp = () => node(root, [join(REAL, 'bin/vp'), 'lint', '--format=unix'])
    expect(run(root, 'init')).toMatchObject({ status: 0, stdout: expect.stringContaining('jotai-lint --suppress-all') })
    expect(vp()).toMatchObject({ status: 1, stdout: expect.stringContaining('[Error/jotai(no-atom-mutation)]') })
    run(root, '--suppress-all')
    expect(vp().status).toBe(0)

    const computed = vite("() => ({ lint: { jsPlugins: ['eslint-plugin-jotai'], ...shared } })")
    writeFiles(root, {
      'oxlint-suppressions.json': {},
      'shared.ts': `export const shared = { ignorePatterns: ['a.jsx'], rules: { '${RULE}': 'error' } }`,
      'vite.config.ts': `import { shared } from './shared'\n${computed}`,
      'b.jsx': MUTATION,
    })
    expect(findings(root)).toEqual(['b.jsx:5 no-atom-mutation'])
    expect(vp().stdout.match(/^[\w.]+:\d+(?=:.*jotai\()/gm)).toEqual(['b.jsx:5'])
  },
)
