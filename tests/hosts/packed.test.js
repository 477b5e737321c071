// The packed plugin, installed outside the checkout, under each host and parser that it claims.
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { ASYNC_USER, flatConfig, JSX_OPTIONS, MUTATION, SYNC_USER, userApp, WIDE_HOOK } from '../cli/samples.js'
import { eslint, listed, node, read } from '../cli/support.js'
import { installApp, pack, scratchFolder } from '../install/support.js'
import { writeFiles } from '../support/project.js'

const scratch = scratchFolder()
const APP = {
  ...userApp(),
  'src/user.js': ASYNC_USER,
  'src/Count.jsx': WIDE_HOOK,
  'src/Todos.jsx': MUTATION,
  'src/Twice.jsx': `import { atom, useAtomValue } from 'jotai'
import { todosAtom } from './Todos.jsx'
export function Twice() {
  return <p>{useAtomValue(atom((get) => get(todosAtom).length * 2))}</p>
}
`,
}
const FOUND = [
  'src/Count.jsx:4 prefer-narrow-hook',
  'src/Name.jsx:4 require-suspense',
  'src/Todos.jsx:5 no-atom-mutation',
  'src/Twice.jsx:4 no-atom-in-render',
]
const BABEL = `jotai.configs.recommended, {
  files: ['**/*.{js,jsx}'],
  languageOptions: {
    parser: (await import('@babel/eslint-parser')).default,
    parserOptions: { requireConfigFile: false, babelOptions: { parserOpts: { plugins: ['jsx', 'flow'] } } },
  },
}`

let tarball
beforeAll(() => {
  tarball = pack(scratch)
})

describe('ESLint 9', () => {
  const root = join(scratch, 'eslint-9')
  const withConfig = (name, text, ...args) => {
    writeFiles(root, { ...APP, [name]: text })
    return listed(root, eslint(root, '--config', name, ...args, 'src'))
  }
  beforeAll(() => installApp(root, APP, [tarball, 'eslint@9.39.5', '@babel/eslint-parser@7', '@babel/core@7']))

  test('with espree', () => {
    expect(withConfig('espree.mjs', flatConfig())).toEqual(FOUND)
  })

  test('with Babel’s parser', () => {
    expect(withConfig('babel.mjs', flatConfig(BABEL))).toEqual(FOUND)
  })

  test('with Babel’s parser, the command checks Flow too', () => {
    const flow = `${MUTATION}// @flow\nexport const id: ?string = null\n`
    writeFiles(root, { 'flow/eslint.config.mjs': flatConfig(BABEL), 'flow/a.js': flow, 'flow/bad.js': '(' })
    const result = node(root, ['node_modules/.bin/jotai-lint', '--format=json', 'flow'])
    expect(listed(root, result)).toEqual(['flow/a.js:5 no-atom-mutation', 'flow/bad.js:1 fatal'])
  })

  test('with --concurrency', () => {
    expect(withConfig('espree.mjs', flatConfig(), '--concurrency=2')).toEqual(FOUND)
  })

  test('with a CommonJS flat config', () => {
    const config = flatConfig()
      .replace("import jotai from 'eslint-plugin-jotai'", "const jotai = require('eslint-plugin-jotai')")
      .replace('export default', 'module.exports =')
    expect(withConfig('common.cjs', config)).toEqual(FOUND)
  })

  test('--cache keeps a verdict after the atom in another file changes, as the docs warn', () => {
    const cache = ['--cache', '--cache-strategy=content']
    expect(withConfig('espree.mjs', flatConfig(), ...cache)).toEqual(FOUND)
    writeFiles(root, { 'src/user.js': SYNC_USER })
    expect(listed(root, eslint(root, '--config', 'espree.mjs', ...cache, 'src'))).toEqual(FOUND)
    expect(listed(root, eslint(root, '--config', 'espree.mjs', 'src'))).toEqual(FOUND.toSpliced(1, 1))
  })

  test('oxlint runs it as a JS plugin, with fixes', () => {
    const rules = Object.fromEntries(FOUND.map((finding) => [`jotai/${finding.split(' ')[1]}`, 'error']))
    const config = { jsPlugins: ['eslint-plugin-jotai'], categories: { correctness: 'off' }, rules }
    writeFiles(root, { ...APP, '.oxlintrc.json': config })
    const oxlint = (...args) => node(root, ['node_modules/.bin/oxlint', '--format=json', ...args, 'src']).stdout
    const found = JSON.parse(oxlint()).diagnostics.map(
      ({ filename, labels, code }) => `${filename}:${labels[0].span.line} ${/^jotai\((.*)\)$/.exec(code)[1]}`,
    )
    expect(found.sort()).toEqual(FOUND)
    oxlint('--fix')
    expect(read(root, 'src/Count.jsx')).toContain('const count = useAtomValue(countAtom)')
  })
})

test('ESLint 8.57 with .eslintrc', () => {
  const root = join(scratch, 'eslint-8')
  const config = { root: true, extends: ['plugin:jotai/recommended-legacy'], parserOptions: JSX_OPTIONS }
  installApp(root, { ...APP, '.eslintrc.json': config }, [tarball, 'eslint@8.57.0'])
  expect(listed(root, eslint(root, '--ext', '.js,.jsx', 'src'))).toEqual(FOUND)
}, 600_000)
