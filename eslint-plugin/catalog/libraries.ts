// Packages that generate hooks or hold atoms inside something of their own. `analysis/libraries` has their logic.
import type { AtomCreator, Exports, Packages } from './api.js'
import { all, PRIMITIVE, transparent } from './traits.js'

const library = (...names: string[]): Exports => all({ kind: 'library' }, names)

/** What jotai-x makes of a plain value. A function written to it is stored, not called. */
export const FIELD: AtomCreator = { ...PRIMITIVE, initial: 0, updater: undefined }

const VIEW: AtomCreator = { kind: 'atom', async: 'never', writable: false, holds: 'list' }
const ACTION: AtomCreator = { kind: 'atom', async: 'never', writable: true, mounts: false }

/** The atoms of a `MiniDb`. Reading one of its views opens the database. */
export const MINIDB_ATOMS: Readonly<Record<string, AtomCreator>> = {
  clear: ACTION,
  delete: ACTION,
  entries: VIEW,
  items: { ...VIEW, writable: true, holds: 'data' },
  keys: VIEW,
  set: ACTION,
  setMany: ACTION,
  suspendBeforeInit: { kind: 'atom', async: 'always', writable: false },
  values: VIEW,
}

/** What the `item` family of a `MiniDb` gives. */
export const MINIDB_ITEM: AtomCreator = { ...VIEW, writable: true, updater: 'value', holds: 'data' }

export const libraries: Packages = {
  '@pengoose/jotai': library('AtomManager', 'useManager'),
  '@xionwcfm/jotai': {
    ...library('createReusableAtom', 'createSafeAtom', 'createUseAtom', 'createUseAtomValue', 'createUseSetAtom'),
    ...library('useAtomContext', 'useAtomValueContext', 'useSetAtomContext'),
    ...transparent('AtomProvider'),
  },
  bunshi: library('molecule', 'use'),
  'bunshi/react': {
    ...library('molecule', 'use', 'useMolecule'),
    ...transparent('InjectorProvider', 'MoleculeProvider', 'ScopeProvider'),
  },
  'jotai-minidb': library('MiniDb'),
  'jotai-molecules': { ...library('molecule', 'useMolecule'), ...transparent('ScopeProvider') },
  'jotai-x': {
    atomWithFn: FIELD,
    createAtomStore: { kind: 'createAtomStore' },
    ...library('useAtomStoreSet', 'useAtomStoreState', 'useAtomStoreValue'),
    ...library('useStoreAtomState', 'useStoreAtomValue', 'useStoreSetAtom'),
  },
}
