import { code } from '../../formats/markdown.js'
import { plural } from '../../system/terminal.js'
import { fold, SMALL } from '../fold.js'
import { toMermaid } from '../mermaid.js'
import { at } from '../model.js'
import { some } from '../wording.js'
import { diagramOfChanges } from './diagram.js'
import type { Changes } from './model.js'
import { summaryOf } from './summary.js'
import { changePhrases, readersOf } from './wording.js'

/** A reviewer reads no more, and a job summary has a limit. */
const MAX_ITEMS = 30

function list(items: readonly string[], isWhole: boolean): string[] {
  const more = isWhole ? 0 : items.length - MAX_ITEMS
  const shown = more > 0 ? [...items.slice(0, MAX_ITEMS), `${more} more, which ${code('--all')} lists`] : items
  return shown.map((item) => `- ${item}`)
}

function details(all: Changes, isWhole: boolean): string[] {
  const atoms = all.changes.map(
    (change) => `**${code(change.name)}** (${code(at(change))}): ${changePhrases(change, code).join('; ')}`,
  )
  const readers = (label: string, isInDiff: boolean): string[] => {
    const items = readersOf(all, isInDiff).map(
      (each) => `${code(each.name)} (${code(at(each))}), for ${some(each.atoms.map(code))}`,
    )
    return items.length > 0 ? ['', `${plural(items.length, 'reader')} ${label}:`, '', ...list(items, isWhole)] : []
  }
  return [
    ...['', '<details><summary>Atoms and readers</summary>', '', ...list(atoms, isWhole)],
    ...readers('outside the diff', false),
    ...readers('in the diff', true),
    ...['', '```mermaid', ...toMermaid(fold(diagramOfChanges(all), SMALL)), '```'],
    ...['', 'Thick boxes changed. Dashed ones are outside the diff.', '', '</details>'],
  ]
}

/** `isWhole` leaves nothing out. */
export function changesToMarkdown(all: Changes, isWhole: boolean): string[] {
  const { checks, total } = summaryOf(all, code, isWhole)
  const opening = checks.length > 0 ? ['## What to check', '', ...checks.map((line) => `- ${line}`), ''] : []
  return [...opening, total, ...(all.changes.length > 0 ? details(all, isWhole) : [])]
}
