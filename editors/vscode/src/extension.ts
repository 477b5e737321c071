// Starts the project's own `jotai-lint lsp`. The manifest keeps VS Code from loading this in an untrusted workspace.
import { commands, Location, Range, Uri, window, workspace } from 'vscode'
import type { ExtensionContext, TextDocument, WorkspaceFolder } from 'vscode'
import { ExecuteCommandRequest, LanguageClient } from 'vscode-languageclient/node'
import type { Location as ProtocolLocation } from 'vscode-languageclient/node'
import { copyFor, PACKAGE_NAME, usesJotai } from './installed.js'

const LANGUAGES = ['javascript', 'javascriptreact', 'typescript', 'typescriptreact']

/** By the folder that each serves. */
const clients = new Map<string, LanguageClient>()
const said = new Set<string>()

class Client extends LanguageClient {
  /** The extension runs the server's commands itself. Registered by each of two clients, they would clash. */
  override registerFeature(feature: Parameters<LanguageClient['registerFeature']>[0]): void {
    const method = 'registrationType' in feature ? feature.registrationType.method : undefined
    if (method !== ExecuteCommandRequest.method) super.registerFeature(feature)
  }
}

function sayOnce(message: string): void {
  if (!said.has(message)) void window.showWarningMessage(message)
  said.add(message)
}

/** One workspace folder may lie inside another, whose server then has its files too. */
function outermostFolderOf(uri: Uri): WorkspaceFolder | undefined {
  const folder = workspace.getWorkspaceFolder(uri)
  const parent = folder && Uri.joinPath(folder.uri, '..')
  return (parent && parent.path !== folder.uri.path && outermostFolderOf(parent)) || folder
}

function start(scope: string, [command = '', ...args]: readonly string[]): void {
  const uri = Uri.file(scope)
  const flags = workspace.getConfiguration('jotai', uri).get<string[]>('flags', [])
  const pattern = { baseUri: uri.toString(), pattern: '**/*' }
  const client = new Client(
    'jotai',
    'Jotai',
    { command, args: [...args, 'lsp', '--stdio', ...flags], options: { cwd: scope } },
    {
      documentSelector: LANGUAGES.map((language) => ({ scheme: 'file', language, pattern })),
      workspaceFolder: { uri, name: scope, index: 0 },
      initializationOptions: () => ({ jotai: workspace.getConfiguration('jotai') }),
      synchronize: { configurationSection: 'jotai' },
    },
  )
  clients.set(scope, client)
  // The client shows why it could not start.
  client.start().catch(() => {})
}

function serve({ uri, languageId }: TextDocument): void {
  const folder = uri.scheme === 'file' && LANGUAGES.includes(languageId) && outermostFolderOf(uri)
  if (!folder) return
  const given = workspace.getConfiguration('jotai', folder).get<string[]>('command', [])
  const copy = given.length > 0 ? undefined : copyFor(uri.fsPath, folder.uri.fsPath)
  const scope = copy?.scope ?? folder.uri.fsPath
  if (clients.has(scope)) return
  if (given.length > 0) start(scope, given)
  else if (copy?.bin) start(scope, ['node', copy.bin])
  else if (copy) sayOnce(`The ${PACKAGE_NAME} in ${folder.name} has no language server. Update it.`)
  else if (usesJotai(uri.fsPath))
    sayOnce(`${PACKAGE_NAME} is not installed in ${folder.name}, so its atoms are not checked.`)
}

export async function deactivate(): Promise<void> {
  const running = [...clients.values()]
  clients.clear()
  await Promise.allSettled(running.map((client) => client.dispose()))
}

async function restart(): Promise<void> {
  await deactivate()
  said.clear()
  workspace.textDocuments.forEach(serve)
}

const toLocation = ({ uri, range: { start, end } }: ProtocolLocation): Location =>
  new Location(Uri.parse(uri), new Range(start.line, start.character, end.line, end.character))

function showUses(lens: ProtocolLocation, places: ProtocolLocation[]): Thenable<unknown> {
  const { uri, range } = toLocation(lens)
  return commands.executeCommand('editor.action.showReferences', uri, range.start, places.map(toLocation))
}

export function activate({ subscriptions }: ExtensionContext): void {
  subscriptions.push(
    commands.registerCommand('jotai.restart', restart),
    commands.registerCommand('jotai.showUses', showUses),
    commands.registerCommand('jotai.explain', (_rule: string, page: string) =>
      commands.executeCommand('markdown.showPreviewToSide', Uri.parse(page)),
    ),
    workspace.onDidOpenTextDocument(serve),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => {
      if (['jotai.command', 'jotai.flags'].some((name) => change.affectsConfiguration(name))) void restart()
    }),
  )
  workspace.textDocuments.forEach(serve)
}
