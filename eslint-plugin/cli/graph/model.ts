// The graph of a project's atoms. These types are also the JSON output.
import type { Place } from '../../analysis/atoms/identity.js'
import type { Save } from '../../analysis/atoms/saves.js'
import type { Action, User } from '../../analysis/atoms/uses/index.js'
import type { WriteSite } from '../../analysis/atoms/uses/writes.js'

export interface Use extends Place {
  readonly action: Action
  /** The user's id, which for an atom is that atom's. */
  readonly id: string
  readonly name: string
  readonly kind: User['kind']
  readonly via: readonly string[]
  /** Where a hook makes the atom from what its callers pass: the ids of the atoms that this user's copy uses. */
  readonly boundTo?: readonly string[]
}

type WriteDetails = Pick<WriteSite, 'argument' | 'value' | 'handedTo'>

/** One call of a setter, or one place that hands the setter on. */
export interface Write extends Omit<Use, 'action'>, WriteDetails {
  /** The function or prop that it is in, inside its user. */
  readonly handler?: string
  readonly isInEffect?: boolean
}

export interface Saved extends Pick<Save, 'kind' | 'key' | 'pattern' | 'loads'> {
  /** The code that saves it, where its creator does not. */
  readonly by?: Place
}

export interface Atom extends Place {
  readonly id: string
  readonly name: string
  /** Other top-level names that it has. */
  readonly aliases: readonly string[]
  /** The function that it is declared in. */
  readonly scope?: string
  /** The names of the atoms that only serve this one, such as those inside its factory. */
  readonly parts?: readonly string[]
  readonly creator: string
  readonly isFamily: boolean
  readonly isAsync: boolean
  /** `through` is the id of the saved atom, where this one only passes its value on. */
  readonly saved?: Saved & { readonly through?: string }
  readonly derivesFrom: readonly string[]
  readonly uses: readonly Use[]
  readonly writes?: readonly Write[]
}

export interface Graph {
  readonly atoms: readonly Atom[]
  readonly unresolved: readonly Place[]
  /** The files that could not be read. */
  readonly unread?: readonly string[]
}

export interface Rerender extends Omit<Use, 'action' | 'kind' | 'boundTo'> {
  /** The ids of the derived atoms that carry the change to the component. Empty where it subscribes to the atom itself. */
  readonly through: readonly string[]
}

export interface Named extends Place {
  readonly name: string
}

export interface StoreUse {
  /** `context`: that of a Provider which could not be found. The place is where a store or a Provider is. */
  readonly kind: 'default' | 'created' | 'provider' | 'isolated' | 'scope' | 'context' | 'unknown'
  readonly at?: Place
  readonly users: readonly string[]
}

export interface Mounting {
  /** `unknown`: nothing was found, but the atom may have uses that cannot be seen. */
  readonly verdict: 'yes' | 'no' | 'unknown'
  /** What subscribes to it, or to an atom that derives from it. */
  readonly by: readonly (Named & { readonly how: 'hook' | 'listener' })[]
  readonly doubt?: { readonly reason: 'escapes' | 'library' | 'unreadable' | 'limit'; readonly at?: Place }
  readonly onMount?: Place
}

export interface Suspending extends Named {
  /** The id of the async atom that it reads. */
  readonly atom: string
  /** One for each way up the tree. `framework` is one such as `loading.tsx` adds. */
  readonly boundaries: readonly { readonly kind: 'element' | 'framework' | 'none' | 'unknown'; readonly at?: Place }[]
}

/** What follows from a change to an atom's value. */
export interface Followers {
  readonly rerenders: readonly Rerender[]
  /** The ids of the atoms that derive from it, however far away. */
  readonly dependents: readonly string[]
}

export interface Nature {
  readonly stores: readonly StoreUse[]
  readonly mounted: Mounting
  readonly hydratedBy: readonly Named[]
  readonly suspends: readonly Suspending[]
}

export interface SavedAtom extends Named, Saved {
  readonly atom: string
  /** The code that writes `RESET`, its first value or an empty one. */
  readonly resetBy: readonly Named[]
}

/** Whether anything removes a family's members. */
export interface Removal {
  readonly verdict: 'yes' | 'no' | 'unknown'
  readonly by: readonly Place[]
  /** Where the family is handed to code that cannot be followed. */
  readonly escapes?: Place
}

/** A write as its writer sees it. `name` is the atom's. */
export interface Written extends Named, WriteDetails {
  readonly atom: string
  /** The id of the atom whose write function makes it. */
  readonly through?: string
}

export interface LeftOut extends Named {
  readonly atom: string
  readonly isSaved: boolean
}

export interface Writing {
  readonly writes: readonly Written[]
  /** For a reset: the written atoms that are declared beside those which it puts back, and that it does not write. */
  readonly leavesOut?: readonly LeftOut[]
}

/** The answer for one atom. Its `writes` are those that its own write function makes. */
export interface Focus extends Followers, Nature, Writing {
  readonly atom: string
  readonly saves: readonly SavedAtom[]
  readonly resetBy: readonly Named[]
  readonly removal?: Removal
}

/** `name` is the atom's, and the place is the subscriber's. */
export interface Subscription extends Named {
  readonly atom: string
  readonly via: readonly string[]
  /** The writes to it and to the atoms that it derives from. */
  readonly writtenBy: readonly (Write & { readonly atom: string })[]
}

/** The answer for a component, a hook or another function. */
export interface FunctionFocus extends Named, Writing {
  readonly kind: 'component' | 'hook' | 'function'
  readonly subscribes: readonly Subscription[]
  /** False where it subscribes to, or writes, an atom that cannot be told. */
  readonly isComplete: boolean
}

export interface View extends Graph {
  /** One entry for each atom that goes by the name that was asked for. */
  readonly focus?: readonly Focus[]
  /** Where no atom has that name: one for each function that has it. */
  readonly functions?: readonly FunctionFocus[]
  /** With `--saved`. */
  readonly saved?: readonly SavedAtom[]
}

export const at = ({ file, line }: Place): string => `${file}:${line}`
