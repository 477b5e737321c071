// Whether a finding of today is one that the merge base had. It goes by the code, never by a line number.
import type { Finding, Site } from '../engine/findings.js'
import { wordsOf, type Declaration, type FileNames } from './names.js'

export interface Sighting {
  readonly file: string
  readonly finding: Finding
  readonly site: Site
}

/** The touched files on each side of the change. */
export interface Sides {
  before(file: string): FileNames
  after(file: string): FileNames
  /** The names that the change took out of the file that owned them. */
  readonly retired: ReadonlySet<string>
}

const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u
const BUILT_IN = [Array.prototype, Map.prototype, Set.prototype, Date.prototype]
const MOSTLY = 0.6

function equal(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((token, index) => token === b[index])
}

function isSameCode({ site: a }: Sighting, { site: b }: Sighting): boolean {
  return equal(a.statement, b.statement) && equal(a.code, b.code)
}

/** The share of the shorter list that the other has too. */
export function overlap(a: readonly string[], b: readonly string[]): number {
  const [shorter, longer] = a.length <= b.length ? [a, new Set(b)] : [b, new Set(a)]
  return shorter.filter((token) => longer.has(token)).length / (shorter.length || 1)
}

function ownerIn({ declarations }: FileNames, { site }: Sighting): Declaration | undefined {
  return declarations.get(site.scope.split('.')[0] ?? '')
}

/** Whether statements of one shape differ only in names that the change replaced, and did not just stop using there. */
function isRenamed(old: Sighting, now: Sighting, sides: Sides): boolean {
  const [before, after] = [sides.before(old.file), sides.after(now.file)]
  const [was, is] = [ownerIn(before, old) ?? before, ownerIn(after, now) ?? after]
  const livesOn = (name: string): boolean =>
    (before.imported.has(name) || before.declarations.has(name)) && !sides.retired.has(name)
  const renames = old.site.statement.flatMap((name, index) => {
    const other = now.site.statement[index] ?? ''
    return name === other ? [] : { name, other, isMember: old.site.statement[index - 1] === '.' }
  })
  // Code of the same shape that uses another atom is other code.
  const isLookAlike =
    old.site.outline === now.site.outline && [...was.words].some((name) => !is.words.has(name) && livesOn(name))
  return (
    !isLookAlike &&
    renames.every(({ name, other, isMember }) => {
      if (livesOn(name)) return false
      if (isMember) return sides.retired.has(name) && !BUILT_IN.some((methods) => name in methods)
      return !was.words.has(other) || !is.words.has(name)
    })
  )
}

/** Whether the old finding's function is still there with that code rewritten, and has not handed it to `now`'s. */
function wasRepaired(old: Sighting, now: Sighting, sides: Sides): boolean {
  const [was, is] = [ownerIn(sides.before(old.file), old), ownerIn(sides.after(old.file), old)]
  if (!was || !is || is.words.has(now.site.scope.split('.')[0] ?? '')) return false
  const gainedWords = [...is.words].some((word) => !was.words.has(word))
  const kept = wordsOf(old.site.statement.join(' ')).filter((word) => is.words.has(word))
  return gainedWords && kept.length * 2 >= wordsOf(old.site.statement.join(' ')).length
}

/** A message without its numbers and file names, which change as code moves. */
function gist({ finding }: Sighting): string {
  return finding.message.replace(/\S*\.[cm]?[jt]sx?\b\S*|\b\d+\b/g, '')
}

/** The start of the reported code, such as `todos.push`. */
function subjectOf({ code }: Site): string | undefined {
  return /^\S+( \??\. \S+)*/.exec(code.join(' '))?.[0]
}

const codeOf = ({ site }: Sighting): unknown => [site.statement, site.code]

/** The statement with its names left out. */
const shapeOf = ({ site }: Sighting): string[] => site.statement.map((token) => (NAME.test(token) ? '' : token))

/** One way in which a finding of today can be an old one. */
export interface Kinship {
  /** The two must have one of these keys in common, so no other pairs need to be compared. */
  keysOf(sighting: Sighting): unknown[][]
  /** What the keys leave to be decided. */
  holds?(old: Sighting, now: Sighting, sides: Sides): boolean
}

/** In a file that nobody touched, a finding cannot have moved. */
export const UNTOUCHED: Kinship = { keysOf: ({ file, finding }) => [[file, finding.line, finding.column]] }

export const UNPARSED: Kinship = { keysOf: ({ file }) => [[file]] }

const UNCHANGED: Kinship = { keysOf: (each) => [[each.file, each.site.scope, codeOf(each)]] }

const RENAMED: Kinship = { keysOf: (each) => [[each.file, each.site.scope, shapeOf(each)]], holds: isRenamed }

const MOVED: Kinship = { keysOf: (each) => [[codeOf(each)]], holds: (old, now, sides) => !wasRepaired(old, now, sides) }

// Where the code is the same, `MOVED` has had the last word.
const MOVED_AND_RENAMED: Kinship = {
  keysOf: (each) => [each.site.scope, each.site.outline].map((place) => [place, shapeOf(each)]),
  holds: (old, now, sides) => !isSameCode(old, now) && isRenamed(old, now, sides),
}

const EDITED: Kinship = {
  keysOf: (each) => [[each.site.scope || each.file, each.finding.messageId, subjectOf(each.site), gist(each)]],
  holds: (old, now) => !isSameCode(old, now) && overlap(old.site.statement, now.site.statement) >= MOSTLY,
}

/** The ways for a finding in a touched file, surest first. */
export const KINSHIPS = [UNCHANGED, RENAMED, MOVED, MOVED_AND_RENAMED, EDITED]
