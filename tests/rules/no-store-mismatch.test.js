import { cases } from '../support/cases.js'

const RULE = 'no-store-mismatch'

const KID = 'const a = atom(0), other = atom(0)\nconst Kid = () => <p>{useAtomValue(a)}</p>'

cases(RULE, {
  'hydrating beside an imported wrapper of a Provider': {
    'Scope.tsx': '+export const Scope = ({ children }) => <Provider>{children}</Provider>',
    'App.tsx': `+import { Scope } from './Scope'
      const a = atom(0)
      export function App({ n, children }) { useHydrateAtoms([[a, n]]); return <Scope>{children}</Scope> } // !`,
  },
  'useStore beside the Provider': `
    const a = atom(0)
    const Child = () => <p>{useAtomValue(a)}</p>
    export function Wrong({ n }) {
      const store = useStore() // ! none
      useEffect(() => { store.set(a, n) }, [store, n])
      return <Provider><Child /></Provider>
    }
    export function Bridge({ n }) {
      const store = useStore()
      useEffect(() => { store.set(a, n) }, [store, n])
      return <Provider store={store}><Child /></Provider>
    }`,
  'beside the Provider that the children read': `${KID}
    const action = atom(null, (get, set) => set(a, 1))
    const store = createStore()
    const Scope = ({ children }) => <Provider>{children}</Provider>
    const useSeed = (n) => useHydrateAtoms([[a, n]])
    export function A({ n }) { useHydrateAtoms([[a, n]]); return <Provider store={store}><Kid /></Provider> } // ! suggest
    export function B() { const go = useSetAtom(action); return <Provider><Kid onClick={go} /></Provider> } // !
    export function C({ n, children }) { useHydrateAtoms([[a, n]]); return <Scope>{children}</Scope> } // !
    export function D({ n, children }) { useSeed(n); return <Provider>{children}</Provider> } // ! none`,
  'a write that is meant for the store above': `${KID}
    export function A() { const set = useSetAtom(other); return <Provider><Kid onClick={set} /></Provider> }
    export function B() { const set = useSetAtom(a); return <div onClick={set}><Kid /><Provider><Kid /></Provider></div> }
    export function C({ n }) { const store = useStore(); useHydrateAtoms([[a, n]]); return <Provider store={store}><Kid /></Provider> }`,
  'the same store, provided again': `${KID}
    const store = createStore()
    function Portal({ n }) { useHydrateAtoms([[a, n]]); return <Provider store={store}><Kid /></Provider> }
    createRoot(document.body).render(<Provider store={store}><Portal /></Provider>)`,
  'the default store, where every root is under another': `${KID}
    export const save = () => getDefaultStore().set(a, 1) // !
    export const count = () => getDefaultStore().set(other, getDefaultStore().get(other) + 1)
    const App = () => <Provider><Kid /></Provider>
    createRoot(document.body).render(<App />)`,
  'the default store, where one root reads it': `${KID}
    export const save = () => getDefaultStore().set(a, 1)
    createRoot(document.body).render(<Provider><Kid /></Provider>)
    createRoot(document.head).render(<Kid />)`,
})
