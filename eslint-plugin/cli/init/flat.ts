import type { Node, Program } from 'oxc-parser'
import type { Preset } from '../system/args.js'
import { PACKAGE_NAME } from '../system/manifest.js'
import { append, exportedValue, insert, newlineOf, parse, valueOf } from './text-edit.js'

/** The functions that are known to take config objects and return a list of them. */
const LIST_BUILDERS = new Set([
  'eslint/config defineConfig',
  '@eslint/config-helpers defineConfig',
  'typescript-eslint config',
])

interface Import {
  readonly statement: Node
  readonly source: Node & { value: unknown }
  /** From each local name to the export that it stands for, or to '' for the module itself. */
  readonly names: ReadonlyMap<string, string>
}

const nameOf = (node: Node): string => (node.type === 'Identifier' ? node.name : '?')

function importsOf(program: Program): Import[] {
  return program.body.flatMap((statement): Import[] => {
    if (statement.type === 'ImportDeclaration') {
      const names = statement.specifiers.map(
        (each) => [each.local.name, each.type === 'ImportSpecifier' ? nameOf(each.imported) : ''] as const,
      )
      return [{ statement, source: statement.source, names: new Map(names) }]
    }
    if (statement.type !== 'VariableDeclaration') return []
    return statement.declarations.flatMap(({ id, init }) => {
      const source = init?.type === 'CallExpression' && nameOf(init.callee) === 'require' && init.arguments[0]
      if (!source || source.type !== 'Literal') return []
      const names = new Map([[nameOf(id), '']])
      for (const each of id.type === 'ObjectPattern' ? id.properties : []) {
        if (each.type === 'Property') names.set(nameOf(each.value), nameOf(each.key))
      }
      return [{ statement, source, names }]
    })
  })
}

function isListBuilder(callee: Node, imports: readonly Import[]): boolean {
  const [local, member] = callee.type === 'MemberExpression' ? [callee.object, nameOf(callee.property)] : [callee, '']
  return imports.some(({ source, names }) => LIST_BUILDERS.has(`${source.value} ${names.get(nameOf(local))}${member}`))
}

/** The array or the arguments that hold the config's entries. */
function entryList(program: Program, imports: readonly Import[]): [Node, (Node | null)[]] | undefined {
  const value = exportedValue(program)
  if (value?.type === 'ArrayExpression') return [value, value.elements]
  if (value?.type !== 'CallExpression' || !isListBuilder(value.callee, imports)) return undefined
  const sole = value.arguments.length === 1 && value.arguments[0] ? valueOf(value.arguments[0], program) : undefined
  return sole?.type === 'ArrayExpression' ? [sole, sole.elements] : [value, value.arguments]
}

export function importLine(name: string, isModule: boolean, quote = "'"): string {
  const source = quote + PACKAGE_NAME + quote
  return isModule ? `import ${name} from ${source}` : `const ${name} = require(${source})`
}

/** The flat config with the preset added, or nothing where its shape leaves any doubt about how. */
export function addToFlatConfig(filename: string, text: string, preset: Preset): string | undefined {
  const program = parse(filename, text)
  if (!program) return undefined
  const imports = importsOf(program)
  const list = entryList(program, imports)
  const name = ['jotai', 'jotaiPlugin'].find((each) => !new RegExp(`(?<![\\w$/-])${each}(?![\\w$/-])`).test(text))
  if (!list || !name) return undefined

  const isModule = program.body.some(({ type }) => type === 'ExportDefaultDeclaration')
  const last = imports.findLast(
    ({ statement }) => statement.end < list[0].start && (statement.type === 'ImportDeclaration') === isModule,
  )
  const first = program.body.find((statement) => !('directive' in statement && statement.directive))
  const quote = last ? text[last.source.start] : /"/.test(text) && !/'/.test(text) ? '"' : "'"
  const semicolon = text[((last?.statement ?? first)?.end ?? 0) - 1] === ';' ? ';' : ''
  const [line, newline] = [importLine(name, isModule, quote) + semicolon, newlineOf(text)]

  // A comment that ends the last import's line, or that types the first statement, stays with its code.
  const trailing = last && /^[ \t]*(\/\/.*)?(?=\r?\n)/.exec(text.slice(last.statement.end))?.[0]
  const leading = /\/\*\*(?:(?!\*\/)[^])*@type(?:(?!\*\/)[^])*\*\/\s*$/.exec(text.slice(0, first?.start))?.index
  const importing = last
    ? {
        at: last.statement.end + (trailing?.length ?? 0),
        text: newline + line + (trailing === undefined ? newline : ''),
      }
    : { at: leading ?? first?.start ?? 0, text: line + newline + newline }
  const edited = insert(text, [importing, ...append(text, ...list, `${name}.configs.${preset}`)])
  return parse(filename, edited) && edited
}
