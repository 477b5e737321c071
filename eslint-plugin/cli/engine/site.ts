import { createHash } from 'node:crypto'
import type { AST, Rule, SourceCode } from 'eslint'
import type { Finding, Site } from './findings.js'

const STATEMENT = /Statement$|Declaration$|^(Property|PropertyDefinition|JSXOpeningElement|JSXExpressionContainer)$/
const NAMED = new Set([
  'VariableDeclarator',
  'FunctionDeclaration',
  'ClassDeclaration',
  'MethodDefinition',
  'PropertyDefinition',
])
const A_FORMATTERS_CHOICE = /^[;,()]?$/

function textOf({ type, value }: AST.Token): string {
  return type === 'String' || /^["']/.test(value) ? `"${value.slice(1, -1)}"` : value.trim().replace(/\s+/g, ' ')
}

function texts(tokens: readonly AST.Token[]): string[] {
  return tokens.map(textOf).filter((text) => !A_FORMATTERS_CHOICE.test(text))
}

function declaredName(node: Rule.Node): string[] {
  if (!NAMED.has(node.type)) return []
  const id = 'id' in node ? node.id : 'key' in node ? node.key : undefined
  return id?.type === 'Identifier' ? [id.name] : []
}

export function siteOf(finding: Finding, sourceCode: SourceCode): Site {
  const { line, column, endLine = line, endColumn = column } = finding
  const start = sourceCode.getIndexFromLoc({ line, column: column - 1 })
  const end = sourceCode.getIndexFromLoc({ line: endLine, column: endColumn - 1 })
  // Innermost first, without the program.
  const around: Rule.Node[] = []
  for (let node = sourceCode.getNodeByRangeIndex(start) as Rule.Node | null; node?.parent; node = node.parent) {
    if ((node.range?.[1] ?? 0) >= end) around.push(node)
  }
  const tokensOf = (node: Rule.Node | undefined): AST.Token[] => (node ? sourceCode.getTokens(node) : [])
  const statement = around.find(({ type }) => STATEMENT.test(type))
  const top = around.findLast(({ type }) => !type.startsWith('Export'))
  const outline = texts(tokensOf(top).filter(({ type }) => !type.endsWith('Identifier')))
  return {
    code: texts(tokensOf(around[0]).filter(({ range }) => range[0] >= start && range[1] <= end)),
    statement: texts(tokensOf(statement)),
    scope: around.flatMap(declaredName).reverse().join('.'),
    outline: createHash('sha256').update(outline.join(' ')).digest('base64'),
  }
}
