// Pairs today's findings with the base's, one to one.
import { memoised } from '../../analysis/syntax/cached.js'
import { linesOf, type FileResult, type Finding } from '../engine/findings.js'
import { KINSHIPS, overlap, UNPARSED, UNTOUCHED, type Kinship, type Sides, type Sighting } from './kinship.js'
import { wordsOf } from './names.js'

interface Placed extends Sighting {
  /** The lines around it, which tell identical findings of one file apart. */
  readonly surroundings: readonly string[]
}

const NEARBY_LINES = 3
/** A group with no more findings than this on one side is compared in full. */
const PAIRS_PER_FINDING = 16
/** A round pairs off at least half of the findings that it could, so few rounds are ever needed. */
const MAX_ROUNDS = 16

function place({ filePath: file, messages, source = '' }: FileResult): Placed[] {
  const lines = linesOf(source).map((line) => line.trim())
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

/** A kinship's keys, and narrower ones that bring together the likeliest pairs of a large group. */
function keysFor(each: Placed, kinship: Kinship): string[] {
  const hints = [null, each.file, each.site.scope, each.surroundings]
  return kinship.keysOf(each).flatMap((key) => hints.map((hint) => JSON.stringify([each.finding.ruleId, key, hint])))
}

function groupBy(findings: Iterable<Placed>, keysOf: (each: Placed) => string[]): Map<string, Placed[]> {
  const groups = new Map<string, Placed[]>()
  for (const each of findings) {
    for (const key of keysOf(each)) {
      if (!groups.has(key)) groups.set(key, [])
      groups.get(key)?.push(each)
    }
  }
  return groups
}

/**
 * For each of today's findings, the old ones that share a key with it. Where a key has many on both sides, it gets only
 * those at about its own place in the list, which keeps the number of pairs linear.
 */
function candidates(old: Set<Placed>, now: Set<Placed>, keysOf: (each: Placed) => string[]): Map<Placed, Set<Placed>> {
  const found = new Map([...now].map((each) => [each, new Set<Placed>()]))
  const oldGroups = groupBy(old, keysOf)
  for (const [key, group] of groupBy(now, keysOf)) {
    const others = oldGroups.get(key) ?? []
    const ratio = others.length / group.length
    const width = Math.ceil(PAIRS_PER_FINDING * (1 + ratio))
    for (const [index, each] of group.entries()) {
      const start = Math.max(0, Math.min(Math.round((index + 0.5) * ratio - width / 2), others.length - width))
      for (const other of others.slice(start, start + width)) found.get(each)?.add(other)
    }
  }
  return found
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
  const [old, now] = [new Set(base.flatMap(place)), new Set(head.flatMap(place))]
  const kinshipsOf = ({ file, finding }: Placed): readonly Kinship[] =>
    !isTouched(file) ? [UNTOUCHED] : finding.fatal ? [UNPARSED] : KINSHIPS
  for (const kinship of [UNTOUCHED, UNPARSED, ...KINSHIPS]) {
    const keysOf = memoised((each: Placed) => (kinshipsOf(each).includes(kinship) ? keysFor(each, kinship) : []))
    // Findings that are paired off make others neighbours, so it goes on while it finds any.
    for (let round = 0, left = Infinity; round < MAX_ROUNDS && now.size < left; round++) {
      left = now.size
      const pairs = [...candidates(old, now, keysOf)].flatMap(([each, others]) =>
        [...others]
          .filter((other) => kinship.holds?.(other, each, sides) ?? true)
          .map((other) => ({ other, each, tie: tieBreak(other, each) })),
      )
      for (const { other, each } of pairs.sort((a, b) => b.tie - a.tie)) {
        if (old.has(other) && now.delete(each)) old.delete(other)
      }
    }
  }
  return new Set([...now].map(({ finding }) => finding))
}
