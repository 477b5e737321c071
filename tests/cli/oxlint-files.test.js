// Which files a pattern means, and which errors are accepted, is whatever the real oxlint says.
import { existsSync } from 'node:fs'
import { join, relative } from 'node:path'
import { expect, test } from 'vitest'
import { makePlan } from '../../dist/cli/config/make-plan.js'
import { createProject, writeFiles } from '../support/project.js'
import { CHECKOUT, findings, link, node, oxlintFindings, read, run } from './support.js'

const NAME = 'no-atom-in-render'
const RULE = `jotai/${NAME}`
const CONFIG = { jsPlugins: ['eslint-plugin-jotai'], rules: { [RULE]: 'error' } }
const component = (name) => `export const ${name} = () => <p>{useAtomValue(atom(0))}</p>\n`
const WRONG = `import { atom, useAtomValue } from 'jotai'\n${component('A')}`
const project = (files) => link(createProject(files), { 'eslint-plugin-jotai': CHECKOUT })

const FOLDERS = ['x', 'i', 'shop', '(shop)', '[id]', '.h']
const FILES = ['a.jsx', 'a.old.jsx', 'src/a.jsx', 'src/a1.jsx', ...FOLDERS.map((name) => `src/${name}/a.jsx`)]

const ignoring = (...ignorePatterns) => ({ '.oxlintrc.json': { ...CONFIG, ignorePatterns } })
const overriding = (...files) => ({ '.oxlintrc.json': { ...CONFIG, overrides: [{ files, rules: { [RULE]: 'off' } }] } })
const listing = (...lines) => ({ '.eslintignore': lines.join('\r\n'), 'src/.oxlintrc.json': CONFIG })

const PATTERNS = [
  ['**/*.{old,draft}.jsx'],
  ['a{,.old}.jsx'],
  ['{a.old.jsx,src/x/*}'],
  ['src/{x,{i,shop}}/?.jsx'],
  ['src/{x}/*', 'a{1..2}.jsx'],
  ['src/(shop)/**', 'src/@(x|i)/*'],
  ['src/[id]/**'],
  ['src/\\[id\\]/**'],
  ['src/[!i]/*'],
  ['src/**.jsx'],
  ['./a.jsx', '/a.old.jsx', 'src/a.jsx/**'],
  ['x', 'i/', 'a.jsx/'],
  ['**/*', '!src/**'],
  ['!src/**'],
  ['src', '!src/a.jsx', '!src/x'],
  ['src/**', '!src/x', '!src/i/a.jsx'],
]

const ROWS = [
  ...PATTERNS.flatMap((patterns) => [ignoring(...patterns), overriding(...patterns), listing(...patterns)]),
  { '.eslintignore': '# a1.jsx\na.jsx  ', 'src/.eslintignore': '!a.jsx\n/shop' },
]

test('ignore patterns, overrides and .eslintignore files leave the same files as in oxlint', async () => {
  const root = project({ '.oxlintrc.json': CONFIG })
  const sources = Object.fromEntries(FILES.map((path) => [path, WRONG]))
  for (const [index, row] of ROWS.entries()) writeFiles(join(root, String(index)), { ...sources, ...row })
  const all = ROWS.flatMap((_, index) => FILES.map((path) => join(root, String(index), path)))
  const plan = await makePlan(all, { useConfig: true }, root)
  const ours = all.filter((file) => plan.get(file)?.rules[NAME][0]).map((file) => relative(root, file))
  const theirs = oxlintFindings(root).map((finding) => finding.split(':')[0])
  const byRow = (paths) =>
    ROWS.map((row, index) => [JSON.stringify(row), FILES.filter((path) => paths.includes(`${index}/${path}`))])
  expect(byRow(ours)).toEqual(byRow(theirs))
  expect(theirs.length).toBeGreaterThan(all.length / 2)
  expect(theirs.length).toBeLessThan(all.length)
})

test('each tool honours the accepted errors that the other wrote, under the name that oxlint gives the plugin', () => {
  const config = { jsPlugins: [{ name: 'state', specifier: 'eslint-plugin-jotai' }], rules: { [`state/${NAME}`]: 2 } }
  const files = { '.gitignore': 'node_modules', '.oxlintrc.json': config, 'a.jsx': WRONG, 'src/b.jsx': WRONG }
  const [ours, theirs] = [project(files), project(files)]
  run(ours, '--suppress-all')
  node(theirs, [join(CHECKOUT, 'node_modules/oxlint/bin/oxlint'), '--suppress-all'])
  expect(read(ours, 'oxlint-suppressions.json')).toBe(read(theirs, 'oxlint-suppressions.json'))
  expect(existsSync(join(ours, 'eslint-suppressions.json'))).toBe(false)

  writeFiles(ours, { 'a.jsx': WRONG + component('B') })
  const overCount = [`a.jsx:2 ${NAME}`, `a.jsx:3 ${NAME}`]
  expect(findings(ours)).toEqual(overCount)
  expect(oxlintFindings(ours, 'state')).toEqual(overCount.map((each) => `${each} error`))
})

test("an oxlint project's eslint-suppressions.json still counts, and both files are pruned", () => {
  const accepted = (path, count) => ({ [path]: { [RULE]: { count } } })
  const root = project({
    '.oxlintrc.json': CONFIG,
    'a.jsx': WRONG,
    'b.jsx': WRONG,
    'eslint-suppressions.json': accepted('a.jsx', 2),
    'oxlint-suppressions.json': accepted('b.jsx', 3),
  })
  expect(findings(root, '--prune-suppressions')).toEqual([])
  expect(JSON.parse(read(root, 'eslint-suppressions.json'))).toEqual(accepted('a.jsx', 1))
  expect(JSON.parse(read(root, 'oxlint-suppressions.json'))).toEqual(accepted('b.jsx', 1))
})
