// `init --hooks`: the route that a team commits.
import { cpSync, existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'jsonc-parser'
import { expect, test } from 'vitest'
import { installAgentHooks } from '../../dist/cli/agents/hook-settings.js'
import { createRepository, read, run } from '../cli/support.js'
import { createProject, writeFiles } from '../support/project.js'
import { listedIn, startClient } from './client.js'
import { installPackage } from './pack.js'

const WRONG = `import { atom, useAtomValue } from 'jotai'\nexport const Count = () => useAtomValue(atom(0))\n`
const [CLAUDE, CODEX, GEMINI] = ['.claude/settings.json', '.codex/hooks.json', '.gemini/settings.json']

function project(files) {
  const cwd = createProject(files)
  installPackage(cwd)
  return cwd
}

test.for([CLAUDE, CODEX])(
  "%s works in a teammate's clone, from any folder, with the package in a workspace",
  (file) => {
    const app = "apps/it's $web"
    const first = createRepository({
      'package.json': { private: true, workspaces: ['apps/*'] },
      [`${app}/package.json`]: { dependencies: { jotai: '3.0.2' }, devDependencies: { 'eslint-plugin-jotai': '*' } },
      'docs/README.md': '',
    })
    installPackage(join(first, app))
    expect(run(first, 'init', '--hooks').stdout).toContain(`Added the hooks to ${file}.`)
    rmSync(join(first, app, 'node_modules'), { recursive: true })

    const clone = join(createProject({ 'package.json': null }), 'a clone')
    cpSync(first, clone, { recursive: true })
    rmSync(join(clone, 'eslint.config.mjs'), { force: true })
    installPackage(join(clone, app))
    const [cwd, send] = [join(clone, 'docs'), startClient({ CLAUDE_PROJECT_DIR: clone }, join(clone, file))]
    send({ cwd, hook_event_name: 'UserPromptSubmit' })
    writeFiles(clone, { [`${app}/a.tsx`]: WRONG })
    expect(listedIn(send({ cwd, hook_event_name: 'Stop' }))).toEqual([`../${app}/a.tsx:2 no-atom-in-render`])
  },
)

test("the team's settings, hooks and layout stay, and a second run changes nothing", () => {
  const theirs = { hooks: [{ type: 'command', command: 'make check' }] }
  const settings = { permissions: { allow: ['Bash(ls)'] }, hooks: { Stop: [theirs], SessionEnd: [theirs] } }
  const before = JSON.stringify(settings, null, '\t').replaceAll('\n', '\r\n')
  const cwd = project({ [CLAUDE]: before })
  expect(run(cwd, 'init', '--hooks', '--dry-run').stdout).toContain(`Would add the hooks to ${CLAUDE}.`)
  expect([read(cwd, CLAUDE), existsSync(join(cwd, CODEX))]).toEqual([before, false])

  run(cwd, 'init', '--hooks')
  const after = read(cwd, CLAUDE)
  const ours = { hooks: [expect.objectContaining({ command: expect.stringContaining('jotai-lint hook') })] }
  const added = { Stop: [theirs, ours], UserPromptSubmit: [ours], PostToolUse: [expect.objectContaining(ours)] }
  expect(JSON.parse(after)).toEqual({ ...settings, hooks: { ...settings.hooks, ...added } })
  expect(after).toContain('{\r\n\t"permissions"')
  expect(run(cwd, 'init', '--hooks').stdout).toContain(`${CLAUDE} already has the hooks.`)
  expect(read(cwd, CLAUDE)).toBe(after)
})

test("Gemini's settings keep their comments, and get its own events", () => {
  const cwd = project({ [GEMINI]: '{\n  // Ours\n  "hooks": { "enabled": true }\n}\n' })
  installAgentHooks({ cwd, dryRun: false })
  const ours = (timeout) => [{ type: 'command', command: 'cd . && node_modules/.bin/jotai-lint hook || true', timeout }]
  expect(read(cwd, GEMINI)).toContain('// Ours')
  expect(parse(read(cwd, GEMINI)).hooks).toEqual({
    enabled: true,
    BeforeAgent: [{ hooks: ours(15_000) }],
    AfterTool: [{ matcher: '^(write_file|replace)$', hooks: ours(30_000) }],
    AfterAgent: [{ hooks: ours(90_000) }],
  })
})

test("the entries of version 0.1.0 still fire, and init changes only Claude Code's folder, for VS Code's sake", () => {
  // Both files as that version's `init --hooks` wrote them.
  const stored = JSON.parse(read(import.meta.dirname, 'fixtures/hooks-0.1.0.json'))
  const cwd = createRepository({ ...stored, 'a.tsx': '' })
  installPackage(cwd)
  const send = startClient({ CLAUDE_PROJECT_DIR: cwd }, join(cwd, CLAUDE))
  writeFiles(cwd, { 'a.tsx': WRONG })
  expect(listedIn(send({ cwd, hook_event_name: 'Stop' }))).toEqual(['a.tsx:2 no-atom-in-render'])
  installAgentHooks({ cwd, dryRun: false })
  expect([read(cwd, CLAUDE), read(cwd, CODEX)]).toEqual([
    stored[CLAUDE].replaceAll('$CLAUDE_PROJECT_DIR', '${CLAUDE_PROJECT_DIR:-.}'),
    stored[CODEX],
  ])
})

test.for([
  ['{ "hooks": ', 'is not JSON'],
  ['[]', 'must be an object'],
  ['{ "hooks": { "Stop": {} } }', 'has a list for each event'],
])('the settings %s are refused before either file is written', ([text, reason]) => {
  const cwd = project({ [CODEX]: text })
  const { status, stderr } = run(cwd, 'init', '--hooks')
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(`${CODEX} .*${reason}`) })
  expect([read(cwd, CODEX), existsSync(join(cwd, CLAUDE))]).toEqual([text, false])
})

test('a project without the package is told to install it', () => {
  const { status, stderr } = run(createProject({}), 'init', '--hooks')
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('Install it here') })
})
