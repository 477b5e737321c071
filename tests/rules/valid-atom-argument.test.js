import { cases } from '../support/cases.js'

cases('valid-atom-argument', {
  "an atom's value": `
    import type { Atom } from 'jotai'
    const countAtom = atom(0), userAtom = atom({ name: '', avatarAtom: atom('') }), rowsAtom = atom<Atom<string>[]>([])
    export function A() { const count = useAtomValue(countAtom); return useAtom(count) } // ! suggest
    export const b = atom((get) => get(get(userAtom).name)) // ! none
    export const c = atom((get) => get(get(userAtom))) // !
    export const d = atom((get) => get(get(rowsAtom))) // !
    export const held = atom((get) => [get(get(userAtom).avatarAtom), get(rowsAtom).map((row) => get(row))])
    const splitRows = splitAtom(atom([1])), laterAtom = atom(null)
    export const split = atom((get) => [get(get(splitRows)[0]), get(get(laterAtom))])`,
  'a family or a factory that is not called': {
    'state.ts': `+export const rowFamily = atomFamily((id) => atom(id))
      export const makeRowAtom = (id) => atom(id)
      export const pairFamily = atomFamily((id) => ({ value: atom(id) }))`,
    'a.tsx': `+import { makeRowAtom, pairFamily, rowFamily } from './state'
      export const A = () => useAtomValue(rowFamily) // ! family
      export const B = () => useSetAtom(makeRowAtom) // ! function
      export const C = () => useAtomValue(pairFamily(1)) // ! data
      export const d = atom(null, (get, set) => set(rowFamily, 1)) // ! family
      export const e = selectAtom(rowFamily, String) // ! family
      export const stop = getDefaultStore().sub(rowFamily, () => {}) // ! family
      export const G = () => useHydrateAtoms([[rowFamily, 1]]) // ! family
      export const F = () => [useAtomValue(rowFamily(1)), useAtomValue(makeRowAtom(1)), useAtomValue(pairFamily(1).value)]`,
  },
  'nothing, a key or a selector': `
    const rowFamily = atomFamily((id) => atom(id)), emptyAtom = atom(null)
    let lateAtom
    export const A = ({ id }) => useAtomValue(id ? rowFamily(id) : null) // ! nothing
    const forgetful = atomFamily((id) => { atom(id) })
    export const F = ({ id }) => useAtomValue(id && rowFamily(id)) // ! nothing
    export const G = () => useAtomValue(forgetful(1)) // ! nothing
    export const B = () => useAtom('theme') // ! data
    export const C = () => useAtomValue((state) => state.theme) // ! function
    export const D = ({ id }: { id: string }) => useAtomValue(id) // ! data
    export const E = ({ id, given }) => [useAtomValue(id ? rowFamily(id) : emptyAtom), useAtomValue(given), useAtomValue(lateAtom)]`,
  'through a wrapper': {
    'hooks.ts': `+export const useSelected = (source) => useAtomValue(source)
      export const useLabelled = (label, source) => [label, useSelected(source)]
      export const useEither = (given) => useAtomValue(useMemo(() => (given.read ? given : atom(given)), [given]))
      export const usePart = (source, pick) => useAtomValue(useMemo(() => selectAtom(source, pick), [source, pick]))
      export const peek = (given) => (typeof given === 'object' ? getDefaultStore().get(given) : given)`,
    'a.tsx': `+import { peek, useEither, useLabelled, usePart, useSelected } from './hooks'
      const rowFamily = atomFamily((id) => atom(id))
      export const A = () => useSelected(rowFamily) // ! family
      export const B = () => useLabelled('row', 5) // ! data
      export const D = () => usePart(rowFamily, String) // ! family
      export const C = () => [useLabelled('row', rowFamily(1)), useEither(5), peek(5)]`,
  },
  'an atom that is built by hand, or told apart by a test': `
    import type { Atom } from 'jotai'
    const base = atom(0), copy = { ...base }, bare = { read: () => 1 }
    const callable = Object.assign(() => 1, base)
    export const a = atom((get) => [get(copy), get(bare), get(callable)])
    export const b = (size: number | Atom<number>) => atom((get) => (typeof size === 'number' ? size : get(size)))`,
  'a function that is meant as the value': `
    type Close = () => void
    const Row = ({ title }) => <li>{title}</li>
    export const a = atom(Row) // ! read
    export const b = atom((count) => count + 1) // ! read
    export const c = atom((text: string) => notify(text)) // ! read
    export const d = atom<() => void>(() => {}) // ! read
    export const e = atom<Close>(() => undefined) // ! read
    export const f = atom<Close>(() => () => {})
    export const g = atom((get) => helper(get))
    export const h = atom((get) => get.call(undefined, f))
    export const i = atom(() => {})`,
  'a test may mock the hook': { 'a.test.ts': "+useAtomValue('mocked')" },
})

cases('valid-atom-argument', {
  'an atom as the fallback of a first value': `
    type Size = 'small' | 'large'
    const fitting = atom<Size>('small')
    export const a = atom<Size>((sessionStorage.getItem('size') as Size) || fitting) // ! fallback none
    export const b = (size?: string) => atomWithReset(size ?? fitting) // ! fallback none`,
  'an atom that holds one atom or another': `
    import type { Atom } from 'jotai'
    const fitting = atom('small')
    export const a = (given?: Atom<string>) => atom<Atom<string>>(given ?? fitting)
    export const b = (given) => atom(given ?? fitting)
    export const c = (size?: string) => atom((get) => size ?? get(fitting))`,
})

cases('valid-atom-argument', {
  "Recoil's atoms and Jotai's, given to each other": {
    'old.ts': `import { atom, selectorFamily } from 'recoil'
      export const zoomState = atom({ key: 'zoom', default: 1 }), tileState = selectorFamily({ key: 'tile', get: () => () => 1 })`,
    'App.tsx': `+import { selector, selectorFamily, useRecoilCallback, useRecoilValue } from 'recoil'
      import { tileState, zoomState } from './old'
      const countAtom = atom(0)
      export const a = atom((get) => get(tileState(1))) // ! recoil
      export const b = selector({ key: 'b', get: ({ get }) => get(countAtom) }) // ! toRecoil
      export const c = selectorFamily({ key: 'c', get: () => (options) => options.get(countAtom) }) // ! toRecoil
      export const d = selector({ key: 'd', get: ({ get }) => get(zoomState) + getDefaultStore().get(countAtom) })
      export function App() {
        useAtomValue(zoomState) // ! recoil
        useRecoilValue(countAtom) // ! toRecoil
        useRecoilCallback(({ set }) => () => set(countAtom, 1)) // ! toRecoil
        return useAtomValue(countAtom) + useRecoilValue(zoomState)
      }`,
  },
})
