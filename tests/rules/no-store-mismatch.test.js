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
    export const save = () => getDefaultStore().set(a, 1) // ! default
    export const count = () => getDefaultStore().set(other, getDefaultStore().get(other) + 1)
    const App = () => <Provider><Kid /></Provider>
    createRoot(document.body).render(<App />)`,
  'the default store, where one root reads it': `${KID}
    export const save = () => getDefaultStore().set(a, 1)
    createRoot(document.body).render(<Provider><Kid /></Provider>)
    createRoot(document.head).render(<Kid />)`,
})

const jotai1 = (files) => ({ 'package.json': { private: true, dependencies: { jotai: '^1.8.0' } }, ...files })
const EDITOR = 'const Editor = () => <p onClick={useSetAtom(a)} />'

cases(RULE, {
  'a wrapper under any name, inside another': {
    'Root.tsx':
      '+const Inner = ({ children }) => <Provider>{children}</Provider>\nexport const Root = ({ children }) => <Inner>{children}</Inner>',
    'App.tsx': `+import { Root } from './Root'\n${KID}
      export function App() { const set = useSetAtom(a); return <Root><Kid onClick={set} /></Root> } // !`,
  },
  'beside a ScopeProvider': `import { ScopeProvider } from 'jotai-scope'\n${KID}
    export function A({ n }) { useHydrateAtoms([[a, n]]); return <ScopeProvider atoms={[a]}><Kid /></ScopeProvider> } // !
    export function B({ n }) { useHydrateAtoms([[a, n]]); return <ScopeProvider atoms={[other]}><Kid /></ScopeProvider> }`,
  'a reader in the component that renders the Provider': `${KID}\n${EDITOR}
    function App() {
      const value = useAtomValue(a) // ! outside
      return <Provider><Editor />{value}{useAtomValue(other)}</Provider>
    }
    createRoot(document.body).render(<App />)`,
  "a reader beside a layout's Provider, in files that import nothing of Jotai": {
    'package.json': { private: true, dependencies: { next: '^16.0.0', jotai: '^3.0.2' } },
    'toasts.tsx': `+export const a = atom([])
      export function Toasts() { const [all, set] = useAtom(a); return <p onClick={set}>{all}</p> } // ! outside`,
    'Root.tsx': '+export const Root = ({ children }) => <Provider>{children}</Provider>',
    'app/layout.tsx': `import { Root } from '../Root'\nimport { Toasts } from '../toasts'
      export default ({ children }) => <body><Root>{children}</Root><Toasts /></body>`,
    'app/page.tsx': "+import { a } from '../toasts'\nexport default () => <p onClick={useSetAtom(a)} />",
  },
  'a second root with no Provider': `const a = atom(0)\n${EDITOR}
    const Popup = () => <p>{useAtomValue(a)}</p> // ! outside
    export const openPopup = (host) => createRoot(host).render(<Popup />)
    registry.editor = Editor
    createRoot(document.body).render(<Provider><registry.editor /></Provider>)`,
  'two sides that each write and read': `const a = atom(0)
    function Left() { const [n, set] = useAtom(a); return <p onClick={set}>{n}</p> }
    function Right() { const [n, set] = useAtom(a); return <p onClick={set}>{n}</p> }
    createRoot(document.body).render(<><Left /><Provider><Right /></Provider></>)`,
  'a reader on both sides is meant to have two values': `${KID}\n${EDITOR}
    createRoot(document.body).render(<><Provider><Editor /><Kid /></Provider><Kid /></>)`,
  'a read of the default store, where hooks write another': `${KID}
    const action = atom(null, (get, set) => set(a, 1)), twice = atom((get) => get(a) * 2)
    export const peek = () => getDefaultStore().get(twice) // ! read
    export const constant = () => getDefaultStore().get(other)
    const Theme = ({ children }) => <main>{children}</main>
    const Editor = () => <p onClick={useSetAtom(action)} />
    createRoot(document.body).render(<Theme><Provider><Editor /></Provider></Theme>)`,
  'the default store, where the Provider has it': `${KID}\n${EDITOR}
    export const save = () => getDefaultStore().set(a, getDefaultStore().get(a))
    createRoot(document.body).render(<Provider store={getDefaultStore()}><Editor /><Kid /></Provider>)`,
  'the default store, where only the readers are under a Provider': `${KID}
    export const save = () => getDefaultStore().set(a, 1) // ! default
    const Menu = () => <p>{useAtomValue(other)}</p>
    createRoot(document.body).render(<><Menu /><Provider><Kid /></Provider></>)`,
  'a store that no Provider is given': `${KID}
    const store = createStore()
    export const save = () => store.set(a, 1) // ! default
    export const count = () => store.set(other, 1)
    createRoot(document.body).render(<Kid />)`,
  'a store that is handed to a package, or to the hook': `import { Shell } from 'kit'\n${KID}
    const store = createStore(), second = createStore()
    export const save = () => { store.set(a, 1) }
    export const again = () => { second.set(a, 1) }
    const Other = () => <p>{useAtomValue(a, { store: second })}</p>
    createRoot(document.body).render(<Shell store={store}><Kid /><Other /></Shell>)`,
  'a new store that is used once': `${KID}\n${EDITOR}
    const getStore = () => createStore(), savedAtom = atomWithStorage('saved', 0, undefined, { getOnInit: true })
    const Saver = () => <p onClick={useSetAtom(savedAtom)} />
    export const peek = () => getStore().get(a) // ! read
    export function save() { const store = createStore(); store.set(a, 1) } // ! default
    export function preview() { const store = createStore(); store.set(a, 1); return store.get(a) }
    export const initial = () => createStore().get(other)
    export const saved = () => createStore().get(savedAtom)`,
  'plain hooks on an atom of an isolated store': {
    'package.json': { private: true, dependencies: { jotai: '^3.0.2', 'jotai-scope': '*' } },
    'kit.ts': `import { atom } from 'jotai'\nimport { createIsolation } from 'jotai-scope'
      export const { useAtom: useOwn, useStore: useOwnStore } = createIsolation()
      export const a = atom(0), b = atom(0)`,
    'Inside.tsx':
      "import { a, useOwn } from './kit'\nexport function Inside() { const [n, set] = useOwn(a); return <p onClick={set}>{n}</p> }",
    'Outside.tsx': `+import { a, b, useOwnStore } from './kit'
      export const A = () => <p onClick={useSetAtom(a)} /> // ! isolated
      export const B = () => <p onClick={useSetAtom(a, { store: useOwnStore() })} />
      export const C = () => <p onClick={useSetAtom(b)}>{useAtomValue(b)}</p>`,
  },
  'a Jotai 1 scope that one user leaves out': jotai1({
    'App.tsx': `import { atom, useAtom } from 'jotai'
      const scope: any = Symbol(), a = atom(0), b = atom(0)
      export function A() { const [n, set] = useAtom(a, scope); return <p onClick={set}>{n}</p> }
      export function B() { const [n] = useAtom(a); return <p>{n}</p> } // ! scope suggest
      export function C() { const [n, set] = useAtom(b); return <p onClick={set}>{n}</p> }`,
  }),
  "a write to a Jotai 1 scope's store": jotai1({
    'App.tsx': `import { atom, Provider, unstable_createStore, useAtom } from 'jotai'
      const scope = Symbol(), store = unstable_createStore(), a = atom(0)
      export const open = () => store.set(a, 1)
      function Dialog() { const [n] = useAtom(a); return <p>{n}</p> } // ! scope none
      export const App = () => <Provider scope={scope} unstable_createStore={() => store}><Dialog /></Provider>`,
  }),
})

cases(RULE, {
  'useAtomCallback in the component that renders the Provider': `import { useAtomCallback } from 'jotai/utils'\n${KID}
    const store = createStore()
    const bump = (set) => set(a, 1)
    export function A() {
      const save = useAtomCallback(useCallback((get, set) => set(a, 1), [])) // ! none
      return <Provider><Kid onClick={save} /></Provider>
    }
    export function B() {
      const save = useAtomCallback((get, set) => bump(set)) // ! suggest
      return <Provider store={store}><Kid onClick={save} /></Provider>
    }`,
  'useAtomCallback that is meant for the store above, or names its store': `import { useAtomCallback } from 'jotai/utils'\n${KID}
    const store = createStore()
    export function A() {
      const save = useAtomCallback((get, set) => set(other, 1))
      return <Provider><Kid onClick={save} /></Provider>
    }
    export function B() {
      const save = useAtomCallback((get, set) => set(a, 1), { store })
      const log = useAtomCallback((get) => store.set(a, get(other)))
      return <Provider store={store}><Kid onClick={save} onBlur={log} /></Provider>
    }`,
  'a reader beside the Provider, and a setter that an effect inside it calls': `${KID.replace('</p>', '</p> // ! outside')}
    function Editor() { const set = useSetAtom(a); useEffect(() => set(1), [set]); return null }
    createRoot(document.body).render(<><Kid /><Provider><Editor /></Provider></>)`,
  'a reader beside the Provider, and a useAtomCallback inside it': `import { useAtomCallback } from 'jotai/utils'
    ${KID.replace('</p>', '</p> // ! outside')}
    const Editor = () => <p onClick={useAtomCallback((get, set) => set(a, 1))} />
    createRoot(document.body).render(<><Kid /><Provider><Editor /></Provider></>)`,
})

const withPageProvider = ({
  state = 'atom(0)',
  shell,
  inside,
  mark = '',
  tree = '<Provider><Inside /></Provider>',
}) => ({
  'package.json': { private: true, dependencies: { next: '^16.0.0', jotai: '^3.0.2' } },
  'state.ts': `+export const a = ${state}\nexport const bump = atom(null, (get, set) => set(a, 1))`,
  'app/layout.tsx': `+import { a } from '../state'
    function Shell() { ${shell} }
    export default ({ children }) => <body><Shell />{children}</body>`,
  'Inside.tsx': `+import { a, bump } from './state'\nexport function Inside() { ${inside} }`,
  'app/page.tsx': `+import { Inside } from '../Inside'\nexport default () => ${tree}${mark}`,
})
const READS = 'return <p>{useAtomValue(a)}</p>'
const WRITES = 'const set = useSetAtom(a); useEffect(() => set(1), [set]); return null'

cases(RULE, {
  "a page's Provider hides what the app writes": withPageProvider({
    shell: WRITES,
    inside: READS,
    mark: ' // ! unfed none',
  }),
  "a page's Provider keeps a write from the app": withPageProvider({
    shell: READS,
    inside: 'return <p onClick={useSetAtom(bump)} />',
    mark: ' // ! unheard none',
  }),
  'the page writes and reads for itself': withPageProvider({
    shell: WRITES,
    inside: 'const [n, set] = useAtom(a); return <p onClick={set}>{n}</p>',
  }),
  'the page has a writer of its own': withPageProvider({
    shell: WRITES,
    inside: 'return <p onClick={useSetAtom(bump)}>{useAtomValue(a)}</p>',
  }),
  'each store loads the atom from storage': withPageProvider({
    state: "atomWithStorage('a', 0)",
    shell: WRITES,
    inside: READS,
  }),
  'an atom that nothing writes': withPageProvider({ shell: READS, inside: READS }),
  'an atom that is handed to code out of sight': withPageProvider({
    shell: `window.seed(a); ${WRITES}`,
    inside: READS,
  }),
  "the app's store, provided again inside the page's": withPageProvider({
    shell: WRITES,
    inside: READS,
    tree: '<Provider><Provider store={getDefaultStore()}><Inside /></Provider></Provider>',
  }),
})
