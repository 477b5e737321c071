// The rules on code that uses each library. A line that ends in `// <rule>` must get that report, and no other may.
import { describe, expect, it } from 'vitest'
import plugin from '../../dist/index.js'
import { projectWith } from '../catalog/lint.js'

const MARK = / \/\/ ([a-z]+(?:-[a-z]+)+)$/

// A change in place shows that the library's value is known, whether or not a reader misses it.
const RULES = { ...plugin.configs.recommended.rules, 'jotai/no-atom-mutation': 'error' }

function check(files, { settings, rules = RULES } = {}) {
  const project = projectWith(files, { rules, settings })
  const sources = Object.entries(files).filter(([path]) => /\.tsx?$/.test(path))
  const found = sources.flatMap(([path]) =>
    project.lint(path).map(({ line, ruleId, message }) => `${path}:${line} ${ruleId ?? message}`),
  )
  const expected = sources.flatMap(([path, code]) =>
    code
      .split('\n')
      .flatMap((line, index) => (MARK.test(line) ? `${path}:${index + 1} jotai/${MARK.exec(line)[1]}` : [])),
  )
  expect(found).toEqual(expected)
  return project
}

const HEAD = `import { atom, Provider, useAtom, useAtomValue, useSetAtom } from 'jotai'
import { RESET } from 'jotai/utils'
import { Suspense, useEffect, useMemo, useState } from 'react'
`

const MAIN = `import { createRoot } from 'react-dom/client'
import { App } from './App'
createRoot(document.body).render(<App />)`

/** An app with no Suspense boundary but those that it writes. */
const app = (code, more) => ({ 'main.tsx': MAIN, 'App.tsx': HEAD + code, ...more })

const LIBRARIES = {
  'jotai-family': `import { atomFamily, atomTree } from 'jotai-family'
const todoAtom = atomFamily((id: string) => atom({ id, tags: [] as string[] }))
const cellAtom = atomFamily((cell: { x: number }) => atom(0), (a, b) => a.x === b.x)
const nodeAtom = atomTree((path: string[]) => atom(0))
export function App({ id }) {
  const todo = useAtomValue(todoAtom(id))
  const cell = useAtomValue(cellAtom({ x: 1 }))
  const node = useAtomValue(nodeAtom(['a', id]))
  const lost = useAtomValue(todoAtom({ id })) // stable-family-param
  const add = () => todo.tags.push('new') // no-atom-mutation
  return <p onClick={add}>{cell + node + lost.id}</p>
}`,

  'jotai-optics': `import { focusAtom } from 'jotai-optics'
const formAtom = atom({ tags: [] as string[] })
const toTags = (optic) => optic.prop('tags')
const copyAtom = focusAtom(atom((get) => get(formAtom)), toTags)
export function App() {
  const [tags, setTags] = useAtom(focusAtom(formAtom, toTags))
  const fresh = useAtomValue(focusAtom(formAtom, (optic) => optic.prop('tags'))) // no-atom-in-render
  const add = () => setTags((old) => [...old, 'new'])
  const spoil = () => tags.push('new') // no-atom-mutation
  return <p onClick={add} onBlur={spoil}>{fresh}</p>
}
export const clearAtom = atom(null, (get, set) => set(copyAtom, [])) // no-invalid-write`,

  ...Object.fromEntries(
    ['Immer', 'Mutative'].map((name) => [
      `jotai-${name.toLowerCase()}`,
      `import { atomWith${name}, use${name}Atom, useSet${name}Atom, with${name} } from 'jotai-${name.toLowerCase()}'
const draftAtom = atomWith${name}({ tags: ['a'] })
const plainAtom = atom({ tags: ['a'] })
export function App() {
  const [value, setDraft] = useAtom(draftAtom)
  const setWrapped = useSetAtom(with${name}(plainAtom))
  const [plain, setPlain] = use${name}Atom(plainAtom)
  const setOnly = useSet${name}Atom(plainAtom)
  const own = useAtomValue(atomWith${name}(0)) // no-atom-in-render
  const add = () => {
    setDraft((draft) => { draft.tags.push('b') })
    setWrapped((draft) => { draft.tags.push('b') })
    setPlain((draft) => { draft.tags.push('b') })
    setOnly((draft) => { draft.tags.push('b') })
    value.tags.push('b') // no-atom-mutation
    plain.tags.push('b') // no-atom-mutation
    setDraft(RESET) // no-invalid-write
  }
  return <p onClick={add}>{own}</p>
}`,
    ]),
  ),

  'jotai-effect': `import { atomEffect, observe, withAtomEffect } from 'jotai-effect'
const logAtom = atom<string[]>([])
const sizeAtom = atom((get) => get(logAtom).length)
const countAtom = withAtomEffect(atom(0), (get, set) => set(logAtom, [...get.peek(logAtom), 'changed']))
const logEffect = atomEffect((get, set) => {
  get(logAtom).push('ran') // no-atom-mutation
  set(sizeAtom, 0) // no-invalid-write
})
observe((get, set) => set(logAtom, [String(get(countAtom))]))
export function App() {
  useAtom(logEffect)
  useAtom(useMemo(() => atomEffect(() => {}), []))
  useAtom(atomEffect(() => {})) // no-atom-in-render
  const [, setCount] = useAtom(countAtom)
  return <p onClick={() => setCount(1)} />
}`,

  'jotai-scope': `import { createIsolation, ScopeProvider } from 'jotai-scope'
import { createStore } from 'jotai'
const own = createIsolation()
const listAtom = atom([1])
function List() {
  const [list] = own.useAtom(listAtom) // prefer-narrow-hook
  return <p onClick={() => list.push(2)} /> // no-atom-mutation
}
export function App() {
  const store = createStore() // no-store-in-render
  return <own.Provider store={store}><ScopeProvider atoms={[listAtom]}><List /></ScopeProvider></own.Provider>
}`,

  'jotai-location': `import { atomWithHash, atomWithLocation, atomWithSearchParams } from 'jotai-location'
export const tabAtom = atomWithHash('tab', 'home') // no-duplicate-key
export const viewAtom = atomWithHash('tab', 'list') // no-duplicate-key
export const locationAtom = atomWithLocation() // no-duplicate-key
export const secondAtom = atomWithLocation() // no-duplicate-key
const pageAtom = atomWithHash('page', 1)
const queryAtom = atomWithSearchParams('page', '')
export function App() {
  const [, setPage] = useAtom(pageAtom)
  const [query, setQuery] = useAtom(queryAtom)
  return <p onClick={() => setPage(RESET)} onBlur={() => setQuery('')}>{query}</p>
}`,

  'jotai-tanstack-query': `import { atomWithMutation, atomWithQuery, atomWithSuspenseQuery } from 'jotai-tanstack-query'
import { QueryClientAtomProvider } from 'jotai-tanstack-query/react'
const idAtom = atom(1)
const postsAtom = atomWithQuery((get) => ({ queryKey: [get(idAtom)], queryFn: async () => ['a'] }))
const userAtom = atomWithSuspenseQuery(() => ({ queryKey: ['user'], queryFn: async () => ({ name: 'a' }) }))
const saveAtom = atomWithMutation(() => ({ mutationFn: async () => {} }))
export const countAtom = atom((get) => get(postsAtom).data?.length)
export const nameAtom = atom(async (get) => (await get(userAtom)).data.name)
export const wrongAtom = atom((get) => get(userAtom).data.name) // no-unawaited-atom
function Posts() {
  const { data } = useAtomValue(postsAtom)
  const { mutate } = useAtomValue(saveAtom)
  const user = useAtomValue(userAtom) // require-suspense
  const own = useAtomValue(atomWithQuery(() => ({ queryKey: [] }))) // no-atom-in-render
  return <p onClick={() => mutate()}>{[user, own, data.sort()]}</p> // no-atom-mutation
}
export const App = ({ client }) => <QueryClientAtomProvider client={client}><Posts /></QueryClientAtomProvider>`,

  'jotai-ssr': `import { HydrationBoundary, useHydrateAtoms } from 'jotai-ssr'
const userAtom = atom('')
const Name = () => <p>{useAtomValue(userAtom)}</p>
function Right({ user }) {
  return <Provider><HydrationBoundary hydrateAtoms={[[userAtom, user]]}><Name /></HydrationBoundary></Provider>
}
function Wrong({ user }) {
  useHydrateAtoms([[userAtom, user]]) // no-store-mismatch
  return <Provider><Name /></Provider>
}
export const App = () => <><Right user="a" /><Wrong user="b" /></>`,

  'jotai-form': `import { atomWithFormControls, atomWithValidate, validateAtoms } from 'jotai-form'
const nameAtom = atomWithValidate('', { validate: async (name) => name })
const formAtom = validateAtoms({ name: nameAtom }, () => {})
export const clearAtom = atom(null, (get, set) => set(formAtom, {})) // no-invalid-write
export function App() {
  const [name, setName] = useAtom(nameAtom)
  const controls = useAtomValue(atomWithFormControls({ name: nameAtom })) // no-atom-in-render
  return <input value={name.value} onChange={(event) => setName(event.target.value)} disabled={!controls.isValid} />
}`,

  'jotai-minidb': `import { MiniDb } from 'jotai-minidb'
const db = new MiniDb<{ tags: string[] }>()
export function App({ id }) {
  const [item, setItem] = useAtom(db.item(id))
  const keys = useAtomValue(db.keys)
  const remove = useSetAtom(db.delete)
  useAtomValue(db.suspendBeforeInit) // require-suspense
  const tag = () => setItem({ tags: [...item.tags, 'a'] })
  const spoil = () => item.tags.push('a') // no-atom-mutation
  return <p onClick={tag} onBlur={spoil} onDrop={() => remove(id)}>{keys.length}</p>
}
export const clearAtom = atom(null, (get, set) => set(db.values, [])) // no-invalid-write`,

  'jotai-async': `import { mutationAtom, queryAtom } from 'jotai-async'
const usersAtom = queryAtom(async () => ['a'])
const saveAtom = mutationAtom(async () => {})
export function App() {
  const users = useAtomValue(usersAtom)
  const isLoading = useAtomValue(usersAtom.$isLoading)
  const save = useSetAtom(saveAtom)
  const own = useAtomValue(queryAtom(async () => 1)) // no-atom-in-render
  return <p onClick={() => save()}>{[users, isLoading, own]}</p>
}`,

  'jotai-eager': `import { eagerAtom, loadable, withPending } from 'jotai-eager'
const userAtom = atom(async () => ({ name: 'a' }))
const nameAtom = eagerAtom((get) => get(userAtom).name)
const pendingAtom = withPending(nameAtom, () => '…')
export function App() {
  const pending = useAtomValue(pendingAtom)
  const loaded = useAtomValue(loadable(userAtom))
  const name = useAtomValue(nameAtom) // require-suspense
  const own = useAtomValue(withPending(userAtom)) // no-atom-in-render
  return <p>{[pending, loaded.state, name, own]}</p>
}`,

  'jotai-history': `import { RESET as CLEAR, UNDO, withHistory } from 'jotai-history'
const countAtom = atom(0)
const historyAtom = withHistory(countAtom, 10)
export function App() {
  const [, dispatch] = useAtom(historyAtom)
  const history = useAtomValue(withHistory(countAtom, 2)) // no-atom-in-render
  return <p onClick={() => dispatch(UNDO)} onBlur={() => dispatch(CLEAR)}>{history[1]}</p>
}`,

  'jotai-xstate': `import { atomWithActor, atomWithMachine, RESTART } from 'jotai-xstate'
import { machine } from 'machines'
const machineAtom = atomWithMachine(machine)
const actorAtom = atomWithActor(() => machine)
export function App() {
  const [, send] = useAtom(machineAtom)
  const actor = useAtomValue(actorAtom)
  const own = useAtomValue(atomWithMachine(machine)) // no-atom-in-render
  send({ type: 'OPEN' }) // no-set-in-render
  return <p onClick={() => send(RESTART)} onBlur={() => (actor.label = '')}>{own.value}</p>
}`,

  'jotai-devtools': `import { DevTools } from 'jotai-devtools'
import { useAtomDevtools, useAtomsDebugValue } from 'jotai-devtools/utils'
import { createStore } from 'jotai'
const countAtom = atom(0)
const store = createStore()
function Debug() {
  useAtomsDebugValue()
  useAtomDevtools(countAtom)
  useAtomDevtools(atom(0)) // no-atom-in-render
  return null
}
export const App = () => <Provider store={store}><DevTools store={store} /><Debug /></Provider>`,

  'jotai-scheduler': `import { useAtomValueWithSchedule, useAtomWithSchedule } from 'jotai-scheduler'
const listAtom = atom([1])
export function App() {
  const list = useAtomValueWithSchedule(listAtom, { priority: 3 })
  const [, setList] = useAtomWithSchedule(listAtom) // prefer-narrow-hook
  return <p onClick={() => setList([])} onBlur={() => list.pop()} /> // no-atom-mutation
}`,

  ...Object.fromEntries(
    [
      ['bunshi', "import { molecule, use, useMolecule } from 'bunshi/react'", '()', 'use'],
      ['jotai-molecules', "import { molecule, useMolecule } from 'jotai-molecules'", '(getMolecule)', 'getMolecule'],
    ].map(([name, imports, parameters, use]) => [
      name,
      `${imports}
const CartMolecule = molecule(() => ({ itemsAtom: atom(['a']) }))
const PriceMolecule = molecule(${parameters} => {
  const { itemsAtom } = ${use}(CartMolecule)
  const priceAtom = atom(async (get) => get(itemsAtom).length)
  return { itemsAtom, priceAtom }
})
export function App() {
  const { itemsAtom, priceAtom } = useMolecule(PriceMolecule)
  const [items, setItems] = useAtom(itemsAtom)
  const price = useAtomValue(priceAtom) // require-suspense
  const spoil = () => items.push('b') // no-atom-mutation
  return <p onClick={() => setItems([])} onBlur={spoil}>{price}</p>
}`,
    ]),
  ),

  '@xionwcfm/jotai': `import { createReusableAtom, createSafeAtom, createUseAtomValue, useSetAtomContext } from '@xionwcfm/jotai'
const cart = createReusableAtom({ items: ['a'] })
const user = createSafeAtom(atom(async () => 'a'))
const useTags = createUseAtomValue(atom(['a']))
function Cart() {
  const [{ items }] = cart.useAtom() // prefer-narrow-hook
  const count = useAtomValue(cart.useDrivedAtom((value) => value.items.length))
  const whole = useAtomValue(cart.useAtomInstance())
  const name = user.useAtomValue() // require-suspense
  const tags = useTags()
  const setAny = useSetAtomContext()
  setAny(1) // no-set-in-render
  const spoilCart = () => items.push('b') // no-atom-mutation
  const spoilTags = () => tags.push('b') // no-atom-mutation
  return <p onClick={spoilCart} onBlur={spoilTags}>{[count, whole, name]}</p>
}
export const App = () => <cart.Provider><user.Provider><Cart /></user.Provider></cart.Provider>`,

  'jotai-zustand': `import { atomWithActions, atomWithStore, useSelector } from 'jotai-zustand'
const bearsAtom = atomWithStore(bears)
const counterAtom = atomWithActions({ count: 0 }, () => ({}))
export function App() {
  const [{ names }, setBears] = useAtom(bearsAtom)
  const [count, setCounter] = useAtom(counterAtom) // no-invalid-write
  const own = useSelector(atomWithStore(bears), (state) => state.names) // no-atom-in-render
  names.sort() // no-atom-mutation
  return <p onClick={() => setBears((state) => ({ ...state }))} onBlur={setCounter}>{[count, own]}</p>
}`,

  'jotai-redux': `import { atomWithStore } from 'jotai-redux'
const stateAtom = atomWithStore(store)
export function App({ other }) {
  const [state, dispatch] = useAtom(stateAtom)
  const own = useAtomValue(atomWithStore(other)) // no-atom-in-render
  return <p onClick={() => dispatch({ type: 'add' })}>{[state.count, own]}</p>
}`,

  'jotai-valtio': `import { atomWithProxy, mutableAtom } from 'jotai-valtio'
const snapshotAtom = atomWithProxy(proxied)
const liveAtom = mutableAtom({ count: 0 })
export function App() {
  const [snapshot, live] = [useAtomValue(snapshotAtom), useAtomValue(liveAtom)]
  const spoil = () => snapshot.count++ // no-atom-mutation
  return <p onClick={() => live.value.count++} onBlur={spoil} />
}`,

  'jotai-urql': `import { atomWithMutation, atomWithQuery } from 'jotai-urql'
const postsAtom = atomWithQuery({ query: '{ posts }' })
const saveAtom = atomWithMutation('mutation { save }')
export function App({ query }) {
  const [posts, refetch] = useAtom(postsAtom)
  const [result, save] = useAtom(saveAtom)
  const own = useAtomValue(atomWithQuery({ query })) // no-atom-in-render
  return <p onClick={() => save({}).then(refetch)}>{[posts.data, result.data, own]}</p>
}`,

  'jotai-trpc': `import { createTRPCJotai } from 'jotai-trpc'
const api = createTRPCJotai({ links: [] })
const idAtom = atom(1)
const userAtom = api.admin.users.byId.atomWithQuery((get) => get(idAtom))
const saveAtom = api.save.atomWithMutation()
const nameAtom = atom((get) => get(userAtom).name) // no-unawaited-atom
export function App() {
  const user = useAtomValue(userAtom) // require-suspense
  const [saved, save] = useAtom(saveAtom)
  const own = useAtomValue(api.save.atomWithMutation()) // no-atom-in-render
  return <p onClick={() => save([user])}>{[saved, own]}</p>
}`,

  'jotai-suspense': `import { atomWithPending, useAtomValue as usePromise } from 'jotai-suspense'
const userAtom = atom(async () => ({ name: 'a' }))
export function App() {
  const promise = usePromise(userAtom)
  const own = usePromise(atomWithPending()) // no-atom-in-render
  return <Suspense><Name of={promise} or={own} /></Suspense>
}`,

  'form-atoms': `import { fieldAtom, formAtom, useForm, useInputField } from 'form-atoms'
const nameAtom = fieldAtom({ value: '' })
export function App() {
  const name = useInputField(nameAtom)
  const kept = useInputField(useMemo(() => fieldAtom({ value: '' }), []))
  const { submit } = useForm(formAtom({ name: nameAtom })) // no-atom-in-render
  return <form onSubmit={submit(() => {})}><input {...name.props} /><input {...kept.props} /></form>
}`,

  '@pengoose/jotai': `import { AtomManager, useManager } from '@pengoose/jotai'
class CartManager extends AtomManager<{ items: string[] }> {
  static INITIAL = { items: [] }
  constructor() {
    super(CartManager.INITIAL)
  }
  selectors = { items: atom((get) => get(this.atom).items) }
  actions = {
    add: atom(null, (get, set, item) => set(this.atom, (cart) => ({ items: [...cart.items, item] }))),
    spoil: atom(null, (get, set, item) => get(this.atom).items.push(item)), // no-atom-mutation
  }
}
const cartManager = new CartManager()
export function App() {
  const { selectors: { items }, actions: { add } } = useManager(cartManager)
  add('a') // no-set-in-render
  return <p onClick={() => add('b')} onBlur={() => items.pop()} /> // no-atom-mutation
}`,
}

it.each(Object.entries(LIBRARIES))('%s', (_, code) => void check(app(code)))

describe('jotai-x', () => {
  const STORE = `import { atom } from 'jotai'
import { atomWithStorage } from 'jotai/utils'
import { createAtomStore } from 'jotai-x'
export const { AppProvider, appStore, useAppSet, useAppState, useAppStore, useAppValue } = createAtomStore(
  { tags: [] as string[], editor: new Editor(), onSave: () => {}, theme: atomWithStorage('theme', 'dark'), user: atom(async () => 'a') },
  { name: 'app', extend: (atoms) => ({ count: atom((get) => get(atoms.tags).length) }) },
)`
  const withStore = (code, version = '^2.3.4') =>
    app(`import { AppProvider, appStore, useAppSet, useAppState, useAppStore, useAppValue } from './store'\n${code}`, {
      'store.ts': STORE,
      'package.json': { private: true, dependencies: { jotai: '^2.8.4', 'jotai-x': version, 'react-dom': '^19.0.0' } },
    })
  const ROOT = '\nexport const App = () => <AppProvider><Page /></AppProvider>'

  it('through the hooks that are named after the store', () => {
    check(
      withStore(`function Page() {
  const tags = useAppValue('tags')
  const editor = useAppValue('editor', 'outer')
  const node = useAppValue('tags', { selector: (all) => document.getElementById(all[0]) }, [])
  const user = useAppValue('user') // require-suspense
  const [, setTheme] = useAppState('theme')
  const [, setTags] = useAppState('tags') // prefer-narrow-hook
  const setOnSave = useAppSet('onSave')
  const setCount = useAppSet('count') // no-invalid-write
  const direct = useAtomValue(appStore.atom.tags)
  setTheme('light') // no-set-in-render
  useEffect(() => {
    setOnSave((document) => { document.pages.push(1) })
    editor.selection = null
    node.title = ''
    tags.push('a') // no-atom-mutation
    direct.push('a') // no-atom-mutation
    setTags(RESET) // no-invalid-write
    setCount(1)
  })
  return <p>{user}</p>
}${ROOT}`),
    )
  })

  it('through the store object', () => {
    check(
      withStore(`import { useAtomStoreValue, useStoreAtomValue } from 'jotai-x'
function Page() {
  const store = useAppStore()
  const tags = store.useTagsValue()
  const byKey = useAtomStoreValue(store, 'tags')
  const byAtom = useStoreAtomValue(store, appStore.atom.tags)
  const copy = store.useTagsValue((all) => [...all], [])
  const user = useAtomStoreValue(store, 'user') // require-suspense
  const setLater = store.setAtom(appStore.atom.tags)
  store.setTags([]) // no-set-in-render
  useAppStore().set('tags', []) // no-set-in-render
  useEffect(() => {
    store.setTags([...store.getTags(), 'a'])
    setLater(copy.reverse())
    tags.pop() // no-atom-mutation
    byKey.pop() // no-atom-mutation
    byAtom.pop() // no-atom-mutation
    store.getTags().pop() // no-atom-mutation
    store.get('tags').pop() // no-atom-mutation
  })
  return <p>{user}</p>
}${ROOT}`),
    )
  })

  it('in version 1, where `get` and `set` are groups of hooks', () => {
    check(
      withStore(
        `function Page() {
  const tags = useAppStore().get.tags()
  const setTags = useAppStore().set.tags()
  const [user] = useAppStore().use.user() // require-suspense
  setTags([]) // no-set-in-render
  return <p onClick={() => tags.pop()}>{user}</p> // no-atom-mutation
}${ROOT}`,
        '^1.2.4',
      ),
    )
  })

  it("narrows a hook to the store's own sibling", () => {
    const page = (first, second) => `import { ${first.imports} } from './store'
export function Page() {
  const store = useAppStore()
  const ${first.code}
  const ${second}
  return <p onClick={() => setTags([])}>{tags}</p>
}`
    const files = withStore('')
    files['Page.tsx'] = page(
      { imports: 'useAppState, useAppStore', code: "[, setTags] = useAppState('tags')" },
      '[tags] = store.useTagsState()',
    )
    expect(projectWith(files, { rules: { 'jotai/prefer-narrow-hook': 'error' } }).fix('Page.tsx').output).toBe(
      page({ imports: 'useAppSet, useAppStore', code: "setTags = useAppSet('tags')" }, 'tags = store.useTagsValue()'),
    )
  })

  it('needs no subscription for a value that only a handler reads', () => {
    const code = `function Page() {
  const store = useAppStore()
  const tags = useAppValue('tags') // no-needless-subscription
  return <p onClick={() => save(tags)} onBlur={() => save(store.get('tags'))} />
}${ROOT}`
    check(withStore(code), { rules: { 'jotai/no-needless-subscription': 'error' } })
  })
})

describe('stores', () => {
  it('jotai-ssr hydrates the default store on a server unless a Provider is above', () => {
    const page = (element) => ({
      'package.json': { private: true, dependencies: { jotai: '^3.0.2', next: '^16.0.0', 'react-dom': '^19.0.0' } },
      'app/layout.tsx': 'export default ({ children }) => <html><body>{children}</body></html>',
      'app/page.tsx': `${HEAD}import { HydrationBoundary } from 'jotai-ssr'
const userAtom = atom('')
export default async function Page({ params }) {
  const user = await loadUser(params)
  return ${element}
}`,
    })
    const hydration = '<HydrationBoundary hydrateAtoms={[[userAtom, user]]} />'
    check(page(`<Provider>${hydration}</Provider>`))
    check(page(`${hydration} // no-shared-server-store`))
  })

  it("a library's own store is not the one that Jotai's Provider gives", () => {
    check(
      app(`import { createAtomStore } from 'jotai-x'
import { createIsolation } from 'jotai-scope'
const { AppProvider, useAppSet, useAppValue } = createAtomStore({ count: 0 }, { name: 'app' })
const own = createIsolation()
const nameAtom = atom('')
const Child = () => <p>{useAppValue('count') + own.useAtomValue(nameAtom)}</p>
function Page() {
  const setCount = useAppSet('count')
  const setName = own.useSetAtom(nameAtom)
  useEffect(() => {
    setCount(1)
    setName('a')
  })
  return <Provider><Child /></Provider>
}
export const App = () => <AppProvider><own.Provider><Page /></own.Provider></AppProvider>`),
    )
  })

  it('an effect may use a store, which the options of a query may not', () => {
    check(
      app(`import { getDefaultStore } from 'jotai'
import { atomEffect } from 'jotai-effect'
import { atomWithQuery } from 'jotai-tanstack-query'
const store = getDefaultStore()
const idAtom = atom(1)
export const effect = atomEffect((get, set) => set(idAtom, store.get(idAtom)))
export const laterAtom = atomWithQuery(() => ({ queryKey: [], queryFn: () => load(store.get(idAtom)) })) // exhaustive-query-key
export const staleAtom = atomWithQuery(() => ({ queryKey: [store.get(idAtom)] })) // no-impure-read`),
    )
  })
})

it('a cycle through wrappers', () => {
  check(
    app(`import { withImmer } from 'jotai-immer'
import { withAtomEffect } from 'jotai-effect'
export const firstAtom = atom((get) => get(secondAtom)) // no-atom-cycle
export const secondAtom = withImmer(firstAtom) // no-atom-cycle
export const countAtom = withAtomEffect(atom(0), (get) => console.log(get(countAtom)))`),
  )
})

it('the strict rules', () => {
  const code = `import { atomWithImmer } from 'jotai-immer'
import { atomWithQuery, atomWithSuspenseQuery } from 'jotai-tanstack-query'
import { useAtomDevtools } from 'jotai-devtools/utils'
const formAtom = atomWithImmer({ name: '', email: '' })
const postsAtom = atomWithQuery(() => ({ queryKey: ['posts'] }))
const userAtom = atomWithSuspenseQuery(() => ({ queryKey: ['user'] }))
const teamAtom = atomWithSuspenseQuery(() => ({ queryKey: ['team'] }))
function Page() {
  useAtomDevtools(formAtom)
  const { name } = useAtomValue(formAtom) // prefer-field-atom
  const posts = useAtomValue(postsAtom)
  const user = useAtomValue(userAtom)
  const team = useAtomValue(teamAtom) // no-async-waterfall
  return <p onClick={() => posts.refetch()}>{[name, user, team]}</p>
}
export const App = () => <Suspense><Page /></Suspense>`
  check(app(code), { rules: plugin.configs.strict.rules })
})

describe('what stands between the root and a read', () => {
  const READER = `const userAtom = atom(async () => 'a')
export default function User() {
  return <p>{useAtomValue(userAtom)}</p> // require-suspense
}`
  const around = (code, isCovered, dependency = 'react') => ({
    'package.json': { private: true, dependencies: { jotai: '^3.0.2', 'react-dom': '^19.0.0', [dependency]: '*' } },
    'User.tsx': HEAD + (isCovered ? READER.replace(' // require-suspense', '') : READER),
    // With a boundary somewhere, only a proven path is reported.
    'Elsewhere.tsx': `${HEAD}export const Elsewhere = (props) => <Suspense>{props.render()}</Suspense>`,
    ...app(`import User from './User'\n${code}`),
  })

  it.each([
    [
      'React Router',
      "import { BrowserRouter, Route, Routes } from 'react-router-dom'\nexport const App = () => <BrowserRouter><Routes><Route element={<User />} /></Routes></BrowserRouter>",
    ],
    [
      "React Router's data router",
      "import { createBrowserRouter, RouterProvider } from 'react-router'\nconst router = createBrowserRouter([{ element: <User /> }])\nexport const App = () => <RouterProvider router={router} />",
    ],
    [
      'wouter',
      "import { Route, Switch } from 'wouter'\nexport const App = () => <Switch><Route component={User} /></Switch>",
    ],
    [
      'an error boundary',
      "import { ErrorBoundary } from 'react-error-boundary'\nexport const App = () => <ErrorBoundary><User /></ErrorBoundary>",
    ],
    [
      'a UI package',
      "import Box from '@mui/material/Box'\nimport * as Dialog from '@radix-ui/react-dialog'\nexport const App = () => <Box><Dialog.Root><User /></Dialog.Root></Box>",
    ],
  ])('%s is no boundary', (_, code) => void check(around(code, false)))

  it.each([
    [
      '@suspensive/react',
      "import { Suspense as Wait } from '@suspensive/react'\nexport const App = () => <Wait><User /></Wait>",
    ],
    [
      '@tanstack/react-router',
      "import { createRootRoute, createRouter, RouterProvider } from '@tanstack/react-router'\nconst router = createRouter({ routeTree: createRootRoute({ component: User }) })\nexport const App = () => <RouterProvider router={router} />",
    ],
    [
      '@react-navigation/native-stack',
      "import { createNativeStackNavigator } from '@react-navigation/native-stack'\nconst Stack = createNativeStackNavigator()\nexport const App = () => <Stack.Navigator><Stack.Screen component={User} /></Stack.Navigator>",
    ],
    [
      'next',
      "import dynamic from 'next/dynamic'\nconst Later = dynamic(() => import('./User'), { loading: () => null })\nexport const App = () => <Later />",
    ],
  ])('%s brings one', (dependency, code) => void check(around(code, true, dependency)))

  it.each([
    ['react-native', "import { AppRegistry } from 'react-native'\nAppRegistry.registerComponent('app', () => App)"],
    ['expo', "import { registerRootComponent } from 'expo'\nregisterRootComponent(App)"],
    ['react-dom/server', "import { renderToString } from 'react-dom/server'\nrenderToString(<App />)"],
  ])('%s mounts a root', (_, code) => {
    const files = around("import { View } from 'react-native'\nexport const App = () => <View><User /></View>", false)
    check({ ...files, 'main.tsx': `import { App } from './App'\n${code}` })
  })
})

it('lodash and es-toolkit', () => {
  check(
    app(`import _ from 'lodash'
import { clone, sortBy } from 'lodash-es'
import set from 'lodash/set'
import fpSet from 'lodash/fp/set'
import { remove } from 'es-toolkit'
const listAtom = atom([{ id: 1 }])
export const changeAtom = atom(null, (get) => {
  const list = get(listAtom)
  fpSet('0.id', 2, list)
  clone(list).push({ id: 2 })
  for (const item of sortBy(list, 'id')) item.id = 2 // no-atom-mutation
  set(list, '0.id', 2) // no-atom-mutation
  _.pull(list, list[0]) // no-atom-mutation
  remove(list, () => true) // no-atom-mutation
})`),
  )
})

it('create-once hooks of other packages', () => {
  check(
    app(`import { useCreation } from 'ahooks'
import useConstant from 'use-constant'
export function App({ id }) {
  const once = useAtomValue(useConstant(() => atom(id)))
  const kept = useAtomValue(useCreation(() => atom(id), [id]))
  const lost = useAtomValue(useCreation(() => atom(id), [{ id }])) // no-atom-in-render
  return <p>{[once, kept, lost]}</p>
}`),
  )
})

describe.each([
  ['recoil', 'atom', "{ key: 'a', default: [] }"],
  ['nanostores', 'atom', '[]'],
  ['zustand', 'createStore', '() => ({ list: [] })'],
  ['@ibnlanre/portal', 'atom', '{ state: [] }'],
  ['@feinarbyte/atom-module', 'atom', '[]'],
])('the look-alike %s', (from, name, initial) => {
  const code = (mark) => `import { ${name}, atomFamily, useAtom, useAtomValue } from '${from}'
const listAtom = ${name}(${initial})
const itemAtom = atomFamily(() => ${name}(${initial}))
export function App() {
  const own = ${name}(${initial})${mark}
  const [list] = useAtom(listAtom)
  const [, setItem] = useAtom(itemAtom({ id: 1 }))
  setItem(1)
  return <p onClick={() => list.push(1)}>{useAtomValue(own)}</p>
}`

  it('gets no report', () => void check({ 'App.tsx': code('') }, { rules: plugin.configs.all.rules }))

  it('is checked once its creator is listed', () => {
    check({ 'App.tsx': code(' // no-atom-in-render') }, { settings: { jotai: { atomCreators: [{ from, name }] } } })
  })
})
