// The card that the editor shows over an atom's name.
import { basename } from 'node:path'
import { MarkupKind, type Hover, type Position, type Range } from 'vscode-languageserver'
import type { Place } from '../../analysis/atoms/identity.js'
import { atomCards } from '../../embedded-lsp.js'
import { code } from '../formats/markdown.js'
import type { Named } from '../graph/model.js'
import type { Store } from '../graph/nature.js'
import { DOUBTS, savedIn, some, STORES, traitsOf } from '../graph/wording.js'
import { paragraphsOf } from '../help/explain.js'
import { plural, printable } from '../system/terminal.js'
import type { Card } from './atom-card.js'
import type { Client } from './client.js'
import type { FileSetup } from './configs.js'
import { shownIn } from './diagnostics.js'
import { rangeAt, touches } from './positions.js'
import { WAIT } from './turns.js'
import type { OpenFile, Workspace } from './workspace.js'

/** The lens opens the rest. */
const MAX_NAMES = 5

interface Style {
  readonly kind: MarkupKind
  readonly lineBreak: string
  quote(text: string): string
  link(name: string | undefined, place: Place): string
}

const shortPlace = ({ file, line }: Place): string => `${basename(file)}:${line}`

const PLAIN: Style = {
  kind: MarkupKind.PlainText,
  lineBreak: '\n',
  quote: printable,
  link: (name, place) => printable(name ? `${name} (${shortPlace(place)})` : shortPlace(place)),
}

const markdown = (workspace: Workspace): Style => ({
  kind: MarkupKind.Markdown,
  lineBreak: '\n\n',
  quote: code,
  link(name, place) {
    const uri = workspace.uriOf(place.file).replaceAll('(', '%28').replaceAll(')', '%29')
    return `[${code(name ?? shortPlace(place))}](${uri}#L${place.line})`
  },
})

function rerendersLine({ rerenders }: Card): string {
  const indirect = rerenders.filter(({ through }) => through.length > 0).length
  if (rerenders.length === 0) return 'Re-renders no component that can be seen'
  const share = indirect < rerenders.length ? ` ${indirect} of them` : ''
  return `Re-renders ${plural(rerenders.length, 'component')}${indirect > 0 ? `,${share} only if a derived value changes` : ''}`
}

function linesOf(card: Card, stores: readonly Store[], { quote, link }: Style): string[] {
  const { atom, readers, writers, doubt } = card
  const traits = [...traitsOf(atom, quote), ...(atom.saved ? [`saved in ${savedIn(atom.saved, quote)}`] : [])]
  const links = (places: readonly Named[]): string =>
    some(
      places.map((place) => link(place.name, place)),
      MAX_NAMES,
    )
  const storeNames = stores.map(({ kind, at }) => STORES[kind] + (at ? ` at ${link(undefined, at)}` : ''))
  return [
    [quote(atom.name), ...(traits.length > 0 ? traits : ['atom'])].join(' · '),
    stores.length > 0 && `Store: ${some(storeNames)}`,
    rerendersLine(card),
    readers.length > 0 && `Read by ${links(readers)}`,
    writers.length > 0 && `Written by ${links(writers)}`,
    doubt && `There may be more: ${DOUBTS[doubt]}`,
  ].flatMap((line) => line || [])
}

function* cardAt(
  { path, document }: OpenFile,
  { config }: FileSetup,
  position: Position,
  style: Style,
): Generator<undefined, { text: string; range: Range } | undefined> {
  const found = atomCards.atomAt(path, config, document.offsetAt(position))
  if (!found) return undefined
  yield* atomCards.readAheadOf(path, config)
  const card = yield* atomCards.cardOf(path, config, found.atom)
  if (!card) return undefined
  const text = linesOf(card, yield* atomCards.storesOf(card), style).join(style.lineBreak)
  return { text, range: rangeAt(document, found.name.start, found.name.end) }
}

/** The pages of the rules that report at a position. */
function pagesAt(workspace: Workspace, file: OpenFile, setup: FileSetup, at: Position): string[] {
  const here = shownIn(workspace, file, setup).filter(({ diagnostic }) =>
    touches(diagnostic.range, { start: at, end: at }),
  )
  return [...new Set(here.flatMap(({ finding }) => finding.ruleId ?? []))].flatMap(paragraphsOf)
}

/** It is given up where the file is edited meanwhile, or `isWanted` says so. */
export function hover(
  client: Client,
  workspace: Workspace,
  file: OpenFile,
  position: Position,
  isWanted: () => boolean,
): Promise<Hover | undefined> {
  const { document } = file
  const { version } = document
  const takesMarkdown = client.capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown)
  const style = takesMarkdown ? markdown(workspace) : PLAIN
  const isCurrent = (): boolean => isWanted() && document.version === version
  return workspace.inSlices(file, WAIT.request, isCurrent, function* (setup) {
    const card = yield* cardAt(file, setup, position, style)
    // An editor that cannot be asked to open a rule's page gets it here.
    const pages = client.showsDocuments || !client.settings.findings ? [] : pagesAt(workspace, file, setup, position)
    const value = [card?.text ?? [], pages].flat().join('\n\n')
    return value ? { contents: { kind: style.kind, value }, range: card?.range } : undefined
  })
}
