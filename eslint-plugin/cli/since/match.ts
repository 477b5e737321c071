import type { FileResult, Finding } from '../findings.js'
import { kinship, overlap, type Sides, type Sighting } from './kinship.js'
import { wordsOf } from './names.js'

interface Placed extends Sighting {
  /** The lines around it, which tell identical findings of one file apart. */
  readonly surroundings: readonly string[]
}

const NEARBY_LINES = 3

function place({ filePath: file, messages, source = '' }: FileResult): Placed[] {
  const lines = source.split(/\r\n|[\r\n\u2028\u2029]/).map((line) => line.trim())
  return messages.map((finding) => {
    const index = finding.line - 1
    // A finding from the project's own parser has only its line to go by.
    const code = wordsOf(lines[index] ?? '')
    const site = finding.site ?? { code, statement: code, scope: '', outline: code.join(' ') }
    const before = lines.slice(Math.max(index - NEARBY_LINES, 0), index).map((line) => `<${line}`)
    const after = lines.slice(index + 1, index + 1 + NEARBY_LINES).map((line) => `>${line}`)
    return { file, finding, site, surroundings: [...before, ...after] }
  })
}

function tieBreak(old: Placed, now: Placed): number {
  const same = [old.file === now.file, old.site.scope === now.site.scope, old.site.outline === now.site.outline]
  const distance = Math.abs(old.finding.line - now.finding.line)
  return same.filter(Boolean).length + overlap(old.surroundings, now.surroundings) + 0.01 / (1 + distance)
}

/**
 * The findings of `head` that `base` did not have. Both name files by their path in the working tree. Each old finding
 * accounts for one of today's at most, so a copy of old code is new.
 */
export function newFindings(
  base: readonly FileResult[],
  head: readonly FileResult[],
  isTouched: (file: string) => boolean,
  sides: Sides,
): Set<Finding> {
  // In a file that nobody touched, a finding cannot have moved.
  const groupOf = ({ file, finding: { ruleId, line, column } }: Placed): string =>
    isTouched(file) ? `${ruleId}` : `${ruleId} ${file} ${line}:${column}`
  const groups = new Map<string, Placed[]>()
  for (const old of base.flatMap(place)) {
    if (!groups.has(groupOf(old))) groups.set(groupOf(old), [])
    groups.get(groupOf(old))?.push(old)
  }
  const pairs = head.flatMap(place).flatMap((now) =>
    (groups.get(groupOf(now)) ?? []).flatMap((old) => {
      const rank = isTouched(now.file) ? kinship(old, now, sides) : 1
      return rank > 0 ? { old, now, rank, tie: tieBreak(old, now) } : []
    }),
  )
  const fresh = new Set(head.flatMap((result) => result.messages))
  const used = new Set<Placed>()
  for (const { old, now } of pairs.sort((a, b) => b.rank - a.rank || b.tie - a.tie)) {
    if (!used.has(old) && fresh.delete(now.finding)) used.add(old)
  }
  return fresh
}
