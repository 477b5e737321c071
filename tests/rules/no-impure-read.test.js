import { cases } from '../support/cases.js'

const RULE = 'no-impure-read'

cases(RULE, {
  'going around the getter': `
    const store = createStore()
    const a = atom(0), b = atom(0), storeAtom = atom(store)
    const peek = () => store.get(b)
    export const direct = atom(() => store.get(a)) // ! suggest
    export const helped = atom((get) => get(a) + peek()) // ! none
    export const held = atom((get) => get(storeAtom).set(a, 1)) // !
    export const selected = selectAtom(a, (n) => n + store.get(b)) // ! none
    export const confused = atom((get, set) => set(a, 1)) // !`,
  'what is tracked, runs later, or may not run at all': `
    const store = createStore()
    const a = atom(0)
    const request = async () => fetch('/' + store.get(a))
    const lookUp = (known) => { if (known) return known; return store.get(a) }
    export const tracked = atom((get) => { get(a); return store.get(a) })
    export const remote = atom(() => request())
    const registry = atom(new Map())
    const cellFor = (id) => store.get(registry).get(id) ?? atom(id)
    export const cell = atom((get) => get(cellFor('a')))
    export const fallback = atom(() => lookUp(1))
    export const signalled = atom((get, { signal }) => fetch('/', { signal }))
    export const action = atom(null, () => store.set(a, store.get(a)))`,
})
