// What the command leaves on disk when a write fails, or when it is stopped.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { constants } from 'node:os'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { replaceFile } from '../../dist/cli/system/replace-file.js'
import { readFiles } from '../agents/tasks.js'
import { createProject, writeFiles } from '../support/project.js'
import { MUTATION, WIDE_HOOK } from './samples.js'
import { BIN, CHECKOUT, createRepository, ENV, link, read, run } from './support.js'

const MODULE = new URL('../../dist/cli/system/replace-file.js', import.meta.url).href
const LONG = 'x'.repeat(5000)

/** Runs Node where no file may grow past a kilobyte, as on a disk that is nearly full. */
const withFullDisk = (cwd, ...args) =>
  spawnSync('bash', ['-c', 'ulimit -f 1 && exec "$@"', '-', process.execPath, ...args], {
    cwd,
    env: ENV,
    encoding: 'utf8',
  })

const script = (code) => ['--input-type=module', '--eval', `import { replaceFile } from '${MODULE}'\n${code}`]

describe('replaceFile', () => {
  test.each(['a', LONG])('keeps the mode and both kinds of link (%#)', (text) => {
    const root = createProject({ alone: 'old text', shared: 'old text' })
    const at = (name) => join(root, name)
    fs.linkSync(at('shared'), at('hard'))
    fs.symlinkSync('alone', at('soft'))
    for (const name of ['alone', 'shared']) fs.chmodSync(at(name), 0o767)
    for (const name of ['soft', 'hard']) replaceFile(at(name), text)
    for (const name of ['alone', 'shared']) {
      expect([read(root, name), fs.statSync(at(name)).mode & 0o777]).toEqual([text, 0o767])
    }
    expect(fs.readlinkSync(at('soft'))).toBe('alone')
    expect(fs.readdirSync(root)).toEqual(['alone', 'hard', 'package.json', 'shared', 'soft'])
  })

  test('makes the file that a link is waiting for, and refuses a loop of links', () => {
    const root = createProject({})
    fs.symlinkSync('new/file', join(root, 'waiting'))
    fs.symlinkSync('loop', join(root, 'loop'))
    replaceFile(join(root, 'waiting'), 'text')
    expect(read(root, 'new/file')).toBe('text')
    expect(() => replaceFile(join(root, 'loop'), 'text')).toThrow('ELOOP')
  })

  test.each(['missing', 'alone', 'short', 'long'])('leaves the file "%s" as it was when the disk fills', (name) => {
    const root = createProject({ alone: 'old', short: 'old', long: 'o'.repeat(9000) })
    for (const each of ['short', 'long']) fs.linkSync(join(root, each), join(root, `${each}-link`))
    const before = readFiles(root)
    expect(withFullDisk(root, ...script(`replaceFile('${name}', '${LONG}')`)).stderr).toContain('EFBIG')
    expect(readFiles(root)).toEqual(before)
  })

  test('leaves a read-only file alone, and keeps the owner of one that it may only write to', () => {
    const root = createProject({ 'read-only': 'old', shared: 'old', 'closed/file': 'old' })
    const modes = { '.': 0o777, 'read-only': 0o444, shared: 0o666, 'closed/file': 0o666, closed: 0o555 }
    for (const [name, mode] of Object.entries(modes)) fs.chmodSync(join(root, name), mode)
    // The superuser may write to anything.
    const code = `if (process.getuid() === 0) process.setuid(65534)
for (const name of ['shared', 'closed/file', 'read-only']) replaceFile(name, 'new')`
    const { stderr } = spawnSync(process.execPath, script(code), { cwd: root, encoding: 'utf8' })
    fs.chmodSync(join(root, 'closed'), 0o755)
    expect(stderr).toContain('EACCES')
    expect(['shared', 'closed/file', 'read-only'].map((name) => read(root, name))).toEqual(['new', 'new', 'old'])
    expect(fs.statSync(join(root, 'shared')).uid).toBe(process.getuid())
  })
})

const ACCEPTED = Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`${n}.js`, { 'no-console': { count: 1 } }]))
const SCRIPTED = { scripts: { lint: 'jotai-lint' } }

test.each([
  ['--suppress-all', { 'a.jsx': MUTATION, 'eslint-suppressions.json': ACCEPTED }],
  ['--report=sarif=old.sarif', { 'a.jsx': MUTATION, 'old.sarif': '{}' }],
  ['init', { 'package.json': { description: LONG } }],
  ['init --hooks', { 'package.json': SCRIPTED, '.claude/settings.json': { model: LONG } }],
  ['init --agents', { 'package.json': SCRIPTED }],
])('%s on a full disk says so, and harms no file', (args, files) => {
  const root = createProject(files)
  const before = readFiles(root)
  link(root, { 'eslint-plugin-jotai': CHECKOUT })
  const { status, stderr } = withFullDisk(root, BIN, ...args.split(' '))
  fs.rmSync(join(root, 'node_modules'), { recursive: true })
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(/Could not .*EFBIG/) })
  expect(readFiles(root)).toEqual(before)
})

test('--fix on a full disk says so, and leaves the source whole', () => {
  // In UTF-16 the file is over the limit, while the copy in UTF-8 that the fix is tried on is not.
  const source = Buffer.from(`\uFEFF${WIDE_HOOK}// ${'x'.repeat(500)}\n`, 'utf16le')
  const root = createProject({ 'a.jsx': source })
  expect(withFullDisk(root, BIN, '--fix').stderr).toMatch(/Did not fix a\.jsx: EFBIG/)
  expect(fs.readFileSync(join(root, 'a.jsx'))).toEqual(source)
})

test('a report can go to a stream that the shell opened', () => {
  const root = createProject({ 'a.jsx': MUTATION })
  const log = fs.openSync(join(root, 'log'), 'a')
  spawnSync(process.execPath, [BIN, '--report=json=/dev/stdout'], { cwd: root, env: ENV, stdio: ['ignore', log] })
  fs.closeSync(log)
  expect(read(root, 'log')).toBe(run(root, '--format=json').stdout + run(root).stdout)
})

test.each(['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM'])('%s leaves no copy of the repository behind', async (signal) => {
  const root = createRepository({ 'a.jsx': MUTATION })
  writeFiles(root, { 'a.jsx': WIDE_HOOK })
  const TMPDIR = createProject({ 'package.json': null })
  // This holds the command's child processes at their start, so that the run cannot end before the signal comes.
  const hold = `data:text/javascript,if(process.send)await(new(Promise)(()=>setInterval(()=>{},1000)))`
  const env = { ...ENV, TMPDIR, NODE_OPTIONS: `--import=${hold}` }
  const child = spawn(process.execPath, [BIN, '--since=main'], { cwd: root, env, stdio: 'ignore' })
  try {
    await vi.waitUntil(() => fs.readdirSync(TMPDIR).length > 0, 60_000)
  } finally {
    child.kill(signal)
  }
  expect(await once(child, 'exit')).toEqual([128 + constants.signals[signal], null])
  expect(fs.readdirSync(TMPDIR)).toEqual([])
})
