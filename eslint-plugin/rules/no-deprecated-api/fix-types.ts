// Replaces an import from one of Jotai's declaration files, where no one entry point has all of its names.
import type { TSESTree } from '@typescript-eslint/utils'
import { declarationOf, HIDDEN_TYPES } from '../../catalog/versions/hidden-types.js'
import type { HiddenType } from '../../catalog/versions/hidden-types.js'
import { exportName, isType, lookUp, lookUpType, sourceOf, textOf } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { commentsIn, insertAt, newlineOf, removeLine, replace, semicolonOf } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { freeName } from '../../fixes/imports.js'
import { endOfLine } from './fix-import.js'
import { isTypeScript, namedImportsOf } from './fix-loadable.js'
import type { OutdatedImport } from './imports.js'
import { importsJotaisLoadable, ownLoadableType } from './own-loadable.js'
import type { Replacement } from './own-loadable.js'
import type { Release } from './release.js'
import { moveTo, remedyFor } from './successors.js'

type Statement = TSESTree.ImportDeclaration | TSESTree.ExportNamedDeclaration
type Entry = TSESTree.ImportSpecifier | TSESTree.ExportSpecifier

/** A name that is taken from another module. */
interface Moved {
  readonly entry: Entry
  readonly from: string
  /** It must be marked as a type there, which an import from a declaration file did not need. */
  readonly isType?: boolean
  readonly isSafe: boolean
}

/** A type that the file declares for itself. */
interface Declared {
  readonly entry: Entry
  readonly type: HiddenType
}

const takenName = (entry: Entry): string => exportName(entry.type === 'ImportSpecifier' ? entry.imported : entry.local)
const givenName = (entry: Entry): string => exportName(entry.type === 'ImportSpecifier' ? entry.local : entry.exported)
const isMarkedAsType = (node: Statement | Entry): boolean =>
  node.type === 'ImportDeclaration' || node.type === 'ImportSpecifier'
    ? node.importKind === 'type'
    : node.exportKind === 'type'

function wayOut(ev: Evaluator, entry: Entry, specifier: string, release: Release): Moved | Declared | undefined {
  const name = takenName(entry)
  const { successor, isType } = remedyFor(name, specifier, release)
  const move = successor && !successor.name ? { entry, isType, ...moveTo(ev.project, successor) } : undefined
  const type = HIDDEN_TYPES.get(name)
  if (move?.isSafe || !type) return move
  if (name === 'Loadable') {
    const from = ownLoadableType(ev)
    if (from) return { entry, from, isType: true, isSafe: true }
    // The fix for the function declares its type too.
    if (importsJotaisLoadable(sourceOf(entry))) return undefined
  }
  const local = givenName(entry)
  const isFree =
    entry.type === 'ImportSpecifier' || (local !== 'default' && !lookUp(local, entry) && !lookUpType(local, entry))
  return isFree && isTypeScript(sourceOf(entry)) ? { entry, type } : undefined
}

function statementsFor(statement: Statement, moved: readonly Moved[]): string[] {
  const keyword = statement.type === 'ImportDeclaration' ? 'import' : 'export'
  return [...new Set(moved.map(({ from }) => from))].map((from) => {
    const own = moved.filter((each) => each.from === from)
    const areTypes = isMarkedAsType(statement) || own.every(({ entry, isType }) => isType || isMarkedAsType(entry))
    const entries = own.map(({ entry, isType }) => {
      const [taken, given] = [takenName(entry), givenName(entry)]
      const mark = !areTypes && (isType || isMarkedAsType(entry)) ? 'type ' : ''
      return mark + (taken === given ? taken : `${taken} as ${given}`)
    })
    return `${keyword} ${areTypes ? 'type ' : ''}{ ${entries.join(', ')} } from '${from}';\n`
  })
}

/** The declarations, and the imports of the functions that they are derived from, where the file lacks those. */
function declarationsFor(statement: Statement, declared: readonly Declared[]): { imports: string[]; types: string[] } {
  const imported = namedImportsOf(sourceOf(statement))
  const missing = new Map<string, Set<string>>()
  const holderOf = ({ from, name }: NonNullable<HiddenType['heldBy']>): string => {
    const modules = [from, from.replace('/vanilla', '')]
    const existing = imported.find(
      (each) =>
        exportName(each.imported) === name &&
        (each.parent === statement || modules.includes((each.parent as TSESTree.ImportDeclaration).source.value)),
    )
    if (existing) return existing.local.name
    const local = freeName(name, statement)
    missing.set(from, (missing.get(from) ?? new Set<string>()).add(local === name ? name : `${name} as ${local}`))
    return local
  }
  const types = declared.map(({ entry, type }) => {
    const declaration = declarationOf(type, givenName(entry), type.heldBy && holderOf(type.heldBy))
    return entry.type === 'ExportSpecifier' ? `export ${declaration}` : declaration
  })
  const imports = [...missing].map(([from, names]) => `import type { ${[...names].join(', ')} } from '${from}';\n`)
  return { imports, types }
}

const isImportOrExport = (node: Node): boolean =>
  isType(node, 'ImportDeclaration', 'ExportAllDeclaration', 'ExportDefaultDeclaration', 'ExportNamedDeclaration')

function rewrite(
  statement: Statement,
  quote: string,
  moved: readonly Moved[],
  declared: readonly Declared[],
): Edit[] | undefined {
  const source = sourceOf(statement)
  const { body } = source.program
  const { imports, types } = declarationsFor(statement, declared)
  const lines = [...statementsFor(statement, moved), ...imports]
  // A file without any import or export would declare globals.
  const staysAModule =
    lines.length > 0 || statement.type !== 'ImportDeclaration' || body.filter(isImportOrExport).length > 1
  const styled = (parts: readonly string[]): string =>
    parts
      .join('')
      .replaceAll("'", quote)
      .replaceAll(';\n', `${semicolonOf(source)}\n`)
      .trimEnd()
      .replaceAll('\n', newlineOf(source))
  const text = commentsIn(source, ...statement.range) + styled(lines)
  const later = body.slice(body.indexOf(statement))
  const lastImport = later.find((_, index) => !Object(later[index + 1]).source) ?? statement
  const end = endOfLine(lastImport)
  if (end === undefined || endOfLine(statement) === undefined) return undefined
  const below = styled(['\n\n', ...types, staysAModule ? '' : 'export {};\n'])
  if (text || lastImport === statement)
    return [replace(statement, text), insertAt(end, text ? below : below.trimStart())]
  return [removeLine(statement), insertAt(end, below)]
}

const listOf = (parts: readonly (Moved | Declared)[]): string =>
  parts.map(({ entry }) => `\`${takenName(entry)}\``).join(', ')

/** Undefined for any other import, and where one of the names has no replacement. */
export function replaceTypes(ev: Evaluator, outdated: OutdatedImport, release: Release): Replacement | undefined {
  const { specifier, module, use, move, status } = outdated
  const statement = module.source.parent
  const isOfJotai2 = specifier.startsWith('jotai/vanilla/') || specifier.startsWith('jotai/react/')
  if (use || move?.isSafe || status !== 'removed' || !isOfJotai2 || statement?.parent?.type !== 'Program')
    return undefined
  if (statement.type !== 'ImportDeclaration' && statement.type !== 'ExportNamedDeclaration') return undefined
  const ways = statement.specifiers.map((entry) =>
    entry.type === 'ImportSpecifier' || entry.type === 'ExportSpecifier'
      ? wayOut(ev, entry, specifier, release)
      : undefined,
  )
  if (ways.includes(undefined)) return undefined
  const moved = ways.flatMap((way) => (way && 'from' in way ? way : []))
  const declared = ways.flatMap((way) => (way && 'type' in way ? way : []))
  // The usual edit, which changes only the path, has the better advice on a package to install.
  if (declared.length === 0 && (move || moved.length === 0)) return undefined
  const steps = [
    ...moved.map((each) => `import ${listOf([each])} from \`${each.from}\``),
    ...(declared.length > 0 ? [`declare ${listOf(declared)} in this file`] : []),
  ]
  return {
    edits: rewrite(statement, textOf(module.source).charAt(0), moved, declared),
    isSafe: moved.every(({ isSafe }) => isSafe),
    advice: `The fix is to ${steps.join(', and ')}.`,
    suggestion: 'replace',
  }
}
