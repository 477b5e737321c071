import { cases } from '../support/cases.js'

const RULE = 'no-invalid-write'

cases(RULE, {
  'RESET to an imported atom': {
    'state.ts': '+export const plainAtom = atom(0)\nexport const resettableAtom = atomWithReset(0)',
    'a.ts': `+import { plainAtom, resettableAtom } from './state'
      export const clearAtom = atom(null, (_get, set) => {
        set(plainAtom, RESET) // ! reset
        set(resettableAtom, RESET)
      })`,
  },
  'a read-only atom': `
    const base = atom(0), double = atom((get) => get(base) * 2)
    const useField = (field) => useAtom(field)
    export const a = atom(null, (get, set) => set(double, 1)) // !
    export const b = () => getDefaultStore().set(selectAtom(base, String), 1) // !
    export function C() { const [n, set] = useAtom(double); return <p onClick={set}>{n}</p> } // !
    export function D() { const [, set] = useField(double); return <p onClick={() => set(1)} /> } // !
    export function E() { useHydrateAtoms([[double, 1]]) } // !
    export function F() { const [n, unused] = useAtom(double); return n }`,
  RESET: `
    import { useResetAtom } from 'jotai/utils'
    const plain = atom(0), resettable = atomWithReset(0), holder = atom<number | typeof RESET>(0)
    const forwarding = atom((get) => get(plain), (get, set, value) => set(plain, value))
    const handling = atom((get) => get(plain), (get, set, value) => set(plain, value === RESET ? 0 : value))
    export const reset = atom(null, (get, set) => {
      set(plain, RESET) // ! reset suggest
      set(plain, (n) => (n > 9 ? RESET : n)) // ! reset
      set(forwarding, RESET) // ! reset
      set(resettable, RESET), set(handling, RESET), set(holder, RESET)
    })
    export function A() { return useResetAtom(plain) } // ! reset`,
  'an updater that a write function never calls': {
    'state.ts': `+const formAtom = atom({ tags: ['a'], onDone: () => {} }), countAtom = atom(0)
      export const tagsAtom = atom((get) => get(formAtom).tags, (get, set, tags) => set(formAtom, (form) => ({ ...form, tags })))
      export const aliasAtom = atom((get) => get(tagsAtom), (get, set, next) => set(tagsAtom, next))
      export const patchAtom = atom(null, (get, set, patch) => set(formAtom, { ...get(formAtom), ...patch }))
      export const savedAtom = atom(0, (get, set, next) => { set(savedAtom, next); localStorage.setItem('n', next) })
      export const clampedAtom = atom((get) => get(countAtom), (get, set, next) => set(countAtom, Math.max(0, next)))
      export const assignedAtom = atom((get) => get(formAtom).tags, (get, set, tags) => { const next = { ...get(formAtom) }; next.tags = tags; set(formAtom, next) })
      export const returnedAtom = atom((get) => get(countAtom), (get, set, next) => set(countAtom, () => next))
      export const doneAtom = atom((get) => get(formAtom).onDone, (get, set, onDone) => set(formAtom, { ...get(formAtom), onDone }))
      export const helpedAtom = atom((get) => get(formAtom).tags, (get, set, next) => set(formAtom, { tags: resolve(next) }))
      export const loggedAtom = atom((get) => get(countAtom), (get, set, next) => { console.log(next); set(countAtom, next) })`,
    'a.ts': `+import * as state from './state'
      const next = (n) => n + 1
      export const edit = atom(null, (get, set) => {
        set(state.tagsAtom, (tags) => [...tags, 'b']) // ! updater
        set(state.aliasAtom, (tags) => [...tags, 'b']) // ! updater
        set(state.patchAtom, (form) => ({ ...form })) // ! updater
        set(state.savedAtom, next) // ! updater
        set(state.clampedAtom, next) // ! updater
        set(state.assignedAtom, (tags) => [...tags, 'b']) // ! updater
        set(state.returnedAtom, next) // ! updater
        set(state.doneAtom, (result) => report(result))
        set(state.helpedAtom, (tags) => [...tags, 'b'])
        set(state.loggedAtom, next)
      })`,
  },
  'set with no atom': `
    const base = atom(0), bump = atom(null, (get, set) => set(base, 1))
    export const a = atom((get) => get(base), (get, set, next) => set(next)) // ! noAtom
    export const b = atom(null, (get, set, next: number) => set(next)) // ! noAtom
    export const c = atom(null, (get, set) => set(get(base) + 1)) // ! noAtom
    export const d = atom(null, (get, set) => set((n) => n + 1)) // ! noAtom
    export const run = atom(null, (get, set, action) => { set(action); set(bump) })
    base.onMount = (set) => set(1)`,
  'a write behind a test of the atom': `
    const double = atom(() => 2)
    export const edit = atom(null, (get, set) => { if ('write' in double) set(double, 1) })`,
  'a test may mock the atom': { 'a.test.ts': '+const double = atom(() => 2)\ncreateStore().set(double, 1)' },
  'a write function that is assigned afterwards': `
    const base = atom(0)
    const given = Object.assign(atom((get) => get(base)), { write: (_get, set, value) => set(base, value) })
    const named = Object.assign(atom((get) => get(base)), { debugLabel: 'named' })
    export const edit = atom(null, (_get, set) => {
      set(given, 1)
      set(named, 1) // !
    })`,
})
