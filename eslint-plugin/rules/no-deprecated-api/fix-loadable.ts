// `loadable` has no successor to import, so the project needs one of its own.
import type { TSESTree } from '@typescript-eslint/utils'
import { declarationOf, LOADABLE } from '../../catalog/versions/hidden-types.js'
import { exportName, lookUpType, sourceOf, textOf } from '../../analysis/syntax/index.js'
import type { Node, Source } from '../../analysis/syntax/index.js'
import { insertAt, newlineOf, removeLine, replace, semicolonOf } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { addAfter, freeName } from '../../fixes/imports.js'
import { endOfLine, takeOut } from './fix-import.js'

interface Names {
  readonly loadable: string
  readonly Loadable: string
  readonly cache: string
  readonly atom: string
  readonly Atom: string
  readonly unwrap: string
}

/** The same atom for the same source, and the same three states, as Jotai's. A `;` marks the end of a statement. */
function definition({ loadable, Loadable, cache, atom, Atom, unwrap }: Names, isTyped: boolean): string {
  const typed = (text: string): string => (isTyped ? text : '')
  const type = `${declarationOf(LOADABLE, Loadable)}\n`
  return `${typed(type)}const ${cache} = new WeakMap${typed(`<${Atom}<unknown>, ${Atom}<unknown>>`)}();

function ${loadable}${typed('<Value>')}(source${typed(`: ${Atom}<Value>`)})${typed(`: ${Atom}<${Loadable}<Value>>`)} {
  let found = ${cache}.get(source);
  if (!found) {
    const loading = { state: 'loading' };
    const settled = ${unwrap}(source, () => loading);
    found = ${atom}((get) => {
      try {
        const data = get(settled);
        return data === loading ? loading : { state: 'hasData', data };
      } catch (error) {
        return { state: 'hasError', error };
      }
    });
    ${cache}.set(source, found);
  }
  return found${typed(` as ${Atom}<${Loadable}<Value>>`)};
}`
}

export const isTypeScript = ({ path }: Source): boolean =>
  ['ts', 'tsx', 'mts', 'cts'].includes(path.split('.').at(-1) ?? '')

export const namedImportsOf = ({ program }: Source): TSESTree.ImportSpecifier[] =>
  program.body
    .flatMap((each) => (each.type === 'ImportDeclaration' ? each.specifiers : []))
    .filter((each) => each.type === 'ImportSpecifier')

const statementOf = (entry: TSESTree.ImportSpecifier): TSESTree.ImportDeclaration =>
  entry.parent as TSESTree.ImportDeclaration

const isTypeOnly = (entry: TSESTree.ImportSpecifier): boolean =>
  entry.importKind === 'type' || statementOf(entry).importKind === 'type'

/** Before the first code that could call it. */
function lastLeadingImport({ program }: Source, entry: TSESTree.ImportSpecifier): Node | undefined {
  const start = program.body.findIndex(({ type }) => type === 'ImportDeclaration')
  const end = program.body.findIndex(({ type }, at) => at > start && type !== 'ImportDeclaration')
  const leading = program.body.slice(start, end < 0 ? undefined : end)
  const hasCodeBefore = program.body.slice(0, start).some((each) => !('directive' in each && each.directive))
  return !hasCodeBefore && leading.includes(statementOf(entry)) ? leading.at(-1) : undefined
}

/** Puts `unwrap` among the names where it sorts, or only drops `loadable` where the file has it already. */
function swapImport(entry: TSESTree.ImportSpecifier, added: string | undefined): Edit[] {
  const entries = statementOf(entry).specifiers
  if (!added) return [entries.length > 1 ? takeOut(entry, entries) : removeLine(statementOf(entry))]
  const passed = entries.slice(entries.indexOf(entry) + 1).filter(({ local }) => local.name < added)
  return [entry, ...passed].map((each, at) => replace(each, passed[at] ? textOf(passed[at]) : added))
}

/** Defines `loadable` in the file that imports it, in the file's own style. */
export function defineLoadable(entry: TSESTree.ImportSpecifier): Edit[] | undefined {
  const source = sourceOf(entry)
  const last = lastLeadingImport(source, entry)
  const end = last && endOfLine(last)
  if (end === undefined || isTypeOnly(entry)) return undefined
  const from = statementOf(entry).source
  const core = from.value === 'jotai/utils' ? 'jotai' : 'jotai/vanilla'
  const isTyped = isTypeScript(source)
  const imported = namedImportsOf(source)
  const find = (name: string, ...modules: string[]): TSESTree.ImportSpecifier | undefined =>
    imported.find((each) => exportName(each.imported) === name && modules.includes(statementOf(each).source.value))
  const valueOf = (name: string, module: string): string | undefined => {
    const found = find(name, module)
    return found && !isTypeOnly(found) ? found.local.name : undefined
  }
  const has = {
    atom: valueOf('atom', core),
    unwrap: valueOf('unwrap', from.value),
    Atom: find('Atom', core)?.local.name,
  }
  const freeType = (name: string): string => (lookUpType(name, entry) ? freeType(`${name}Of`) : name)
  // Jotai's own type went with the function.
  const oldType = find('Loadable', 'jotai/vanilla/utils/loadable')
  const replaced = oldType && statementOf(oldType).specifiers.length === 1 ? oldType : undefined
  const names: Names = {
    loadable: entry.local.name,
    Loadable: replaced?.local.name ?? freeType('Loadable'),
    cache: freeName('loadables', entry),
    atom: has.atom ?? freeName('atom', entry),
    Atom: has.Atom ?? freeType('Atom'),
    unwrap: has.unwrap ?? freeName('unwrap', entry),
  }
  const entryFor = (name: keyof Names): string => (names[name] === name ? name : `${name} as ${names[name]}`)
  const missing = [!has.atom && entryFor('atom'), isTyped && !has.Atom && `type ${entryFor('Atom')}`].filter(Boolean)
  const quote = textOf(from).charAt(0)
  const [newline, semicolon] = [newlineOf(source), semicolonOf(source)]
  const neighbour = imported.findLast(
    (each) => statementOf(each).source.value === core && statementOf(each).importKind !== 'type',
  )
  const line = `import { ${missing.join(', ')} } from ${quote}${core}${quote}${semicolon}${newline}`
  const imports = neighbour ? addAfter(neighbour, missing.join(', ')) : insertAt(statementOf(entry).range[0], line)
  const code = definition(names, isTyped).replaceAll("'", quote).replaceAll(';\n', `${semicolon}\n`)
  const above = `${newline}${code.replaceAll('\n', newline)}${newline}`
  return [
    ...(missing.length > 0 ? [imports] : []),
    ...swapImport(entry, has.unwrap ? undefined : entryFor('unwrap')),
    ...(replaced ? [removeLine(statementOf(replaced))] : []),
    insertAt(Math.min(end + newline.length, source.text.length), above),
  ]
}
