import { join } from 'node:path'
import { expect, it } from 'vitest'
import { query } from '../../dist/analysis/query.js'
import { openProject, session } from '../../dist/project/index.js'
import { decode, encode } from '../../dist/project/plain-data.js'
import { readSettings } from '../../dist/project/settings.js'
import { createProject, writeFiles } from '../support/project.js'

/** Each file's text names the files that it leads to. */
const nextOf = (project, path) => (project.read(path)?.match(/\w+/g) ?? []).map((name) => join(project.root, name))

let computed = []
const reachesGoal = query(
  'test: reaches goal',
  (project, path) => path.endsWith('goal') || nextOf(project, path).some((next) => reachesGoal(project, next)),
  { isReachability: true },
)
const lengthOf = query('test: length', (project, path) => (computed.push('length'), project.read(path)?.length))
const isLong = query('test: is long', (project, path) => (computed.push('long'), lengthOf(project, path) > 3))
const depthOf = query(
  'test: depth',
  (project, path) => 1 + Math.max(0, ...nextOf(project, path).map((next) => depthOf(project, next))),
  { inCycle: 0 },
)

function open(files) {
  const root = createProject(files)
  return {
    ask: (question, name) => question(openProject(name, root, readSettings()), join(root, name)),
    save(changed) {
      writeFiles(root, changed)
      session.lookAgain('everything')
      computed = []
    },
  }
}

it('works an answer out again only where something that it read comes out differently', () => {
  const { ask, save } = open({})
  expect(ask(isLong, 'a')).toBe(false)
  save({ a: 'four' })
  expect([ask(isLong, 'a'), computed]).toEqual([true, ['length', 'long']])
  save({ a: 'five' })
  expect([ask(isLong, 'a'), computed]).toEqual([true, ['length']])
  save({ b: 'other' })
  expect([ask(isLong, 'a'), computed]).toEqual([true, []])
})

it("notices an edit that takes a member out of a cycle, though the first member's answer stays", () => {
  const { ask, save } = open({ a: 'b', b: 'a' })
  expect([ask(reachesGoal, 'a'), ask(reachesGoal, 'b')]).toEqual([false, false])
  save({ a: '', b: 'goal' })
  expect([ask(reachesGoal, 'a'), ask(reachesGoal, 'b')]).toEqual([false, true])
})

it('gives each member of a cycle the same answer, whichever is asked first', () => {
  const files = { a: 'b', b: 'a c', c: 'd', d: '' }
  const [first, second] = [open(files), open(files)]
  const forwards = ['a', 'b'].map((name) => first.ask(depthOf, name))
  expect(['b', 'a'].map((name) => second.ask(depthOf, name))).toEqual(forwards.toReversed())
})

it('takes a chain that is too long to follow for one that leads to the goal', () => {
  const { ask } = open(Object.fromEntries(Array.from({ length: 1_000 }, (_, at) => [`n${at}`, `n${at + 1}`])))
  expect([ask(reachesGoal, 'n0'), ask(reachesGoal, 'n900')]).toEqual([true, false])
})

it('writes plain data as text and reads it back, and refuses anything else', () => {
  const data = [new Map([['a', new Set([1, undefined])]]), { at: Infinity, path: [Symbol.for('x'), '\0'] }, undefined]
  expect(decode(encode(data))).toEqual(data)
  for (const value of [() => {}, Symbol('own'), /text/]) expect(() => encode([value])).toThrow(/not plain data/)
})
