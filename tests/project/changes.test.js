// An editor keeps one process for days.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { HEAD, linterFor } from '../support/cases.js'
import { createProject, writeFiles } from '../support/project.js'

const state = (read) => `${HEAD}export const a = atom(${read})`
const reader = (specifier) =>
  `${HEAD}import { a } from '${specifier}'\nexport const Reader = () => <p>{useAtomValue(a)}</p>`
const main = (tree) => `${HEAD}import { Reader } from './Reader'\ncreateRoot(document.body).render(${tree})`

function open(files) {
  const root = createProject({ 'Reader.tsx': reader('./state'), 'main.tsx': main('<Reader />'), ...files })
  const { lint } = linterFor(root, { 'jotai/require-suspense': 'error' })
  return { root, count: (text) => lint('Reader.tsx', text).length }
}

it('notices an imported file that appears, changes, breaks and goes', () => {
  const { root, count } = open({})
  const counts = [count()]
  for (const text of [state('async () => 1'), state('      () => 1'), state('async () => 2'), state('async () => {')]) {
    writeFiles(root, { 'state.ts': text })
    counts.push(count())
  }
  writeFiles(root, { 'state.ts': state('async () => 1') })
  counts.push(count())
  rmSync(join(root, 'state.ts'))
  expect([...counts, count()]).toEqual([0, 1, 0, 1, 0, 1, 0])
})

it('notices a change in a file that only imports the linted one', () => {
  const { root, count } = open({ 'state.ts': state('async () => 1') })
  const counts = [count()]
  writeFiles(root, { 'main.tsx': main('<Suspense><Reader /></Suspense>') })
  counts.push(count())
  writeFiles(root, { 'widget.tsx': main('<Reader />') })
  expect([...counts, count()]).toEqual([1, 0, 1])
})

it('notices a changed tsconfig', () => {
  const { root, count } = open({ 'src/state.ts': state('async () => 1'), 'Reader.tsx': reader('@/state') })
  const before = count()
  writeFiles(root, { 'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } } })
  expect([before, count()]).toEqual([0, 1])
})

it('takes the buffer over the disk, and forgets it afterwards', () => {
  const { count } = open({ 'state.ts': state('async () => 1') })
  const unsaved = reader('./state').replace(
    'export const Reader',
    'export const Reader = () => <Suspense><Inner /></Suspense>\nconst Inner',
  )
  expect([count(), count(unsaved), count()]).toEqual([1, 0, 1])
})
