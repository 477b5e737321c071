// No rule should ever lead here, so these hand the fixer results of their own making.
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { makePlan } from '../../dist/cli/config/make-plan.js'
import { fixAll } from '../../dist/cli/engine/fix.js'
import { createProject } from '../support/project.js'
import { read } from './support.js'

test.each([
  ['a fix that breaks the file is undone', 'a()\n', '(', 'Undid a fix'],
  ['a file that changed since it was checked is left alone', 'edited()\n', 'b', 'changed while'],
])('%s', async (_, onDisk, text, note) => {
  const stderr = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => stderr.mockRestore())
  const root = createProject({ 'a.js': onDisk })
  const filePath = join(root, 'a.js')
  const messages = [{ ruleId: 'jotai/x', severity: 2, line: 1, column: 1, fix: { range: [0, 1], text } }]
  const result = { filePath, source: 'a()\n', messages, suppressedMessages: [] }
  const plan = await makePlan([filePath], { useConfig: false })

  expect(await fixAll(plan, [result], { withSites: false, select: (all) => all })).toEqual([result])
  expect(read(root, 'a.js')).toBe(onDisk)
  expect(stderr).toHaveBeenCalledWith(expect.stringContaining(note))
})
