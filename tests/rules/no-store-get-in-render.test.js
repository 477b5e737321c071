import { cases } from '../support/cases.js'

const STATE = `+export const store = createStore()
  export const nameAtom = atom(''), fixedAtom = atom(''), bootAtom = atom(''), otherAtom = atom(0)
  export const loudAtom = atom((get) => get(nameAtom).toUpperCase())
  export const peek = (target) => { if (!target) return null; return store.get(target) }
  export const useName = () => useAtomValue(nameAtom)
  export const rename = (name: string) => store.set(nameAtom, name)
  store.set(bootAtom, 'ready')`

const inApp = (code) => ({
  'state.ts': STATE,
  'App.tsx': `+import { bootAtom, fixedAtom, loudAtom, nameAtom, otherAtom, peek, store, useName } from './state'${code}`,
})

cases('no-store-get-in-render', {
  'an atom that is written later': inApp(`
    export const A = () => <p>{store.get(nameAtom)}</p> // ! suggest
    export const B = () => <p>{store.get(loudAtom)}</p> // ! suggest
    export const C = () => <p>{peek(nameAtom)?.length}</p> // ! none
    export const D = ({ isOpen }) => <p>{isOpen && store.get(nameAtom)}</p> // ! none
    export function E() { const own = useStore(); const name = own.get(nameAtom); return name ? <b /> : null } // ! suggest
    export function G() { let label = ''; if (store.get(nameAtom)) label = 'named'; return <p>{label}</p> } // ! suggest
    export const F = () => <p>{useAtomValue(otherAtom)}{store.get(nameAtom)}</p> // ! suggest`),
  'a helper that works something out': inApp(`
    const isNamed = () => store.get(nameAtom) !== ''
    export const A = () => <p>{isNamed() && 'named'}</p>`),
  'an atom that no longer changes': inApp(`
    export const A = () => <p>{store.get(fixedAtom)}{peek(bootAtom)}</p>`),
  'something renders the component again': inApp(`
    export const A = () => <p>{useName()}{store.get(loudAtom)}</p>
    export const B = () => <p>{useAtomValue(loudAtom)}{store.get(nameAtom)}</p>
    export const C = ({ given }) => <p>{useAtomValue(given)}{store.get(nameAtom)}</p>
    export function D() {
      const [, redraw] = useState({})
      useEffect(() => store.sub(nameAtom, () => redraw({})), [])
      return <p>{store.get(nameAtom)}</p>
    }`),
  'every parent renders again, and with it a child that is not memoised': inApp(`
    const Plain = () => <p>{store.get(nameAtom)}</p>
    const Kept = memo(() => <p>{store.get(nameAtom)}</p>) // !
    export const Parent = () => <div title={useName()}><Plain /><Kept /></div>`),
  'React Compiler keeps the read, though the setter hook renders the component again': {
    'package.json': { dependencies: { jotai: '2.20.0', 'babel-plugin-react-compiler': '1.0.0' } },
    ...inApp(`
      export function A() { const [, set] = useAtom(nameAtom); return <p onClick={set}>{peek(nameAtom)}</p> } // !
      export function B() { 'use no memo'; const [, set] = useAtom(nameAtom); return <p onClick={set}>{peek(nameAtom)}</p> }`),
  },
  'start-up code writes before the first render, unless it waits': {
    'state.ts': `+export const store = createStore(), modeAtom = atom(''), regionAtom = atom(''), userAtom = atom('')
      export function setRegion(region) { store.set(regionAtom, region) }
      export async function loadUser() { store.set(userAtom, await (await fetch('/me')).text()) }
      setRegion('eu')
      loadUser()`,
    'main.tsx': `+import { modeAtom, regionAtom, store, userAtom } from './state'
      const Mode = () => <p>{store.get(modeAtom)}{store.get(regionAtom)}</p>
      const User = () => <p>{store.get(userAtom)}</p> // !
      export function mount(mode) { store.set(modeAtom, mode); createRoot(document.body).render(<><Mode /><User /></>) }`,
  },
  'a prop counts where the child is seen to show it, whatever its name': inApp(`
    import { Editor } from 'some-editor'
    const Label = ({ initialText }) => <p>{initialText}</p>
    const Field = (props) => <input value={useState(props.text)[0]} />
    export const A = () => <Label initialText={store.get(nameAtom)} /> // !
    export const B = () => <Field text={store.get(nameAtom)} />
    export const C = () => <Editor content={store.get(nameAtom)} />`),
  'only the first value is wanted': inApp(`
    export function A() {
      const first = store.get(nameAtom)
      const [name] = useState(first)
      const ref = useRef(store.get(nameAtom))
      const kept = useMemo(() => store.get(nameAtom), [])
      console.log(store.get(nameAtom))
      return <input ref={ref} title={name + kept} defaultValue={store.get(nameAtom)} onBlur={() => store.get(nameAtom)} />
    }`),
})

cases('no-store-get-in-render', {
  'a write that runs only in development': `
    const store = getDefaultStore(), a = atom(0), b = atom(0), c = atom(0)
    const isDev = process.env.NODE_ENV !== 'production'
    if (import.meta.hot) import.meta.hot.accept(() => store.set(a, 1))
    export function Tools() {
      const set = useSetAtom(a)
      useEffect(() => { if (!import.meta.env.DEV) return; listen(() => set(2)) }, [set])
      useEffect(() => { if (isDev) store.set(a, 3); if (__DEV__) store.set(a, 4); else store.set(b, 4) })
      useEffect(() => { if (process.env.NODE_ENV === 'production') store.set(c, 1) })
      return null
    }
    export const A = () => <p>{store.get(a)}</p>
    export const B = () => <p>{store.get(b)}</p> // !
    export const C = () => <p>{store.get(c)}</p> // !`,
  'one report for the calls of a helper in a file': inApp(`
    export const A = () => <p>{peek(nameAtom)}</p> // !
    export const B = () => <p>{peek(nameAtom)}</p>
    export const C = () => <p>{peek(loudAtom)}</p> // !`),
})
