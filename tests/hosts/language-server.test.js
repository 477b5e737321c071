// Drives the ESLint language server, which VS Code and Neovim both use, as an editor would.
import { spawn } from 'node:child_process'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, onTestFinished, test } from 'vitest'
import { ASYNC_USER, flatConfig, IN_RENDER, SYNC_USER, TWO_HOOKS, userApp, WIDE_HOOK } from '../cli/samples.js'
import { ENV, eslintProject, HOSTS, read } from '../cli/support.js'
import { writeFiles } from '../support/project.js'

const rpc = createRequire(join(HOSTS, '.js'))('vscode-jsonrpc/node')
const SERVER = join(HOSTS, 'vscode-langservers-extracted/bin/vscode-eslint-language-server')

function applyEdits(text, edits) {
  const offset = ({ line, character }) => text.split('\n').slice(0, line).join('\n').length + (line > 0) + character
  return edits
    .map(({ range, newText }) => [offset(range.start), offset(range.end), newText])
    .sort(([a], [b]) => a - b)
    .reduceRight((edited, [start, end, newText]) => edited.slice(0, start) + newText + edited.slice(end), text)
}

/** Starts a server on `root`, and returns a function that opens a file in it. */
async function startEditor(root) {
  const server = spawn(process.execPath, [SERVER, '--stdio'], { cwd: root, env: ENV })
  const connection = rpc.createMessageConnection(server.stdout, server.stdin)
  onTestFinished(() => {
    connection.dispose()
    server.kill()
  })
  const workspaceFolder = { uri: pathToFileURL(root).href, name: 'app' }
  const settings = {
    validate: 'on',
    run: 'onType',
    nodePath: null,
    workspaceFolder,
    experimental: {},
    problems: {},
    rulesCustomizations: [],
    codeActionOnSave: { enable: true, mode: 'all' },
    codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: true } },
  }
  let onEdit
  connection.onRequest('workspace/configuration', ({ items }) => items.map(() => settings))
  connection.onRequest('workspace/applyEdit', ({ edit }) => ({ applied: onEdit(edit) }))
  connection.onRequest(() => null)
  connection.listen()
  const capabilities = { workspace: { configuration: true, applyEdit: true } }
  await connection.sendRequest('initialize', {
    processId: process.pid,
    capabilities,
    workspaceFolders: [workspaceFolder],
  })
  await connection.sendNotification('initialized', {})

  return async (path) => {
    const textDocument = { uri: pathToFileURL(join(root, path)).href, version: 1 }
    const buffer = { text: read(root, path) }
    await connection.sendNotification('textDocument/didOpen', {
      textDocument: { ...textDocument, languageId: 'javascriptreact', text: buffer.text },
    })
    const change = (edit) => {
      buffer.text = applyEdits(buffer.text, edit.documentChanges?.[0].edits ?? edit.changes[textDocument.uri])
      textDocument.version++
      connection.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text: buffer.text }] })
      return true
    }
    buffer.diagnostics = async () => (await connection.sendRequest('textDocument/diagnostic', { textDocument })).items
    /** Applies the first code action of a kind whose command, if one is given, matches. */
    buffer.apply = async (kind, command) => {
      const diagnostics = await buffer.diagnostics()
      const context = { diagnostics, only: [kind] }
      const request = { textDocument, range: diagnostics[0].range, context }
      const actions = await connection.sendRequest('textDocument/codeAction', request)
      const action = actions.find((each) => each.command?.command === command)
      onEdit = change
      if (action.edit) change(action.edit)
      else await connection.sendRequest('workspace/executeCommand', action.command)
    }
    return buffer
  }
}

describe.each([9, 10])('with ESLint %i', (major) => {
  const project = (files) => eslintProject({ 'eslint.config.mjs': flatConfig(), ...files }, major)

  test('shows a diagnostic, and applies a quick fix, a suggestion and fix-all', async () => {
    const open = await startEditor(project({ 'a.jsx': WIDE_HOOK, 'b.jsx': IN_RENDER, 'c.jsx': TWO_HOOKS }))

    const one = await open('a.jsx')
    expect(await one.diagnostics()).toMatchObject([
      {
        code: 'jotai/prefer-narrow-hook',
        range: { start: { line: 3 } },
        codeDescription: { href: expect.stringMatching(/references\/rules\/prefer-narrow-hook\.md$/) },
      },
    ])
    await one.apply('quickfix', 'eslint.applySingleFix')
    expect(one.text).toContain('const count = useAtomValue(countAtom)')
    expect(await one.diagnostics()).toEqual([])

    const suggested = await open('b.jsx')
    await suggested.apply('quickfix', 'eslint.applySuggestion')
    expect(suggested.text).toMatch(/useMemo\(.*\[factor\]\)/s)
    expect(await suggested.diagnostics()).toEqual([])

    const all = await open('c.jsx')
    await all.apply('source.fixAll.eslint')
    expect(all.text).toMatch(/useAtomValue\(countAtom\)[^]*useSetAtom\(countAtom\)/)
    expect(await all.diagnostics()).toEqual([])
  })

  test('follows an imported atom as it changes on disk, without a restart', async () => {
    const root = project({ ...userApp(), 'src/user.js': SYNC_USER })
    const name = await (await startEditor(root))('src/Name.jsx')
    const codes = async () => (await name.diagnostics()).map(({ code }) => code)
    const patience = { timeout: 30_000, interval: 200 }
    expect(await codes()).toEqual([])
    writeFiles(root, { 'src/user.js': ASYNC_USER })
    await expect.poll(codes, patience).toEqual(['jotai/require-suspense'])
    writeFiles(root, { 'src/user.js': SYNC_USER })
    await expect.poll(codes, patience).toEqual([])
  })
})
