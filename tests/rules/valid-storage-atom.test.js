import { cases } from '../support/cases.js'

const RULE = 'valid-storage-atom'

cases(RULE, {
  'the storage in place of a function that gives it': `
    import AsyncStorage from '@react-native-async-storage/async-storage'
    export const a = createJSONStorage(sessionStorage) // ! notAGetter fix
    export const b = createJSONStorage(AsyncStorage) // ! notAGetter fix
    export const c = createJSONStorage(getStorage)`,
  'the wrong thing as the storage': `
    import AsyncStorage from '@react-native-async-storage/async-storage'
    export const a = atomWithStorage('a', {}, window.localStorage) // ! suggest
    export const b = atomWithStorage('b', {}, AsyncStorage) // !
    export const c = atomWithStorage('c', 0, { getOnInit: true }) // ! options fix
    export const d = atomWithStorage('d', 0, { ...createJSONStorage(), subscribe() {} })
    export const e = atomWithStorage<string | null>('e', null, localStorage)`,
  'what JSON loses': `
    interface User { name: string; since: Date }
    const saved = (key, initial) => atomWithStorage(key, initial)
    export const a = atomWithStorage('a', { seen: new Set() }) // ! lossy
    export const b = atomWithStorage<User[]>('b', [], createJSONStorage(() => sessionStorage)) // ! lossy
    export const c = saved('c', new Map()) // ! lossy
    export const d = atomWithStorage('d', new Map(), createJSONStorage(() => localStorage, { reviver, replacer }))
    export const e = atomWithStorage<Pick<User, 'name'>>('e', { name: '' })
    export const f = atomWithStorage<Date | string>('f', '')`,
  "an API's type that says Date": {
    'api.ts': 'export interface User { since: Date }',
    'a.ts': "+import type { User } from './api'\nexport const a = atomWithStorage<User | null>('a', null)",
  },
  'a JSON storage whose methods are replaced': `
    const patched = createJSONStorage(() => localStorage), watched = createJSONStorage(() => localStorage)
    patched.getItem = (key) => new Set(JSON.parse(localStorage.getItem(key)))
    watched.subscribe = undefined
    export const a = atomWithStorage('a', new Set(), patched)
    export const b = atomWithStorage('b', new Set(), watched) // ! lossy`,
})

const manifest = (dependencies) => ({
  private: true,
  dependencies: { jotai: '^3.0.2', react: '^19.0.0', ...dependencies },
})
const NATIVE = manifest({ 'react-native': '^0.81.0' })
const saved = (mark = '') => `+export const a = atomWithStorage('a', 0)${mark}`

cases(RULE, {
  'a string that may be missing, however its type is written': `
    export const a = atomWithStorage<null|string>('a', null, localStorage)
    export const b = atomWithStorage<'dark' | 'light' | null>('b', null, localStorage)
    export const c = atomWithStorage<number | null>('c', null, localStorage) // !`,
  'Web Storage on React Native': {
    'package.json': NATIVE,
    'a.ts': `+import AsyncStorage from '@react-native-async-storage/async-storage'
      export const a = atomWithStorage('a', 0) // ! native
      export const b = atomWithStorage('b', 0, createJSONStorage(() => localStorage)) // ! native
      export const c = atomWithStorage('c', 0, createJSONStorage(() => AsyncStorage))
      export const d = atomWithStorage('d', 0, isWeb ? undefined : createJSONStorage(() => AsyncStorage))
      export const e = atomWithStorage('e', 0, createJSONStorage(() => (isWeb ? localStorage : AsyncStorage)))
      export const f = isWeb ? atomWithStorage('f', 0) : atom(0)
      export const saved = (key, storage) => atomWithStorage(key, 0, storage)`,
    'b.web.ts': saved(),
    'c.ts': saved(),
    'c.native.ts': saved(' // ! native'),
  },
  'React Native with a localStorage of its own': {
    'package.json': NATIVE,
    'a.ts': saved(),
    'setup.ts': 'globalThis.localStorage = createShim()',
  },
  'Web Storage while a server loads the module': {
    'package.json': manifest({ next: '^16.0.0' }),
    'state.ts': `+const eager = { getOnInit: true }, session = createJSONStorage(() => window.sessionStorage)
      const own = { getItem: (key) => localStorage.getItem(key), setItem() {}, removeItem() {} }
      const make = (key) => atomWithStorage(key, 0, session, eager)
      const guarded = () => (typeof window === 'undefined' ? null : localStorage.getItem('k'))
      const caught = () => { try { return localStorage.getItem('k') } catch { return null } }
      export const a = atomWithStorage('a', 0, session, eager) // ! server
      export const b = atomWithStorage('b', 0, own, eager) // ! server
      export const c = make('c') // ! server
      export const d = atom(localStorage.getItem('d') ?? '') // ! server
      export const e = atomWithStorage('e', 0, undefined, eager), f = atomWithStorage('f', 0, session)
      export const g = atom(guarded()), h = atom(caught()), i = atom(() => localStorage.getItem('i'))
      export const j = atomWithStorage('j', 0, createJSONStorage(() => globalThis.localStorage), eager)`,
    'pages/index.tsx': "+import { a } from '../state'\nexport default function Page() { return useAtomValue(a) }",
    'unused.ts': "+export const a = atom(localStorage.getItem('a'))",
  },
  'the same with no server': "export const a = atom(localStorage.getItem('a'))",
  "the atom's key, written behind its back": {
    'keys.ts': "export const USER = 'user'",
    'state.ts': `+import { USER } from './keys'
      export const userAtom = atomWithStorage(USER, null)
      export function Mirror() {
        const user = useAtomValue(userAtom)
        useEffect(() => localStorage.setItem(USER, JSON.stringify(user)), [user])
      }`,
    'session.tsx': `+import { USER } from './keys'
      import { userAtom } from './state'
      export const signIn = (user) => localStorage.setItem(USER, JSON.stringify(user)) // ! bypass
      export const signOut = () => window.localStorage.removeItem('user') // ! bypass
      export const other = () => [localStorage.removeItem('other'), sessionStorage.removeItem(USER)]
      export function restart() {
        localStorage.removeItem(USER)
        window.location.href = '/'
      }
      function migrate() { localStorage.setItem(USER, localStorage.getItem('old')) }
      migrate()
      export const forget = () => localStorage.removeItem(USER)
      export const neverCalled = () => localStorage.removeItem(USER)
      export function upgrade(backup) {
        try { localStorage.setItem(USER, convert(backup)) } // ! bypass
        catch { localStorage.setItem(USER, backup) }
      }
      export const toggle = () => getDefaultStore().set(userAtom, (was) => { localStorage.removeItem(USER); return !was })
      export function check() {
        try { verify() } catch { localStorage.removeItem(USER) } // ! bypass
      }
      export const Menu = () => <a onClick={signIn} onBlur={signOut} onFocus={other} onCut={restart} onCopy={upgrade} onDrop={check} onPaste={toggle} />`,
    'Leave.tsx': `+import { forget } from './session'
      import { userAtom } from './state'
      const countAtom = atom(0)
      export function Count() {
        const setCount = useSetAtom(countAtom)
        return <a onClick={() => [localStorage.removeItem('user'), setCount(0)]} /> // ! bypass
      }
      export function Leave() {
        const setUser = useSetAtom(userAtom)
        return <a onClick={() => { forget(); setUser(RESET) }} />
      }`,
  },
  "a migration that is handed to the atom's own factory": `
    function persistent({ key, migrations }) {
      const saved = atomWithStorage(key, {})
      startUp(saved, migrations)
      return saved
    }
    const configAtom = persistent({ key: 'config', migrations: [() => { localStorage.removeItem('config') }] })
    export const Reset = () => <a onClick={() => localStorage.removeItem('config')} /> // ! bypass
    export const Edit = () => <a onClick={useSetAtom(configAtom)} />`,
  'the key of an atom that nothing writes': `
    const seedAtom = atomWithStorage('seed', []), draftAtom = atomWithStorage('draft', [])
    export const Clear = () => <a onClick={useSetAtom(draftAtom)} />
    export function Editor() {
      const [seed] = useAtom(seedAtom)
      const save = (text) => localStorage.setItem('seed', text)
      const keep = (text) => localStorage.setItem('draft', text) // ! bypass
      return <textarea defaultValue={seed} onChange={save} onBlur={keep} />
    }`,
})

cases(RULE, {
  'a caller several layers out that sets the atom too': `const tagsAtom = atomWithStorage('tags', ['a']), seenAtom = atomWithStorage('seen', ['a'])
    const saveTags = (tags) => localStorage.setItem('tags', JSON.stringify(tags))
    const saveSeen = (seen) => localStorage.setItem('seen', JSON.stringify(seen)) // ! bypass
    const store = (tags) => [saveTags(tags), saveSeen(tags)], check = (tags) => store(tags), submit = (tags) => check(tags)
    export function Tags() {
      const setTags = useSetAtom(tagsAtom), setSeen = useSetAtom(seenAtom)
      return <a onClick={() => [submit(['b']), setTags(['b'])]} onBlur={() => setSeen([])} />
    }`,
})

cases(RULE, {
  'a direct write on a page that does not mount the atom': `import { BrowserRouter, Route, Routes } from 'react-router'
    const userAtom = atomWithStorage('user', ''), themeAtom = atomWithStorage('theme', '')
    function Callback() {
      useEffect(() => { localStorage.setItem('user', '"a"') }, [])
      useEffect(() => { localStorage.setItem('theme', '"dark"') }, []) // ! bypass
      return <p />
    }
    function Home() { const [user, setUser] = useAtom(userAtom); return <a onClick={() => setUser('')}>{user}</a> }
    function Header() { const [theme, setTheme] = useAtom(themeAtom); return <a onClick={() => setTheme('')}>{theme}</a> }
    createRoot(document.body).render(
      <BrowserRouter><Header /><Routes><Route path="/" element={<Home />} /><Route path="/back" element={<Callback />} /></Routes></BrowserRouter>,
    )`,
})

cases('valid-storage-atom', {
  'a subscribe that gives a promise': `
    const patched = createJSONStorage(() => localStorage), sound = createJSONStorage(() => localStorage)
    patched.subscribe = async (key, deliver) => deliver(await load(key)) // ! asyncSubscribe
    sound.subscribe = (key, deliver) => { load(key).then(deliver); return () => {} }
    export const a = atomWithStorage('a', 1, { ...sound, async subscribe() {} }) // ! asyncSubscribe`,
  'a hash atom that uses JSON in one direction only': `
    import { atomWithHash } from 'jotai-location'
    export const a = atomWithHash('a', '', { deserialize: (text) => text }) // ! halfRaw suggest
    export const b = atomWithHash('b', '', { serialize: (text) => text }) // ! halfRaw suggest
    export const c = atomWithHash('c', '', { serialize: (text) => text, deserialize: (text) => text })
    export const d = atomWithHash('d', 0, { deserialize: (text) => Number(text) })
    export const e = atomWithHash('e', 0, { serialize: (count) => count })`,
})
