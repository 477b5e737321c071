// The part of a change's report that everyone reads. Text and Markdown both open with it.
import { plural } from '../../system/terminal.js'
import { at } from '../model.js'
import { some, type Quote } from '../wording.js'
import type { Changes } from './model.js'
import { changePhrases } from './wording.js'

const MAX_CHECKS = 7
/** With the headings and labels that a format adds, the summary stays under 200. */
const MAX_WORDS = 185
const MAX_WORDS_IN_A_LINE = 40

export interface Summary {
  /** What to check, worst first. */
  readonly checks: readonly string[]
  /** One line about the whole change. */
  readonly total: string
}

const wordsIn = (text: string): number => text.split(/\s+/).length

/** As many of the lines as fit. */
function fitting(lines: readonly string[], words: number): string[] {
  return lines.filter((line) => (words -= wordsIn(line) + 1) >= 0)
}

function totalOf({ since, changes, unresolved, unread = [] }: Changes, quote: Quote, words: number): string {
  const gaps = [
    unread.length > 0 && `${plural(unread.length, 'edited file')} that cannot be read`,
    unresolved.length > 0 && `${plural(unresolved.length, 'subscription')} whose atom is unknown`,
  ].filter(Boolean)
  const end = gaps.length > 0 ? ` Not seen: ${gaps.join(', and ')}.` : ''
  if (changes.length === 0) return `No atom changed since ${quote(since)}.${end}`
  const start = `${plural(changes.length, 'atom')} changed since ${quote(since)}`
  const items = changes.map((change) => `${quote(change.name)} (${changePhrases(change, quote)[0]})`)
  const { length } = fitting(items, words - wordsIn(start + end) - 'and N more'.split(' ').length)
  return `${start}${length > 0 ? `: ${some(items, length)}` : ''}.${end}`
}

/** `isWhole` keeps every check, however many words that takes. */
export function summaryOf(changes: Changes, quote: Quote, isWhole: boolean): Summary {
  const all = changes.toCheck.map((check) => `${check.say(quote)} ${quote(at(check))}`)
  if (all.length === 0)
    return { checks: [], total: `Nothing to check. ${totalOf(changes, quote, MAX_WORDS_IN_A_LINE)}` }
  const shortest = `${all.length} more to check. ${totalOf(changes, quote, 0)}`
  const checks = isWhole ? all : fitting(all.slice(0, MAX_CHECKS), MAX_WORDS - wordsIn(shortest))
  const more = checks.length < all.length ? `${all.length - checks.length} more to check. ` : ''
  const left = MAX_WORDS - wordsIn([...checks, more].join(' - '))
  return { checks, total: more + totalOf(changes, quote, Math.min(left, MAX_WORDS_IN_A_LINE)) }
}
