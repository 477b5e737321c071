// How a saved value is laid out, as plain data, and what a newer layout needs that an older one lacks.
import type { Span } from '../../analysis/syntax/index.js'

export interface Field {
  readonly layout: Layout
  /** Code must expect it to be missing. */
  readonly isOptional: boolean
  /** The default has it, so what users saved has it too. */
  readonly isInDefault?: boolean
  readonly at?: Span
}

export type Layout =
  | { readonly kind: 'unknown' | 'string' | 'number' | 'boolean' }
  | { readonly kind: 'array'; readonly item: Layout }
  | {
      readonly kind: 'object'
      readonly fields: ReadonlyMap<string, Field>
      /** What any other key holds. Left out, it has no other keys. */
      readonly entry?: Layout
    }

export const UNKNOWN_LAYOUT: Layout = { kind: 'unknown' }
/** Deeper than any settings object goes, and an end to recursive types. */
export const MAX_DEPTH = 5

/** In a path, any item of an array or entry of a record. */
export const EACH = '[]'

export const spelt = (path: readonly string[]): string => path.join('.').replaceAll(`.${EACH}`, EACH)

export const withArticle = (kind: string): string => `${kind === 'array' || kind === 'object' ? 'an' : 'a'} ${kind}`

export type Break = { readonly path: readonly string[]; readonly at?: Span } & (
  { readonly kind: 'field' } | { readonly kind: 'kind'; readonly was: Layout['kind']; readonly is: Layout['kind'] }
)

/** What code written for `now` would miss in a value that was saved as `old`. */
export function breaksBetween(old: Layout, now: Layout, path: readonly string[] = [], at?: Span): Break[] {
  if (old.kind === 'unknown' || now.kind === 'unknown') return []
  if (old.kind !== now.kind) return [{ kind: 'kind', was: old.kind, is: now.kind, path, at }]
  if (old.kind === 'array' && now.kind === 'array') return breaksBetween(old.item, now.item, [...path, EACH], at)
  if (old.kind !== 'object' || now.kind !== 'object') return []
  const inFields = [...now.fields].flatMap(([name, field]): Break[] => {
    const before = old.fields.get(name)
    const isSaved = before ? !before.isOptional || before.isInDefault : old.entry !== undefined
    if (!isSaved && !field.isOptional) return [{ kind: 'field', path: [...path, name], at: field.at }]
    return before ? breaksBetween(before.layout, field.layout, [...path, name], field.at) : []
  })
  return [...inFields, ...(old.entry && now.entry ? breaksBetween(old.entry, now.entry, [...path, EACH], at) : [])]
}

/** Notes in a type's layout which fields the default has. */
export function withDefault(typed: Layout, seen: Layout): Layout {
  if (typed.kind !== 'object' || seen.kind !== 'object') return typed
  const fields = [...typed.fields].map(([name, field]): [string, Field] => {
    const given = seen.fields.get(name)
    if (!given || given.isOptional) return [name, field]
    return [name, { ...field, layout: withDefault(field.layout, given.layout), isInDefault: true }]
  })
  return { ...typed, fields: new Map(fields) }
}
