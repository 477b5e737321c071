// Findings count lines as JavaScript does, where U+2028 ends one too. Editors do not, so the two meet at offsets.
import type { Position, Range } from 'vscode-languageserver'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import type { Region } from '../engine/findings.js'

export function lineStartsOf(text: string): number[] {
  return [0, ...[...text.matchAll(/\r\n|[\r\n\u2028\u2029]/g)].map((each) => each.index + each[0].length)]
}

export const rangeAt = (document: TextDocument, start: number, end: number): Range => ({
  start: document.positionAt(start),
  end: document.positionAt(end),
})

/** Makes a function that gives the editor's range for a region of this document. */
export function rangesIn(document: TextDocument): (region: Region) => Range {
  const starts = lineStartsOf(document.getText())
  const offsetOf = (line: number, column: number): number => (starts[line - 1] ?? 0) + column - 1
  return ({ line, column, endLine = line, endColumn = column }) =>
    rangeAt(document, offsetOf(line, column), offsetOf(endLine, endColumn))
}

const isBefore = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) < 0
export const touches = (a: Range, b: Range): boolean => !isBefore(a.end, b.start) && !isBefore(b.end, a.start)
