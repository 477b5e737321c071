import { describe, expect, it } from 'vitest'
import { cases, checkRule } from '../support/cases.js'

const RULE = 'no-unmounted-read'

const ROUTER =
  "import { BrowserRouter, createBrowserRouter, Navigate, Outlet, redirect, Route, RouterProvider, Routes, useLocation, useNavigate } from 'react-router'\n"
const TOKEN = "export const tokenAtom = atomWithStorage<string | null>('token', null), store = getDefaultStore()\n"
const SHOW = 'const Show = () => <p>{useAtomValue(tokenAtom)}</p>\n'

const manifest = (dependencies) => ({
  private: true,
  dependencies: { jotai: '^3.0.2', react: '^19.0.0', ...dependencies },
})

describe('an atom that nothing mounts', () => {
  cases(RULE, {
    'every kind of one-off read': `${TOKEN}import { useAtomCallback } from 'jotai/utils'
      const headerAtom = atom((get) => 'Bearer ' + get(tokenAtom))
      const read = (target) => store.get(target)
      export const a = () => store.get(tokenAtom) // ! suggest
      export const b = () => store.get(headerAtom) // !
      export const c = () => read(tokenAtom) // !
      export const d = atom(null, (get) => fetch('/').then(() => get(tokenAtom))) // !
      export const useE = () => useAtomCallback(useCallback((get) => get(tokenAtom), [])) // !
      export function useF() {
        const set = useSetAtom(tokenAtom)
        return [
          () => set((last) => last ?? 'new'), // !
          () => set(() => 'new'),
          () => set('new'),
        ]
      }`,
    'wrappers, families and a part of the value': {
      'saved.ts': `+export const saved = (key, initial) => atomWithStorage('app:' + key, initial, createJSONStorage(() => sessionStorage))
        export const eager = (key, initial) => atomWithStorage(key, initial, undefined, { getOnInit: true })`,
      'state.ts': `+import { focusAtom } from 'jotai-optics'
        import { eager, saved } from './saved'
        const a = saved('a', []), b = eager('b', []), drafts = atomFamily((id) => saved(id, ''))
        const sizeAtom = focusAtom(saved('font', { size: 1, face: '' }), (optic) => optic.prop('size'))
        export const sendAtom = atom(null, (get, set, id) => {
          fetch(get(a)) // ! none
          fetch(get(b))
          fetch(get(drafts(id))) // !
          set(sizeAtom, 2) // !
        })`,
    },
    'helpers that are given get': `import type { Getter } from 'jotai'
      const a = atomWithStorage('a', 0), b = atomWithStorage('b', 0), c = atomWithStorage('c', 0), d = atomWithStorage('d', 0)
      const typed = (get: Getter) => get(a) // !
      const plain = (get) => get(b) // !
      const write = (get) => fetch(get(c)) // !
      const shared = (get: Getter) => get(d)
      export const sendAtom = atom(null, (get) => fetch(typed(get), plain(get), shared(get))), namedAtom = atom(null, write)
      const shownAtom = atom((get) => shared(get))
      export const Shown = () => useAtomValue(shownAtom)`,
    "a factory's onMount that runs for none of its atoms": `const store = getDefaultStore()
      function makeClock() {
        const base = atom(0)
        base.onMount = (set) => set(Date.now()) // ! idleOnMount
        return atom((get) => get(base))
      }
      function makeTicker() {
        const base = atom(0)
        base.onMount = (set) => set(1)
        return base
      }
      function makeLocal() {
        const base = atom(0)
        base.onMount = (set) => set(1)
        return base
      }
      const clockAtom = makeClock(), readAtom = makeTicker(), shownAtom = makeTicker(), globalAtom = makeLocal()
      export const now = () => store.get(clockAtom) + store.get(readAtom) + store.get(globalAtom)
      export const Shown = () => useAtomValue(shownAtom) + useAtomValue(useMemo(() => makeLocal(), []))`,
    'a factory whose atom is written but never shown': {
      'list.ts': `+export function savedList(key) {
          const base = atomWithStorage(key, [])
          return atom((get) => get(base), (get, set, item) => set(base, [...get(base), item]))
        }`,
      'App.tsx': `+import { savedList } from './list'
        const shownAtom = savedList('shown')
        const hiddenAtom = savedList('hidden') // !
        export const App = () => <a onClick={useSetAtom(hiddenAtom)} onBlur={useSetAtom(shownAtom)}>{useAtomValue(shownAtom)}</a>`,
    },
    'an atom that has its value all the same': `const store = getDefaultStore()
      const load = (key, otherwise) => { try { return JSON.parse(localStorage.getItem(key)) } catch { return otherwise } }
      const a = atomWithStorage('a', load('a', 0)), b = atomWithStorage('b', 0), c = atomWithStorage('c', 0)
      const d = atomWithStorage('d', 0, undefined, options), e = atomWithStorage('e', 0), f = atomWithStorage('f', 0)
      store.set(c, 1)
      keepMounted(e)
      export function Seed() { useHydrateAtoms([[f, 1]]) }
      export function run() {
        store.set(b, 1)
        return [store.get(a), store.get(b), store.get(c), store.get(d), store.get(e), store.get(f)]
      }`,
    'Jotai 1, which loaded at once': {
      'package.json': manifest({ jotai: '^1.13.0' }),
      'a.ts': "+const a = atomWithStorage('a', 0)\nexport const b = atom(null, (get) => get(a))",
    },
    'an onMount that never runs': `const store = getDefaultStore()
      const clockAtom = atom(0), shownAtom = atom(0), deadAtom = atom(0)
      clockAtom.onMount = (set) => set(Date.now()) // ! idleOnMount
      shownAtom.onMount = (set) => set(1)
      deadAtom.onMount = (set) => set(1)
      export const now = () => store.get(clockAtom)
      export const Shown = () => useAtomValue(shownAtom)`,
  })
})

describe('before the first render', () => {
  cases(RULE, {
    'start-up code': `${TOKEN}${SHOW}
      const rotateAtom = atom(null, (get, set) => set(tokenAtom, get(tokenAtom) + '!')) // ! startUp
      const early = () => store.get(tokenAtom) // ! startUp
      const late = () => store.get(tokenAtom)
      async function start() {
        await fetch('/config')
        connect(store.get(tokenAtom)) // ! startUp
        createRoot(document.body).render(<Show />)
        await fetch('/ready')
        connect(store.get(tokenAtom))
      }
      connect(early())
      store.set(rotateAtom)
      addEventListener('focus', () => connect(late()))
      start()`,
    'a loader, through a helper in another file': {
      'auth.tsx': `+${TOKEN}${SHOW}export const isSignedIn = () => store.get(tokenAtom) !== null // ! loader
        export const later = () => store.get(tokenAtom)`,
      'routes.tsx': `${ROUTER}import { isSignedIn, later } from './auth'
        const guard = () => (isSignedIn() ? null : redirect('/in'))
        export const routes = <Route path="/" loader={guard} action={later} />
        export const image = { loader: later }`,
    },
    'beforeLoad and clientLoader': {
      'package.json': manifest({ 'react-router': '^7.0.0' }),
      'auth.tsx': `+${TOKEN}${SHOW}`,
      'a.tsx': `import { createFileRoute } from '@tanstack/react-router'
        import { store, tokenAtom } from './auth'
        export const Route = createFileRoute('/a')({ beforeLoad: () => store.get(tokenAtom) }) // ! loader`,
      'b.tsx': `import { store, tokenAtom } from './auth'
        export async function clientLoader() { return store.get(tokenAtom) } // ! loader`,
    },
    'a singleton, a lazy route and a lazy module': {
      'package.json': manifest({ 'react-router': '^7.0.0' }),
      'auth.tsx': `+${TOKEN}${SHOW}class Session {
          constructor() { this.token = store.get(tokenAtom) } // ! startUp
        }
        export const session = new Session()`,
      'page.tsx': `import { store, tokenAtom } from './auth'
        export const loader = () => store.get(tokenAtom) // ! loader
        export const first = store.get(tokenAtom)`,
      'main.tsx': `+${ROUTER}import { session } from './auth'
        const router = createBrowserRouter([{ path: '/', lazy: () => import('./page') }])
        createRoot(document.body).render(<RouterProvider router={router} session={session} />)`,
    },
    'a subscription outside React': `${TOKEN}${SHOW}
      export const watch = () => store.sub(tokenAtom, () => {})
      watch()
      connect(store.get(tokenAtom))`,
  })
})

describe('on the first render', () => {
  const only = (body) => `${ROUTER}${TOKEN}const prefsAtom = atomWithStorage('prefs', { visits: 0, tags: [] })
    const isInAtom = atom((get) => Boolean(get(tokenAtom)))
    export function App() {
      const navigate = useNavigate(), { pathname } = useLocation()
      const [isReady, setIsReady] = useState(false)
      ${body}
    }`
  cases(RULE, {
    'effects that act for good':
      only(`const [token, setToken] = useAtom(tokenAtom), [prefs, setPrefs] = useAtom(prefsAtom)
      const isIn = useAtomValue(isInAtom)
      useEffect(() => { if (!token) setToken(crypto.randomUUID()) }, [token]) // ! overwrites suggest
      useEffect(() => {
        if (token) return // ! overwrites
        async function signIn() { setToken(await create()) }
        signIn()
      }, [token])
      useEffect(() => { if (!isIn && pathname !== '/in') navigate('/in') }, [isIn]) // ! redirects
      useEffect(() => { if (prefs.tags.length === 0) location.href = '/tags' }, [prefs]) // ! redirects
      useEffect(() => { setPrefs({ ...prefs, visits: prefs.visits + 1 }) }, [pathname]) // ! overwrites
      useEffect(() => { if (prefs.visits < 1) setIsReady(true) }, [prefs]) // ! raisesFlag
      useEffect(() => { if (token) connect(token) }, []) // ! runsOnce`),
    'effects that catch up, wait, or do nothing on the default': only(`const [token, setToken] = useAtom(tokenAtom)
      useEffect(() => { document.title = token }, [token])
      useEffect(() => { if (token) navigate('/home') }, [token])
      useEffect(() => { if (token === undefined) navigate('/in') }, [token])
      useEffect(() => { if (isReady && !token) navigate('/in') }, [isReady, token])
      useEffect(() => { if (!token) setToken((last) => last ?? 'new') }, [token])
      useEffect(() => { if (isExpired(token)) setToken(null) }, [token])
      useEffect(() => { if (!token) addEventListener('click', () => navigate('/in')) }, [token])
      useEffect(() => {
        if (token) return
        const timer = setTimeout(() => navigate('/in'), 100)
        return () => clearTimeout(timer)
      }, [token])
      useEffect(() => { console.log(token) }, [])`),
    'effects that act through functions': only(`const [token, setToken] = useAtom(tokenAtom)
      const signIn = useCallback(async () => {
        if (!token) setToken(await create()) // ! overwrites
      }, [token])
      const leave = () => navigate('/in')
      useEffect(() => { signIn() }, [signIn])
      useEffect(() => { if (!token) leave() }, [token]) // ! redirects`),
    'state that starts from it': only(`const [token, setToken] = useAtom(tokenAtom)
      const [draft, setDraft] = useState(token) // ! keptInState
      const [copy, setCopy] = useState(token)
      useEffect(() => setCopy(token), [token])
      return <input value={draft} onChange={(event) => setDraft(event.target.value)} onBlur={() => setToken(draft)} />`),
    'a guard whose hook is in another file, while others subscribe too': {
      'auth.tsx': `+${TOKEN}export function useAuth() {
          const token = useAtomValue(tokenAtom)
          return { isSignedIn: token !== null }
        }`,
      'main.tsx': `+${ROUTER}import { useAuth } from './auth'
        const Header = () => <p>{useAuth().isSignedIn}</p>
        const Shell = ({ children }) => <main><Header />{children}</main>
        function Guard() {
          const { isSignedIn } = useAuth()
          return isSignedIn ? <Outlet /> : <Navigate to="/in" /> // ! redirects
        }
        createRoot(document.body).render(
          <BrowserRouter><Shell><Routes><Route element={<Guard />}><Route path="/" element={<p />} /></Route></Routes></Shell></BrowserRouter>,
        )`,
    },
    'a guard that is rendered only after another subscriber has mounted': `${ROUTER}${TOKEN}
      function Gate({ children }) {
        useAtomValue(tokenAtom)
        const [isReady, setIsReady] = useState(false)
        useEffect(() => setIsReady(true), [])
        return isReady ? children : null
      }
      const Guard = () => (useAtomValue(tokenAtom) ? <Outlet /> : <Navigate to="/in" />)
      createRoot(document.body).render(<Gate><Guard /></Gate>)`,
    "a child's effect, which runs before its parent subscribes": `${TOKEN}
      function Child() {
        const set = useSetAtom(tokenAtom)
        useEffect(() => set((last) => last ?? 'new'), [set]) // ! childEffect
        return <a onClick={() => set((last) => last + '!')} />
      }
      const App = () => <p>{useAtomValue(tokenAtom)}<Child /></p>
      createRoot(document.body).render(<App />)`,
  })
})

describe('on another page', () => {
  const pages = (layout, mark = '') => `${ROUTER}${TOKEN}${SHOW}import axios from 'axios'
    const send = () => fetch(store.get(tokenAtom))${mark}
    axios.interceptors.request.use((config) => ({ ...config, token: store.get(tokenAtom) }))${mark}
    const Upload = () => <a onClick={() => send()} />
    const Layout = () => <main>${layout}<Outlet /></main>
    const children = [{ path: 'account', element: <Show /> }, { path: 'upload', Component: Upload }]
    const router = createBrowserRouter([{ path: '/', element: <Layout />, children }])
    createRoot(document.body).render(<RouterProvider router={router} />)`
  cases(RULE, {
    'only one route subscribes': pages('', ' // ! otherPage'),
    'the layout subscribes too': pages('<Show />'),
    'pages of Next.js, where getOnInit is not offered': {
      'package.json': manifest({ next: '^16.0.0' }),
      'state.ts': `+${TOKEN}export const sendAtom = atom(null, (get) => fetch(get(tokenAtom))) // ! otherPage none`,
      'pages/account.tsx': `+import { tokenAtom } from '../state'\n${SHOW}export default Show`,
      'pages/upload.tsx': `+import { sendAtom } from '../state'
        export default function Upload() { return <a onClick={useSetAtom(sendAtom)} /> }`,
    },
  })
})

it.for([
  [{ jotai: '^3.0.2' }, 'Create it with `getOnInit`.'],
  [{ jotai: '2.4.0' }, 'Create it with `unstable_getOnInit`.'],
  [{ next: '^16.0.0' }, 'Subscribe to it first.'],
])('advises what works with %o', ([dependencies, advice]) => {
  const files = {
    'package.json': manifest(dependencies),
    'state.ts': `+${TOKEN}`,
    'a.ts': "import { store, tokenAtom } from './state'\nexport const a = () => store.get(tokenAtom) // !",
  }
  expect(checkRule(RULE, files)).toEqual([expect.stringContaining(advice)])
})

describe('code that does not act on the default', () => {
  cases(RULE, {
    'a value that is only listed as a dependency': `${TOKEN}
      function useSend() {
        const token = useAtomValue(tokenAtom)
        return { plain: useCallback(() => fetch('/'), [token]), signed: useCallback(() => fetch(token), [token]) }
      }
      export function Page() {
        const { plain, signed } = useSend()
        useEffect(() => { plain() }, [])
        useEffect(() => { signed() }, []) // ! runsOnce
        return <p />
      }`,
    'an effect that looks the key up itself': `${TOKEN}
      export function Page() {
        const token = useAtomValue(tokenAtom)
        useEffect(() => { connect(localStorage.getItem('token') ?? token) }, [])
        useEffect(() => { connect(localStorage.getItem('host'), token) }, []) // ! runsOnce
        return <p />
      }`,
    'a device, where nothing was saved': {
      'package.json': manifest({ 'react-native': '0.80.0' }),
      'a.ts': `+${TOKEN}export const read = () => store.get(tokenAtom)`,
    },
  })
})

it("names an atom as the app does, where the read is in the atom's factory", () => {
  const [message] = checkRule(
    'no-unmounted-read',
    `function savedList(key) {
      const listAtom = atomWithStorage(key, [])
      return { listAtom, addAtom: atom(null, (get, set, id) => set(listAtom, [...get(listAtom), id])) } // !
    }
    const pins = savedList('pins')
    export function App() { const add = useSetAtom(pins.addAtom); return <a onClick={() => add(1)} /> }`,
  )
  expect(message).toContain('`pins.listAtom`')
})

cases('no-unmounted-read', {
  'an effect tests the default, and its updater replaces that field': `
    const tabsAtom = atomWithStorage<Record<string, string[]>>('tabs', {})
    export function App() {
      const [tabs, setTabs] = useAtom(tabsAtom)
      useEffect(() => { if (!tabs.work) setTabs((all) => ({ ...all, work: [] })) }, [tabs]) // ! overwrites
      useEffect(() => { if (!tabs.work) setTabs((all) => ({ work: [], ...all })) }, [tabs])
      useEffect(() => { if (!tabs.work) setTabs((all) => ({ ...all, work: all.work ?? [] })) }, [tabs])
      useEffect(() => { if (!tabs.work) setTabs((all) => (all.work ? all : { ...all, work: [] })) }, [tabs])
      return null
    }`,
})
