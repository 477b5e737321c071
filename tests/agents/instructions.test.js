// The block that `init --agents` keeps in AGENTS.md.
import { existsSync, lstatSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { format } from 'prettier'
import { expect, test } from 'vitest'
import { installInstructions } from '../../dist/cli/agents/instructions.js'
import { skillNames } from '../../scripts/sync-skills.js'
import { read, run } from '../cli/support.js'
import { createProject, writeFiles } from '../support/project.js'
import { ROOT } from './pack.js'
import { readFiles } from './tasks.js'

const RULE = '.claude/rules/jotai-lint.md'
const marked = (text) => `<!-- jotai-lint:start -->\n${text}\n<!-- jotai-lint:end -->`
const install = (cwd, dryRun = false) => installInstructions({ cwd, dryRun })

function installed(files) {
  const cwd = createProject(files)
  install(cwd)
  return cwd
}

test('init --agents writes at most 20 lines that name every skill, unless it is told not to', () => {
  const cwd = createProject({ 'package.json': { scripts: { lint: 'jotai-lint' } } })
  run(cwd, 'init', '--agents', '--no-instructions')
  expect(['.agents', 'AGENTS.md', RULE].map((name) => existsSync(join(cwd, name)))).toEqual([true, false, false])
  expect(run(cwd, 'init', '--agents').stdout).toContain('Added the Jotai instructions to AGENTS.md.')
  const text = read(cwd, 'AGENTS.md')
  expect(text.trimEnd().split('\n').length).toBeLessThanOrEqual(20)
  for (const name of skillNames(ROOT)) expect(text).toContain(`\`${name}\``)
  expect(read(cwd, RULE)).toBe('@../../AGENTS.md\n')
})

test.for(['# Ours', '\uFEFF# Ours\r\n\r\n$& costs  \r\n', '\uFEFF'])('the text %j stays as it is', (ours) => {
  const cwd = createProject({ 'AGENTS.md': ours })
  const before = readFiles(cwd)
  expect(install(cwd, true)[0]).toBe('Would add the Jotai instructions to AGENTS.md.')
  expect(readFiles(cwd)).toEqual(before)
  install(cwd)
  const text = read(cwd, 'AGENTS.md')
  expect([text.startsWith(ours), /(?<!\r)\n/.test(text)]).toEqual([true, !ours.includes('\r')])
  expect(install(cwd)).toEqual(['The Jotai instructions in AGENTS.md need no change.'])
  expect(read(cwd, 'AGENTS.md')).toBe(text)
})

test('an old block is replaced where it stands, and one that was formatted or emptied stays', async () => {
  const block = read(installed({}), 'AGENTS.md').trimEnd()
  const cwd = installed({ 'AGENTS.md': `Above\n${marked('Old')}\nBelow` })
  expect(read(cwd, 'AGENTS.md')).toBe(`Above\n${block}\nBelow`)
  for (const text of [await format(block, { parser: 'markdown', proseWrap: 'always' }), marked('')]) {
    writeFiles(cwd, { 'AGENTS.md': text })
    install(cwd)
    expect([read(cwd, 'AGENTS.md'), existsSync(join(cwd, RULE))]).toEqual([text, false])
  }
})

test.for([
  ['CLAUDE.md', 'Ours', true],
  ['.claude/CLAUDE.md', 'Ours', true],
  ['GEMINI.md', 'Ours', true],
  ['CLAUDE.md', 'Write `see @AGENTS.md here`, or @docs/AGENTS.md', true],
  ['CLAUDE.md', `@AGENTS.md\n${marked('Old')}`, true],
  ['CLAUDE.md', 'See @AGENTS.md first', false],
  ['.claude/CLAUDE.md', '@../AGENTS.md', false],
])('%s with %j gets a block of its own: %s', ([name, text, hasBlock]) => {
  const cwd = installed({ [name]: text })
  expect(read(cwd, name).includes('## Jotai')).toBe(hasBlock)
  expect(existsSync(join(cwd, RULE))).toBe(name === 'GEMINI.md')
})

test.for([
  ['AGENTS.md', 'CLAUDE.md'],
  ['CLAUDE.md', 'AGENTS.md'],
])('%s is written once where %s links to it', ([file, link]) => {
  const cwd = createProject({ [file]: 'Ours\n' })
  symlinkSync(file, join(cwd, link))
  expect([install(cwd).length, install(cwd).length, lstatSync(join(cwd, link)).isSymbolicLink()]).toEqual([1, 1, true])
  expect(read(cwd, file).match(/## Jotai/g)).toHaveLength(1)
})

test.for([
  [{}, '`npx --no -- jotai-lint info` for'],
  [{ 'pnpm-lock.yaml': '' }, '`pnpm exec jotai-lint info` for'],
  [
    {
      'package.json': { workspaces: ['apps/*'] },
      'yarn.lock': '',
      'apps/a`b/package.json': { name: 'web' },
      'apps/a`b/node_modules/eslint-plugin-jotai/package.json': {},
    },
    '`yarn jotai-lint info` in `` apps/a`b `` for',
  ],
])("the command is the project's own, with %j", ([files, command]) => {
  expect(read(installed(files), 'AGENTS.md')).toContain(command)
})

test.for([
  ['<!-- jotai-lint:start -->\nOurs', 'must have one'],
  ['<!-- jotai-lint:end -->\nOurs\n<!-- jotai-lint:start -->', 'must have one'],
  [`${marked('A')}\nOurs\n${marked('B')}`, 'must have one'],
  [Buffer.from('Ours', 'utf16le'), 'is not UTF-8'],
])('a file that cannot be edited safely (%#) stops it before it writes', ([content, reason]) => {
  const cwd = createProject({ 'CLAUDE.md': content })
  expect(() => install(cwd)).toThrow(`CLAUDE.md ${reason}`)
  expect([readFileSync(join(cwd, 'CLAUDE.md')), existsSync(join(cwd, 'AGENTS.md'))]).toEqual([
    Buffer.from(content),
    false,
  ])
})
