// What text and Markdown say of a change. `quote` sets the project's own words apart.
import { at, type Named, type Use } from '../model.js'
import { nameOfId } from '../ways.js'
import { LOADS, savedIn, some, type Quote } from '../wording.js'
import type { AtomChange, Changes, Difference } from './model.js'

const MAX_VALUE = 44

/** Two long values, cut to where they start to differ. */
function excerpts(before: string, after: string): string[] {
  let same = 0
  while (same < before.length && before[same] === after[same]) same++
  const start = Math.max(before.length, after.length) > MAX_VALUE ? Math.max(same - 12, 0) : 0
  return [before, after].map(
    (text) =>
      (start > 0 ? '…' : '') + text.slice(start, start + MAX_VALUE) + (text.length > start + MAX_VALUE ? '…' : ''),
  )
}

function savedPhrases({ before, after }: Extract<Difference, { kind: 'saved' }>, quote: Quote): string[] {
  if (!after) return before ? [`no longer saved in ${savedIn(before, quote)}`] : []
  if (!before) return [`newly saved in ${savedIn(after, quote)}${after.loads ? `; ${LOADS[after.loads]}` : ''}`]
  const isElsewhere = before.kind !== after.kind || (before.key ?? before.pattern) !== (after.key ?? after.pattern)
  return [
    isElsewhere && `now saved in ${savedIn(after, quote)}, and not in ${savedIn(before, quote)}`,
    before.loads !== after.loads && (after.loads ? `now ${LOADS[after.loads]}` : 'may load at another time'),
  ].flatMap((phrase) => phrase || [])
}

function defaultPhrase({ before, after, fields }: Extract<Difference, { kind: 'default' }>, quote: Quote): string {
  if (!fields) {
    return before === after
      ? 'a constant in its default changed'
      : `default was ${excerpts(before, after).map(quote).join(', and is now ')}`
  }
  const parts = Object.entries({ gains: fields.added, loses: fields.removed, changes: fields.changed })
  return `default ${parts.flatMap(([verb, names]) => (names.length > 0 ? `${verb} ${some(names.map(quote))}` : [])).join(', and ')}`
}

function phrasesOf(difference: Difference, quote: Quote): (string | false)[] {
  const names = (ids: readonly string[]): string =>
    some(
      ids.map((id) => quote(nameOfId(id, new Map()))),
      5,
    )
  const users = (uses: readonly Use[]): string => some(uses.map((use) => `${quote(use.name)} (${quote(at(use))})`))
  switch (difference.kind) {
    case 'async':
      return [difference.after ? 'now async, so its readers suspend' : 'no longer async']
    case 'mounted':
      return [difference.after ? 'has its first subscriber' : 'no subscriber left']
    case 'saved':
      return savedPhrases(difference, quote)
    case 'default':
      return [defaultPhrase(difference, quote)]
    case 'code':
      return ['its code changed']
    case 'name':
      return [`renamed from ${quote(difference.before)}`]
    case 'file':
      return [`moved from ${quote(difference.before)}`]
    case 'creator':
      return [`made by ${quote(difference.after)}, and not by ${quote(difference.before)}`]
    case 'sources':
      return [
        difference.added.length > 0 && `now derives from ${names(difference.added)}`,
        difference.removed.length > 0 && `no longer derives from ${names(difference.removed)}`,
      ]
    case 'writers':
      return [
        difference.added.length > 0 && `newly written by ${users(difference.added)}`,
        difference.removed.length > 0 &&
          `no longer written by ${some(difference.removed.map(({ name }) => quote(name)))}`,
      ]
  }
}

export function changePhrases(
  { status, differences, saved, isAsync, derivesFrom }: AtomChange,
  quote: Quote,
): string[] {
  if (status === 'altered')
    return differences.flatMap((each) => phrasesOf(each, quote)).flatMap((phrase) => phrase || [])
  if (status === 'removed')
    return ['removed', ...(saved && !saved.through ? [`was saved in ${savedIn(saved, quote)}`] : [])]
  const traits = [
    isAsync && 'async',
    saved && `saved in ${savedIn(saved, quote)}`,
    derivesFrom.length > 0 && `derives from ${some(derivesFrom.map((id) => quote(nameOfId(id, new Map()))))}`,
  ]
  return ['added', ...traits.flatMap((trait) => trait || [])]
}

/** Each component and derived atom that the change reaches, once, with the names of the changed atoms that reach it. */
export function readersOf({ changes }: Changes, isInDiff: boolean): (Named & { atoms: string[] })[] {
  const readers = new Map<string, Named & { atoms: string[] }>()
  for (const change of changes) {
    for (const { id, name, file, line } of [...change.rerenders, ...change.dependents].filter(
      (each) => each.isInDiff === isInDiff,
    )) {
      const reader = readers.get(id) ?? { name, file, line, atoms: [] }
      reader.atoms.push(change.name)
      readers.set(id, reader)
    }
  }
  return [...readers.values()]
}
