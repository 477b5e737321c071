// The vocabulary of the catalog. A number is the position of an argument.

/** A function that returns an atom. A trait that is left out is unknown, and unknown keeps the rules silent. */
export interface AtomCreator {
  readonly kind: 'atom'
  /** The initial value. Where `read` has the same position, a function there is the read function. */
  readonly initial?: number
  /** A function that takes `get` first and runs when the atom is read. */
  readonly read?: number
  /** The `get` of its read function gives an async atom's resolved value, and the atom is then async itself. */
  readonly eager?: boolean
  /** A function that takes nothing and returns the initial value. */
  readonly lazy?: number
  /** A write function, `(get, set, ...args)`. */
  readonly write?: number
  /** A function that takes `(get, set)` and runs as a side effect, where writing is allowed. */
  readonly effect?: number
  /** A function that takes the current value first and returns the next. */
  readonly reducer?: number
  /** The atom that this one wraps. */
  readonly source?: number
  /** A function that takes the source's value as `get` gives it, so a promise where the source is async. */
  readonly selector?: number
  /** Before this version of Jotai, the selector took the resolved value, and the atom was async where the source was. */
  readonly awaitsSourceBefore?: string
  /** The storage object. */
  readonly storage?: number
  /** The options object. */
  readonly options?: number
  /** The arguments whose identity it caches the atom by. Without this, every call makes a new atom. */
  readonly cachedBy?: readonly number[]
  /**
   * When its value is a promise. `value`: where `initial`, `read`, `lazy` or `selector` gives one. `source`: where the
   * source's is. `storage`: where the storage is async. `observable`: where `options` has no `initialValue`.
   */
  readonly async?: 'never' | 'always' | 'value' | 'source' | 'storage' | 'observable'
  /** The options, among those that `read` returns, that give it a value from the start, so that it is not async. */
  readonly syncWith?: readonly string[]
  /** It gives a promise only until its data has arrived, and the plain value from then on. */
  readonly settles?: boolean
  /** It waits for an async source before it calls an updater, which therefore never sees a promise. */
  readonly resolvesSource?: boolean
  /** It throws where the source's value is a promise. */
  readonly needsSyncSource?: boolean
  /** `write`: unless it has a read function and no write function. */
  readonly writable?: boolean | 'write' | 'source'
  /** Whether it understands `RESET`. */
  readonly resettable?: boolean | 'source'
  /** What a function written to it receives, where it has no write function of the user's. */
  readonly updater?: 'value' | 'draft' | 'source'
  /** Whether a first subscriber starts something, apart from what the atoms that it reads start. */
  readonly mounts?: boolean
  /**
   * What it holds. `own`: what `initial`, `read`, `lazy` or `selector` gives. `source`: the source's value. `data`: other
   * plain data. `list`: an array. `result`: an object with that under `data`. `live`: something meant to be changed.
   */
  readonly holds?: 'own' | 'source' | 'data' | 'list' | 'result' | 'live'
  /** The place outside Jotai that it owns, and the argument that names its key there. */
  readonly savedAt?: { readonly space: 'storage' | 'hash' | 'search' | 'location'; readonly key?: number }
}

/** A function that returns a function from a parameter to a cached atom. */
export interface FamilyCreator {
  readonly kind: 'family'
  readonly create: number
  /** The comparator. A family that leaves this out does not compare its parameters by identity. */
  readonly equals?: number
  /** It memoises any function, and is a family only where that makes atoms. */
  readonly isGeneral?: boolean
}

/** A hook that takes an atom first and its options second. */
export interface AtomHook {
  readonly kind: 'hook'
  readonly returns: 'pair' | 'value' | 'setter'
  /** False where it hands back a promise and does not suspend on it. */
  readonly suspends: boolean
  /** What a function passed to its setter receives. Left out, the atom decides. */
  readonly updater?: 'draft' | 'none'
  /** Its setter writes `RESET`. */
  readonly resets?: boolean
  /** The hooks that give each half of its pair. They are in the same package, unless `valueFrom` names another. */
  readonly narrowHooks?: { readonly value: string; readonly setter: string; readonly valueFrom?: string }
}

/** A function that runs the callback it is given once and keeps the result. */
export interface Memo {
  readonly kind: 'memo'
  readonly callback: number
  /** The array of values whose change runs the callback again. */
  readonly deps?: number
  /** `result`: what the callback returns. `callback`: the callback itself. `state`: a pair. `ref`: `{ current }`. */
  readonly returns: 'result' | 'callback' | 'state' | 'ref'
}

/** A function that returns an object whose members are known. */
export interface Bundle {
  readonly kind: 'bundle'
  readonly members: Exports
  /** Its hooks and Provider use a store of their own. */
  readonly isolated?: boolean
}

/** An export whose role says all there is to know. */
export interface Role {
  readonly kind:
    | 'createStore'
    | 'getDefaultStore'
    | 'useStore'
    | 'useAtomCallback'
    | 'useHydrateAtoms'
    | 'RESET'
    | 'createJSONStorage'
    /** Jotai's Provider: a `store` prop, or a new store without one. */
    | 'Provider'
    /** A component that gives its children another store for some or all atoms. */
    | 'ScopeProvider'
    /** A component that hydrates its `hydrateAtoms` prop, with an `options` prop that can name a store. */
    | 'HydrationBoundary'
    /** A function whose first argument takes `(get, set)` and runs as a side effect. */
    | 'observe'
    /** jotai-x's `createAtomStore`. */
    | 'createAtomStore'
    /** A function or class that `analysis/libraries` knows by its name. Without logic there, it only uses its arguments. */
    | 'library'
    /** Returns its first argument, as far as the rules can tell: `memo`, `forwardRef`. */
    | 'identity'
    /** Returns a component from a function that imports it. */
    | 'lazy'
    /** Like `lazy`, but with a `loading` or `ssr` option second it may put a boundary around the component. */
    | 'dynamic'
    | 'createContext'
    | 'useContext'
    | 'createElement'
    /** A hook that runs its first argument after the render. */
    | 'useEffect'
    /** Gives what `use` takes to leave the rest of a component to the browser. */
    | 'browser'
    /** A component that is, or renders its children in, a Suspense boundary. */
    | 'boundary'
    /** A component that renders what it is given with no boundary around it. */
    | 'transparent'
    /** Returns an object whose `render` method takes the app's root element. */
    | 'createRoot'
    /** Takes route objects and returns a router for a `transparent` component's prop. */
    | 'createRouter'
    /** Renders the child route. */
    | 'Outlet'
    /** Changes its first argument in place. */
    | 'mutator'
    /** Returns a new array or object that holds the same items as its first argument. */
    | 'shallowCopy'
    /** Returns one item of its first argument. */
    | 'itemOf'
    /** Calls its second argument with each item of its first. */
    | 'forEach'
}

/** A function that mounts an app: the argument is its element, its component, or a function that returns that. */
export interface Mount {
  readonly kind: 'mount'
  readonly app: number
}

/** An object of known members, such as `AppRegistry`. */
export interface Group {
  readonly kind: 'group'
  readonly members: Exports
}

export type Api = AtomCreator | FamilyCreator | AtomHook | Memo | Bundle | Role | Mount | Group

/** By export name. */
export type Exports = Readonly<Record<string, Api>>

/** By import specifier. */
export type Packages = Readonly<Record<string, Exports>>
