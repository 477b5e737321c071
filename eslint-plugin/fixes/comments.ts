// The comments of a file, which an edit must keep, and move with the code that they describe.
import { parseSync } from 'oxc-parser'
import { cached, endOf, sourceOf, startOf } from '../analysis/syntax/index.js'
import type { Node, Source } from '../analysis/syntax/index.js'

export type Range = readonly [number, number]

/** A host's tree has them. One that the plugin parsed itself does not. */
const commentsOf = cached(({ program, path, text }: Source): readonly Range[] => {
  const comments = program.comments ?? parseSync(path, text, { lang: path.endsWith('.ts') ? 'ts' : 'tsx' }).comments
  return comments.map((each) => [startOf(each), endOf(each)])
})

export const commentsBetween = (source: Source, start: number, end: number): Range[] =>
  source.text.slice(start, end).includes('/')
    ? commentsOf(source).filter(([from, to]) => from >= start && to <= end)
    : []

export const hasComment = (node: Node): boolean => commentsBetween(sourceOf(node), ...node.range).length > 0

const lineBreaksIn = ({ text }: Source, start: number, end: number): number =>
  text.slice(start, end).split('\n').length - 1

/** Where a statement starts, counting the comments on the lines right above it. `from` is the end of the code before it. */
export function startWithComments(statement: Node, from: number): number {
  const source = sourceOf(statement)
  let [start] = statement.range
  for (const comment of commentsBetween(source, from, start).toReversed()) {
    if (lineBreaksIn(source, comment[1], start) > 1 || lineBreaksIn(source, from, comment[0]) === 0) break
    start = comment[0]
  }
  return start
}

/** Where a statement ends, counting a comment that ends its line. */
export function endWithComment({ range: [, end] }: Node, source: Source): number {
  const lineEnd = `${source.text}\n`.indexOf('\n', end)
  const [comment] = commentsBetween(source, end, lineEnd)
  const isAlone = comment && (source.text.slice(end, comment[0]) + source.text.slice(comment[1], lineEnd)).trim() === ''
  return isAlone ? comment[1] : end
}

/** Where a punctuation mark first stands in a stretch that has only punctuation and comments; -1 where it does not. */
export function indexOfMark(source: Source, mark: string, start: number, end: number): number {
  const comments = commentsBetween(source, start, end)
  for (let at = start; at < end; at++) {
    if (source.text.startsWith(mark, at) && !comments.some(([from, to]) => from <= at && at < to)) return at
  }
  return -1
}
