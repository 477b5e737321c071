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
    export const both = (row, column) => cell(row, column) // ! none`,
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
    export const Row = (props) => <p>{useAtomValue(rowAtom(props))}</p> // ! none
    export const ById = (props) => <p>{useAtomValue(rowAtom(props.id))}</p>
    export const Compared = (props) => <p>{useAtomValue(comparedAtom(props))}</p>
    export const useRow = (id) => useAtomValue(rowAtom(id))
    const Cell = (id) => <p>{useAtomValue(rowAtom(id))}</p>
    export const Table = () => Cell(1)`,
})
