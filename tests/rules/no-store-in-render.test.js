import { cases } from '../support/cases.js'

const RULE = 'no-store-in-render'

cases(RULE, {
  'a store that each render replaces': `
    const makeStore = () => { const store = createStore(); store.set(atom(0), 1); return store }
    export const A = ({ children }) => <Provider store={makeStore()}>{children}</Provider> // ! suggest
    export const B = ({ children }) => <Provider store={useMemo(() => createStore(), [{}])}>{children}</Provider> // !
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
    const Scope = ({ children }) => <Provider>{children}</Provider> // ! suggest
    export const A = () => <Suspense><Provider><div><User /></div></Provider></Suspense> // ! suggest
    export const B = () => <Suspense><Scope><User /></Scope></Suspense>
    export const C = () => <Provider><Suspense><User /></Suspense></Provider>
    export const D = ({ open }) => <Suspense><Provider>{open && <User />}</Provider></Suspense>`,
})
