// Folds a diagram by folder until it can be read. Mermaid refuses one of more than 500 arrows, and a reader gives up
// long before that.
import { append } from '../../analysis/syntax/cached.js'
import { plural } from '../system/terminal.js'
import type { Arrow, Box, Diagram } from './diagram.js'

export interface Size {
  readonly boxes: number
  readonly arrows: number
}

export interface Bounds {
  /** A diagram within this is left as it is. */
  readonly whole: Size
  /** Folders are linked far more densely than atoms are, so fewer of them can be read. */
  readonly folded: Size
}

export const PAGE: Bounds = { whole: { boxes: 80, arrows: 120 }, folded: { boxes: 20, arrows: 32 } }
export const SMALL: Bounds = { whole: { boxes: 18, arrows: 28 }, folded: { boxes: 14, arrows: 22 } }

/** The boxes at or below a path that no deeper group has taken. */
interface Group {
  readonly path: readonly string[]
  boxes: readonly Box[]
  isPartial?: boolean
}

const partsOf = ({ file }: Box): string[] => file.split('/')

/** The longest path that holds all the boxes. */
function groupOf(boxes: readonly Box[]): Group {
  const [first = [], ...rest] = boxes.map(partsOf)
  const length = first.findIndex((part, at) => rest.some((other) => other[at] !== part))
  return { path: length < 0 ? first : first.slice(0, length), boxes }
}

/** The boxes of the fullest folder or file that is just below a group, unless they are all that it has. */
function fullestIn({ boxes }: Group): readonly Box[] {
  const depth = groupOf(boxes).path.length
  const children = new Map<string | undefined, Box[]>()
  for (const box of boxes) append(children, partsOf(box)[depth], box)
  return children.size < 2
    ? []
    : [...children.values()].reduce((most, each) => (each.length > most.length ? each : most))
}

/** Starts with one group, and keeps giving the fullest folder one of its own. */
function groupsOf(boxes: readonly Box[], count: number): Group[] {
  const groups = boxes.length > 0 ? [groupOf(boxes)] : []
  while (groups.length > 0 && groups.length < count) {
    const [group, taken] = groups
      .map((each) => [each, new Set(fullestIn(each))] as const)
      .reduce((most, each) => (each[1].size > most[1].size ? each : most))
    if (taken.size === 0) break
    group.boxes = group.boxes.filter((box) => !taken.has(box))
    group.isPartial = true
    groups.push(groupOf([...taken]))
  }
  return groups
}

function boxOfGroup(group: Group, index: number): Box {
  const { boxes } = group
  const [sole] = boxes.length === 1 ? boxes : []
  if (sole) return sole
  const { path } = groupOf(boxes)
  const isFile = boxes.every(({ file }) => file === path.join('/'))
  const isRest = group.isPartial && path.length === group.path.length
  const shown = path.length > 3 ? ['…', ...path.slice(-3)] : path
  const name = isFile ? shown.join('/') : `${isRest ? 'the rest of ' : ''}${shown.join('/') || '.'}/`
  const atoms = boxes.filter(({ kind }) => kind === 'atom').length
  const counts = [atoms > 0 && plural(atoms, 'atom'), atoms < boxes.length && plural(boxes.length - atoms, 'user')]
  return {
    id: `folder ${index}`,
    label: `${name}\n${counts.filter(Boolean).join(', ')}`,
    kind: 'folder',
    file: path.join('/'),
    isSubject: boxes.some(({ isSubject }) => isSubject),
    isOutsideDiff: boxes.every(({ isOutsideDiff }) => isOutsideDiff),
  }
}

/** One arrow for each pair of boxes and direction, with how many it stands for. The heaviest come first. */
function merged(arrows: readonly Arrow[], homes: ReadonlyMap<string, Box>): (Arrow & { count: number })[] {
  const bundles = new Map<string, Arrow[]>()
  for (const arrow of arrows) {
    const [from = '', to = ''] = [homes.get(arrow.from)?.id, homes.get(arrow.to)?.id]
    if (from !== to) append(bundles, JSON.stringify([from, to]), { ...arrow, from, to })
  }
  return [...bundles.values()]
    .flatMap(([first, ...rest]) => {
      if (!first) return []
      const kind = rest.every((each) => each.kind === first.kind) ? first.kind : 'derives'
      return { ...first, kind, count: rest.length + 1, label: rest.length > 0 ? String(rest.length + 1) : first.label }
    })
    .sort((a, b) => b.count - a.count)
}

export function fold(diagram: Diagram, { whole, folded }: Bounds): Diagram {
  const { boxes, arrows } = diagram
  if (boxes.length <= whole.boxes && arrows.length <= whole.arrows) return diagram
  // Atoms stay whole for as long as they leave room for the folders of their users.
  const candidates = [boxes.filter(({ kind }) => kind === 'atom'), boxes.filter(({ isSubject }) => isSubject), []]
  const kept = new Set(candidates.find(({ length }) => length <= folded.boxes / 2))
  const groups = groupsOf(
    boxes.filter((box) => !kept.has(box)),
    folded.boxes - kept.size,
  )
  const homes = new Map([...kept].map((box) => [box.id, box]))
  for (const [index, group] of groups.entries()) {
    const home = boxOfGroup(group, index)
    for (const { id } of group.boxes) homes.set(id, home)
  }

  const all = merged(arrows, homes)
  // Each box keeps its heaviest arrow, so that none floats free.
  const shownBoxes = [...new Set(homes.values())]
  const anchors = shownBoxes.flatMap(({ id }) => all.find(({ from, to }) => from === id || to === id) ?? [])
  const shown = [...new Set([...anchors, ...all])].slice(0, folded.arrows)
  const dropped = all.length - shown.length
  const note = [
    `Folded by folder from ${boxes.length} boxes and ${arrows.length} arrows.`,
    `A number counts the arrows in one${dropped > 0 ? `, and ${plural(dropped, 'lighter one')} ${dropped === 1 ? 'is' : 'are'} left out` : ''}.`,
    'Use --path or an atom to see more.',
  ]
  return { boxes: shownBoxes, arrows: shown, note: note.join('\n') }
}
