// The language server's findings: when they come, and that they are the command's.
import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { ASYNC_USER, CLEAN, flatConfig, MUTATION, SYNC_USER, userApp, WIDE_HOOK } from '../cli/samples.js'
import { BIN, commit, createRepository, eslintProject, expectRefusal, git, node, run } from '../cli/support.js'
import { createProject, writeFiles } from '../support/project.js'
import { brief, CAPABILITIES } from './editor.js'
import { startEditor } from './support.js'

const [NAME, USER] = ['src/Name.jsx', 'src/user.js']
const APP = { ...userApp(), [USER]: SYNC_USER }
const SUSPENDS = ['4 require-suspense']
const NARROW = ['4 prefer-narrow-hook']
const oxlintConfig = (rules) => ({ '.oxlintrc.json': { rules } })

test('an unsaved edit refreshes the open files whose verdict it touches, and no others', async () => {
  const root = createProject({ ...APP, 'src/Count.jsx': WIDE_HOOK })
  const editor = await startEditor(root, { capabilities: CAPABILITIES.pushed, env: { JOTAI_LINT_DEBUG: '1' } })
  expect(editor.offers.diagnosticProvider).toBeUndefined()
  // Files are refreshed in the order of opening, so the reader's findings come last.
  expect(brief(await editor.pushed('src/Count.jsx', () => editor.open('src/Count.jsx')))).toEqual(NARROW)
  expect(await editor.pushed(NAME, () => editor.open(NAME))).toEqual([])
  await editor.pushed(USER, () => editor.open(USER))
  editor.heard.length = 0

  const [finding, ...others] = await editor.pushed(NAME, () => editor.type(USER, `\n\n${ASYNC_USER}`))
  expect(others).toEqual([])
  expect(finding).toMatchObject({ code: 'jotai/require-suspense', range: { start: { line: 3, character: 15 } } })
  expect(finding.relatedInformation[0].location).toMatchObject({
    uri: editor.uriOf(USER),
    range: { start: { line: 3 } },
  })
  expect(readFileSync(fileURLToPath(finding.codeDescription.href), 'utf8')).toMatch(/^# jotai\/require-suspense/)
  expect(editor.all('textDocument/publishDiagnostics').map(({ uri }) => editor.pathOf(uri))).toEqual([USER, NAME])

  // Closed without saving, the file counts as it is on disk.
  expect(await editor.pushed(NAME, () => editor.close(USER))).toEqual([])
  expect(await editor.pushed('src/Count.jsx', () => editor.close('src/Count.jsx'))).toEqual([])
  const checks = (name) => editor.stderr.split(`checking ${join(root, name)}\n`).length - 1
  expect([checks('src/Count.jsx'), checks(NAME)]).toEqual([1, 2])
})

test('an editor that pulls is asked to pull again, and is told where nothing is new', async () => {
  const root = createProject(APP)
  const editor = await startEditor(root)
  expect(editor.offers.diagnosticProvider.interFileDependencies).toBe(true)
  await editor.open(NAME)
  const { resultId, items } = await editor.pull(NAME)
  expect(items).toEqual([])
  expect(await editor.pull(NAME, resultId)).toEqual({ kind: 'unchanged', resultId })

  const refresh = editor.next('workspace/diagnostic/refresh')
  writeFiles(root, { [USER]: ASYNC_USER })
  await editor.changedOnDisk([USER])
  await refresh
  expect(brief((await editor.pull(NAME, resultId)).items)).toEqual(SUSPENDS)
  expect(editor.all('client/registerCapability')[0].registrations[0].method).toBe('workspace/didChangeWatchedFiles')
  expect(editor.all('textDocument/publishDiagnostics')).toEqual([])
})

test('in an editor that watches no files, a branch switch and a save refresh the findings', async () => {
  const root = createRepository(APP)
  writeFiles(root, { [USER]: ASYNC_USER })
  commit(root)
  const editor = await startEditor(root, { capabilities: CAPABILITIES.none })
  expect(brief(await editor.pushed(NAME, () => editor.open(NAME)))).toEqual(SUSPENDS)
  expect(await editor.pushed(NAME, () => git(root, 'checkout', '--quiet', 'main'))).toEqual([])
  writeFiles(root, { [USER]: ASYNC_USER })
  expect(brief(await editor.pushed(NAME, () => editor.save(NAME)))).toEqual(SUSPENDS)
})

test('a config counts from when it is made, and a broken one is said once with its cause', async () => {
  const root = createProject({ 'a.jsx': WIDE_HOOK, 'b.jsx': WIDE_HOOK })
  const editor = await startEditor(root)
  await Promise.all([editor.open('a.jsx'), editor.open('b.jsx')])
  const levelsWith = async (files) => {
    writeFiles(root, files)
    await editor.changedOnDisk(Object.keys(files))
    const reports = [await editor.pull('a.jsx'), await editor.pull('b.jsx')]
    return reports.flatMap(({ items }) => items.map(({ severity }) => severity))
  }
  const said = () => editor.all('window/showMessage').map(({ message }) => message)
  expect(await levelsWith({})).toEqual([2, 2])
  const base = (level) => ({ 'base.json': { rules: { 'jotai/prefer-narrow-hook': level } } })
  expect(await levelsWith({ '.oxlintrc.json': { extends: ['./base.json'] }, ...base('error') })).toEqual([1, 1])
  expect(await levelsWith(base('off'))).toEqual([])

  const broken = oxlintConfig({ 'jotai/prefer-narrow-hook': 'loud' })
  expect(await levelsWith(broken)).toEqual([])
  await editor.type('a.jsx', `\n${WIDE_HOOK}`)
  expect(await levelsWith(broken)).toEqual([])
  expect(said()).toEqual([expect.stringMatching(/\.oxlintrc\.json.*not "loud"/)])
  expect(await levelsWith(oxlintConfig({}))).toEqual([2, 2])
  expect(await levelsWith(broken)).toEqual([])
  expect(await levelsWith({ '.oxlintrc.json': { settings: { jotai: { alias: {} } } } })).toEqual([])
  expect(await levelsWith(oxlintConfig({ 'jotai/no-such-rule': 'error' }))).toEqual([])
  expect(said().slice(1)).toEqual([
    said()[0],
    expect.stringContaining('settings.jotai.alias is not a setting'),
    expect.stringContaining('jotai/no-such-rule'),
  ])
})

test('an ESLint config is loaded once for a package, and again when a file that it imports changes', async () => {
  const level = (name) =>
    `import { appendFileSync } from 'node:fs'\nappendFileSync('loads', '.')\nexport default '${name}'\n`
  const entries = `{ ignores: ['old/'] }, { plugins: { state: jotai }, rules: { 'state/prefer-narrow-hook': level } }`
  const root = eslintProject({
    'eslint.config.mjs': `import level from './level.mjs'\n${flatConfig(entries)}`,
    'level.mjs': level('error'),
    'a.jsx': WIDE_HOOK,
    'src/b.jsx': WIDE_HOOK,
    'old/c.jsx': WIDE_HOOK,
  })
  const editor = await startEditor(root)
  const found = []
  for (const file of ['a.jsx', 'src/b.jsx', 'old/c.jsx']) {
    await editor.open(file)
    await editor.save(file)
    found.push(await editor.findings(file))
  }
  expect(found).toEqual([NARROW, NARROW, []])
  expect(readFileSync(join(root, 'loads'), 'utf8')).toBe('.')
  const disable = (await editor.actions('a.jsx')).find(({ title }) => title.startsWith('Disable'))
  expect(editor.textAfter('a.jsx', disable)).toContain('  // eslint-disable-next-line state/prefer-narrow-hook\n')

  await editor.open('level.mjs', level('off'))
  await editor.save('level.mjs')
  expect(await editor.findings('a.jsx')).toEqual([])
})

test('it leaves out what the command does: comments, ignored files and accepted errors', async () => {
  const root = createProject({
    '.gitignore': 'generated\n',
    'generated/a.jsx': WIDE_HOOK,
    'line.jsx': WIDE_HOOK.replace('useAtom(countAtom)', '$& // eslint-disable-line jotai/prefer-narrow-hook'),
    'file.jsx': `/* eslint jotai/prefer-narrow-hook: off */\n${WIDE_HOOK}`,
    'old.jsx': MUTATION,
    'eslint-suppressions.json': { 'old.jsx': { 'jotai/no-atom-mutation': { count: 1 } } },
  })
  const editor = await startEditor(root)
  for (const file of ['generated/a.jsx', 'line.jsx', 'file.jsx', 'old.jsx']) {
    await editor.open(file)
    expect(await editor.findings(file), file).toEqual([])
  }
  rmSync(join(root, 'eslint-suppressions.json'))
  await editor.changedOnDisk(['eslint-suppressions.json'], 3)
  expect(await editor.findings('old.jsx')).toEqual(['5 no-atom-mutation'])

  // Where the project's own linter shows the findings, the server's can be turned off.
  const refresh = editor.next('workspace/diagnostic/refresh')
  await editor.notify('workspace/didChangeConfiguration', { settings: { jotai: { findings: false } } })
  await refresh
  expect([await editor.findings('old.jsx'), await editor.actions('old.jsx')]).toEqual([[], []])
})

test('each workspace folder is a project of its own, also through a link', async () => {
  const inside = (folder, files) => Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text])
  const manifest = { private: true, dependencies: { jotai: '^3.0.2', react: '^19.0.0', 'react-dom': '^19.0.0' } }
  const app = { ...APP, [USER]: ASYNC_USER, 'package.json': manifest }
  const root = createProject({
    'package.json': null,
    ...Object.fromEntries([
      ...inside('real', app),
      ...inside('quiet', { ...app, ...oxlintConfig({ 'jotai/require-suspense': 'off' }) }),
      ...inside('broken', { ...app, ...oxlintConfig({ 'jotai/require-suspense': 7 }) }),
    ]),
  })
  symlinkSync(join(root, 'real'), join(root, 'linked'), 'junction')
  const editor = await startEditor(root, { folders: ['quiet', 'broken'] })
  const event = { added: [{ uri: editor.uriOf('linked'), name: 'linked' }], removed: [] }
  await editor.notify('workspace/didChangeWorkspaceFolders', { event })
  for (const folder of ['quiet', 'broken', 'linked']) await editor.open(`${folder}/${NAME}`)
  expect([await editor.findings(`quiet/${NAME}`), await editor.findings(`broken/${NAME}`)]).toEqual([[], []])
  const { items } = await editor.pull(`linked/${NAME}`)
  expect(brief(items)).toEqual(SUSPENDS)
  expect(items[0].relatedInformation[0].location.uri).toBe(editor.uriOf(`linked/${USER}`))
  expect(editor.all('window/showMessage')).toHaveLength(1)
})

test('half-typed code, stray files and a project without Jotai are met in silence', async () => {
  const root = createProject({
    'package.json': null,
    'plain/package.json': {},
    'plain/eslint.config.js': 'throw new Error("no business of ours")',
    'plain/App.jsx': 'export const App = () => <p />\n',
  })
  const editor = await startEditor(root, { folders: ['plain'] })
  await editor.open('plain/App.jsx')
  expect(await editor.findings('plain/App.jsx')).toEqual([])

  // This one is in no package and no workspace folder, and has never been saved.
  await editor.open('loose/draft.jsx', '')
  for (let length = 0; length < WIDE_HOOK.length; length += 9) {
    await editor.type('loose/draft.jsx', WIDE_HOOK.slice(0, length))
    expect(await editor.findings('loose/draft.jsx')).toEqual([])
    expect(await editor.actions('loose/draft.jsx')).toEqual([])
  }
  await editor.type('loose/draft.jsx', WIDE_HOOK)
  expect(await editor.findings('loose/draft.jsx')).toEqual(NARROW)

  await editor.open('deep.js', `${CLEAN}${'['.repeat(50_000)}${']'.repeat(50_000)}`)
  await editor.open('notes.md', WIDE_HOOK)
  const textDocument = { uri: 'untitled:1', languageId: 'javascript', version: 1, text: WIDE_HOOK }
  await editor.notify('textDocument/didOpen', { textDocument })
  expect(await editor.request('textDocument/diagnostic', { textDocument })).toEqual({ kind: 'full', items: [] })
  for (const file of ['deep.js', 'notes.md', 'never-opened.js']) expect(await editor.findings(file)).toEqual([])
  expect(editor.all('window/showMessage')).toEqual([])
  expect(existsSync(join(root, 'loose'))).toBe(false)
})

test('it is started only by an editor, and a check loads none of it', () => {
  const root = createProject({ 'a.js': CLEAN })
  expectRefusal(run(root, 'lsp'), /jotai-lint lsp --stdio/)
  expectRefusal(run(root, 'lsp', '--stdio', '--preset=loud'), /--preset must be/)
  // V8 lists each script that a process or its children ran.
  const scriptsOf = (...args) => {
    const folder = createProject({ 'package.json': null })
    node(root, [BIN, ...args], { NODE_V8_COVERAGE: folder })
    return readdirSync(folder).flatMap((name) =>
      JSON.parse(readFileSync(join(folder, name))).result.map(({ url }) => url),
    )
  }
  const isOfServer = (url) => /\/cli\/lsp\/|\/embedded-lsp|\/node_modules\/vscode-/.test(url)
  expect(scriptsOf('lsp', '--help').some(isOfServer)).toBe(true)
  const scripts = scriptsOf()
  expect(scripts.some((url) => url.endsWith('/dist/embedded.js'))).toBe(true)
  expect(scripts.filter(isOfServer)).toEqual([])
})
