// Every name that Jotai's main entry points ever exported.
import type { Export } from './life.js'

type Exports = Readonly<Record<string, Export>>

const TYPE = { isType: true }

export const vanilla: Exports = {
  Atom: TYPE,
  ExtractAtomArgs: TYPE,
  ExtractAtomResult: TYPE,
  ExtractAtomValue: TYPE,
  Getter: TYPE,
  INTERNAL_overrideCreateStore: { added: '2.12.3' },
  PrimitiveAtom: TYPE,
  SetStateAction: TYPE,
  Setter: TYPE,
  Store: { ...TYPE, added: '3.0.1', advice: 'Write `ReturnType<typeof createStore>`.' },
  WritableAtom: TYPE,
  atom: {},
  createStore: {},
  getDefaultStore: {},
}

export const react: Exports = {
  Provider: {},
  useAtom: {},
  useAtomValue: {},
  useAtomValueRaw: { added: '3.0.0' },
  useAtomValueRawSync: { added: '3.0.0' },
  useSetAtom: {},
  useStore: {},
}

export const core: Exports = {
  ...vanilla,
  ...react,
  ExtractAtomArgs: { ...TYPE, added: '2.0.0' },
  ExtractAtomResult: { ...TYPE, added: '1.8.4' },
  ExtractAtomUpdate: { ...TYPE, removed: '2.0.0', advice: 'Write `ExtractAtomArgs<T>[0]`.' },
  SECRET_INTERNAL_getScopeContext: { added: '1.3.1', removed: '2.0.0', advice: 'Get the store from `useStore`.' },
  SECRET_INTERNAL_getStoreContext: { removed: '1.3.1', advice: 'Get the store from `useStore`.' },
  SECRET_INTERNAL_registerPromiseAbort: {
    added: '1.8.0',
    removed: '2.0.0',
    advice: "Use the `signal` in a read function's second parameter.",
  },
  SECRET_INTERNAL_useMutableSource: { removed: '1.3.3', advice: 'Subscribe with `useAtom`.' },
  createStore: { added: '2.0.0' },
  getDefaultStore: { added: '2.0.0' },
  unstable_createStore: {
    added: '1.6.0',
    removed: '2.0.0',
    successor: { from: 'jotai', name: 'createStore', since: '2.0.0', dropIn: 0 },
  },
  useAtomValue: { added: '1.6.0' },
  useSetAtom: { added: '1.6.0' },
  useStore: { added: '2.0.0' },
}

const unstableUnwrap = (from: string, added: string): Export => ({
  added,
  removed: '2.3.0',
  successor: { from, name: 'unwrap', since: '2.3.0', dropIn: true },
})

const sharedUtils: Exports = {
  RESET: {},
  atomFamily: {
    deprecated: '2.16.0',
    removed: '3.0.0',
    successor: { from: 'jotai-family', since: '2.0.0', dropIn: true },
  },
  atomWithDefault: {},
  atomWithLazy: { added: '2.8.0' },
  atomWithObservable: { added: '1.2.1' },
  atomWithReducer: {},
  atomWithRefresh: { added: '2.7.0' },
  atomWithReset: {},
  atomWithStorage: {},
  createJSONStorage: { added: '1.1.1' },
  freezeAtom: {},
  freezeAtomCreator: { deprecated: '2.8.0', advice: 'Wrap what the creator returns in `freezeAtom`.' },
  loadable: {
    added: '1.3.4',
    deprecated: '2.17.0',
    removed: '3.0.0',
    advice: "Export the drop-in on this rule's page from one module, and the fix imports that.",
  },
  selectAtom: {},
  splitAtom: {},
  unstable_NO_STORAGE_VALUE: {
    added: '1.8.1',
    removed: '2.1.0',
    advice: 'Have `getItem` return its second argument, the initial value.',
  },
  unstable_withStorageValidator: { added: '2.6.2' },
  unwrap: { added: '2.3.0' },
}

export const vanillaUtils: Exports = {
  ...sharedUtils,
  unstable_unwrap: unstableUnwrap('jotai/vanilla/utils', '1.11.1'),
  unstable_unwrapAtom: {
    added: '1.11.0',
    removed: '1.11.1',
    advice: 'Use `unwrap`, which was `unstable_unwrap` before 2.3.',
  },
}

export const reactUtils: Exports = {
  useAtomCallback: {},
  useHydrateAtoms: { added: '1.3.0' },
  useReducerAtom: { deprecated: '2.8.0', advice: 'Use `atomWithReducer`, or call the reducer in an updater.' },
  useResetAtom: {},
}

const HOOK = { deprecated: '1.12.0', removed: '2.0.0' }

export const utils: Exports = {
  ...sharedUtils,
  ...reactUtils,
  abortableAtom: {
    added: '1.8.0',
    removed: '2.0.0',
    successor: { from: 'jotai', name: 'atom', since: '2.0.0', dropIn: true },
  },
  // The options, which come third, have changed.
  atomWithHash: { deprecated: '1.10.0', removed: '2.0.0', successor: { from: 'jotai-location', dropIn: 2 } },
  unstable_unwrap: unstableUnwrap('jotai/utils', '2.0.0'),
  useAtomValue: { ...HOOK, successor: { from: 'jotai', since: '1.6.0', dropIn: true } },
  useUpdateAtom: { ...HOOK, successor: { from: 'jotai', name: 'useSetAtom', since: '1.6.0', dropIn: true } },
  waitForAll: { removed: '2.0.0', advice: 'Write `atom((get) => Promise.all([get(a), get(b)]))`.' },
}

/** Advice on names that tutorials and generated code import, though Jotai never had them. */
export const IMAGINED: Readonly<Record<string, string>> = {
  selector: 'Derive a value with `atom((get) => …)`.',
  selectorFamily: 'Use `atomFamily` over a derived atom.',
  useMemoAtom: 'Write `useMemo(() => atom(…), [])`.',
}
