import { codeFrameColumns } from '@babel/code-frame'
import widthOf from 'fast-string-width'
import type { Region } from '../engine/findings.js'

export interface FrameOptions {
  /** How many lines to show on each side. */
  readonly context: number
  readonly width: number
  readonly color: boolean
}

/** The width of `> ` and ` | `, which stand around the line number. */
const GUTTER = 5
/** A line scrolls only as far as it takes to show this much of its mark. */
const MIN_MARK = 28

/** Control characters could drive the terminal, and direction marks could make code read as other code. */
const visible = (text: string): string =>
  text.replaceAll('\t', '  ').replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd')

/** The part of a line from one screen column on, with `…` for what is cut off. */
function clip(line: string, from: number, width: number): string {
  let [kept, at] = ['', 0]
  const isLong = widthOf(line) > from + width
  const isCut = from > line.length - line.trimStart().length && line.trim() !== ''
  const [start, end] = [from + (isCut ? 1 : 0), from + width - (isLong ? 1 : 0)]
  // An accent or a joined emoji stays with the character before it.
  for (const [segment] of line.matchAll(/.(?:\p{M}|\u200d.)*/gsu)) {
    const next = at + widthOf(segment)
    if (next > end) break
    if (next > start) kept += at < start ? ' ' : segment
    at = next
  }
  return (isCut ? '…' : '') + kept + (isLong ? '…' : '')
}

/** The lines around a region, with its first line marked. They fit the width, however long or deep they are. */
export function frame(lines: readonly string[], region: Region, { context, width, color }: FrameOptions): string[] {
  const { line, column, endLine = line, endColumn = column } = region
  const marked = lines[line - 1]
  if (marked === undefined) return []
  let [first, last] = [Math.max(line - context, 1), Math.min(line + context, lines.length)]
  while (first < line && !lines[first - 1]?.trim()) first++
  while (last > line && !lines[last - 1]?.trim()) last--
  const shown = lines.slice(first - 1, last).map((each) => visible(each).trimEnd())
  const start = widthOf(visible(marked.slice(0, column - 1)))
  const end = widthOf(visible(endLine === line ? marked.slice(0, endColumn - 1) : marked.trimEnd()))

  const room = width - GUTTER - String(last).length
  const indent = Math.min(start, ...shown.filter(Boolean).map((each) => each.length - each.trimStart().length))
  const from = Math.max(indent, Math.min(end, start + MIN_MARK) - room + 1)
  // The library counts characters and not columns, so a line of wide ones must be padded to reach its mark.
  const text = shown.map((each) => clip(each, from, room).padEnd(room)).join('\n')
  const location = {
    start: { line, column: start - from + 1 },
    end: { line, column: Math.max(Math.min(end - from, room), start - from) + 1 },
  }
  const options = { linesAbove: context, linesBelow: context, startLine: first, forceColor: color }
  return codeFrameColumns(text, location, options)
    .split('\n')
    .map((each) => each.trimEnd())
}
