import { expect, it } from 'vitest'
import { cases, checkRule } from '../support/cases.js'

const RULE = 'no-store-in-render'

cases(RULE, {
  'a store that each render replaces': `
    const makeStore = () => { const store = createStore(); store.set(atom(0), 1); return store }
    export const A = ({ children }) => <Provider store={makeStore()}>{children}</Provider> // ! suggest
    export const B = ({ children }) => <Provider store={useMemo(() => createStore(), [{}])}>{children}</Provider> // ! dependency
    export const withStore = (Inner) => () => <Provider store={createStore()}><Inner /></Provider> // !`,
  'a store that lasts, or that no component reads': `
    const a = atom(0)
    let client
    function getStore() { if (typeof window === 'undefined') return createStore(); return (client ??= createStore()) }
    export const A = () => <Provider store={getStore()} />
    export const B = () => <Provider store={useRef(createStore()).current} />
    export function C() { const scratch = createStore(); return <p>{scratch.get(a)}</p> }
    beforeEach(() => { vi.useFakeTimers(); client = createStore() })`,
  'a bare Provider that its child makes React discard': `
    const userAtom = atom(async () => fetch('/user'))
    const User = () => <p>{useAtomValue(userAtom)}</p>
    const Scope = ({ children }) => <Provider>{children}</Provider> // ! discarded suggest
    export const A = () => <Suspense><Provider><div><User /></div></Provider></Suspense> // ! discarded suggest
    export const B = () => <Suspense><Scope><User /></Scope></Suspense>
    export const C = () => <Provider><Suspense><User /></Suspense></Provider>
    export const D = ({ open }) => <Suspense><Provider>{open && <User />}</Provider></Suspense>`,
})

cases(RULE, {
  "a test's wrapper": {
    'App.test.tsx': '+const Wrapper = ({ children }) => <Provider store={createStore()}>{children}</Provider>',
  },
  'a ScopeProvider that holds the async atom': `import { ScopeProvider } from 'jotai-scope'
    const idAtom = atom(1), otherAtom = atom(0)
    const userAtom = atom(async (get) => fetch(\`/user/\${get(idAtom)}\`))
    const nameAtom = atom((get) => get(userAtom))
    const Name = () => <p>{useAtomValue(nameAtom)}{useAtomValue(otherAtom)}</p>
    export const A = () => <ScopeProvider atoms={[nameAtom]}><Name /></ScopeProvider> // ! discarded suggest
    export const B = () => <ScopeProvider atoms={[[idAtom, 2]]}><Name /></ScopeProvider> // ! discarded
    export const C = () => <ScopeProvider atoms={[otherAtom]}><Name /></ScopeProvider>
    export const D = () => <ScopeProvider atoms={[userAtom]}><Suspense><Name /></Suspense></ScopeProvider>`,
})

it('does not claim a new store for each render under React Compiler', () => {
  const [message] = checkRule(RULE, {
    'package.json': { private: true, dependencies: { jotai: '^3.0.2', 'babel-plugin-react-compiler': '^1.0.0' } },
    'App.tsx':
      '+export const App = ({ children }) => <Provider store={createStore()}>{children}</Provider> // ! compiled',
  })
  expect(message).toContain('only while React Compiler memoises App')
})

it('leaves a molecule that one component loses to no-atom-in-render', () => {
  checkRule(
    'no-atom-in-render',
    `import { ComponentScope, molecule, use } from 'bunshi'
    import { useMolecule } from 'bunshi/react'
    const Own = molecule(() => { use(ComponentScope); return { userAtom: atom(async () => fetch('/user')) } })
    const Shared = molecule(() => atom(async () => fetch('/user')))
    export function A() {
      const { userAtom } = useMolecule(Own) // ! molecule
      return <p>{useAtomValue(userAtom)}</p>
    }
    export const B = () => <p>{useAtomValue(useMolecule(Shared))}</p>
    const Child = ({ userAtom }) => <p>{useAtomValue(userAtom)}</p>
    export const C = () => <Suspense><Child userAtom={useMolecule(Own).userAtom} /></Suspense>`,
  )
})
