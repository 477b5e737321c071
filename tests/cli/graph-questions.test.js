import { expect, test } from 'vitest'
import { createProject } from '../support/project.js'
import { IMPORTS } from './changed.js'
import { run } from './support.js'

/** The code of each file starts on line 3. */
const app = (files) =>
  createProject(
    Object.fromEntries(
      Object.entries(files).map(([path, code]) => [path, typeof code === 'string' ? IMPORTS + code : code]),
    ),
  )
const graph = (root, ...args) => run(root, 'graph', ...args).stdout
const json = (root, ...args) => JSON.parse(graph(root, '--format=json', ...args))

test('who changes this: each call of the setter, with its handler and its argument', () => {
  const root = app({
    'a.jsx': `export const userAtom = atom({ name: 'a' })
const useUser = () => useAtom(userAtom)
const put = (target, value) => getDefaultStore().set(target, value)
export function Menu() {
  const [, setUser] = useUser()
  const signOut = useCallback(() => load().then(() => setUser(null)), [setUser])
  useEffect(() => setUser(props.user), [])
  return <Field onBlur={signOut} onChange={setUser}
    onFocus={() => put(userAtom, 'b')} />
}
export function Idle() { const unused = useSetAtom(userAtom); return <p /> }`,
  })
  expect(graph(root, 'userAtom')).toContain(`
  written by    signOut in Menu  a.jsx:8  with null
                an effect in Menu  a.jsx:9  with props.user
                Menu  a.jsx:10  hands the setter to onChange
                onFocus in Menu  a.jsx:11  via put()  with 'b'
  reset by      signOut in Menu  a.jsx:8
  store`)
  expect(json(root).atoms[0].writes[0]).toEqual({
    ...{ id: 'a.jsx#Menu', name: 'Menu', kind: 'component', file: 'a.jsx', line: 8, via: [] },
    ...{ handler: 'signOut', argument: 'null', value: 'empty' },
  })
})

test('what is saved: however the app does it', () => {
  const root = app({
    'storage.js': `const write = (key, value) => localStorage.setItem(\`app:\${key}\`, JSON.stringify(value))
export function atomInBrowser(key, first) {
  const base = atom(first)
  return atom((get) => get(base), (get, set, next) => { set(base, next); write(key, next) })
}
export function atomInDatabase(key, first) {
  const base = atom(first)
  base.onMount = (set) => set(database.get({ key }))
  return atom((get) => get(base), (get, set, value) => { set(base, value); database.put({ key, value }) })
}
export function loggedAtom(name, first) {
  const base = atom(first)
  return atom((get) => get(base), (get, set, value) => { set(base, value); logger.info(name, value) })
}`,
    'a.jsx': `import { atomInBrowser, atomInDatabase, loggedAtom } from './storage.js'
export const enginesAtom = unwrap(atomWithStorage('engines', []))
const rawAtom = atomWithStorage('raw', 0)
export const faceAtom = unwrap(rawAtom)
export const sizeAtom = atomInBrowser('size', 1)
export const tabAtom = atomInDatabase('tab', 1)
export const draftFamily = atomFamily((id) => atomWithStorage(\`draft-\${id}\`, ''))
export const [themeAtom, tokenAtom, userAtom, plainAtom] = [atom('light'), atom(null), atom({}), loggedAtom('plain', 0)]
export function App() {
  const [theme, user, setToken, setFace] = [useAtomValue(themeAtom), useAtomValue(userAtom), useSetAtom(tokenAtom), useSetAtom(faceAtom)]
  useEffect(() => { sessionStorage.setItem('theme', theme); localStorage.setItem('id', user.id) }, [theme, user])
  const signIn = (token) => { setToken(token); localStorage.setItem('token', token) }
  const signOut = () => setFace(RESET)
  return <p onClick={signIn} onBlur={signOut} />
}`,
  })
  const { saved } = json(root, '--saved')
  expect(saved.map(({ name, kind, key, pattern }) => [name, kind, key ?? pattern])).toEqual([
    ['enginesAtom', 'localStorage', 'engines'],
    ['rawAtom', 'localStorage', 'raw'],
    ['sizeAtom', 'localStorage', 'app:size'],
    ['tabAtom', 'custom', 'tab'],
    ['draftFamily', 'localStorage', 'draft-…'],
    ['themeAtom', 'sessionStorage', 'theme'],
    ['tokenAtom', 'localStorage', 'token'],
  ])
  expect(graph(root, '--saved')).toContain(`rawAtom  a.jsx:5
  saved         in localStorage under "raw"; loads on mount, and is the default until then
  reset by      signOut in App  a.jsx:15
`)
  expect(graph(root, 'faceAtom')).toContain('saved         as rawAtom, in localStorage under "raw"')
})

const SESSION = {
  'state.js': `export const userAtom = atom(null)
export const roleAtom = atom('guest')
export const cartAtom = atomWithStorage('cart', [])
export const draftAtom = atomWithStorage('draft', '')
export const tabAtom = atom(0)
export const neverWrittenAtom = atom(0)
export const sizeAtom = atom((get) => get(cartAtom).length)
export const clearAtom = atom(null, (get, set) => { set(cartAtom, RESET); set(roleAtom, 'guest') })
export const closeTabs = () => getDefaultStore().set(tabAtom, 0)`,
  'Menu.jsx': `import { clearAtom, closeTabs, draftAtom, sizeAtom, userAtom } from './state.js'
const useSize = () => useAtomValue(sizeAtom)
export function Menu({ rowAtom }) {
  const [setUser, clear, setDraft] = [useSetAtom(userAtom), useSetAtom(clearAtom), useSetAtom(draftAtom)]
  const signOut = useCallback(() => {
    setUser(null)
    clear()
    closeTabs()
  }, [])
  return <p onClick={signOut} onInput={(text) => setDraft(text)}>{useSize()}{useAtomValue(rowAtom)}</p>
}`,
}

test('what survives sign-out: what a reset writes, and what it leaves out', () => {
  const root = app(SESSION)
  expect(graph(root, 'signOut')).toBe(`signOut (function)  Menu.jsx:7
  writes        userAtom  Menu.jsx:8  with null
                clearAtom  Menu.jsx:9
                tabAtom  state.js:11  with 0
                roleAtom  state.js:10  via clearAtom  with 'guest'
                cartAtom  state.js:10  via clearAtom  with RESET
  leaves out    draftAtom  state.js:6  saved

Not followed: its callers, and the callbacks that it is given.
`)
  expect(json(root, 'clearAtom').focus[0].leavesOut.map(({ name }) => name)).toEqual([
    'userAtom',
    'draftAtom',
    'tabAtom',
  ])
})

test('why does this render: the atoms, the hooks and the writers, and what is not known', () => {
  const root = app(SESSION)
  expect(graph(root, 'Menu')).toContain(`Menu (component)  Menu.jsx:5
  subscribes    sizeAtom  Menu.jsx:12  via useSize()
                  cartAtom is written by clearAtom  state.js:10  with RESET
`)
  expect(json(root, 'Menu.jsx#Menu').functions).toMatchObject([
    { kind: 'component', subscribes: [{ atom: 'state.js#sizeAtom', via: ['useSize'] }], isComplete: false },
  ])
})

test("does this grow: whether anything removes a family's members", () => {
  const root = app({
    'a.js': `const make = () => atomFamily((id) => atom(id))
export const [rows, handed] = [atomFamily((id) => atom(id)), atomFamily((id) => atom(id))]
export const cells = make()
export const kept = make()
register(handed)`,
    'b.js': `import { cells, kept, rows } from './a.js'
export const drop = (id) => [rows.remove(id), kept(id)]
cells.setShouldRemove(() => true)`,
    'b.test.js': "import { kept } from './a.js'\nkept.remove(1)",
  })
  expect(['rows', 'cells', 'handed'].map((name) => json(root, name).focus[0].removal)).toEqual([
    { verdict: 'yes', by: [{ file: 'b.js', line: 4 }] },
    { verdict: 'yes', by: [{ file: 'b.js', line: 5 }] },
    { verdict: 'unknown', by: [], escapes: { file: 'a.js', line: 7 } },
  ])
  expect(graph(root, 'kept')).toContain('members       are never removed')
})

test('an app with no Provider has the default store, also from the root of its repository', () => {
  const root = app({
    'package.json': null,
    'web/package.json': {
      dependencies: { jotai: '^2.12.0', react: '^19.0.0', 'react-dom': '^19.0.0' },
      name: 'web',
      main: 'index.js',
    },
    'web/tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
    'web/src/state.ts': `export const openAtom = atom(false)
export default () => useAtomValue(openAtom)`,
    'web/src/main.tsx': `import useOpen from '@/state'
const App = () => <p>{useOpen()}</p>
createRoot(document.body).render(<App />)`,
  })
  const text = graph(root, 'openAtom')
  expect(text).toContain('re-renders    App  web/src/main.tsx:4  via useOpen()\n')
  expect(text).toContain('store         the default store\n')
})
