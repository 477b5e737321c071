// The events and replies of Cursor, VS Code and Gemini CLI. real-clients.js runs only the last of these, so the forms of the
// other two come from their documentation.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { installAgentHooks } from '../../dist/cli/agents/hook-settings.js'
import { readEvent } from '../../skills/.claude-plugin/hook/clients.mjs'
import { createRepository } from '../cli/support.js'
import { createProject, writeFiles } from '../support/project.js'
import { WRONG } from './agent.js'
import { startClient } from './client.js'
import { installPackage, ROOT } from './pack.js'

const timestamp = '2026-12-01T00:00:00Z'
const naming = (file) => expect.stringContaining(`- ${file}:2:`)
const context = (hookEventName, additionalContext) => ({ hookSpecificOutput: { hookEventName, additionalContext } })

/** It is quicker than the command, and reports an error in each changed file. */
const STAND_IN = `const git = (args) => require('child_process').execSync('git ' + args).toString().split('\\n').filter(Boolean)
const messages = [{ ruleId: 'jotai/demo', message: 'Wrong', severity: 2, line: 2, column: 1 }]
const results = git('diff --name-only HEAD').map((file) => ({ filePath: require('path').resolve(file), messages }))
console.log(JSON.stringify(results))`

function repository() {
  const cwd = createRepository({ 'a.tsx': '', 'b.tsx': '', 'c.tsx': '' })
  writeFiles(join(cwd, 'node_modules/eslint-plugin-jotai'), {
    'package.json': { bin: { 'jotai-lint': 'bin.cjs' } },
    'bin.cjs': STAND_IN,
  })
  return cwd
}

test('Cursor hears of an edit, is sent back once in each turn, and is left alone when the user stopped it', () => {
  const [cwd, { raw }] = [repository(), startClient()]
  const common = { conversation_id: 'one', workspace_roots: [cwd] }
  const prompt = () => raw('UserPromptSubmit', { ...common, hook_event_name: 'beforeSubmitPrompt' })
  const stop = (loop_count, status = 'completed') =>
    raw('Stop', { ...common, hook_event_name: 'stop', status, loop_count })
  writeFiles(cwd, { 'c.tsx': WRONG })
  expect(prompt()).toBeUndefined()
  writeFiles(cwd, { 'a.tsx': WRONG })
  const edit = { hook_event_name: 'postToolUse', cwd: '', tool_name: 'Write', tool_input: { file_path: 'a.tsx' } }
  const reply = raw('PostToolUse', { ...common, ...edit })
  expect(reply).toEqual({ additional_context: naming('a.tsx') })
  expect(reply.additional_context).not.toContain('c.tsx')
  expect([stop(0, 'aborted'), stop(0)]).toEqual([undefined, { followup_message: naming('a.tsx') }])
  writeFiles(cwd, { 'b.tsx': WRONG })
  expect([stop(1), stop(1)]).toEqual([undefined, { followup_message: naming('b.tsx') }])
})

test("VS Code's read costs no work, and its edit is answered from a workspace without CLAUDE_PROJECT_DIR", () => {
  const cwd = createProject({
    'package.json': { workspaces: ['web'] },
    'web/package.json': { dependencies: { jotai: '3.0.2' } },
    'web/a.tsx': WRONG,
  })
  installPackage(join(cwd, 'web'))
  installAgentHooks({ cwd, dryRun: false })
  const { raw, temporary } = startClient({}, join(cwd, '.claude/settings.json'))
  const use = (tool_name) =>
    raw('PostToolUse', {
      timestamp,
      cwd,
      session_id: 'one',
      tool_name,
      tool_input: { filePath: join(cwd, 'web/a.tsx') },
    })
  expect([use('read_file'), readdirSync(temporary)]).toEqual([undefined, ['.keep']])
  expect(use('create_file')).toEqual(context('PostToolUse', naming('web/a.tsx')))
})

test.for([
  ['replace_string_in_file', { filePath: 'a.ts' }, ['a.ts']],
  ['multi_replace_string_in_file', { replacements: [{ filePath: 'a.ts' }, { filePath: 'b.ts' }] }, ['a.ts', 'b.ts']],
  ['editFiles', { files: ['a.ts', 'b.ts'] }, ['a.ts', 'b.ts']],
  ['apply_patch', { input: '*** Begin Patch\n*** Update File: a.ts\n*** End Patch' }, ['a.ts']],
  ['run_in_terminal', { command: '*** Update File: a.ts' }, undefined],
])("VS Code's %s with %j edits %j", ([tool_name, tool_input, paths]) => {
  expect(readEvent({ hook_event_name: 'PostToolUse', timestamp, tool_name, tool_input })?.paths).toEqual(paths)
})

const BLOCK = { decision: 'block', reason: 'Text' }

test.for([
  ['Stop', 'stop', { ...BLOCK, hookSpecificOutput: { hookEventName: 'Stop', ...BLOCK } }],
  ['BeforeAgent', 'prompt', context('BeforeAgent', 'Text')],
  ['AfterTool', 'edit', context('AfterTool', 'Text')],
  ['AfterAgent', 'stop', { decision: 'deny', reason: 'Text' }],
])('%s with a timestamp is a %s, and has its own reply', ([hook_event_name, kind, reply]) => {
  const event = readEvent({ hook_event_name, timestamp })
  expect([event.kind, event.replyWith('Text')]).toEqual([kind, reply])
})

test("settings that name the script at the package's top still work", () => {
  const [cwd, TMPDIR] = [repository(), createProject({})]
  writeFiles(cwd, { 'a.tsx': WRONG })
  const input = JSON.stringify({ hook_event_name: 'PostToolUse', cwd, tool_input: { file_path: 'a.tsx' } })
  const env = { PATH: process.env.PATH, TMPDIR }
  const { stdout } = spawnSync(process.execPath, [join(ROOT, '.claude-plugin/lint-edit.mjs')], { input, env })
  expect(JSON.parse(stdout)).toEqual(context('PostToolUse', naming('a.tsx')))
})
