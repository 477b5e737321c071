// Keeps the editor's list of findings current, whether it pulls them or has them pushed.
import { pathToFileURL } from 'node:url'
import { DiagnosticSeverity, type Connection, type Diagnostic } from 'vscode-languageserver'
import type { DiagnosticRelatedInformation, DocumentDiagnosticReport } from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { embedded } from '../../embedded.js'
import { hashOf } from '../../project/disk.js'
import type { Finding, RelatedPlace } from '../engine/findings.js'
import { pageOf } from '../help/pages.js'
import { findingsIn } from './check.js'
import type { Client } from './client.js'
import type { FileSetup } from './configs.js'
import { rangesIn } from './positions.js'
import { WAIT } from './turns.js'
import type { OpenFile, Workspace } from './workspace.js'

export interface Shown {
  readonly finding: Finding
  readonly diagnostic: Diagnostic
}

function otherEnd(workspace: Workspace, place: RelatedPlace): DiagnosticRelatedInformation {
  const uri = workspace.uriOf(place.filePath)
  const document = TextDocument.create(uri, '', 0, embedded.session.textOf(place.filePath) ?? '')
  return { location: { uri, range: rangesIn(document)(place) }, message: place.label }
}

/** A file's findings, each with what the editor is told of it. Call it in a turn. */
export function shownIn(workspace: Workspace, { path, document }: OpenFile, setup: FileSetup): Shown[] {
  const rangeOf = rangesIn(document)
  return findingsIn(path, setup).map((finding) => {
    const page = pageOf(finding.ruleId ?? '')
    const diagnostic: Diagnostic = {
      range: rangeOf(finding),
      severity: finding.severity === 2 ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      source: 'jotai-lint',
      code: finding.ruleId ?? undefined,
      codeDescription: page === undefined ? undefined : { href: pathToFileURL(page).href },
      message: finding.message,
      relatedInformation: finding.related?.map((place) => otherEnd(workspace, place)),
    }
    return { finding, diagnostic }
  })
}

interface Report {
  readonly items: Diagnostic[]
  /** The same for the same items. */
  readonly resultId: string
  readonly version: number
}

export class Diagnostics {
  /** What the editor was last told of each file. */
  readonly #told = new WeakMap<OpenFile, Omit<Report, 'items'>>()
  readonly #waiting = new Set<OpenFile>()

  constructor(
    private readonly connection: Connection,
    private readonly client: Client,
    private readonly workspace: Workspace,
  ) {}

  #inTurn<T>(file: OpenFile, use: (report: Report) => T): Promise<T | undefined> {
    const { workspace, client } = this
    const waitOf = (): number => (file === workspace.lastEdited ? WAIT.editedFile : WAIT.otherFiles)
    return workspace.inTurn(file, waitOf, (setup) => {
      const shown = setup && client.settings.findings ? shownIn(workspace, file, setup) : []
      const items = shown.map(({ diagnostic }) => diagnostic)
      return use({ items, resultId: hashOf(JSON.stringify(items)), version: file.document.version })
    })
  }

  async pull(uri: string, previousResultId: string | undefined): Promise<DocumentDiagnosticReport> {
    const file = this.workspace.files.get(uri)
    const answer = ({ items, resultId, version }: Report): DocumentDiagnosticReport => {
      if (file) this.#told.set(file, { resultId, version })
      return resultId === previousResultId ? { kind: 'unchanged', resultId } : { kind: 'full', resultId, items }
    }
    return (file && (await this.#inTurn(file, answer))) ?? { kind: 'full', items: [] }
  }

  /** Call it after any change. The editor hears only of the files whose text or findings are new. */
  refresh(): void {
    for (const file of this.workspace.files.values()) {
      if (this.#waiting.has(file)) continue
      this.#waiting.add(file)
      const update = (report: Report): void => {
        this.#waiting.delete(file)
        this.#update(file, report)
      }
      this.#inTurn(file, update).catch((error: unknown) => {
        this.#waiting.delete(file)
        this.client.logFault(error)
      })
    }
  }

  #update(file: OpenFile, { items, resultId, version }: Report): void {
    const told = this.#told.get(file)
    if (!this.client.pulls) {
      if (told?.version === version && told.resultId === resultId) return
      void this.connection.sendDiagnostics({ uri: file.document.uri, version, diagnostics: items })
    } else if (told?.version === version && told.resultId !== resultId) {
      this.connection.languages.diagnostics.refresh().catch(this.client.logFault)
    } else {
      // The editor pulls by itself after an edit.
      return
    }
    this.#told.set(file, { resultId, version })
  }

  clear(file: OpenFile): void {
    this.#waiting.delete(file)
    if (!this.client.pulls) void this.connection.sendDiagnostics({ uri: file.document.uri, diagnostics: [] })
  }
}
