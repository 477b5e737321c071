import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject, writeFiles } from '../support/project.js'
import { installPackage, ROOT } from './pack.js'

const CLEAN = `import { atom } from 'jotai'\nexport const listAtom = atom<string[]>([])\n`
const WRONG = `import { atom, useAtomValue } from 'jotai'\nexport const Count = () => useAtomValue(atom(0))\n`
const INSTALLED = 'node_modules/eslint-plugin-jotai'

const claudeEdit = (cwd, file) => ({ cwd, tool_name: 'Edit', tool_input: { file_path: join(cwd, file) } })
const codexPatch = (cwd, ...lines) => ({
  cwd,
  tool_name: 'apply_patch',
  tool_input: { command: ['*** Begin Patch', ...lines, '*** End Patch'].join('\n') },
})

/**
 * Returns `send(event)`, which runs the command of hooks.json as a client does, and gives the text for the agent. The
 * plugin's folder holds nothing else, so the hook can lean on no build output.
 */
function startClient(env = {}) {
  const home = createProject({ 'package.json': null, 'tmp/.keep': '' })
  const plugin = join(home, 'my plugin')
  cpSync(join(ROOT, '.claude-plugin'), join(plugin, '.claude-plugin'), { recursive: true })
  const { hooks } = JSON.parse(readFileSync(join(plugin, '.claude-plugin/hooks.json'), 'utf8'))
  return (event) => {
    const { status, stdout, stderr } = spawnSync(hooks.PostToolUse[0].hooks[0].command, {
      shell: true,
      cwd: home,
      encoding: 'utf8',
      input: typeof event === 'string' ? event : JSON.stringify({ hook_event_name: 'PostToolUse', ...event }),
      env: { PATH: process.env.PATH, TMPDIR: join(home, 'tmp'), CLAUDE_PLUGIN_ROOT: plugin, ...env },
    })
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
    if (stdout === '') return ''
    const { hookSpecificOutput } = JSON.parse(stdout)
    expect(hookSpecificOutput).toEqual({ hookEventName: 'PostToolUse', additionalContext: expect.stringMatching(/./) })
    return hookSpecificOutput.additionalContext
  }
}

function projectWithLinter(files) {
  const cwd = createProject(files)
  installPackage(cwd)
  return cwd
}

describe('with the real package', () => {
  test("Claude Code's edit gets its findings with the rule's page, and the page's text once in a session", () => {
    const [cwd, send] = [projectWithLinter({ 'Count.tsx': WRONG, 'Other.tsx': WRONG }), startClient()]
    const page = join(cwd, INSTALLED, 'references/rules/no-atom-in-render.md')
    const replies = ['a', 'a', 'b'].map((session_id) => send({ ...claudeEdit(cwd, 'Count.tsx'), session_id }))
    for (const reply of replies) {
      expect(reply).toMatch(/^- Count\.tsx:2:\d+ error jotai\/no-atom-in-render: \S/m)
      expect(reply).toContain(page)
      expect(reply).not.toContain('Other.tsx')
    }
    expect(replies.map((reply) => reply.includes(readFileSync(page, 'utf8').trim()))).toEqual([true, false, true])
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
    expect(startClient()(claudeEdit(cwd, 'apps/web/List.tsx'))).toContain('jotai/no-atom-mutation')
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
    expect(send({ ...claudeEdit(cwd, 'a.ts'), session_id: 'a' })).toContain('npm install -D eslint /path/to/')
    expect(send({ ...claudeEdit(cwd, 'web/b.ts'), session_id: 'b' })).toBe('')
    expect(send(claudeEdit(createProject({ 'a.ts': CLEAN }), 'a.ts'))).toContain('is not installed')
  })

  test('it is still once when the data folder cannot be written', () => {
    const cwd = createProject({ 'a.ts': CLEAN })
    const send = startClient({ CLAUDE_PLUGIN_DATA: join(cwd, 'a.ts/data') })
    expect([1, 2].map(() => send(claudeEdit(cwd, 'a.ts')) !== '')).toEqual([true, false])
  })

  test("a project that declares it is told to install, unless Plug'n'Play hides it", () => {
    const manifest = { dependencies: { jotai: '3' }, devDependencies: { 'eslint-plugin-jotai': '0.1.0' } }
    const cwd = createProject({ 'package.json': `\uFEFF${JSON.stringify(manifest)}`, 'a.ts': CLEAN })
    expect(startClient()(claudeEdit(cwd, 'a.ts'))).toContain("installing the project's dependencies")
    writeFiles(cwd, { '.pnp.cjs': '' })
    expect(startClient()(claudeEdit(cwd, 'a.ts'))).toBe('')
  })

  test('a project without Jotai hears nothing', () => {
    const cwd = createProject({ 'package.json': { dependencies: { react: '19' } }, 'a.ts': `import 'react'` })
    expect(startClient()(claudeEdit(cwd, 'a.ts'))).toBe('')
  })
})
