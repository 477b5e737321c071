import { plural, printable } from '../system/terminal.js'
import { at } from './model.js'
import type { Atom, Focus, FunctionFocus, Graph, Named, SavedAtom, Use, View, Write, Writing } from './model.js'
import { heading, Rows, useLine, type Screen } from './rows.js'
import { isBoundTo, nameOfId } from './ways.js'
import {
  boundaryPhrase,
  mountPhrases,
  removalPhrases,
  savedPhrase,
  storePhrases,
  valuePhrase,
  writerName,
} from './wording.js'

type Atoms = ReadonlyMap<string, Atom>

const namesOf = (ids: readonly string[], atoms: Atoms): string[] => ids.map((id) => nameOfId(id, atoms))
const joined = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join('  ')
const namedLine = (each: Named): string => `${each.name}  ${at(each)}`
const writeLine = (write: Write): string => joined(useLine({ ...write, name: writerName(write) }), valuePhrase(write))

function useLines({ uses }: Atom, action: Use['action']): string[] {
  return uses.filter((use) => use.action === action).map((use) => useLine(use))
}

function listing(atom: Atom, atoms: Atoms, rows: Rows): string[] {
  return [
    heading(atom),
    ...rows.list('derives from', namesOf(atom.derivesFrom, atoms)),
    ...rows.section('subscribers', useLines(atom, 'subscribes')),
    ...rows.section('read once by', useLines(atom, 'reads')),
    ...rows.section('written by', atom.writes?.map(writeLine) ?? []),
  ]
}

/** The last write of an atom that writes this one is followed by that atom's own writers, indented. */
function writerLines(atom: Atom, atoms: Atoms, seen: Set<string>): string[] {
  const writes = (atom.writes ?? []).filter((write) => seen.size === 0 || isBoundTo(write, seen))
  seen.add(atom.id)
  return writes.flatMap((write) => {
    const isLast = writes.findLast(({ id }) => id === write.id) === write
    const writer = isLast && !seen.has(write.id) ? atoms.get(write.id) : undefined
    return [writeLine(write), ...(writer ? writerLines(writer, atoms, seen).map((line) => `  ${line}`) : [])]
  })
}

function writingRows({ writes, leavesOut }: Writing, atoms: Atoms, rows: Rows): string[] {
  const written = writes.map((each) =>
    joined(namedLine(each), each.through && `via ${nameOfId(each.through, atoms)}`, valuePhrase(each)),
  )
  const left = leavesOut?.map((each) => joined(namedLine(each), each.isSaved && 'saved'))
  return [
    ...rows.section('writes', written),
    ...rows.section(
      'leaves out',
      left?.length === 0 ? ['no written atom that is declared beside these'] : (left ?? []),
    ),
  ]
}

function answer(focus: Focus, atoms: Atoms, rows: Rows): string[] {
  const atom = atoms.get(focus.atom)
  if (!atom) return []
  const components = focus.rerenders.map((each) => useLine(each, namesOf(each.through, atoms)))
  const hooks = atom.uses.filter(({ action, kind }) => action === 'subscribes' && kind !== 'component')
  const waits = focus.suspends.map((each) => {
    const source = each.atom === atom.id ? '' : `on ${nameOfId(each.atom, atoms)}, `
    return `${each.name}  ${at(each)}  ${source}${boundaryPhrase(each)}`
  })
  return [
    heading(atom),
    ...rows.section('re-renders', components.length > 0 ? components : ['no component that the analysis can see']),
    ...rows.list('derives from', namesOf(atom.derivesFrom, atoms)),
    ...rows.list('feeds', namesOf(focus.dependents, atoms)),
    ...rows.section(
      'in hooks',
      hooks.map((use) => useLine(use)),
    ),
    ...rows.section('read once by', useLines(atom, 'reads')),
    ...rows.section('written by', writerLines(atom, atoms, new Set())),
    ...rows.section('reset by', focus.resetBy.map(namedLine)),
    ...rows.section('hydrated by', focus.hydratedBy.map(namedLine)),
    ...writingRows(focus, atoms, rows),
    ...rows.section('store', storePhrases(focus.stores)),
    ...rows.section('mounted', mountPhrases(focus.mounted)),
    ...rows.section(
      'saved',
      focus.saves.map((each) => (each.atom === atom.id ? '' : `as ${each.name}, `) + savedPhrase(each)),
    ),
    ...rows.section('members', focus.removal ? removalPhrases(focus.removal) : []),
    ...rows.section('suspends', waits),
  ]
}

function functionAnswer(focus: FunctionFocus, atoms: Atoms, rows: Rows): string[] {
  const subscriptions = focus.subscribes.flatMap((each) => {
    const writers = each.writtenBy.map((write) => {
      const what = write.atom === each.atom ? 'written by' : `${nameOfId(write.atom, atoms)} is written by`
      return `  ${what} ${writeLine(write)}`
    })
    return rows.section('subscribes', [useLine(each), ...writers])
  })
  const isSilent = subscriptions.length === 0 && focus.kind !== 'function'
  const writing = writingRows(focus, atoms, rows)
  return [
    `${focus.name} (${focus.kind})  ${at(focus)}`,
    ...(isSilent ? rows.section('subscribes', ['to no atom that the analysis can see']) : subscriptions),
    ...(writing.length === 0 && focus.kind === 'function'
      ? rows.section('writes', ['no atom that the analysis can see'])
      : writing),
    ...rows.section('incomplete', focus.isComplete ? [] : ['it also uses an atom that cannot be told']),
  ]
}

const savedBlock = (saved: SavedAtom, rows: Rows): string[] => [
  namedLine(saved),
  ...rows.section('saved', [savedPhrase(saved)]),
  ...rows.section(
    'reset by',
    saved.resetBy.length > 0 ? saved.resetBy.map(namedLine) : ['no write that the analysis can see'],
  ),
]

function unresolvedNote({ unresolved }: Pick<Graph, 'unresolved'>): string[] {
  if (unresolved.length === 0) return []
  const count = plural(unresolved.length, 'subscription')
  return [`Not shown: ${count} whose atom is unknown, such as one passed as a prop. --format json lists them.`]
}

function notesOn(view: View): (string | false | undefined)[] {
  const { atoms, focus, functions, saved } = view
  if (saved) {
    const count = plural(new Set(saved.map(({ atom }) => atom)).size, 'saved atom')
    return [`${count}. Not shown: what goes to a server, and code that clears a storage itself.`]
  }
  if (functions) {
    return [
      functions.some(({ kind }) => kind === 'component') &&
        'A component also renders with its parent, and for its own state and contexts.',
      functions.some(({ leavesOut }) => leavesOut) && 'Not followed: its callers, and the callbacks that it is given.',
    ]
  }
  return [
    !focus && `${plural(atoms.length, 'atom')}.`,
    focus?.some(({ rerenders }) => rerenders.some(({ through }) => through.length > 0)) &&
      'Through a derived atom, a component renders again only if the derived value changes.',
    ...unresolvedNote(view),
  ]
}

export function toText(view: View, screen?: Screen): string[] {
  const { atoms, focus, functions, saved } = view
  const [byId, rows] = [new Map(atoms.map((atom) => [atom.id, atom])), new Rows(screen)]
  const blocks =
    focus?.map((each) => answer(each, byId, rows)) ??
    functions?.map((each) => functionAnswer(each, byId, rows)) ??
    saved?.map((each) => savedBlock(each, rows)) ??
    atoms.map((atom) => listing(atom, byId, rows))
  return [...blocks.flatMap((block) => [...block, '']), ...notesOn(view).flatMap((note) => note || [])].map(printable)
}
