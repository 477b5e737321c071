// What a change does to a project's atoms. These types are also the JSON output.
import type { Place } from '../../../analysis/atoms/identity.js'
import type { Atom, Rerender, Use } from '../model.js'
import type { Check } from './checks/check.js'

/** The paths of the fields in which two defaults differ. */
export type Fields = Readonly<Record<'added' | 'removed' | 'changed', readonly string[]>>

export type Difference =
  | { readonly kind: 'name' | 'file' | 'creator'; readonly before: string; readonly after: string }
  | { readonly kind: 'default'; readonly before: string; readonly after: string; readonly fields?: Fields }
  | { readonly kind: 'async' | 'mounted'; readonly before: boolean; readonly after: boolean }
  | { readonly kind: 'saved'; readonly before?: Atom['saved']; readonly after?: Atom['saved'] }
  | { readonly kind: 'sources'; readonly added: readonly string[]; readonly removed: readonly string[] }
  | { readonly kind: 'writers'; readonly added: readonly Use[]; readonly removed: readonly Use[] }
  /** Its functions or options, in a way that no other kind says. */
  | { readonly kind: 'code' }

interface InDiff {
  /** The change edits its file. */
  readonly isInDiff: boolean
}

export interface Dependent extends Place, InDiff {
  readonly id: string
  readonly name: string
  /** The ids of the derived atoms between the two. */
  readonly through: readonly string[]
}

/** For a removed atom, all of it is as it was before the change. */
export interface AtomChange extends Omit<Atom, 'uses' | 'writes'>, InDiff {
  readonly status: 'added' | 'removed' | 'altered'
  readonly differences: readonly Difference[]
  /** Those outside the diff come first. */
  readonly rerenders: readonly (Rerender & InDiff)[]
  readonly dependents: readonly Dependent[]
}

export interface Changes {
  readonly since: string
  /** Worst first. The JSON has each one's sentence as `text`. */
  readonly toCheck: readonly Check[]
  readonly changes: readonly AtomChange[]
  /** The subscriptions in edited files whose atom is unknown. */
  readonly unresolved: readonly Place[]
  /** The edited files that one side or the other cannot read. */
  readonly unread?: readonly string[]
}
