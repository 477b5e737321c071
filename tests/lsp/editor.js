// An editor as the language server sees one. The tests and the benchmark drive the server through it.
import { spawn } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { createMessageConnection } from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'

const BIN = join(import.meta.dirname, '../../dist/cli/bin.js')

const PUSHED = {
  workspace: {
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    codeLens: { refreshSupport: true },
  },
  window: { showDocument: { support: true } },
  textDocument: { hover: { contentFormat: ['markdown'] } },
}
export const CAPABILITIES = {
  none: {},
  pushed: PUSHED,
  pulls: {
    ...PUSHED,
    workspace: { ...PUSHED.workspace, diagnostics: { refreshSupport: true } },
    textDocument: { ...PUSHED.textDocument, diagnostic: {} },
  },
}

export class Editor {
  /** All that the server has sent of its own accord, as `[method, params]`. */
  heard = []
  stderr = ''
  /** What the user answers to the server's requests, by method. */
  answers = {}
  #events = new EventEmitter()
  #documents = new Map()

  /** Paths start at `root`. */
  constructor(root, { flags = [], nodeFlags = [], env, stdio } = {}) {
    this.root = root
    this.server = spawn(process.execPath, [...nodeFlags, BIN, 'lsp', '--stdio', ...flags], { cwd: root, env, stdio })
    this.server.stderr.on('data', (text) => (this.stderr += text))
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin)
    const hear = (method, params) => {
      this.heard.push([method, params])
      this.#events.emit('message')
      return this.answers[method]?.(params) ?? null
    }
    this.connection.onNotification(hear)
    this.connection.onRequest(hear)
    this.connection.listen()
  }

  async start({ capabilities = CAPABILITIES.pulls, folders = ['.'], settings } = {}) {
    const workspaceFolders = folders.map((name) => ({ uri: this.uriOf(name), name }))
    const params = { processId: null, rootUri: null, capabilities, workspaceFolders, initializationOptions: settings }
    this.offers = (await this.request('initialize', params)).capabilities
    await this.notify('initialized', {})
    return this
  }

  /** Resolves to the server's exit code. */
  async stop() {
    const exit = once(this.server, 'close')
    await this.request('shutdown')
    await this.notify('exit')
    const [code] = await exit
    this.connection.dispose()
    return code
  }

  request = (...args) => this.connection.sendRequest(...args)
  notify = (...args) => this.connection.sendNotification(...args)
  uriOf = (path) => pathToFileURL(join(this.root, path)).href
  pathOf = (uri) => relative(this.root, fileURLToPath(uri))
  textOf = (path) => this.#documents.get(path)?.getText()
  #idOf = (path) => ({ uri: this.uriOf(path) })

  /** The params of each message with this method so far. */
  all(method) {
    return this.heard.flatMap(([each, params]) => (each === method ? [params] : []))
  }

  /** Waits for a message that passes a test, and that comes after this call. */
  async next(method, test = () => true) {
    for (let at = this.heard.length; ; at++) {
      while (at === this.heard.length) await once(this.#events, 'message')
      if (this.heard[at][0] === method && test(this.heard[at][1])) return this.heard[at][1]
    }
  }

  /** Makes a change, and waits for the findings that the server then pushes for a file. */
  async pushed(path, change) {
    const next = this.next('textDocument/publishDiagnostics', ({ uri }) => uri === this.uriOf(path))
    await change()
    return (await next).diagnostics
  }

  open(path, text = readFileSync(join(this.root, path), 'utf8')) {
    const textDocument = { ...this.#idOf(path), languageId: 'typescriptreact', version: 1, text }
    this.#documents.set(path, TextDocument.create(textDocument.uri, '', 1, text))
    return this.notify('textDocument/didOpen', { textDocument })
  }

  close(path) {
    this.#documents.delete(path)
    return this.notify('textDocument/didClose', { textDocument: this.#idOf(path) })
  }

  /** Replaces the text between two offsets, by default all of it. */
  type(path, text, start = 0, end = this.textOf(path).length) {
    const document = this.#documents.get(path)
    const contentChanges = [{ range: { start: document.positionAt(start), end: document.positionAt(end) }, text }]
    TextDocument.update(document, contentChanges, document.version + 1)
    const textDocument = { ...this.#idOf(path), version: document.version }
    return this.notify('textDocument/didChange', { textDocument, contentChanges })
  }

  save(path) {
    writeFileSync(join(this.root, path), this.textOf(path))
    return this.notify('textDocument/didSave', { textDocument: this.#idOf(path) })
  }

  /** Tells of files that something else has changed. */
  changedOnDisk(paths, type = 2) {
    return this.notify('workspace/didChangeWatchedFiles', {
      changes: paths.map((path) => ({ ...this.#idOf(path), type })),
    })
  }

  pull(path, previousResultId) {
    return this.request('textDocument/diagnostic', { textDocument: this.#idOf(path), previousResultId })
  }

  /** `line rule` for each finding. */
  async findings(path) {
    return brief((await this.pull(path)).items)
  }

  /** The actions for one line, counted from 1, or for the whole file. */
  actions(path, { line, ...context } = {}) {
    const [from, to] = line ? [line - 1, line - 1] : [0, this.#documents.get(path).lineCount]
    const range = { start: { line: from, character: 0 }, end: { line: to, character: 1000 } }
    const params = { textDocument: this.#idOf(path), range, context: { diagnostics: [], ...context } }
    return this.request('textDocument/codeAction', params)
  }

  /** A file's text as an action would leave it. */
  textAfter(path, { edit }) {
    const edits = edit.documentChanges?.[0].edits ?? edit.changes[this.uriOf(path)]
    return TextDocument.applyEdits(this.#documents.get(path), edits)
  }

  /** Hovers at an offset, or over the last place that has this text. */
  hover(path, at) {
    const offset = typeof at === 'number' ? at : this.textOf(path).lastIndexOf(at)
    const position = this.#documents.get(path).positionAt(offset)
    return this.request('textDocument/hover', { textDocument: this.#idOf(path), position })
  }

  async lenses(path) {
    const lenses = await this.request('textDocument/codeLens', { textDocument: this.#idOf(path) })
    return Promise.all((lenses ?? []).map((lens) => this.request('codeLens/resolve', lens)))
  }
}

export const brief = (diagnostics) =>
  diagnostics.map(({ range, code }) => `${range.start.line + 1} ${code.replace('jotai/', '')}`)
