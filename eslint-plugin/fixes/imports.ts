import type { TSESTree } from '@typescript-eslint/utils'
import { exportedNamesOf, requiredBy } from '../analysis/modules/index.js'
import { exportName, keyOf, lookUp, outlineOf, referencesTo, sourceOf, textOf } from '../analysis/syntax/index.js'
import type { Binding, Node, Source } from '../analysis/syntax/index.js'
import { endWithComment, hasComment } from './comments.js'
import {
  after,
  before,
  claim,
  commentsIn,
  indentOf,
  insertAt,
  newlineOf,
  removeLine,
  replace,
  semicolonOf,
  startsLine,
} from './edits.js'
import type { Edit } from './edits.js'

/** How to spell something at a place in the code, and the edits that make that spelling work. */
export interface Spelling {
  readonly text: string
  readonly edits: readonly Edit[]
}

/** The name, or the first numbered form of it, that nothing at this place or in the file's own scope uses. */
export function freeName(name: string, at: Node): string {
  const { names } = outlineOf(at)
  const isTaken = (each: string): boolean =>
    lookUp(each, at) !== undefined || (names.get(each) ?? []).some((mention) => !lookUp(each, mention))
  let candidate = name
  for (let count = 2; isTaken(candidate); count++) candidate = `${name}${count}`
  return candidate
}

const importsFrom = ({ program }: Source, specifier: string): TSESTree.ImportDeclaration[] =>
  program.body.filter(
    (each): each is TSESTree.ImportDeclaration =>
      each.type === 'ImportDeclaration' && each.source.value === specifier && each.importKind !== 'type',
  )

const separatorAt = (entry: Node): string =>
  startsLine(entry) ? `,${newlineOf(sourceOf(entry))}${indentOf(entry)}` : ', '

/** Adds an entry to a list in braces, on a line of its own where the others are. */
export const addAfter = (entry: Node, text: string): Edit => after(entry, separatorAt(entry) + text)

/** The two orders that import sorters use. */
const ORDERS = [(name: string) => name.toLowerCase(), (name: string) => name]

/** Where a name belongs among others: in its order where they are sorted, else last. */
function placeAmong(names: readonly string[], name: string): number {
  const key = ORDERS.find((order) => names.every((each, at) => order(names[at - 1] ?? each) <= order(each)))
  return key ? names.filter((each) => key(each) <= key(name)).length : names.length
}

const nameOfEntry = (entry: Node): string =>
  entry.type === 'ImportSpecifier' ? exportName(entry.imported) : entry.type === 'Property' ? String(keyOf(entry)) : ''

/** The named entries of the import or pattern that holds this one. Sorters differ on where types go, so they are left out. */
function siblingsOf(entry: Node): Node[] {
  const list = entry.parent as TSESTree.ImportDeclaration | TSESTree.ObjectPattern
  const entries: readonly Node[] = list.type === 'ImportDeclaration' ? list.specifiers : list.properties
  return entries.filter(
    (each) =>
      each === entry || each.type === 'Property' || (each.type === 'ImportSpecifier' && each.importKind !== 'type'),
  )
}

/** Adds a name to the list that holds `entry`, which stays sorted if it is. */
export function addEntry(entry: Node, name: string, text = name): Edit {
  const entries = siblingsOf(entry)
  const previous = entries[placeAmong(entries.map(nameOfEntry), name) - 1]
  const [first = entry] = entries
  return previous ? addAfter(previous, text) : before(first, text + separatorAt(first))
}

/** Puts a name in place of an entry, or where it belongs if the list is sorted. */
function replaceEntry(entry: Node, name: string, text: string): Edit[] {
  const entries = siblingsOf(entry)
  const names = entries.map(nameOfEntry)
  const isSorted = placeAmong(names, '') === 0
  const [from, place] = [entries.indexOf(entry), placeAmong(names, name)]
  const to = place > from ? place - 1 : place
  if (!isSorted || hasComment(entry.parent ?? entry)) return [replace(entry, text)]
  // The entries in between each move by one place, which keeps the layout.
  const texts = entries.map(textOf).toSpliced(from, 1).toSpliced(to, 0, text)
  return entries.flatMap((each, at) => (texts[at] === textOf(each) ? [] : replace(each, texts[at] ?? '')))
}

const isRelative = ({ source }: TSESTree.ImportDeclaration): boolean => source.value.startsWith('.')

/** The import that a package's new one should follow, in the block of imports that starts the file. */
function importBefore(
  source: Source,
  imports: readonly TSESTree.ImportDeclaration[],
  specifier: string,
): Node | undefined {
  const endsBlock = (each: TSESTree.ImportDeclaration, at: number): boolean =>
    isRelative(each) || (at > 0 && source.text.slice(imports[at - 1]?.range[1], each.range[0]).split('\n').length > 2)
  const end = imports.findIndex(endsBlock)
  const block = end > 0 ? imports.slice(0, end) : imports
  return block[
    placeAmong(
      block.map((each) => each.source.value),
      specifier,
    ) - 1
  ]
}

function newImport(source: Source, specifier: string, name: string, local: string): Edit {
  const { program } = source
  const imports = program.body.filter((each) => each.type === 'ImportDeclaration')
  const required = imports.length === 0 ? outlineOf(program).calls.find(requiredBy)?.arguments[0] : undefined
  const sample = imports[0]?.source ?? required
  const quote = sample && textOf(sample).startsWith('"') ? '"' : "'"
  const entry = local === name ? name : `${name}${required ? ':' : ' as'} ${local}`
  const from = quote + specifier + quote
  const line =
    (required ? `const { ${entry} } = require(${from})` : `import { ${entry} } from ${from}`) + semicolonOf(source)
  const previous = importBefore(source, imports, specifier)
  if (previous) {
    const end = endWithComment(previous, source)
    const endsLine = source.text.slice(end, `${source.text}\n`.indexOf('\n', end)).trim() === ''
    return endsLine ? insertAt(end, newlineOf(source) + line) : before(previous, line + newlineOf(source))
  }
  const next = imports[0] ?? program.body.find((each) => !('directive' in each && each.directive))
  return insertAt(next?.range[0] ?? 0, line + newlineOf(source))
}

/** A package's export as it can be written at a node, importing it where the file does not yet. */
export function spell(specifier: string, name: string, at: Node): Spelling {
  const source = sourceOf(at)
  const clauses = importsFrom(source, specifier).flatMap((each) => each.specifiers)
  const isVisible = ({ local }: TSESTree.ImportClause): boolean => lookUp(local.name, at)?.id === local
  const named = clauses.filter((each) => each.type === 'ImportSpecifier')
  const existing = named.find(
    (each) => exportName(each.imported) === name && each.importKind !== 'type' && isVisible(each),
  )
  if (existing) return { text: existing.local.name, edits: [] }
  const whole = clauses.find(
    (each) =>
      (each.type === 'ImportNamespaceSpecifier' || (each.type === 'ImportDefaultSpecifier' && specifier === 'react')) &&
      isVisible(each),
  )
  const last = named.at(-1)
  if (whole && !last) return { text: `${whole.local.name}.${name}`, edits: [] }
  const text = freeName(name, at)
  const edit = last
    ? addEntry(last, name, text === name ? name : `${name} as ${text}`)
    : newImport(source, specifier, name, text)
  return { text, edits: [{ ...edit, inventsName: text !== name }] }
}

/** Removes an import specifier, or a property of a destructuring, keeping any comments beside it. */
export function removeEntry(entry: Node): Edit[] {
  const source = sourceOf(entry)
  const list = entry.parent as TSESTree.ImportDeclaration | TSESTree.ObjectPattern
  const entries: readonly Node[] = list.type === 'ImportDeclaration' ? list.specifiers : list.properties
  if (entries.length === 1) {
    const statement = list.type === 'ImportDeclaration' ? list : list.parent.parent
    const isAlone =
      statement?.type === 'ImportDeclaration' ||
      (statement?.type === 'VariableDeclaration' && statement.declarations.length === 1)
    return isAlone && !commentsIn(source, statement.range[0], entry.range[1] + 3)
      ? [removeLine(statement)]
      : [replace(entry, '')]
  }
  const index = entries.indexOf(entry)
  const [previous, next] = [entries[index - 1], entries[index + 1]]
  if (!next && previous?.type === 'ImportDefaultSpecifier') return [replace(entry, '')]
  const range: [number, number] = next ? [entry.range[0], next.range[0]] : [previous?.range[1] ?? 0, entry.range[1]]
  return [
    {
      range,
      text:
        (next ? '' : ' '.repeat(commentsIn(source, ...range) ? 1 : 0)) + commentsIn(source, ...range, indentOf(entry)),
    },
  ]
}

/** Whether the one mention that a fix replaces is all that keeps a binding alive. */
const diesWith = (binding: Binding): boolean =>
  referencesTo(binding).length === 1 && exportedNamesOf(sourceOf(binding.id), binding).length === 0

/**
 * Swaps one mention of an imported or destructured name for its sibling from the same place. The sibling is added
 * where `existing` does not name it already, and the old name goes once nothing uses it.
 */
export function swapForSibling(mention: Node, binding: Binding, name: string, existing: string | undefined): Edit[] {
  const entry = binding.id.parent
  const local = existing ?? freeName(name, mention)
  const added = local === name ? name : `${name}${entry.type === 'ImportSpecifier' ? ' as' : ':'} ${local}`
  const swap = { ...replace(mention, local), inventsName: !existing && local !== name }
  if (diesWith(binding)) return [...(existing ? removeEntry(entry) : replaceEntry(entry, name, added)), swap]
  // Were all mentions swapped in one pass, none would be the last one, and the dead import would stay.
  const [previous, last] = referencesTo(binding).slice(-2)
  const waits = existing && previous && last === mention ? [claim(previous.range[0])] : []
  return [...(existing ? waits : [addEntry(entry, name, added)]), swap]
}
