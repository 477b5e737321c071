import { expect, it } from 'vitest'
import { cases, checkRule } from '../support/cases.js'

cases('no-stale-set', {
  'after an await or in a then': `
    const listAtom = atom<string[]>([]), countAtom = atom(0), store = createStore()
    const withItem = (list: string[], item: string) => [...list, item]
    export function useList(load: () => Promise<string>) {
      const [list, setList] = useAtom(listAtom)
      return [
        async () => { const item = await load(); setList([...list, item]) }, // ! suggest
        async () => { setList(list.concat(await load())) }, // ! none
        async () => { await load(); const rest = list.filter(Boolean); setList(rest) }, // ! none
        async () => { const item = await load(); setList(withItem(list, item)) }, // ! suggest
        () => load().then((item) => setList([item, ...list])), // ! suggest
        async () => { setList([...list, '']); await load() },
        async () => { const item = await load(); setList((now) => [...now, item]) },
        async () => setList([await load()]),
      ]
    }
    export const add = atom(null, async (get, set) => set(countAtom, get(countAtom) + (await fetch('/')).status)) // ! none
    export async function outside() {
      const count = store.get(countAtom)
      await fetch('/')
      store.set(countAtom, count + 1) // ! suggest
    }
    export async function inTime() {
      await fetch('/')
      const count = store.get(countAtom)
      store.set(countAtom, count + 1)
    }`,
  'an await that is not on the way': `
    const listAtom = atom([1])
    export const change = atom(null, async (get, set, how) => {
      const list = get(listAtom)
      if (how === 1) { await save(); return }
      if (how === 2) await save()
      else set(listAtom, [...list, 2])
    })`,
  'the old value is meant': `
    const listAtom = atom([1]), otherAtom = atom([1]), userAtom = atom({ id: 1, name: '' })
    export const undo = atom(null, async (get, set) => {
      const before = get(listAtom)
      try { await save() } catch { set(listAtom, [...before]) }
      save().catch(() => set(listAtom, [...before]))
      if (!(await save())) set(listAtom, before)
    })
    export const mirror = atom(null, async (get, set) => {
      const next = [...get(listAtom), 2]
      await save(next)
      set(listAtom, next)
    })
    export const checked = atom(null, async (get, set) => {
      const before = get(listAtom)
      await save()
      if (get(listAtom) !== before) return
      set(listAtom, [...before, 2])
    })
    export const chat = atom(null, async (get, set) => {
      const before = get(listAtom)
      set(listAtom, [...before, 2])
      const answer = await save()
      set(listAtom, [...before, 2, answer])
    })
    export const stream = atom(null, async (get, set) => {
      const before = get(listAtom)
      let total = 0
      for await (const part of open()) { total += part; set(listAtom, [...before, total]) }
    })
    export const other = atom(null, async (get, set) => {
      const list = get(listAtom), user = get(userAtom)
      const name = await save()
      set(otherAtom, [...list, 2])
      set(userAtom, { id: user.id, name })
    })`,
  'a record needs another writer to lose anything': {
    'state.ts': `+export const aloneAtom = atom({ a: 0, b: 0 }), sharedAtom = atom({ a: 0, b: 0 })
      export const edit = atom(null, (get, set) => set(sharedAtom, { ...get(sharedAtom), b: 1 }))`,
    'App.tsx': `+import { aloneAtom, sharedAtom } from './state'
      export function useSave() {
        const [alone, setAlone] = useAtom(aloneAtom)
        const [shared, setShared] = useAtom(sharedAtom)
        return async (key) => {
          const a = await load()
          if (a === 1) setAlone({ ...alone, a })
          else if (a === 2) setAlone({ ...alone, [key]: a }) // !
          else setShared({ ...shared, a }) // !
        }
      }`,
  },
  'other ways to build on the old value': `
    import { produce } from 'immer'
    const countAtom = atom(0), listAtom = atom([1]), byIdAtom = atom({})
    export const reset = atom(null, (_get, set) => set(byIdAtom, {}))
    export function useAll() {
      const [count, setCount] = useAtom(countAtom), [list, setList] = useAtom(listAtom), [byId, setById] = useAtom(byIdAtom)
      return [
        async () => { await save(); setCount(Math.max(0, count - 1)) }, // !
        async () => { const limit = await save(); setCount(Math.min(count, limit)) },
        () => save().finally(() => setCount(1 + count)), // !
        async () => { await save(); let next = [...list]; next.push(1); setList(next) }, // !
        async (id) => { await save(); const { [id]: gone, ...rest } = byId; setById(rest) }, // !
        async (id) => { await save(); setById(produce(byId, (draft) => { draft[id] = 1 })) }, // !
        async (id) => { setById({ ...byId, [id]: 1 }); if (!(await save())) setById({ ...byId, [id]: 0 }) },
        async () => { await save(); setList([...list]) },
      ]
    }`,
  "a wrapper that runs its caller's updater on the rendered value": `
    const countAtom = atom(0)
    type Next = number | ((now: number) => number)
    export function useCount() {
      const [count, setCount] = useAtom(countAtom)
      return [
        (next: Next) => setCount(typeof next === 'function' ? next(count) : next), // ! wrapper suggest
        (next: Next) => { if (typeof next === 'function') setCount(next(count)) }, // ! wrapper suggest
        (next: Next) => setCount((now) => (typeof next === 'function' ? next(now) : next)),
        (round: (value: number) => number) => setCount(round(count)),
      ]
    }`,
  'a ref holds the latest value': `
    const listAtom = atom([1])
    export function useList() {
      const [list, setList] = useAtom(listAtom)
      const latest = useRef(list)
      latest.current = list
      return useCallback(async (id) => { await save(); setList([...latest.current, id]) }, [])
    }`,
  'in a loop': `
    const listAtom = atom([1])
    export function useList(ids: number[]) {
      const [list, setList] = useAtom(listAtom)
      return [
        () => ids.forEach((id) => setList([...list, id])), // ! loop suggest
        () => { for (const id of ids) if (id > 1) setList(list.filter((each) => each !== id)) }, // ! loop suggest
        () => { for (const id of ids) if (id === 1) setList([...list, id]) },
        () => { for (const id of ids) if (id > 1) { setList([...list, id]); break } },
        () => { const added: number[] = []; for (const id of ids) { added.push(id); setList([...list, ...added, id]) } },
        ids.map((id) => () => setList([...list, id])),
      ]
    }
    export const each = atom(null, (get, set, ids) => { for (const id of ids) set(listAtom, [...get(listAtom), id]) })`,
  'twice from one value': `
    const formAtom = atom({ name: '', age: 0 })
    export function useForm() {
      const [form, setForm] = useAtom(formAtom)
      return [
        () => {
          setForm({ ...form, name: 'Ada' })
          setForm({ ...form, age: 1 }) // ! twice suggest
        },
        (isName: boolean) => { if (isName) setForm({ ...form, name: 'Ada' }); else setForm({ ...form, age: 1 }) },
        () => { setForm({ ...form, age: 1 }); setForm({ ...form, age: 2 }) },
      ]
    }`,
  'in a closure that is not renewed': `
    const listAtom = atom([1])
    export function useList(socket) {
      const [list, setList] = useAtom(listAtom)
      const { length } = list
      useEffect(() => socket.on((item) => setList([...list, item])), [socket]) // ! closure
      useEffect(() => socket.on((item) => setList([...list, item])), [socket, list])
      useEffect(() => socket.on((item) => setList([...list, item])), [length])
      useEffect(() => { setList([...list, 1]) }, [socket])
      useEffect(() => {
        let isOver = false
        socket.next().then((item) => { if (!isOver) setList([...list, item]) })
        return () => { isOver = true }
      }, [list])
      return useCallback((item) => setList([...list, item]), [setList]) // ! closure
    }`,
  'no updater where the atom or the types would not take one': `
    const baseAtom = atom([1]), userAtom = atom<{ ids: number[] } | null>(null)
    const listAtom = atom((get) => get(baseAtom), (_get, set, next: number[]) => set(baseAtom, [...next]))
    export function useBoth(key: string) {
      const [list, setList] = useAtom(listAtom)
      const [user, setUser] = useAtom(userAtom)
      return async () => {
        await fetch('/')
        setList([...list, 1]) // ! none
        if (user) setUser({ ...user, [key]: 1 }) // ! none
      }
    }`,
})

const DOUBTFUL = (mark) => `
  const listAtom = atom([1]), byIdAtom = atom({}), userAtom = atom({ name: '', age: 0 }), countAtom = atom(0)
  export const clear = atom(null, (_get, set) => { set(userAtom, { name: '', age: 0 }); set(byIdAtom, {}) })
  export const edit = atom(null, (get, set) => [
    async (id) => { const list = get(listAtom); await save(); set(listAtom, [...list, id]) }, // !
    async (ids) => { const list = get(listAtom); await save(); const all = list.concat(ids); set(listAtom, all) }, // !
    async (id) => { const list = get(listAtom); await save(); const next = [...list]; next.push(id); set(listAtom, next) }, // !
    async (id) => { const byId = get(byIdAtom); await save(); set(byIdAtom, { ...byId, [id]: 1 }) }, // !
    async (id) => { const byId = get(byIdAtom); await save(); const next = { ...byId }; next[id] = 1; set(byIdAtom, next) }, // !
    async () => { const count = get(countAtom); await save(); set(countAtom, count + 1) }, // !
    async (name) => { const user = get(userAtom); await save(); set(userAtom, { ...user, name }) },${mark}
    async (id) => { const list = get(listAtom); await save(); set(listAtom, list.filter((each) => each !== id)) }, // !
  ])
  export function useAll(onDone) {
    const [list, setList] = useAtom(listAtom), [user, setUser] = useAtom(userAtom)
    return [
      async (id) => { await save(); setList([...list, id]) }, // !
      async (name) => { await save(); setUser({ ...user, name }) },${mark}
      useCallback((name) => setUser({ ...user, name }), [setUser]), // ! closure
      useCallback((name) => { setUser({ ...user, name }); onDone() }, [onDone]), // ! closure
    ]
  }`

cases('no-stale-set', { 'a write that races with itself, or only with another': DOUBTFUL(' // !') })
cases('no-stale-set', { 'without reportDoubtful': DOUBTFUL('') }, { options: [{ reportDoubtful: false }] })

it('suggests an updater under a test of one entry, and a second get where an updater cannot stand', () => {
  checkRule(
    'no-stale-set',
    `const byIdAtom = atom<Record<string, number>>({}), statesAtom = atom(new Map<string, number>())
    export const load = atom(null, async (get, set, id: string) => {
      const byId = get(byIdAtom)
      if (byId[id]) return
      const { status } = await fetch(id)
      set(byIdAtom, { ...byId, [id]: status }) // ! suggest
    })
    export const check = atom(null, async (get, set, id: string) => {
      const states = get(statesAtom)
      const { status } = await fetch(id)
      const next = new Map(states)
      next.set(id, status)
      set(statesAtom, next) // ! suggest
    })
    export const copiedEarly = atom(null, async (get, set, id: string) => {
      const states = get(statesAtom)
      const next = new Map(states)
      next.set(id, (await fetch(id)).status)
      set(statesAtom, next) // ! none
    })`,
  )
})

it('advises no updater where that may be handed a promise', () => {
  const [message] = checkRule(
    'no-stale-set',
    `const listAtom = unwrap(atom<Promise<number[]> | number[]>(Promise.resolve([1])), (last) => last ?? [])
    export function useAdd() {
      const [list, setList] = useAtom(listAtom)
      return async () => { await fetch('/'); setList([...list, 1]) } // ! none
    }`,
  )
  expect(message).toContain('an updater may get a promise')
})

it('names the whole old value', () => {
  const [message] = checkRule(
    'no-stale-set',
    `const teamAtom = atom({ ids: [1] })
    export function useAdd() {
      const [team, setTeam] = useAtom(teamAtom)
      return async () => { await fetch('/'); setTeam({ ids: [...team.ids, 1] }) } // !
    }`,
  )
  expect(message).toContain('`team` was read')
})
