// Gives the rules what a linter would: a tree whose nodes and comments have `range` and `loc`.
import type { TSESTree } from '@typescript-eslint/utils'
import type { Node } from '../../analysis/syntax/nodes.js'
import { countBelow, endOf, startOf } from '../../analysis/syntax/position.js'
import { nodeAround } from '../../analysis/syntax/source.js'
import { parse } from '../../project/parse.js'
import type { Code } from '../engine/check-file.js'
import { lineStartsOf } from './positions.js'

/** Undefined where the text does not parse. */
export function parseCode(path: string, text: string): Code | undefined {
  const starts = lineStartsOf(text)
  const positionAt = (offset: number): TSESTree.Position => {
    const line = countBelow(starts, offset + 1)
    return { line, column: offset - (starts[line - 1] ?? 0) }
  }
  const locate = (node: Node | TSESTree.Comment): void => {
    node.range = [startOf(node), endOf(node)]
    node.loc = { start: positionAt(node.range[0]), end: positionAt(node.range[1]) }
  }
  let comments: TSESTree.Comment[] = []
  const ast = parse(path, text, locate, (found) => (comments = found as unknown as TSESTree.Comment[]))
  if (ast instanceof Error) return undefined
  comments.forEach(locate)
  ast.comments = comments
  const getNodeByRangeIndex = (offset: number): Node => nodeAround(ast, offset)
  // typescript-eslint's types of a tree are not ESLint's.
  return { text, ast, getAllComments: () => comments, getNodeByRangeIndex } as unknown as Code
}
