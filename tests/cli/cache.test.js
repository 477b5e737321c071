// With `--cache`, the command gives exactly what it gives without.
import { execFile } from 'node:child_process'
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { createProject, writeFiles } from '../support/project.js'
import { ChangingApp } from './changing-app.js'
import { ASYNC_USER, SYNC_USER, userApp } from './samples.js'
import { BIN, commit, createRepository, ENV, expectRefusal, git, listed, node, run } from './support.js'

const DEFAULT = 'node_modules/.cache/jotai-lint/jotai-lint.cache'
const SUSPENDS = ['src/Name.jsx:4 require-suspense']
const BROKEN = { ...userApp(), 'src/user.js': ASYNC_USER }

/** A cached run's findings, and how many files each of its sides had to check. */
function cached(root, ...args) {
  const result = node(root, [BIN, '--format=json', '--cache', ...args], { JOTAI_LINT_DEBUG: '1' })
  const checked = [...result.stderr.matchAll(/checking (\d+) of/g)].map(([, count]) => Number(count))
  return { found: listed(root, result), checked }
}

const outputOf = ({ status, stdout, stderr }) => ({ status, stdout, stderr })

const SEEDS = (process.env.JOTAI_TEST_SEEDS ?? '1').split(' ').map(Number)

test.each(SEEDS)('random edits from seed %i give the output of a cold run', { timeout: 600_000 }, (seed) => {
  const app = new ChangingApp(seed)
  const root = createRepository(app.files)
  const outputs = new Set()
  for (let round = 0; round < 9; round++) {
    for (let edit = 0; edit < 3; edit++) app.edit(root)
    // SARIF holds the other ends of findings, and JSON their fixes.
    const flags = [['--format=json'], ['--format=sarif'], ['--format=json', '--since=HEAD']][round % 3]
    const cold = outputOf(run(root, '--preset=strict', ...flags))
    expect(outputOf(run(root, '--preset=strict', '--cache', ...flags)), `round ${round}`).toEqual(cold)
    outputs.add(cold.stdout)
    if (round % 3 === 0) commit(root)
  }
  expect(outputs.size).toBeGreaterThan(6)
})

test('only the files whose verdict may have changed are checked again', () => {
  const root = createProject({ ...userApp(), 'src/user.js': SYNC_USER, 'src/other.js': 'export const one = 1\n' })
  run(root)
  expect(existsSync(join(root, 'node_modules'))).toBe(false)
  expect(cached(root)).toEqual({ found: [], checked: [4] })
  expect(cached(root)).toEqual({ found: [], checked: [0] })
  writeFiles(root, { 'src/other.js': 'export const one = 2\n' })
  expect(cached(root)).toEqual({ found: [], checked: [1] })
  writeFiles(root, { 'src/user.js': ASYNC_USER })
  expect(cached(root).found).toEqual(SUSPENDS)
  // The verdicts from before the edit were kept too.
  writeFiles(root, { 'src/user.js': SYNC_USER })
  expect(cached(root)).toEqual({ found: [], checked: [0] })
})

test('a verdict holds for one config only', () => {
  const root = createProject(BROKEN)
  expect(cached(root).found).toEqual(SUSPENDS)
  expect(cached(root, '--rule=require-suspense: off').found).toEqual([])
  expect(cached(root)).toEqual({ found: SUSPENDS, checked: [0] })
})

test('it serves another checkout, the base of --since and the index', () => {
  const first = createRepository({ ...BROKEN, 'src/other.js': 'export const one = 1\n' })
  cached(first)
  const root = createProject({})
  cpSync(first, root, { recursive: true })
  expect(cached(root)).toEqual({ found: SUSPENDS, checked: [0] })
  writeFiles(root, { 'src/other.js': 'export const one = 2\n' })
  expect(cached(root, '--since=HEAD')).toEqual({ found: [], checked: [1, 0] })
  git(root, 'add', '--all')
  writeFiles(root, { 'src/other.js': 'export const one = 3\n' })
  expect(cached(root, '--staged')).toEqual({ found: [], checked: [0, 0] })
})

test('what a saved atom was at the base is kept through a run that has no base', () => {
  const saved = `import { atomWithStorage } from 'jotai/utils'\nexport const theme = atomWithStorage('theme', 'light')\n`
  const root = createRepository({ 'theme.js': saved, 'other.js': '' })
  writeFiles(root, { 'other.js': '1' })
  expect(cached(root, '--since=HEAD').checked).toEqual([2])
  expect(cached(root).checked).toEqual([1])
  expect(cached(root, '--since=HEAD').checked).toEqual([0])
})

test("code that spells out the project's own path keeps its text in another checkout", () => {
  const [first, second] = [createProject({}), createProject({})]
  const saved = (name) =>
    `import { atomWithStorage } from 'jotai/utils'\nexport const ${name} = atomWithStorage(${JSON.stringify(`${first}/key`)}, 1)\n`
  writeFiles(first, { 'a.js': saved('a'), 'b.js': saved('b') })
  expect(cached(first).found).toHaveLength(2)
  cpSync(first, second, { recursive: true })
  expect(outputOf(run(second, '--cache'))).toEqual(outputOf(run(second)))
})

test.each([
  ['empty', () => ''],
  ['cut short', (text) => text.slice(0, text.length / 2)],
  ['altered', (text) => text.replaceAll('require-suspense', 'no-atom-cycle')],
  ['from another version', (text) => text.replace(/^.{4}/, 'else')],
])('one that is %s is dropped', (_, damage) => {
  const root = createProject(BROKEN)
  cached(root)
  writeFileSync(join(root, DEFAULT), damage(readFileSync(join(root, DEFAULT), 'utf8')))
  expect(cached(root)).toEqual({ found: SUSPENDS, checked: [3] })
})

test('runs that write it at once leave a whole one', async () => {
  const root = createProject(userApp())
  const start = (...args) => promisify(execFile)(process.execPath, [BIN, '--cache', ...args], { cwd: root, env: ENV })
  await Promise.all([start(), start(), start('.')])
  expect(cached(root)).toEqual({ found: [], checked: [0] })
})

test('--cache-location names a file or a folder', () => {
  const root = createProject(BROKEN)
  for (const [location, file] of [
    ['.lint-cache', '.lint-cache'],
    ['caches/', 'caches/jotai-lint.cache'],
  ]) {
    cached(root, `--cache-location=${location}`)
    expect(existsSync(join(root, file))).toBe(true)
  }
  expect(cached(root, '--cache-location=caches').checked).toEqual([0])
  expectRefusal(run(root, '--cache', '--cache-location=src/user.js'), /source file src\/user.js/)

  const blocked = run(root, '--format=json', '--cache', '--cache-location=package.json/cache')
  expect(blocked.stderr).toMatch(/Could not write the cache/)
  expect(listed(root, blocked)).toEqual(SUSPENDS)
})

test('--since sees a change behind an alias, a folder with a manifest, and a name that says nothing', () => {
  const reader = (name, from) =>
    `import { useAtomValue } from 'jotai'\nimport { x } from '${from}'\nexport const ${name} = () => <p>{useAtomValue(x)}</p>\n`
  const state = (value) => `import { atom } from 'jotai'\nexport const x = atom(${value})\n`
  const root = createRepository({
    'tsconfig.json': { compilerOptions: { paths: { '@/store': ['./state/atoms.ts'] } } },
    'lib/package.json': { main: 'impl.ts' },
    'state/atoms.ts': state('1'),
    'lib/impl.ts': state('1'),
    'A.tsx': reader('A', '@/store'),
    'B.tsx': reader('B', './lib'),
    'main.tsx': `import { createRoot } from 'react-dom/client'\nimport { A } from './A'\nimport { B } from './B'
createRoot(document.body).render(<><A /><B /></>)\n`,
  })
  cached(root)
  writeFiles(root, { 'state/atoms.ts': state('async () => 1'), 'lib/impl.ts': state('async () => 1') })
  expect(cached(root, '--since=HEAD').found).toEqual(['A.tsx:3 require-suspense', 'B.tsx:3 require-suspense'])
})
