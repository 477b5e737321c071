// The phrases that text and Markdown share.
import { plural } from '../system/terminal.js'
import {
  at,
  type Atom,
  type Mounting,
  type Removal,
  type Saved,
  type StoreUse,
  type Suspending,
  type Write,
} from './model.js'

const PLACES = {
  localStorage: 'localStorage',
  sessionStorage: 'sessionStorage',
  AsyncStorage: 'AsyncStorage',
  custom: 'a custom storage',
  hash: "the URL's hash",
  search: "the URL's query",
  location: 'the URL',
} as const

export const LOADS = {
  creation: 'loads when the atom is created',
  mount: 'loads on mount, and is the default until then',
} as const

/** Sets the project's own words apart from ours. */
export type Quote = (text: string) => string

export const asItIs: Quote = (text) => text

/** What sets an atom apart from a plain one. */
export function traitsOf(
  { creator, isFamily, isAsync }: Pick<Atom, 'creator' | 'isFamily' | 'isAsync'>,
  quote = asItIs,
): string[] {
  return [creator !== 'atom' && quote(creator), isFamily && 'family', isAsync && 'async'].flatMap((each) => each || [])
}

export function savedIn({ kind, key, pattern }: Saved, quote = asItIs): string {
  const known = key ?? pattern
  const unknown = kind === 'location' ? '' : ' under a key that cannot be told'
  return PLACES[kind] + (known === undefined ? unknown : ` under ${quote(JSON.stringify(known))}`)
}

export const savedPhrase = (saved: Saved): string =>
  `in ${savedIn(saved)}${saved.by ? `, by the code at ${at(saved.by)}` : ''}${saved.loads ? `; ${LOADS[saved.loads]}` : ''}`

/** Such as "signOut in Menu". */
export function writerName({ name, handler, isInEffect }: Write): string {
  const part = handler ?? (isInEffect ? 'an effect' : undefined)
  return part === undefined ? name : `${part} in ${name}`
}

/** What a write gives the atom. */
export function valuePhrase({ argument, value, handedTo }: Pick<Write, 'argument' | 'value' | 'handedTo'>): string {
  if (handedTo !== undefined) return `hands the setter to ${handedTo}`
  return argument === undefined ? (value ? 'with RESET' : '') : `with ${argument}`
}

export function removalPhrases({ verdict, by, escapes }: Removal): string[] {
  if (verdict === 'yes') return by.map((place) => `are removed at ${at(place)}`)
  if (verdict === 'no') return ['are never removed, so it keeps one for each parameter that it is given']
  return [
    escapes
      ? `may be removed by the code that is handed the family at ${at(escapes)}`
      : 'may be removed by code that cannot be seen',
  ]
}

/** Such as "a, b and 3 more". */
export function some(names: readonly string[], most = 3): string {
  const more = names.length - most
  return more > 0 ? `${names.slice(0, most).join(', ')} and ${more} more` : names.join(', ')
}

export const STORES: Readonly<Record<StoreUse['kind'], string>> = {
  default: 'the default store',
  created: 'the store made',
  provider: 'that of the Provider',
  isolated: 'that of the isolation',
  scope: 'a scope',
  context: "the nearest Provider's, which was not found",
  unknown: 'one that cannot be told',
}

export function storePhrases(stores: readonly StoreUse[]): string[] {
  return stores.map(({ kind, at: place, users }) => {
    return STORES[kind] + (place ? ` at ${at(place)}` : '') + (stores.length > 1 ? `  for ${some(users)}` : '')
  })
}

export const DOUBTS = {
  escapes: 'it is handed to code that cannot be followed',
  library: 'other projects may import it',
  unreadable: 'a file that may import it cannot be read',
  limit: 'too many files use it',
} as const

export function mountPhrases({ verdict, by, doubt, onMount }: Mounting): string[] {
  const hooks = by.filter(({ how }) => how === 'hook').map(({ name }) => name)
  const listeners = by.filter(({ how }) => how === 'listener')
  const reason = doubt ? `, but ${DOUBTS[doubt.reason]}${doubt.at ? ` at ${at(doubt.at)}` : ''}` : ''
  return [
    verdict === 'no' && 'never: nothing subscribes to it or to an atom that derives from it',
    verdict === 'unknown' && `no subscriber was found${reason}`,
    hooks.length > 0 &&
      `while ${hooks.length > 1 ? `any of ${plural(hooks.length, 'subscriber')}` : hooks[0]} is rendered`,
    ...listeners.map((each) => `by a listener in ${each.name}  ${at(each)}`),
    onMount && `runs the onMount at ${at(onMount)}`,
  ].flatMap((phrase) => phrase || [])
}

const BOUNDARIES = {
  framework: "the framework's boundary",
  none: 'no boundary',
  unknown: 'no boundary that can be seen',
}

export function boundaryPhrase({ boundaries }: Suspending, quote = asItIs, most?: number): string {
  const worstFirst = boundaries.toSorted((a, b) => Number(b.kind === 'none') - Number(a.kind === 'none'))
  const phrases = worstFirst.map(({ kind, at: place }) =>
    kind === 'element' ? `Suspense at ${place && quote(at(place))}` : BOUNDARIES[kind],
  )
  return `under ${some(phrases, most)}`
}
