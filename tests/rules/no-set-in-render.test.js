import { expect, it } from 'vitest'
import { cases, checkRule } from '../support/cases.js'

const RULE = 'no-set-in-render'

cases(RULE, {
  'forced hydration': `
    const a = atom(0), FORCE = { dangerouslyForceHydrate: true }
    export function useSync(n: number, isForced: boolean) {
      useHydrateAtoms([[a, n]], { dangerouslyForceHydrate: true }) // ! forced none
      useHydrateAtoms([[a, n]], { ...FORCE, store: useStore() }) // ! forced none
      useHydrateAtoms([[a, n]], { dangerouslyForceHydrate: isForced })
      useHydrateAtoms([[a, n]], { dangerouslyForceHydrate: false })
    }`,
  'a setter that a list calls': `
    const a = atom(0)
    export function useAll(ids) {
      const set = useSetAtom(a)
      ids.forEach(set) // !
      useEffect(() => ids.forEach(set), [ids])
    }`,
  'a write in the first render only, and a cache that an action fills': {
    'cache.ts': `+const store = createStore(), allAtom = atom(new Map())
      const findAtom = atom(null, (get, set, id) => {
        if (get(allAtom).has(id)) return get(allAtom).get(id)
        set(allAtom, new Map([...get(allAtom), [id, {}]]))
        return get(allAtom).get(id)
      })
      export const find = (id) => store.set(findAtom, id)`,
    'App.tsx': `+import { find } from './cache'
      const a = atom(0)
      export function useFirst(n) {
        const set = useSetAtom(a), isDone = useRef(false), last = useRef()
        if (!isDone.current) { isDone.current = true; set(n) }
        if (!last.current) { last.current = n; set(n) } // !
        return find(n)
      }`,
  },
  'a test fills its store as it likes': {
    'App.test.tsx': `+const a = atom(0)
      export function Seed() { useSetAtom(a)(1); return null }`,
  },
  'through useAtomCallback': `
    import { useAtomCallback } from 'jotai/utils'
    const a = atom(0)
    export function App() {
      const write = useAtomCallback(useCallback((_get, set) => set(a, 1), []))
      const read = useAtomCallback(useCallback((get) => get(a), []))
      const later = useAtomCallback(useCallback(async (_get, set) => set(a, await load()), []))
      write() // !
      later()
      return <p onClick={() => write()}>{read()}{useAtomValue(a)}</p>
    }`,
  'an action that only reads changes nothing': `
    const listAtom = atom([1])
    const findAtom = atom(null, (get, _set, id) => get(listAtom).find((each) => each === id))
    const addAtom = atom(null, (get, set, id) => set(listAtom, [id]))
    const passAtom = atom(null, (...args) => save(...args))
    export function App({ id }) {
      const find = useSetAtom(findAtom), add = useSetAtom(addAtom), pass = useSetAtom(passAtom)
      add(id) // !
      pass(id) // !
      return <p>{find(id)}</p>
    }`,
  'a write that runs during the render': `
    const a = atom(0)
    const store = createStore()
    const reset = () => store.set(a, 0)
    const useSet = () => useSetAtom(a)
    export function Page({ n }) {
      const set = useSet()
      const apply = () => { if (n) set(n) }
      if (n > 1) set(n) // ! suggest
      useMemo(() => set(n), [n]) // ! suggest
      useMemo(() => { set(n) }, [n]) // ! suggest
      const kept = useMemo(() => { set(n); return n }, [n]) // ! none
      apply() // !
      reset() // !
      setTimeout(set(1)) // ! suggest
      return <button onClick={set(2)} /> // ! suggest
    }`,
  'a write that runs later, or fills a new store': `
    const a = atom(0)
    export function Page({ n }) {
      const set = useSetAtom(a)
      const load = async () => { await fetch('/'); set(1) }
      const [store] = useState(() => { const made = createStore(); made.set(a, n); return made })
      useState(() => { store.set(a, n) })
      useEffect(() => { set(n) }, [n])
      load()
      return <button onClick={useCallback(() => set(2), [])} />
    }`,
  'a helper whose write this call does not reach': `
    const countAtom = atom(0)
    export function A() {
      const set = useSetAtom(countAtom)
      function* steps() { set(1) }
      const propsOf = (isEager) => { if (isEager) set(1); return {} }
      steps(), propsOf(), propsOf(false)
      return <b {...propsOf(true)} /> // !
    }`,
})

cases(RULE, {
  'an initialiser, and atoms with and without a subscriber': `
    const a = atom(0), polled = atom(0), shown = atom(0), double = atom((get) => get(shown) * 2)
    export const send = atom(null, (get) => post(get(polled), get(shown)))
    export const Double = () => <p>{useAtomValue(double)}</p>
    export function Page({ n }) {
      const set = useSetAtom(a), setPolled = useSetAtom(polled), setShown = useSetAtom(shown)
      useState(() => set(n))
      setPolled(n) // !
      setShown(n) // !
      return <button onClick={setPolled(0)} /> // !
    }`,
})

const DOUBTFUL = (mark) => `
  const a = atom(0), followed = atom(0)
  export function Change({ n }) {
    const [, set] = useAtom(followed), last = useRef(n), [seen, setSeen] = useState(n)
    if (last.current !== n) { last.current = n; set(n) }${mark}
    if (seen !== n) { setSeen(n); set(n) }${mark}
    set(n) // !
  }
  const own = atom(false), shared = atom(false), inHook = atom(false)
  export function Latch({ n }) { const [is, set] = useAtom(own); if (n && !is) set(true); return null }${mark}
  export function Shared({ n }) { const [is, set] = useAtom(shared); if (n && !is) set(true); return null } // !
  function useLatch(n) { const [is, set] = useAtom(inHook); if (n && !is) set(true) } // !
  export const Left = () => <p>{useAtomValue(shared)}{useLatch(1)}</p>, Right = () => <p>{useLatch(2)}</p>
  const load = atom(null, async (get, set) => { const data = await fetch('/'); set(a, data.status) })
  const start = atom(null, async (get, set) => { set(a, 0); await fetch('/') })
  export function useLoaded(n) {
    const loadIt = useSetAtom(load), startIt = useSetAtom(start)
    if (!n) loadIt()${mark}
    if (!n) startIt() // !
    loadIt() // !
  }`

cases(RULE, { 'a condition that updates no other component': DOUBTFUL(' // !') })
cases(RULE, { 'without reportDoubtful': DOUBTFUL('') }, { options: [{ reportDoubtful: false }] })

cases(RULE, {
  'a handler from a factory, which makes an element of a parameter': `const menuAtom = atom<unknown>(null)
    export function useMenu() {
      const open = useSetAtom(menuAtom)
      return (Content) => (event) => { open({ at: event.clientX, shows: <Content /> }) }
    }`,
})

it('promises no warning for an action that sets later', () => {
  const [message] = checkRule(
    RULE,
    `const a = atom(0), load = atom(null, async (get, set) => { await fetch('/'); set(a, 1) })
    export function Page() { useSetAtom(load)(); return null } // !`,
  )
  expect(message).toContain('starts its work again')
})

it.each([
  ['set(n + 1)', true],
  ['set((now) => now + 1)', true],
  ['setList([id])', true],
  ['if (id) setList([...list, id])', true],
  ['set(0)', false],
  ['set(id)', false],
  ['setList(NONE)', false],
  ['if (n < 3) set(n + 1)', false],
  ['if (list.length === 0) setList([id])', false],
  ['if (last.current !== id) { last.current = id; setList([id]) }', false],
  ['useMemo(() => setList([id]), [id])', false],
  ['setUnread([id])', false],
])('says whether %s loops', (code, loops) => {
  const [message] = checkRule(
    RULE,
    `const a = atom(0), listAtom = atom<number[]>([]), unreadAtom = atom<number[]>([]), NONE: number[] = []
    export function Page({ id }: { id: number }) {
      const [n, set] = useAtom(a), [list, setList] = useAtom(listAtom), setUnread = useSetAtom(unreadAtom), last = useRef(0)
      ${code} // !
      return null
    }`,
  )
  expect(message.includes('loops')).toBe(loops)
})

it('names the component that is updated, and no prop as the atom', () => {
  const [shown, own, given] = checkRule(
    RULE,
    `const a = atom(0), b = atom(0), double = atom((get) => get(a) * 2)
    export const Total = () => <p>{useAtomValue(double)}</p>
    export function Writer() { const set = useSetAtom(a); set(1); return null } // !
    function useReset() { useSetAtom(b)(0) } // !
    export function Own() { useReset(); return useAtomValue(b) }
    export function Given({ target }) { const set = useSetAtom(target); set(1); return null } // !`,
  )
  expect(shown).toContain('such as Total')
  expect(own).toContain('once another component subscribes')
  expect(given).toContain('writes the atom that it is given')
})

cases('no-set-in-render', {
  'a function that is a hook only by its name': `
    const store = getDefaultStore(), price = atom(9)
    const useDiscount = () => store.set(price, (old) => old - 1)
    function useCoupon() { useDiscount(); store.set(price, (old) => old - 2) }
    function useVoucher() { store.set(price, (old) => old - 3) }
    function useRebate() { store.set(price, (old) => old - 4) } // ! write
    addEventListener('focus', useVoucher)
    export function Cart() {
      useRebate()
      return <p onClick={() => useCoupon()} onBlur={useVoucher}>{useAtomValue(price)}</p>
    }`,
})
