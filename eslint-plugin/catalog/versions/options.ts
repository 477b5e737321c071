// The options, props and arguments that came or went, by where they are written.
import type { Option } from './life.js'

export type Options = Readonly<Record<string, Option>>

/** In the second parameter of a read function. */
export const READ_OPTIONS: Options = {
  setSelf: { deprecated: '2.17.0', removed: '3.0.0', advice: 'Write to the atom from `onMount` or a write function.' },
}

export const HOOK_OPTIONS: Options = {
  delay: {
    deprecated: '2.19.0',
    removed: '3.0.0',
    advice: 'Delay the update in a hook of your own around `store.sub`.',
  },
}

/** What Jotai 1's hooks took where the options are now. */
export const SCOPE_ARGUMENT: Option = {
  removed: '2.0.0',
  advice: 'Pass `{ store }`, or take the hooks from `createIsolation` in `jotai-scope`.',
}

export const PROVIDER_PROPS: Options = {
  initialValues: { removed: '2.0.0', advice: 'Call `useHydrateAtoms` in a child of the Provider.' },
  scope: { removed: '2.0.0', advice: 'Pass a `store`, or take the Provider from `createIsolation` in `jotai-scope`.' },
  unstable_createStore: { removed: '2.0.0', advice: 'Pass the store itself as `store`.' },
  unstable_enableVersionedWrite: { removed: '2.0.0', advice: 'Delete it.' },
}

/** In the options of `atomWithStorage`. */
export const STORAGE_OPTIONS: Options = {
  getOnInit: { added: '2.6.0', advice: 'Upgrade Jotai, or on 2.2 to 2.5 write `unstable_getOnInit`.' },
  unstable_getOnInit: {
    added: '2.2.0',
    removed: '2.6.0',
    renamedTo: 'getOnInit',
    advice: 'Use `getOnInit`, which came with 2.6.',
  },
}
