// The native parser recurses, and on input that nests many thousands deep it ends the whole process. This tells such
// input from real code without parsing it.

enum Mark {
  Other,
  Opens,
  Closes,
  /** An operator, which may add a level to the expression that it is in. */
  Links,
  Ends,
  Quote,
  Newline,
}

const MARKS = new Uint8Array(128)
const KINDS: readonly [string, Mark][] = [
  ['([{', Mark.Opens],
  [')]}', Mark.Closes],
  ['!?<=+-~*&|.^%', Mark.Links],
  [',;', Mark.Ends],
  ['\'"', Mark.Quote],
  ['\n', Mark.Newline],
]
for (const [characters, mark] of KINDS) for (const character of characters) MARKS[character.charCodeAt(0)] = mark

const STARTS_AFRESH = /\s*(?:\/|\*|(?!else\b)\w)/y
const CONTINUES = /[=>?:+&|(]/

/** An estimate of how deep the code nests, which errs on the high side. */
export function nestingOf(text: string): number {
  const outer: number[] = []
  let depth = 0
  let deepest = 0
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    const mark = code < 128 ? MARKS[code] : Mark.Other
    if (mark === Mark.Other) continue
    if (mark === Mark.Opens) outer.push(++depth)
    else if (mark === Mark.Closes) depth = outer.pop() ?? 0
    else if (mark === Mark.Links) depth += text.startsWith('</', at) ? -1 : 1
    else if (mark === Mark.Quote) at = endOfString(text, at)
    else if (mark === Mark.Ends || startsAfresh(text, at)) depth = outer.at(-1) ?? 0
    if (depth > deepest) deepest = depth
  }
  return deepest
}

/** Where a string closes on its own line; else the quote itself, which was then part of a comment or of text. */
function endOfString(text: string, start: number): number {
  const quote = text.charCodeAt(start)
  for (let at = start + 1; at < text.length && text.charCodeAt(at) !== 10; at++) {
    if (text.charCodeAt(at) === quote) return at
    if (text.charCodeAt(at) === 92) at++
  }
  return start
}

/** Whether the line after this break starts a statement, in code without semicolons. */
function startsAfresh(text: string, at: number): boolean {
  STARTS_AFRESH.lastIndex = at
  return !CONTINUES.test(text.charAt(at - (text.charCodeAt(at - 1) === 13 ? 2 : 1))) && STARTS_AFRESH.test(text)
}
