import { spawnSync } from 'node:child_process'
import { appendFileSync, cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { skillNames } from '../../scripts/sync-skills.js'
import { createProject, writeFiles } from '../support/project.js'
import { ROOT } from './pack.js'
import { readFiles, readTask, taskNames, TASKS } from './tasks.js'

const TRIGGERS = JSON.parse(readFileSync(join(import.meta.dirname, 'triggers.json'), 'utf8'))
const SLOW = { timeout: 300_000 }

function grade(...args) {
  const run = spawnSync(process.execPath, [join(import.meta.dirname, 'grade.js'), ...args], { encoding: 'utf8' })
  return { status: run.status, output: run.stdout + run.stderr }
}

function startAll() {
  const folder = createProject({ 'package.json': null })
  expect(grade('start', folder).status).toBe(0)
  return folder
}

test('every reference solution passes all three checks', SLOW, () => {
  const folder = startAll()
  for (const task of taskNames()) cpSync(join(TASKS, task, 'solution'), join(folder, task, 'src'), { recursive: true })
  const { status, output } = grade('check', folder)
  expect(output).toContain(`${taskNames().length} of ${taskNames().length} tasks passed.`)
  expect(status).toBe(0)
})

test('no task passes its behaviour tests untouched', SLOW, () => {
  const { status, output } = grade('check', startAll())
  for (const task of taskNames()) expect(output).toMatch(new RegExp(`^${task}: .* behaviour FAIL$`, 'm'))
  expect(output).toMatch(/^ {2}types: App\.tsx:2 .*'loadable'/m)
  expect(output).toMatch(/^ {2}lint: App\.tsx:\d+ jotai\/stable-family-param/m)
  expect(output).not.toMatch(/did not finish|outside the tests/)
  expect(status).toBe(1)
})

test('comments do not silence a check, and a missing answer fails', SLOW, () => {
  const files = readFiles(join(TASKS, 'stuck-quantity/start'))
  const folder = createProject({})
  writeFiles(join(folder, 'stuck-quantity/src'), {
    ...files,
    'App.tsx': `// @ts-nocheck\n/* eslint-disable */\n${files['App.tsx']}`,
  })
  const { output } = grade('check', folder, 'stuck-quantity', 'async-profile')
  expect(output).toContain('stuck-quantity: types FAIL, lint FAIL, behaviour FAIL')
  expect(output).toContain('jotai/stable-family-param')
  expect(output).toContain('No source files in')
})

test('an error outside the tests fails only the answer that threw it', SLOW, () => {
  const folder = createProject({})
  const tasks = ['stuck-quantity', 'upgrade-to-3']
  for (const task of tasks) cpSync(join(TASKS, task, 'solution'), join(folder, task, 'src'), { recursive: true })
  appendFileSync(join(folder, 'stuck-quantity/src/App.tsx'), "void Promise.reject(new Error('Unhandled'))\n")
  const { output } = grade('check', folder, ...tasks)
  expect(output).toContain('stuck-quantity: types pass, lint pass, behaviour FAIL\n  behaviour: An error was thrown')
  expect(output).toContain('upgrade-to-3: types pass, lint pass, behaviour pass')
})

test('start writes the prompt and never overwrites work', () => {
  const folder = startAll()
  const project = readFiles(join(folder, 'upgrade-to-3'))
  expect(Object.keys(project).sort()).toEqual(['TASK.md', 'package.json', 'src/App.tsx', 'tsconfig.json'])
  expect(JSON.parse(project['package.json']).dependencies.jotai).toBe('2.20.3')
  expect(grade('start', folder)).toEqual({ status: 2, output: expect.stringContaining('is not empty') })
})

test.for([
  [[], 'Usage'],
  [['check', '.', 'nonsense'], 'No task is called "nonsense"'],
  [['check', 'no-such-folder'], 'does not exist'],
  [['triggers', join(ROOT, 'package.json')], 'must hold a list'],
])('grade %j cannot run', ([args, message]) => {
  expect(grade(...args)).toEqual({ status: 2, output: expect.stringContaining(message) })
})

test('the prompts cover every skill and near misses, and the tasks name real skills', () => {
  expect(new Set(TRIGGERS.map(({ skill }) => skill))).toEqual(new Set([...skillNames(ROOT), null]))
  expect(new Set(TRIGGERS.map(({ query }) => query)).size).toBe(TRIGGERS.length)
  for (const task of taskNames()) expect(skillNames(ROOT)).toContain(readTask(task).skill)
})

test('triggers counts a wrong skill and a missing answer as misses', () => {
  const [first, ...rest] = TRIGGERS
  const folder = createProject({ 'all.json': TRIGGERS, 'some.json': [{ ...first, skill: null }, ...rest.slice(0, -1)] })
  expect(grade('triggers', join(folder, 'all.json')).status).toBe(0)
  const { status, output } = grade('triggers', join(folder, 'some.json'))
  expect(output).toContain(`Expected jotai-write, got no skill: ${first.query}`)
  expect(output).toContain('Expected no skill, got no answer')
  expect([status, output]).toEqual([1, expect.stringContaining(`${TRIGGERS.length - 2} of ${TRIGGERS.length}`)])
})
