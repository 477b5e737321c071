// Decides which findings of the working tree the merge base already had. It goes by the code, never by a line number,
// and each old finding accounts for one new one at most, so a copy of old code is new.
import type { FileResult, Finding, Site } from '../findings.js'

interface Placed {
  readonly file: string
  readonly finding: Finding
  readonly site: Site
  /** The lines around it, which tell identical findings of one file apart. */
  readonly surroundings: readonly string[]
  /** Every word of its file. */
  readonly words: ReadonlySet<string>
}

const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u
const WORDS = /[\p{ID_Continue}$]+/gu
const NEARBY_LINES = 3
const MOSTLY = 0.6

function place({ filePath: file, messages, source = '' }: FileResult): Placed[] {
  if (messages.length === 0) return []
  const lines = source.split(/\r\n|[\r\n\u2028\u2029]/).map((line) => line.trim())
  const words = new Set(source.match(WORDS))
  return messages.map((finding) => {
    const index = finding.line - 1
    // A finding from the project's own parser has only its line to go by.
    const code = lines[index]?.match(WORDS) ?? []
    const site = finding.site ?? { code, statement: code, scope: '', outline: code.join(' ') }
    const before = lines.slice(Math.max(index - NEARBY_LINES, 0), index).map((line) => `<${line}`)
    const after = lines.slice(index + 1, index + 1 + NEARBY_LINES).map((line) => `>${line}`)
    return { file, finding, site, surroundings: [...before, ...after], words }
  })
}

function equal(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((token, index) => token === b[index])
}

/** The share of the shorter list that the other has too. */
function overlap(a: readonly string[], b: readonly string[]): number {
  const [shorter, longer] = a.length <= b.length ? [a, new Set(b)] : [b, new Set(a)]
  return shorter.filter((token) => longer.has(token)).length / (shorter.length || 1)
}

/** Whether the two differ only in names that the change replaced throughout the file. */
function isRenamed(old: Placed, now: Placed, part: 'code' | 'statement'): boolean {
  const [before, after] = [old.site[part], now.site[part]]
  // One function may rename a local whose name the rest of the file goes on using.
  const isSameFunction = old.site.outline === now.site.outline && old.site.scope === now.site.scope
  return (
    before.length === after.length &&
    before.every((token, index) => {
      const other = after[index] ?? ''
      if (token === other) return true
      if (!NAME.test(token) || !NAME.test(other)) return false
      return !old.words.has(other) && (isSameFunction || !now.words.has(token))
    })
  )
}

/** How surely `now` is `old`: higher is surer, and 0 is not at all. */
function kinship(old: Placed, now: Placed): number {
  const sameFile = old.file === now.file
  const sameScope = old.site.scope === now.site.scope
  const sameOutline = old.site.outline === now.site.outline
  if (old.finding.fatal) return Number(sameFile)
  // Moved, within the file or to another.
  if (equal(old.site.statement, now.site.statement) && equal(old.site.code, now.site.code)) {
    return sameFile && sameScope ? 6 : 4
  }
  // Renamed: in the same function, or together with it.
  if ((sameOutline || sameScope) && isRenamed(old, now, 'statement')) return sameFile && sameScope ? 5 : 3
  if (!sameScope || (!sameFile && !old.site.scope) || old.finding.messageId !== now.finding.messageId) return 0
  // Still there, in a statement that was edited.
  const sameSubject = old.site.code[0] === now.site.code[0] && wordsOf(old) === wordsOf(now)
  return sameSubject && overlap(old.site.statement, now.site.statement) >= MOSTLY ? 2 : 0
}

/** A message without its numbers and file names, which change as code moves. */
function wordsOf({ finding }: Placed): string {
  return finding.message.replace(/\S*\.[cm]?[jt]sx?\b\S*|\b\d+\b/g, '')
}

function tieBreak(old: Placed, now: Placed): number {
  const same = [old.file === now.file, old.site.scope === now.site.scope, old.site.outline === now.site.outline]
  const distance = Math.abs(old.finding.line - now.finding.line)
  return same.filter(Boolean).length + overlap(old.surroundings, now.surroundings) + 0.01 / (1 + distance)
}

/**
 * The findings of `head` that `base` did not have. Both name files by their path in the working tree, and a finding
 * can have moved only between files that `isTouched`.
 */
export function newFindings(
  base: readonly FileResult[],
  head: readonly FileResult[],
  isTouched: (file: string) => boolean,
): Set<Finding> {
  const groupOf = ({ file, finding }: Placed): string => `${finding.ruleId} ${isTouched(file) ? '' : file}`
  const groups = new Map<string, Placed[]>()
  for (const old of base.flatMap(place)) {
    if (!groups.has(groupOf(old))) groups.set(groupOf(old), [])
    groups.get(groupOf(old))?.push(old)
  }
  const pairs = head.flatMap(place).flatMap((now) =>
    (groups.get(groupOf(now)) ?? []).flatMap((old) => {
      const rank = isTouched(now.file) ? kinship(old, now) : Number(isAtSamePlace(old.finding, now.finding))
      return rank > 0 ? [{ old, now, rank, tie: tieBreak(old, now) }] : []
    }),
  )
  const fresh = new Set(head.flatMap((result) => result.messages))
  const used = new Set<Placed>()
  for (const { old, now } of pairs.sort((a, b) => b.rank - a.rank || b.tie - a.tie)) {
    if (!used.has(old) && fresh.delete(now.finding)) used.add(old)
  }
  return fresh
}

function isAtSamePlace(a: Finding, b: Finding): boolean {
  return a.line === b.line && a.column === b.column
}
