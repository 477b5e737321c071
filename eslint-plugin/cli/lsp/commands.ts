// What an editor asks the server to do when its user picks an action or a lens.
import { pathToFileURL } from 'node:url'
import { ErrorCodes, ResponseError, type Connection, type Location } from 'vscode-languageserver'
import { noSuchRule, pageOf } from '../help/pages.js'

/** Takes a rule's id. The URI of its page follows, for an editor that can render the page and runs this itself. */
export const EXPLAIN = 'jotai.explain'
/** Takes the place of a lens, and the places to choose from. An editor that can list places may run it itself. */
export const SHOW_USES = 'jotai.showUses'

export const COMMANDS = [EXPLAIN, SHOW_USES]

export interface NamedLocation extends Location {
  readonly title: string
}

async function explain({ window }: Connection, rule: string): Promise<void> {
  const page = pageOf(rule)
  if (!page) throw new ResponseError(ErrorCodes.InvalidParams, noSuchRule(rule))
  await window.showDocument({ uri: pathToFileURL(page).href, takeFocus: true })
}

async function showUses({ window }: Connection, places: readonly NamedLocation[]): Promise<void> {
  const titles = places.map(({ title }) => ({ title }))
  const chosen = places.length > 1 ? await window.showInformationMessage('Go to', ...titles) : places[0]
  const place = places.find(({ title }) => title === chosen?.title)
  if (place) await window.showDocument({ uri: place.uri, selection: place.range, takeFocus: true })
}

export async function runCommand(connection: Connection, command: string, args: readonly unknown[]): Promise<void> {
  if (command === EXPLAIN) return explain(connection, String(args[0]))
  if (command === SHOW_USES && Array.isArray(args[1])) return showUses(connection, args[1])
  throw new ResponseError(ErrorCodes.InvalidParams, `Cannot run ${command} with these arguments.`)
}
