import { cases } from '../support/cases.js'

const RULE = 'no-invalid-write'

cases(RULE, {
  'RESET to an imported atom': {
    'state.ts': '+export const plainAtom = atom(0)\nexport const resettableAtom = atomWithReset(0)',
    'a.ts': `+import { plainAtom, resettableAtom } from './state'
      export const clearAtom = atom(null, (_get, set) => {
        set(plainAtom, RESET) // !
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
      set(plain, RESET) // ! suggest
      set(plain, (n) => (n > 9 ? RESET : n)) // !
      set(forwarding, RESET) // !
      set(resettable, RESET), set(handling, RESET), set(holder, RESET)
    })
    export function A() { return useResetAtom(plain) } // !`,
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
