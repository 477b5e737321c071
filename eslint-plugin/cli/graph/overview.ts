// A large app on one screen: the atoms that re-render the most components, the async ones and the saved ones.
import { plural, printable } from '../system/terminal.js'
import { at, type Atom, type Graph } from './model.js'
import { Ways, type Limits } from './ways.js'

/** With the headings and notes, they fill 23 lines. */
const ROWS = { widest: 6, async: 4, saved: 4 }

/** Keeps the end, which tells a path or a name from its neighbours. */
const clip = (text: string, width: number): string => (text.length > width ? `…${text.slice(1 - width)}` : text)

export function toOverview(whole: Graph, view: Graph, limits: Limits, columns: number): string[] {
  const ways = new Ways(whole)
  const counts = new Map(view.atoms.map(({ id }) => [id, ways.followersOf(id, limits).rerenders.length]))
  const countOf = ({ id }: Atom): number => counts.get(id) ?? 0
  const ranked = view.atoms.toSorted((a, b) => countOf(b) - countOf(a))
  const groups = [
    ['Re-render the most components', ranked.filter(countOf), ROWS.widest],
    ['Async', ranked.filter(({ isAsync }) => isAsync), ROWS.async],
    ['Saved', ranked.filter(({ saved }) => saved && !saved.through), ROWS.saved],
  ] as const
  const shown = groups.flatMap(([, atoms, rows]) => atoms.slice(0, rows))
  const nameWidth = Math.min(Math.max(0, ...shown.map(({ name }) => printable(name).length)), Math.floor(columns * 0.4))
  const countWidth = String(Math.max(0, ...shown.map(countOf))).length
  const row = (atom: Atom): string => {
    const start = `  ${String(countOf(atom)).padStart(countWidth)}  ${clip(printable(atom.name), nameWidth).padEnd(nameWidth)}  `
    return start + clip(printable(at(atom)), Math.max(columns - start.length, 12))
  }
  const files = new Set(view.atoms.map(({ file }) => file))
  const blocks = groups.flatMap(([title, atoms, rows], index) => {
    const total = index > 0 && atoms.length > rows ? ` (${rows} of ${atoms.length})` : ''
    return atoms.length > 0 ? ['', title + total, ...atoms.slice(0, rows).map(row)] : []
  })
  return [
    `${plural(view.atoms.length, 'atom')} in ${plural(files.size, 'file')}. Each number counts the components that subscribe.`,
    ...blocks,
    '',
    'Next: graph <atom> for one, --path <folder> for a part, --all for every atom.',
  ]
}
