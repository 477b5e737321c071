import { expect, it } from 'vitest'
import { cases, checkRule } from '../support/cases.js'

const RULE = 'no-impure-read'

cases(RULE, {
  'going around the getter': `
    const store = createStore()
    const a = atom(0), b = atom(0), storeAtom = atom(store)
    const peek = () => store.get(b)
    export const direct = atom(() => store.get(a)) // ! suggest
    export const helped = atom((get) => get(a) + peek()) // ! none
    export const held = atom((get) => get(storeAtom).set(a, 1)) // ! set
    export const selected = selectAtom(a, (n) => n + store.get(b)) // ! none
    export const confused = atom((get, set) => set(a, 1)) // ! parameter`,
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
  'an async method, and a helper that ignores its getter': {
    'format.ts': `+export const unitAtom = atom('m')
      export const withUnit = (value, get) => value + getDefaultStore().get(unitAtom)`,
    'a.ts': `+import { unitAtom, withUnit } from './format'
      const store = getDefaultStore()
      export class Viewer {
        hostAtom = atom('local')
        statAtom = atom(async () => fetch(await this.address())) // !
        bodyAtom = atom(async (get) => fetch(await this.addressFor(get)))
        headAtom = atom(async (get) => fetch(await this.addressFor(get)))
        async address() { return store.get(this.hostAtom) }
        async addressFor(get) { return store.get(this.hostAtom) } // ! suggest
      }
      const either = (get) => (get ? get(unitAtom) : store.get(unitAtom))
      export const a = atom((get) => withUnit(1, get)) // ! none
      export const b = atom((get) => either(get))`,
  },
  "a hook's setter": `
    const a = atom(0), b = atom(0)
    export function useTracked() {
      const setB = useSetAtom(b)
      const [, setSeen] = useState(0)
      const first = useMemo(() => atom((get) => { setB(get(a)); return 1 }), []) // ! set
      const second = useMemo(() => atom((get) => { setSeen(get(a)); return 1 }), []) // ! set
      return [first, second, useMemo(() => atom(() => ({ bump: () => setB(1) })), [])]
    }`,
  'a helper that finds or makes an atom': {
    'cache.ts': `+const store = getDefaultStore()
      export function cacheOf(load) {
        const entriesAtom = atom(new Map())
        const findAtom = atom(null, (get, set, id) => {
          const found = get(entriesAtom).get(id) ?? atom(() => load(id))
          set(entriesAtom, (entries) => new Map(entries).set(id, found))
          return found
        })
        return [entriesAtom, (id) => store.set(findAtom, id)]
      }
      const makeAtom = atom(null, () => atom(0))
      export const make = () => store.set(makeAtom)`,
    'users.ts': "import { cacheOf } from './cache'\nexport const [usersAtom, userAtomOf] = cacheOf(fetch)",
    'a.ts': `+import { userAtomOf } from './users'
      import { make } from './cache'
      export const a = atom((get) => get(userAtomOf(1)))
      export const b = atom((get) => get(userAtomOf(2)))
      export const c = atom(null, () => make())`,
  },
  'a wrapper that is made anew by each read': `
    const slow = atom(async () => fetch('/')), plain = atom(1)
    const orNull = (source) => unwrap(source, () => null)
    const request = (id) => atom(async () => fetch(id)), requests = atomFamily(request)
    export const a = atom((get) => get(unwrap(slow, () => null))) // ! endless suggest
    export const b = atom((get) => get(orNull(slow))) // ! endless none
    export const c = atom((get) => get(unwrap(request(get(plain))))) // ! endless none
    export const d = atom((get) => [get(unwrap(slow)), get(unwrap(requests(1))), get(unwrap(plain, () => 0))])`,
  'a variable, collection or ref that changes elsewhere': {
    'open.ts':
      'export const open = new Set()\nexport const add = (id) => open.add(id)\nexport const FIXED = new Set([1])',
    'a.tsx': `+import { FIXED, open } from './open'
      const base = atom(1)
      let rate = 1
      const flags = { dark: false, name: 'app' }, cells = new Map()
      export const setRate = (next) => { rate = next }
      export const darken = () => { flags.dark = true }
      export const addCell = (id) => cells.set(id, atom(0))
      const taxed = (price) => price * rate
      export const a = atom((get) => get(base) * rate) // ! untracked
      export const b = atom((get) => taxed(get(base))) // ! untracked
      export const again = atom((get) => taxed(get(base) + 1))
      export const c = atom(() => flags.dark) // ! untracked
      export const d = atom((get) => [...cells.values()].map((cell) => get(cell))) // ! untracked
      export const e = atom((get) => open.has(get(base))) // ! untracked
      export const f = atom((get) => [flags.name, FIXED.size, () => rate])
      export function useWidth(format) {
        const width = useRef(0), latest = useRef(format)
        useEffect(() => { width.current = innerWidth; latest.current = format })
        const formatted = useMemo(() => atom((get) => latest.current(get(base))), [])
        return [formatted, useMemo(() => atom((get) => get(base) * width.current), [])] // ! untracked
      }`,
  },
  "another file's getter, a variable with two writers, a toggle and a field": {
    'theme.ts': `let theme = 'light'
      export const setTheme = (next) => { theme = next }
      export function currentTheme() { return theme }
      const made = new Map()
      export const parsed = (text) => { if (!made.has(text)) made.set(text, JSON.parse(text)); return made.get(text) }`,
    'a.ts': `+import { currentTheme, parsed } from './theme'
      let account, isOpen = false
      export const signIn = (given) => { account = given }, signOut = () => { account = undefined }
      export const toggle = () => { if (isOpen) isOpen = false; else isOpen = true }
      export const a = atom(() => currentTheme()) // ! untracked
      export const b = atom(() => account?.name) // ! untracked
      export const c = atom(() => isOpen) // ! untracked
      export const d = atom(() => parsed('1'))
      export class Table {
        #rows = []
        page = 0
        constructor(title) { this.title = title }
        add(row) { this.#rows.push(row) }
        turn() { this.page++ }
        attach(view) { this.view = view }
        sizeAtom = atom(() => this.#rows.length) // ! untracked
        pageAtom = atom(() => this.page) // ! untracked
        titleAtom = atom(() => this.title + this.view)
      }`,
  },
  'a variable that only tests change': {
    'a.ts': `+let label = 'a'
      export const reset = () => { label = 'b' }
      export const a = atom(() => label)`,
    'a.test.ts': "import { reset } from './a'\nafterEach(reset)\nreset()",
  },
  'variables that cannot leave it stale': `
    const base = atom(1), tickAtom = atom(0), store = getDefaultStore()
    let config, level = 0, shown = 0, previous = [], runs = 0
    const results = new Map(), table = []
    table.push(1)
    export const start = (given) => { config = given }
    export const raise = () => { level++; store.set(tickAtom, level) }
    export const show = () => { shown++; runs++ }
    export const forget = () => { results.clear(); previous = [] }
    export const a = atom(() => config.url + table.length)
    export const b = atom((get) => get(tickAtom) && level)
    export const c = atom((get) => { get(tickAtom); return shown })
    export const d = atom((get) => { const key = get(base); if (!results.has(key)) results.set(key, key * 2); return results.get(key) })
    export const e = atom((get) => (previous = get(base) ? previous : []))
    export const f = atom((get) => { console.log(runs); return get(base) })
    import { connect } from 'some-client'
    let client = connect('a')
    export const reconnect = (url) => { client = connect(url) }
    export const remote = atom(() => [client.list(), request(client)])
    export const h = atomWithDefault(() => shown)`,
})

const DOUBTFUL = (mark) => `
  const store = getDefaultStore()
  let side = createStore()
  export const renew = () => { side = createStore() }
  const tokenAtom = atom(''), errorAtom = atom(null), regionAtom = atom('eu'), pagesAtom = atom([])
  const request = async () => fetch('/' + store.get(tokenAtom))
  export const a = atom(() => request())${mark}
  export const b = atom(async () => { await fetch('/'); store.set(errorAtom, null) })${mark && ' // ! set'}
  let platform = 'mac'
  function setPlatform(next) { platform = next }
  function start() { setPlatform(navigator.platform) }
  start()
  export const f = atom(() => platform)${mark && ' // ! untracked'}
  const plugins = new Map()
  function register(name) { plugins.set(name, 1) }
  register('a')
  export const g = atom(() => plugins.size)${mark && ' // ! untracked'}
  const hostAtom = atom(() => side.get(regionAtom))${mark && ' // ! none'}
  export const Host = () => useAtomValue(hostAtom)
  export const d = atom(async () => {
    const pages = store.get(pagesAtom)
    store.set(pagesAtom, [...pages, await fetch('/')])${mark && ' // ! set'}
  })`

cases(RULE, { 'what is often meant': DOUBTFUL('') })
cases(RULE, { 'what is often meant, with reportDoubtful': DOUBTFUL(' // !') }, { options: [{ reportDoubtful: true }] })

cases(RULE, {
  'a store that is passed in': `
    const tokenAtom = atom('')
    export const a = (given: ReturnType<typeof createStore>) => atom(() => given.get(tokenAtom)) // ! none`,
  'a store beside the one of a Provider': `
    const settings = createStore()
    const regionAtom = atom('eu')
    export const hostAtom = atom(() => settings.get(regionAtom))
    export const App = ({ children }) => <Provider>{children}</Provider>`,
  'a setter that a component calls': `
    let zoom = 1
    const setZoom = (next) => { zoom = next }
    export const sizeAtom = atom(() => zoom * 16) // ! untracked
    export const Zoom = () => <button onClick={() => setZoom(2)} />`,
  'a created store that the app is under': `
    const store = createStore()
    const regionAtom = atom('eu')
    const hostAtom = atom(() => store.get(regionAtom)) // ! suggest
    const Host = () => useAtomValue(hostAtom)
    export const App = () => <Provider store={store}><Host /></Provider>`,
})

it('names the atom that goes stale, where the report is in a helper', () => {
  const [message] = checkRule(
    RULE,
    `const unitAtom = atom('m')
    const withUnit = (value, get) => value + getDefaultStore().get(unitAtom) // !
    export const labelAtom = atom((get) => withUnit(1, get))`,
  )
  expect(message).toContain('`labelAtom` goes stale')
})
