// Text edits, and the layout of the file that they must fit into.
import { isFunction, isType, sourceOf, textOf, walk } from '../analysis/syntax/index.js'
import type { Name, Node, Source } from '../analysis/syntax/index.js'
import { commentsBetween } from './comments.js'

export interface Edit {
  readonly range: readonly [number, number]
  readonly text: string
  /** It brings in a name that the author did not choose, so it can only be a suggestion. */
  readonly inventsName?: boolean
}

export const inventsNoName = (edits: readonly Edit[]): boolean => !edits.some(({ inventsName }) => inventsName)

export const replace = ({ range }: Pick<Node, 'range'>, text: string): Edit => ({ range, text })
export const insertAt = (offset: number, text: string): Edit => ({ range: [offset, offset], text })
export const before = (node: Node, text: string): Edit => insertAt(node.range[0], text)
export const after = (node: Node, text: string): Edit => insertAt(node.range[1], text)

/** Changes nothing, but makes a fix overlap any other that covers this place, so that ESLint applies only one of them. */
export const claim = (offset: number): Edit => insertAt(offset, '')

export const newlineOf = ({ text }: Source): string => (text.includes('\r\n') ? '\r\n' : '\n')

export const lineStartOf = ({ text }: Source, offset: number): number =>
  offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1

/** The text between the start of its line and an offset. */
const textBefore = (source: Source, offset: number): string => source.text.slice(lineStartOf(source, offset), offset)

export const startsLine = (node: Node): boolean => textBefore(sourceOf(node), node.range[0]).trim() === ''

export function indentOf(node: Node): string {
  const line = textBefore(sourceOf(node), node.range[0])
  return line.slice(0, line.length - line.trimStart().length)
}

/** What separates a new statement from this one: a line break where it has a line of its own. */
export function breakBeside(statement: Node): string {
  const source = sourceOf(statement)
  return startsLine(statement) ? semicolonOf(source) + newlineOf(source) + indentOf(statement) : '; '
}

/** What ends a statement in this file. */
export function semicolonOf({ text, program }: Source): string {
  const first = program.body.find(({ type }) => type === 'ImportDeclaration' || type === 'VariableDeclaration')
  return first && text[first.range[1] - 1] === ';' ? ';' : ''
}

/** The comments in a stretch of text, each ready to be written in front of code. */
export function commentsIn(source: Source, start: number, end: number, indent = ''): string {
  const found = commentsBetween(source, start, end).map((range) => source.text.slice(...range))
  return found.map((each) => (each.startsWith('//') ? each + newlineOf(source) + indent : `${each} `)).join('')
}

/** Removes a node, with its line where it stands alone on it. */
export function removeLine(node: Node): Edit {
  const source = sourceOf(node)
  const start = lineStartOf(source, node.range[0])
  const end = source.text.indexOf('\n', node.range[1]) + 1
  const isAlone = end > 0 && startsLine(node) && source.text.slice(node.range[1], end).trim() === ''
  return { range: isAlone ? [start, end] : node.range, text: '' }
}

/** Whether an expression can have `.member` or `...` put beside it without parentheses. */
export const isOperand = (node: Node): boolean =>
  isType(node, 'ArrayExpression', 'CallExpression', 'Identifier', 'MemberExpression', 'TSNonNullExpression')

/** Whether a key can be written after a dot. */
export const isPlainKey = (key: string): boolean => /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key)

/** Puts another name in place of a mention, keeping the key of `{ name }`. */
export const rename = (mention: Name, text: string): Edit =>
  replace(mention, mention.parent.type === 'Property' && mention.parent.shorthand ? `${mention.name}: ${text}` : text)

/** Whether moving code into a function of its own would change what it means. */
export function dependsOnItsFunction(code: Node): boolean {
  let found = false
  walk(code, (node) => {
    found ||=
      isType(node, 'Super', 'ThisExpression', 'YieldExpression') ||
      (node.type === 'Identifier' && node.name === 'arguments')
    return !isFunction(node) || node.type === 'ArrowFunctionExpression'
  })
  return found
}

/** Indents the later lines of some code by one more level, unless a string spans them. */
export function indentFurther(code: Node): Edit[] {
  if (hasLongString(code)) return []
  const { text } = sourceOf(code)
  const edits: Edit[] = []
  for (let at = text.indexOf('\n', code.range[0]); at >= 0 && at < code.range[1]; at = text.indexOf('\n', at + 1)) {
    if (text[at + 1] !== '\n' && text[at + 1] !== '\r') edits.push(insertAt(at + 1, '  '))
  }
  return edits
}

/** Whether code holds a template that spans lines, whose indentation is part of its value. */
export function hasLongString(code: Node): boolean {
  let found = false
  walk(code, (node) => void (found ||= node.type === 'TemplateLiteral' && textOf(node).includes('\n')))
  return found
}
