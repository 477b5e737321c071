// A process that has linted before gives what a new one would.
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { join } from 'node:path'
import { Linter } from 'eslint'
import { expect, it, onTestFinished, vi } from 'vitest'
import plugin from '../../dist/index.js'
import { ChangingApp } from '../cli/changing-app.js'
import { ASYNC_USER, JSX_OPTIONS, userApp } from '../cli/samples.js'
import { createProject, writeFiles } from '../support/project.js'

const CONFIG = [{ files: ['**/*.{js,jsx}'], languageOptions: { parserOptions: JSX_OPTIONS } }, plugin.configs.strict]

function linterIn(root) {
  const linter = new Linter({ cwd: root })
  return (name, text = fs.readFileSync(join(root, name), 'utf8')) => linter.verify(text, CONFIG, join(root, name))
}

const SEEDS = (process.env.JOTAI_TEST_SEEDS ?? '2').split(' ').map(Number)

it.each(SEEDS)('through random edits from seed %i, in any order of files', { timeout: 600_000 }, (seed) => {
  const app = new ChangingApp(seed)
  const root = createProject(app.files)
  const lint = linterIn(root)
  const states = new Set()
  for (let round = 0; round < 14; round++) {
    for (let edit = 0; edit < 4; edit++) app.edit(root)
    const names = Object.keys(app.files).filter((name) => /\.jsx?$/.test(name))
    // An editor comes back to a file that it has checked, which a run through a list never does.
    lint(names[0])
    const warm = names.map((name) => [name, lint(name)])
    // Nothing is on record for a new folder.
    const lintCold = linterIn(createProject({ 'package.json': null, ...app.files }))
    const cold = names.toReversed().map((name) => [name, lintCold(name)])
    expect(warm, `round ${round}`).toEqual(cold.toReversed())
    states.add(JSON.stringify(warm))
  }
  expect(states.size).toBeGreaterThan(9)
})

/** An app among many other files, in which no time passes but what the test lets pass. */
function largeApp() {
  const filler = Array.from({ length: 300 }, (_, index) => [`filler/${index}.js`, `export const one = ${index}\n`])
  const files = { ...userApp(), 'src/user.js': ASYNC_USER, ...Object.fromEntries(filler) }
  const root = createProject(files)
  let now = performance.now()
  vi.spyOn(performance, 'now').mockImplementation(() => now)
  const stat = vi.spyOn(fs, 'statSync')
  syncBuiltinESMExports()
  onTestFinished(() => {
    stat.mockRestore()
    syncBuiltinESMExports()
  })
  const lint = linterIn(root)
  return {
    root,
    files,
    suspends: (text) => lint('src/Name.jsx', text).some(({ ruleId }) => ruleId === 'jotai/require-suspense'),
    pause: () => (now += 5_000),
    takeLooksAtFiller: () => stat.mock.calls.splice(0).filter(([path]) => /filler.\d+\.js$/.test(path)).length,
  }
}

const GUARDED = `import { Suspense } from 'react'
import { createRoot } from 'react-dom/client'
import { Name } from './Name.jsx'
createRoot(document.body).render(<Suspense><Name /></Suspense>)
`
const UNGUARDED = GUARDED.replace(/<\/?Suspense>/g, '')

it('a keystroke sees a save of any file that its verdict read, and looks at no other', () => {
  const { root, files, suspends, takeLooksAtFiller } = largeApp()
  expect(suspends()).toBe(true)
  expect(takeLooksAtFiller()).toBeGreaterThanOrEqual(300)
  expect(suspends(`${files['src/Name.jsx']} `)).toBe(true)
  writeFiles(root, { 'src/main.jsx': GUARDED })
  expect(suspends(`${files['src/Name.jsx']}  `)).toBe(false)
  expect(takeLooksAtFiller()).toBe(0)
})

it('a check after a save, or a keystroke after a pause, sees a file that had nothing to do with the verdict', () => {
  const { root, files, suspends, pause } = largeApp()
  writeFiles(root, { 'src/main.jsx': GUARDED })
  expect(suspends()).toBe(false)
  writeFiles(root, { 'filler/7.js': UNGUARDED.replace('./', '../src/') })
  expect(suspends()).toBe(true)
  writeFiles(root, { 'filler/7.js': '' })
  expect(suspends()).toBe(false)
  writeFiles(root, { 'filler/8.js': UNGUARDED.replace('./', '../src/') })
  pause()
  expect(suspends(`${files['src/Name.jsx']} `)).toBe(true)
})
