import { cases } from '../support/cases.js'

const RULE = 'stable-family-param'

cases(RULE, {
  'a key that is new each time': `
    const cell = atomFamily((key) => atom(key))
    const compared = atomFamily((key) => atom(key), (a, b) => a.id === b.id)
    const HOME = { id: 0 }
    const useCell = (key) => useAtomValue(cell(key))
    export const A = ({ id }) => <p>{useAtomValue(cell([id]))}</p> // !
    export const B = ({ id }) => { const key = { id }; return <p>{useAtomValue(cell(key))}</p> } // !
    export const C = ({ id }) => <p>{useCell({ id })}</p> // !
    export const D = ({ id }) => { const key = useMemo(() => ({ id }), [id]); return <p>{useAtomValue(cell(key))}</p> }
    export const E = ({ item }) => <p>{useAtomValue(cell(item))}{useAtomValue(cell(HOME))}{useAtomValue(compared({ id: 1 }))}</p>
    export const drop = (id) => cell.remove({ id }) // !
    export const both = (row, column) => cell(row, column) // ! dropped none`,
  'a new array from any built-in': `
    const cell = atomFamily((key: unknown) => atom(key))
    type Props = { ids: string[]; text: string }
    export const A = ({ ids }: Props) => useAtomValue(cell(ids.slice(0, 2))) // !
    export const B = ({ ids }) => useAtomValue(cell(ids.slice().sort())) // !
    export const C = ({ ids }) => useAtomValue(cell(ids.concat(['']))) // !
    export const D = ({ ids }) => useAtomValue(cell(ids.toSpliced(0, 1))) // !
    export const E = ({ text }) => useAtomValue(cell(text.split(','))) // !
    export const F = ({ text }) => useAtomValue(cell(Array.of(text))) // !
    export const G = ({ ids }) => useAtomValue(cell(Object.keys(ids))) // !
    export const H = ({ text }: Props) => useAtomValue(cell(text.slice(1)))
    export const I = ({ text }) => useAtomValue(cell(text.concat('!')))`,
  'a new object from a function, passed on by hooks': {
    'keys.ts': `export const keyFor = (id) => ({ id })
      export const textFor = (id) => String(id)`,
    'hooks.ts': `+const cell = atomFamily((key) => atom(key))
      const useInner = (key) => useAtomValue(cell(key))
      export const useCell = (key) => useInner(key)
      export const useMemoised = (key) => useAtomValue(useMemo(() => cell(key), [key]))
      export const useById = (key) => useAtomValue(useMemo(() => cell(key), [key.id]))`,
    'App.tsx': `import { useById, useCell, useMemoised } from './hooks'
      import { keyFor, textFor } from './keys'
      export const A = ({ id }) => useCell(keyFor(id)) // !
      export const B = ({ id }) => useMemoised(keyFor(id)) // !
      export const C = ({ id }) => useById(keyFor(id))
      export const D = ({ id }) => useCell(textFor(id))`,
  },
  'one atom for every parameter': `
    const privateAtom = atom(0)
    export const publicAtom = atom(0), nothingAtom = atom((get) => get(publicAtom)), table = { a: atom(0), b: atom(0) }
    export const a = atomFamily((_id: string) => privateAtom) // ! shared suggest
    export const b = atomFamily((_id: string) => { return publicAtom }) // ! shared none
    export const c = atomFamily((id: 'a' | 'b') => table[id])
    export const d = atomFamily((id: string) => (id ? atom(0) : publicAtom))
    export const e = atomFamily((_id: string) => nothingAtom)`,
  'a call that runs once and is known by its name': `
    const cell = atomFamily((key: { id: number }) => atom(key))
    export const homeAtom = cell({ id: 0 })
    getDefaultStore().set(cell({ id: 0 }), 1) // !`,
  'an object that is stored stays a key': `
    const cell = atomFamily((key) => atom(key))
    const keysAtom = atom([])
    export const add = atom(null, (get, set, id) => { const key = { id }; set(cell(key), 1); set(keysAtom, [...get(keysAtom), key]) })`,
  'a comparator is suggested only where it covers every key': `
    const whole = atomFamily((key: { id: string }) => atom(key))
    const partial = atomFamily((key: { id: string; page?: number }) => atom(key))
    export const a = (id) => whole({ id }) // ! suggest
    export const b = (id) => partial({ id }) // ! none`,
  "a component's whole props": `
    const rowAtom = atomFamily((key) => atom(key))
    const comparedAtom = atomFamily((key) => atom(key), (a, b) => a.id === b.id)
    export const Row = (props) => <p>{useAtomValue(rowAtom(props))}</p> // ! props none
    export const ById = (props) => <p>{useAtomValue(rowAtom(props.id))}</p>
    export const Compared = (props) => <p>{useAtomValue(comparedAtom(props))}</p>
    export const useRow = (id) => useAtomValue(rowAtom(id))
    const Cell = (id) => <p>{useAtomValue(rowAtom(id))}</p>
    export const Table = () => Cell(1)`,
})
