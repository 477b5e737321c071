// The line above each atom that counts its readers and writers. An editor asks for the counts of those in view only.
import { basename } from 'node:path'
import { LSPErrorCodes, ResponseError, type CodeLens, type Connection, type Range } from 'vscode-languageserver'
import type { Identity } from '../../analysis/atoms/identity.js'
import { atomCards } from '../../embedded-lsp.js'
import type { Named } from '../graph/model.js'
import { plural } from '../system/terminal.js'
import type { Card } from './atom-card.js'
import type { Client } from './client.js'
import { SHOW_USES, type NamedLocation } from './commands.js'
import { WAIT } from './turns.js'
import type { OpenFile, Workspace } from './workspace.js'

/** What a lens carries from its first request to its second. */
interface LensData {
  readonly uri: string
  readonly version: number
  readonly atom: Identity
  readonly counts: 'readers' | 'writers'
  /** Only where its line declares several atoms. */
  readonly name?: string
}

const startOfLine = (line: number): Range => ({
  start: { line: line - 1, character: 0 },
  end: { line: line - 1, character: 0 },
})

export class Lenses {
  readonly #filesWithLenses = new WeakSet<OpenFile>()
  #timer: NodeJS.Timeout | undefined

  constructor(
    private readonly connection: Connection,
    private readonly client: Client,
    private readonly workspace: Workspace,
  ) {}

  async of(file: OpenFile): Promise<CodeLens[] | undefined> {
    const { path, document } = file
    return this.workspace.inTurn(
      file,
      () => WAIT.lens,
      (setup) => {
        const atoms = setup && this.client.settings.lens ? atomCards.atomsDeclaredIn(path, setup.config) : []
        if (atoms.length > 0) this.#filesWithLenses.add(file)
        return atoms.flatMap(({ atom, name, line }) => {
          const sharesLine = atoms.some((other) => other.atom !== atom && other.line === line)
          const { key, isFamily, sites } = atom
          const identity = { key, name, isFamily, sites, file: atom.file, line: atom.line }
          const data = {
            uri: document.uri,
            version: document.version,
            atom: identity,
            name: sharesLine ? name : undefined,
          }
          return (['readers', 'writers'] as const).map((counts) => ({
            range: startOfLine(line),
            data: { ...data, counts } satisfies LensData,
          }))
        })
      },
    )
  }

  async resolve(lens: CodeLens, isWanted: () => boolean): Promise<CodeLens> {
    const data = lens.data as LensData | undefined
    const file = data && this.workspace.files.get(data.uri)
    const isCurrent = (): boolean => isWanted() && file?.document.version === data?.version
    const answer =
      file &&
      (await this.workspace.inSlices(file, WAIT.lens, isCurrent, function* ({ config }) {
        yield* atomCards.readAheadOf(file.path, config)
        return { card: yield* atomCards.cardOf(file.path, config, data.atom) }
      }))
    if (!answer) throw new ResponseError(LSPErrorCodes.ContentModified, 'The file has changed.')
    return { ...lens, command: this.#commandOf(lens.range, data, answer.card) }
  }

  #commandOf(range: Range, { uri, counts, name }: LensData, card: Card | undefined): CodeLens['command'] {
    const places = (card?.[counts] ?? []).map((each) => this.#locationOf(each))
    const counted = plural(places.length, counts === 'readers' ? 'reader' : 'writer')
    const title = (name ? `${name}: ` : '') + counted + (!card || card.doubt ? ' seen' : '')
    return { title, command: SHOW_USES, arguments: [{ uri, range }, places] }
  }

  #locationOf({ name, file, line }: Named): NamedLocation {
    return { title: `${name} (${basename(file)}:${line})`, uri: this.workspace.uriOf(file), range: startOfLine(line) }
  }

  /** Has the editor ask again once the changes pause. It does so by itself only for the file that is edited. */
  refresh(edited?: OpenFile): void {
    const hasOthers = [...this.workspace.files.values()].some(
      (each) => each !== edited && this.#filesWithLenses.has(each),
    )
    if (hasOthers) this.refreshAll()
  }

  refreshAll(): void {
    if (!this.client.capabilities.workspace?.codeLens?.refreshSupport) return
    clearTimeout(this.#timer)
    const ask = (): void => void this.connection.sendRequest('workspace/codeLens/refresh').catch(this.client.logFault)
    this.#timer = setTimeout(ask, WAIT.lens)
  }
}
