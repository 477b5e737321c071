// Takes a name, or a whole module, from another place.
import type { TSESTree } from '@typescript-eslint/utils'
import type { ModuleUse, NameUse } from './module-uses.js'
import {
  bindingOf,
  contains,
  exportName,
  isType,
  keyOf,
  lookUp,
  referencesTo,
  sourceOf,
  textOf,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { after, commentsIn, indentOf, insertAt, newlineOf, removeLine, replace } from '../../fixes/edits.js'
import { endWithComment, hasComment, indexOfMark } from '../../fixes/comments.js'
import type { Edit } from '../../fixes/edits.js'
import { addEntry, freeName, spell } from '../../fixes/imports.js'

interface Target {
  readonly from: string
  readonly name: string
}

function quoted(source: Node, specifier: string): string {
  const quote = textOf(source).charAt(0)
  return quote + specifier.replaceAll(quote, `\\${quote}`) + quote
}

export const moveModule = ({ source }: ModuleUse, from: string): Edit[] => [replace(source, quoted(source, from))]

/** Takes one of several entries out of their braces, keeping any comments beside it. */
export function takeOut(entry: Node, entries: readonly Node[]): Edit {
  const index = entries.indexOf(entry)
  const [previous, next] = [entries[index - 1], entries[index + 1]]
  const range: [number, number] = next ? [entry.range[0], next.range[0]] : [previous?.range[1] ?? 0, entry.range[1]]
  const comments = commentsIn(sourceOf(entry), ...range, indentOf(entry))
  return { range, text: next || !comments ? comments : ` ${comments}` }
}

/** Where a statement's line ends, after any comment. Undefined where more code follows on it. */
export function endOfLine(statement: Node): number | undefined {
  const source = sourceOf(statement)
  const end = endWithComment(statement, source)
  const [rest = ''] = source.text.slice(end).split(newlineOf(source), 1)
  return rest.trim() === '' ? end + rest.length : undefined
}

/** A statement like another, after it and after the comment that ends its line. */
function addBelow(statement: Node, code: string): Edit {
  const source = sourceOf(statement)
  const line = newlineOf(source) + indentOf(statement) + code
  const end = endOfLine(statement)
  if (end === undefined) return after(statement, `${line};`)
  return insertAt(end, source.text[statement.range[1] - 1] === ';' ? `${line};` : line)
}

/** `{ a }` and `export { a }` show the name to others, so it cannot change there. */
const showsItsName = ({ parent }: Node): boolean =>
  parent?.type === 'ExportSpecifier' ||
  (parent?.type === 'Property' && parent.shorthand) ||
  parent?.type === 'JSXOpeningElement'

function moveImported(
  module: ModuleUse,
  entry: TSESTree.ImportSpecifier,
  mentions: readonly Node[],
  to: Target,
): Edit[] {
  const statement = entry.parent as TSESTree.ImportDeclaration
  const named = statement.specifiers.filter(({ type }) => type === 'ImportSpecifier')
  const neighbours = sourceOf(entry)
    .program.body.filter((each) => each.type === 'ImportDeclaration')
    .filter((each) => each !== statement && each.source.value === to.from)
    .filter((each) => (each.importKind === 'type') === (statement.importKind === 'type'))
    .flatMap((each) => each.specifiers.filter((clause) => clause.type === 'ImportSpecifier'))
  const renameTo = (name: string): Edit[] => mentions.map((mention) => replace(mention, name))
  const canRename = !mentions.some(showsItsName)
  const isAlone = statement.specifiers.length === 1
  const canRemove = named.length > 1 || (isAlone && !hasComment(statement))
  const removal = (): Edit => (isAlone ? removeLine(statement) : takeOut(entry, named))

  const twin = neighbours.find((each) => exportName(each.imported) === to.name && each.importKind !== 'type')?.local
  if (twin && canRename && canRemove && mentions.every((mention) => lookUp(twin.name, mention)?.id === twin)) {
    return [removal(), ...renameTo(twin.name)]
  }
  const takesNewName =
    canRename &&
    entry.local.name === exportName(entry.imported) &&
    [entry, ...mentions].every((each) => freeName(to.name, each) === to.name)
  const local = takesNewName ? to.name : entry.local.name
  const renames = takesNewName ? renameTo(local) : []
  const text = (entry.importKind === 'type' ? 'type ' : '') + (local === to.name ? local : `${to.name} as ${local}`)
  if (module.source.type === 'Literal' && module.source.value === to.from) return [replace(entry, text), ...renames]
  const last = neighbours.at(-1)
  if (last && canRemove) return [removal(), addEntry(last, to.name, text), ...renames]
  if (isAlone) return [replace(entry, text), ...moveModule(module, to.from), ...renames]
  const added = `import ${statement.importKind === 'type' ? 'type ' : ''}{ ${text} } from ${quoted(module.source, to.from)}`
  const dropped = canRemove ? removal() : { range: [entry.range[0], commaAfter(entry)] as const, text: '' }
  return [dropped, addBelow(statement, added), ...renames]
}

function commaAfter(entry: Node): number {
  const { source } = entry.parent as TSESTree.ImportDeclaration
  return Math.max(entry.range[1], indexOfMark(sourceOf(entry), ',', entry.range[1], source.range[0]) + 1)
}

function moveExported(module: ModuleUse, entry: TSESTree.ExportSpecifier, to: Target): Edit[] {
  const statement = entry.parent as TSESTree.ExportNamedDeclaration
  const shown = textOf(entry.exported)
  const text = (entry.exportKind === 'type' ? 'type ' : '') + (shown === to.name ? shown : `${to.name} as ${shown}`)
  if (statement.specifiers.length === 1) return [replace(entry, text), ...moveModule(module, to.from)]
  const added = `export ${statement.exportKind === 'type' ? 'type ' : ''}{ ${text} } from ${quoted(module.source, to.from)}`
  return [takeOut(entry, statement.specifiers), addBelow(statement, added)]
}

/** `const { name } = require(…)`, or the same with `await import(…)`. */
function moveDestructured(module: ModuleUse, entry: TSESTree.Property, to: Target): Edit[] | undefined {
  const pattern = entry.parent as TSESTree.ObjectPattern
  const declarator = pattern.parent
  const loader = declarator.type === 'VariableDeclarator' ? declarator.init : declarator.parent
  if (!loader || !contains(loader, module.source) || pattern.typeAnnotation) return undefined
  const text = keyOf(entry) === to.name ? textOf(entry) : `${to.name}: ${textOf(entry.value)}`
  if (pattern.properties.length === 1) return [replace(entry, text), ...moveModule(module, to.from)]
  const statement = declarator.parent
  const isPlain =
    statement?.type === 'VariableDeclaration' &&
    statement.declarations.length === 1 &&
    isType(statement.parent, 'BlockStatement', 'Program') &&
    pattern.properties.every(({ type }) => type === 'Property')
  if (!isPlain) return undefined
  const loaded = textOf(loader).replace(textOf(module.source), () => quoted(module.source, to.from))
  return [takeOut(entry, pattern.properties), addBelow(statement, `${statement.kind} { ${text} } = ${loaded}`)]
}

/** Every `namespace.name` of the file at once, so that the namespace's import goes when nothing else needs it. */
function moveMember(
  module: ModuleUse,
  member: TSESTree.MemberExpression,
  name: string,
  to: Target,
): Edit[] | undefined {
  const binding = bindingOf(member.object)
  if (binding?.kind !== 'import') return undefined
  const members = module.names
    .filter((each) => each.name === name && each.node.type === member.type)
    .map(({ node }) => node)
  const { text, edits } = spell(to.from, to.name, member)
  const [root = text] = text.split('.')
  if (members.some((each) => lookUp(root, each) !== lookUp(root, member))) return undefined
  const statement = binding.id.parent.parent as TSESTree.ImportDeclaration
  const swaps = members.map((each) => replace(each, text))
  const isDead =
    statement.specifiers.length === 1 && referencesTo(binding).length === members.length && root !== binding.id.name
  if (!isDead) return [...edits, ...swaps]
  if (edits.length === 0) return [removeLine(statement), ...swaps]
  const clause = `{ ${text === to.name ? text : `${to.name} as ${text}`} }`
  return [replace(binding.id.parent, clause), ...moveModule(module, to.from), ...swaps]
}

/** Undefined where the way that the name is taken leaves no simple edit. */
export function moveName(module: ModuleUse, use: NameUse, from: string, name = use.name): Edit[] | undefined {
  const { node } = use
  const to = { from, name }
  switch (node.type) {
    case 'ImportSpecifier':
      return moveImported(module, node, use.mentions() ?? [], to)
    case 'ExportSpecifier':
      return moveExported(module, node, to)
    case 'Property':
      return moveDestructured(module, node, to)
    case 'MemberExpression':
      return moveMember(module, node, use.name, to)
    default:
      return undefined
  }
}
