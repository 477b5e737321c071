// The hook with nothing to compare with: outside git. turn.test.js has the rest.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject, writeFiles } from '../support/project.js'
import { claudeEdit, codexPatch, listedIn, startClient } from './client.js'
import { installPackage } from './pack.js'

const CLEAN = `import { atom } from 'jotai'\nexport const listAtom = atom<string[]>([])\n`
const WRONG = `import { atom, useAtomValue } from 'jotai'\nexport const Count = () => useAtomValue(atom(0))\n`
const INSTALLED = 'node_modules/eslint-plugin-jotai'

function projectWithLinter(files) {
  const cwd = createProject(files)
  installPackage(cwd)
  return cwd
}

describe('with the real package', () => {
  test("Claude Code's edit gets the file's findings and their rule's page, once in a session", () => {
    const [cwd, send] = [projectWithLinter({ 'Count.tsx': WRONG, 'Other.tsx': WRONG }), startClient()]
    const edit = (session_id) => send({ ...claudeEdit(cwd, 'Count.tsx'), session_id })
    const first = edit('a')
    expect(listedIn(first)).toEqual(['Count.tsx:2 no-atom-in-render'])
    expect(first).toContain(`- ${INSTALLED}/references/rules/no-atom-in-render.md`)
    expect(edit('b')).toBe(first)
    writeFiles(cwd, { 'Count.tsx': `\n${WRONG}export const Sum = () => useAtomValue(atom(0))` })
    expect(listedIn(edit('a'))).toEqual(['Count.tsx:4 no-atom-in-render'])
    expect(send({ cwd, hook_event_name: 'Stop', session_id: 'a' })).toBe('')
  })

  test("Codex's patch gets findings for added, updated and moved files, beside one that does not parse", () => {
    const names = ['added.tsx', 'src/é $(x), 100%.tsx', '--moved.tsx']
    const cwd = projectWithLinter({
      ...Object.fromEntries([...names, 'quoted.tsx'].map((name) => [name, WRONG])),
      'broken.ts': `import { from 'jotai'`,
    })
    const reply = startClient()(
      codexPatch(
        cwd,
        `*** Add File: ${names[0]}`,
        '+*** Add File: quoted.tsx',
        `*** Update File: ${join(cwd, names[1])}\r`,
        '*** Update File: old.tsx',
        `*** Move to: ${names[2]}`,
        '*** Delete File: gone.tsx',
        '*** Update File: broken.ts',
      ),
    )
    expect([...reply.matchAll(/^- (.+):2:\d+ error/gm)].map(([, name]) => name).sort()).toEqual(names.sort())
  })

  test('a file that never names Jotai is linted, in a workspace with the package at its root', () => {
    const cwd = projectWithLinter({
      'apps/web/package.json': { dependencies: { jotai: '^3.0.2' } },
      'apps/web/state.ts': `${CLEAN}import { useAtomValue } from 'jotai'\nexport const useList = () => useAtomValue(listAtom)`,
      'apps/web/List.tsx': `import { useList } from './state'\nexport const List = () => useList().push('a')`,
    })
    const reply = startClient()(claudeEdit(cwd, 'apps/web/List.tsx'))
    expect(listedIn(reply)).toEqual(['apps/web/List.tsx:2 prefer-immutable-update'])
  })

  test('a fixable warning is reported and not fixed', () => {
    const code = `${CLEAN}import { useAtom } from 'jotai'\nexport function List() { const [list] = useAtom(listAtom); return list }`
    const cwd = projectWithLinter({ 'List.tsx': code })
    expect(startClient()(claudeEdit(cwd, 'List.tsx'))).toContain('warning jotai/prefer-narrow-hook')
    expect(readFileSync(join(cwd, 'List.tsx'), 'utf8')).toBe(code)
  })

  test('it is silent on a clean, ignored or disabled file', () => {
    const files = { 'clean.ts': CLEAN, 'ignored.tsx': WRONG, 'disabled.tsx': `/* eslint-disable */\n${WRONG}` }
    const [cwd, send] = [projectWithLinter({ ...files, '.gitignore': 'ignored.tsx\n' }), startClient()]
    expect(Object.keys(files).map((file) => send(claudeEdit(cwd, file)))).toEqual(['', '', ''])
  })

  test('a long reply stays within what the client shows, and counts the rest', () => {
    const more = Array.from({ length: 200 }, (_, index) => `export const C${index} = () => useAtomValue(atom(0))`)
    const cwd = projectWithLinter({ 'Many.tsx': WRONG + more.join('\n') })
    const reply = startClient()(claudeEdit(cwd, 'Many.tsx'))
    expect(reply.length).toBeLessThan(10_000)
    expect(reply.match(/^- Many\.tsx/gm).length + Number(/And (\d+) more/.exec(reply)[1])).toBe(201)
  })
})

describe('with a stand-in for the command', () => {
  const projectWithBin = (code, files) =>
    createProject({
      [`${INSTALLED}/package.json`]: { bin: { 'jotai-lint': 'bin.cjs' } },
      [`${INSTALLED}/bin.cjs`]: code,
      'Count.tsx': WRONG,
      ...files,
    })

  test('an unrelated file does not start it', () => {
    const files = { 'a.md': WRONG, 'a.d.ts': WRONG, 'node_modules/a/a.js': WRONG, 'sum.ts': 'export const one = 1' }
    const [cwd, send] = [projectWithBin(`require('fs').writeFileSync('started', '')`, files), startClient()]
    for (const file of [...Object.keys(files), 'deleted.ts']) expect(send(claudeEdit(cwd, file))).toBe('')
    expect(existsSync(join(cwd, 'started'))).toBe(false)
    send(claudeEdit(cwd, 'Count.tsx'))
    expect(existsSync(join(cwd, 'started'))).toBe(true)
  })

  test.for([
    ['is missing', null],
    ['crashes', `throw new Error('Broken')`],
    ['cannot run', `console.error('Bad config'); process.exit(2)`],
    ['prints something else', `console.log('{"not":"results"}')`],
    ['is killed', `process.kill(process.pid, 'SIGKILL')`],
  ])('it is silent when the command %s', ([, code]) => {
    expect(startClient()(claudeEdit(projectWithBin(code), 'Count.tsx'))).toBe('')
  })
})

test.for(['', 'not json', 'null', '{}', '{"tool_input":{"file_path":7}}', '{"tool_input":{"command":"ls"}}'])(
  'it is silent on the input %j',
  (input) => expect(startClient()(input)).toBe(''),
)

describe('without the package', () => {
  test('each Jotai project is told once how to add it, across its workspaces and sessions', () => {
    const send = startClient({ CLAUDE_PLUGIN_DATA: join(createProject({}), 'data') })
    const app = { dependencies: { jotai: '^3.0.2' } }
    const cwd = createProject({
      '.git/HEAD': '',
      'a.ts': CLEAN,
      'a.md': '',
      'web/package.json': app,
      'web/b.ts': CLEAN,
    })
    expect(send(claudeEdit(cwd, 'a.md'))).toBe('')
    expect(send({ ...claudeEdit(cwd, 'a.ts'), session_id: 'a' })).toContain('add /path/to/eslint-plugin-jotai-')
    expect(send({ ...claudeEdit(cwd, 'web/b.ts'), session_id: 'b' })).toBe('')
    expect(send(claudeEdit(createProject({ 'a.ts': CLEAN }), 'a.ts'))).toContain('is not installed')
  })

  test('it is still once when the data folder cannot be written', () => {
    const cwd = createProject({ 'a.ts': CLEAN })
    const send = startClient({ CLAUDE_PLUGIN_DATA: join(cwd, 'a.ts/data') })
    expect([1, 2].map(() => send(claudeEdit(cwd, 'a.ts')) !== '')).toEqual([true, false])
  })

  test('a project that declares it is told to install', () => {
    const manifest = { dependencies: { jotai: '3' }, devDependencies: { 'eslint-plugin-jotai': '0.1.0' } }
    const cwd = createProject({ 'package.json': `\uFEFF${JSON.stringify(manifest)}`, 'a.ts': CLEAN })
    expect(startClient()(claudeEdit(cwd, 'a.ts'))).toContain("installing the project's dependencies")
  })

  test('a project without Jotai hears nothing', () => {
    const cwd = createProject({ 'package.json': { dependencies: { react: '19' } }, 'a.ts': `import 'react'` })
    expect(startClient()(claudeEdit(cwd, 'a.ts'))).toBe('')
  })
})
