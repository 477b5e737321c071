// What the editor can do, and what its user has chosen.
import type { ClientCapabilities, Connection } from 'vscode-languageserver'
import { asJson } from '../../project/manifests.js'

export interface EditorSettings {
  /** Off where the project's own linter shows them already. */
  readonly findings: boolean
  readonly lens: boolean
}

export class Client {
  capabilities: ClientCapabilities = {}
  settings: EditorSettings = { findings: true, lens: true }

  constructor(private readonly connection: Connection) {}

  /** One that cannot be asked to pull again would miss a finding that another file causes, so it has them pushed. */
  get pulls(): boolean {
    const { textDocument, workspace } = this.capabilities
    return Boolean(textDocument?.diagnostic && workspace?.diagnostics?.refreshSupport)
  }

  get showsDocuments(): boolean {
    return Boolean(this.capabilities.window?.showDocument?.support)
  }

  /** Reads `{ jotai: { … } }`. Some editors send empty settings after the real ones, which change nothing. */
  readSettings(all: unknown): void {
    const { jotai } = asJson(all)
    if (jotai === undefined) return
    const { findings, lens } = asJson(jotai)
    this.settings = { findings: findings !== false, lens: lens !== false }
  }

  /** A fault of the server's goes to the editor's log, and never on the screen. */
  readonly logFault = (error: unknown): void => {
    this.connection.console.error((error instanceof Error && error.stack) || String(error))
  }
}
