// Connects the protocol's messages to the parts that answer them.
import { createConnection, DidChangeWatchedFilesNotification, MessageType } from 'vscode-languageserver/node'
import { ShowMessageNotification, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver/node'
import type { ServerCapabilities } from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { atomCards } from '../../embedded-lsp.js'
import type { PlanOptions } from '../config/make-plan.js'
import { ownVersion } from '../system/manifest.js'
import { ACTION_KINDS, Actions } from './actions.js'
import { Client } from './client.js'
import { COMMANDS, runCommand } from './commands.js'
import { Configs, type FileSetup } from './configs.js'
import { Diagnostics } from './diagnostics.js'
import { hover } from './hover.js'
import { Lenses } from './lenses.js'
import { WAIT } from './turns.js'
import { matters, watchCheckout } from './watch.js'
import { pathOf, Workspace } from './workspace.js'

const capabilitiesFor = ({ pulls }: Client): ServerCapabilities => ({
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  diagnosticProvider: pulls
    ? { identifier: 'jotai', interFileDependencies: true, workspaceDiagnostics: false }
    : undefined,
  codeActionProvider: { codeActionKinds: ACTION_KINDS },
  hoverProvider: true,
  codeLensProvider: { resolveProvider: true },
  executeCommandProvider: { commands: COMMANDS },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
})

export function serve(options: PlanOptions): void {
  const connection = createConnection()
  const documents = new TextDocuments(TextDocument)
  const client = new Client(connection)
  const tell = (problem: string): void => {
    const message = `jotai-lint: ${problem}`
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Error, message })
  }
  const workspace: Workspace = new Workspace(new Configs(options, tell), (edited) => {
    diagnostics.refresh()
    lenses.refresh(edited)
    readAhead()
  })
  const diagnostics = new Diagnostics(connection, client, workspace)
  const actions = new Actions(client, workspace)
  const lenses = new Lenses(connection, client, workspace)
  const stopWatching = new Map<string, () => void>()

  /** Uses a pause to read the project, which a later keystroke or hover would have to wait for. */
  let latest: symbol
  function readAhead(): void {
    const [file, own] = [workspace.lastEdited, (latest = Symbol())]
    if (!file) return
    const steps = ({ config }: FileSetup): Generator => atomCards.readAheadOf(file.path, config)
    workspace.inSlices(file, WAIT.readAhead, () => latest === own, steps).catch(client.logFault)
  }

  function addFolder({ uri }: { uri: string }): void {
    const path = pathOf(uri)
    if (path === undefined || workspace.folders.has(uri)) return
    workspace.folders.set(uri, path)
    stopWatching.set(
      uri,
      watchCheckout(path, () => workspace.noteDiskChange()),
    )
  }

  function removeFolder({ uri }: { uri: string }): void {
    workspace.folders.delete(uri)
    stopWatching.get(uri)?.()
  }

  connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    client.capabilities = capabilities
    client.readSettings(initializationOptions)
    for (const folder of workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : [])) addFolder(folder)
    return { capabilities: capabilitiesFor(client), serverInfo: { name: 'jotai-lint', version: ownVersion() } }
  })

  connection.onInitialized(() => {
    const { didChangeWatchedFiles, workspaceFolders } = client.capabilities.workspace ?? {}
    if (didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [{ globPattern: '**/*' }]
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(client.logFault)
    }
    if (!workspaceFolders) return
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      removed.forEach(removeFolder)
      added.forEach(addFolder)
      workspace.noteDiskChange()
    })
  })

  connection.onDidChangeConfiguration(({ settings }) => {
    client.readSettings(settings)
    diagnostics.refresh()
    lenses.refreshAll()
  })
  connection.onDidChangeWatchedFiles(({ changes }) => {
    if (changes.some(matters)) workspace.noteDiskChange()
  })

  documents.onDidOpen(({ document }) => workspace.open(document))
  documents.onDidChangeContent(({ document }) => workspace.noteEdit(document.uri))
  documents.onDidSave(() => workspace.noteDiskChange())
  documents.onDidClose(({ document: { uri } }) => {
    const file = workspace.files.get(uri)
    workspace.close(uri)
    if (file) diagnostics.clear(file)
  })

  connection.languages.diagnostics.on(({ textDocument, previousResultId }) =>
    diagnostics.pull(textDocument.uri, previousResultId),
  )
  connection.onCodeAction(async (params) => {
    const file = client.settings.findings ? workspace.files.get(params.textDocument.uri) : undefined
    if (!file) return []
    return workspace.inTurn(
      file,
      () => WAIT.request,
      (setup) => setup && actions.at(file, setup, params),
    )
  })
  connection.onHover(({ textDocument, position }, token) => {
    const file = workspace.files.get(textDocument.uri)
    return file && hover(client, workspace, file, position, () => !token.isCancellationRequested)
  })
  connection.onCodeLens(({ textDocument }) => {
    const file = workspace.files.get(textDocument.uri)
    return file && lenses.of(file)
  })
  connection.onCodeLensResolve((lens, token) => lenses.resolve(lens, () => !token.isCancellationRequested))
  connection.onExecuteCommand(({ command, arguments: args = [] }) => runCommand(connection, command, args))

  documents.listen(connection)
  connection.listen()
}
