import { cases } from '../support/cases.js'

const RULE = 'no-atom-mutation'

const STATE = `+export interface Task { done: boolean; tags: string[]; due: Date }
  export const tasksAtom = atom<Task[]>([])
  export const byIdAtom = atom<Record<string, Task>>({})
  export const indexAtom = atom(new Map<string, Task>())`
const withState = (code) => ({
  'state.ts': STATE,
  'App.tsx': `+import { byIdAtom, indexAtom, tasksAtom } from './state'\n${code}`,
})

cases(RULE, {
  'the value of an atom that has just been made': `
    const sharedAtom = atom([2, 1]), DEFAULTS = [1]
    const loadAtom = (id) => atom(async () => [id]), loadFamily = atomFamily(loadAtom)
    const viewOf = () => atom((get) => ({ all: get(sharedAtom), own: [1], defaults: DEFAULTS }))
    export const a = atom(async (get) => (await get(loadAtom(1))).sort())
    export const b = atom(async (get) => (await get(loadFamily(1))).sort()) // !
    const dbAtom = atom(() => openDatabase()), rowAtom = (id) => atom((get) => ({ ...get(dbAtom).get(id) }))
    export const f = atom((get) => get(rowAtom(1)).tags.sort())
    export const c = atom((get) => get(viewOf()).own.pop())
    export const d = atom((get) => get(viewOf()).all.pop()) // !
    export const e = atom((get) => get(viewOf()).defaults.pop()) // !`,
  "a field of a package's type": `
    import type { Order, Table } from 'some-sdk'
    const orderAtom = atom<Order | null>(null), tableAtom = atom<Table | null>(null)
    export function A() {
      useAtomValue(tableAtom).sort('name')
      const widened = (spec) => { spec.width = 'full'; return spec }
      widened(useAtomValue(orderAtom).chart) // ! helper
      return useAtomValue(orderAtom).lines.sort() // !
    }`,
  'a child that changes a prop, however it is spelt': {
    'A.tsx': 'export const A = ({ item }) => { item.count+=1 }',
    'B.tsx': 'export const B = ({ item }) => { --item.count }',
    'C.tsx': 'export const C = ({ item }) => item.marks.fill(0)',
    'D.tsx': 'export const D = ({ item }) => item.due.setHours(0)',
    'App.tsx': `+import { A } from './A'; import { B } from './B'; import { C } from './C'; import { D } from './D'
      const itemAtom = atom({ count: 0, marks: [1], due: new Date() })
      export function App() {
        const item = useAtomValue(itemAtom)
        return [
          <A item={item} />, // ! helper
          <B item={item} />, // ! helper
          <C item={item} />, // ! helper
          <D item={item} />, // ! helper
        ]
      }`,
  },
  'a test arranges its state': { 'a.test.ts': '+const listAtom = atom([1])\ngetDefaultStore().get(listAtom).push(2)' },
  'every kind of change': withState(`import { merge } from 'lodash'
    export const edit = atom(null, (get, set, id) => {
      get(tasksAtom)[0].done = true // !
      get(tasksAtom).length-- // !
      delete get(byIdAtom)[id] // !
      get(indexAtom).get(id)?.tags.unshift('a') // !
      get(tasksAtom)[0].due.setFullYear(2000) // !
      Object.assign(get(byIdAtom)[id], { done: true }) // !
      merge(get(byIdAtom), {}) // !
      ;[get(tasksAtom)[0], get(tasksAtom)[1]] = [] // !
      set(indexAtom, merge(new Map(), get(indexAtom)))
    })`),
  'through aliases, destructuring, await, loops and callbacks': withState(`
    const remoteAtom = atom(async () => (await fetch('/')).json())
    export const edit = atom(null, async (get) => {
      const [{ tags }] = get(tasksAtom) ?? []
      tags.pop() // !
      ;(await get(remoteAtom)).sort() // !
      for (const task of get(tasksAtom)) task.done = true // !
      for (const [, task] of get(indexAtom)) task.done = true // !
      Object.values(get(byIdAtom)).forEach((task) => { task.done = true }) // !
      get(tasksAtom).forEach((task, index, all) => { all[index] = task }) // !
      get(tasksAtom).filter(Boolean).at(0).done = true // !
    })`),
  'how deep a copy went': withState(`
    export const edit = atom(null, (get, set, id) => {
      const shallow = { ...get(byIdAtom) }
      shallow.extra = shallow[id]
      const next = { ...get(tasksAtom)[0] }
      next.tags.push('a') // !
      next.tags = [...next.tags]
      next.tags.push('b')
      const map = new Map(get(indexAtom))
      map.delete(id)
      map.get(id).done = true // !
      const copies = get(tasksAtom).map((task) => ({ ...task }))
      copies[0].done = true
      copies[0].tags.pop() // !
      const mixed = [...get(tasksAtom), { done: false }]
      mixed[mixed.length - 1].done = true
      Object.assign({}, get(tasksAtom)[0], { done: true }).tags.pop() // !
      Object.assign({}, get(tasksAtom)[0], { tags: [] }).tags.pop()
      JSON.parse(JSON.stringify(get(tasksAtom))).pop()
    })`),
  'reassignment on some paths, on all, and on first write': withState(`
    export const edit = atom(null, (get, set, flag) => {
      let some = get(tasksAtom)
      if (flag) some = [...some]
      some.pop() // !
      let all = get(tasksAtom)
      if (flag) all = []; else all = all.slice()
      all.pop()
      const prev = get(indexAtom)
      let next = prev
      for (const id of flag) { if (next === prev) next = new Map(prev); next.delete(id) }
      let late = get(tasksAtom)
      const copy = () => { late = [...late] }
      copy()
      late.pop()
      const built = {}
      for (const key of flag) { if (built[key]) built[key].done = true; built[key] = get(tasksAtom)[0] }
      const groups = { ...get(byIdAtom) }
      if (!groups[flag]) { groups[flag] = { tags: [] }; groups[flag].tags.push('a') }
    })`),
  'updaters, reducers, stores and typed getters': withState(`import type { Getter } from 'jotai'
    import { atomWithReducer } from 'jotai/utils'
    export const log = atomWithReducer(['start'], (lines, line: string) => { lines.push(line); return lines }) // !
    export const drop = (get: Getter) => { get(tasksAtom).pop() } // !
    export const clear = (store: ReturnType<typeof createStore>) => { store.get(tasksAtom).length = 0 } // !
    export function useAdd() {
      const set = useSetAtom(tasksAtom)
      const update = (change) => set(change)
      return (task) => update((prev) => { prev.push(task); return [...prev] }) // ! suggest
    }`),
  'a helper is reported at its call': {
    ...withState(`import { finish, finishAll, maybe, sorted } from './helpers'
      export function List() {
        const tasks = useAtomValue(tasksAtom)
        finishAll([...tasks]) // ! helper none
        tasks.forEach(finish) // ! helper
        maybe(tasks, false), maybe(tasks, window.flag)
        maybe(tasks, true) // ! helper
        return sorted(tasks)
      }`),
    'helpers.ts': `export const finish = (task) => { task.done = true }
      export function finishAll(tasks) { for (const task of tasks) finish(task) }
      export const sorted = (tasks) => [...tasks].sort()
      export function maybe(tasks, inPlace) { if (inPlace) tasks.sort() }`,
  },
  'what is meant to be changed': `
    import { atomWithImmer } from 'jotai-immer'
    import type { Editor } from 'some-editor'
    class Queue { push() {} }
    interface Player { volume: number; play(): void }
    const draftAtom = atomWithImmer({ list: [] })
    const queuesAtom = atom({ main: new Queue() })
    const editorAtom = atom<Editor | null>(null)
    const playerAtom = atom<Player | null>(null)
    const nodeAtom = atom(null)
    const refAtom = atom({ current: 0 })
    const perStoreAtom = atom(() => new Map())
    export const use = atom(null, (get, set, key) => {
      set(draftAtom, (draft) => { draft.list.push(1) })
      get(queuesAtom).main.push()
      get(editorAtom).storage.page = 1
      get(playerAtom).volume = 0
      get(nodeAtom).style.color = 'red'
      get(refAtom).current++
      get(perStoreAtom).set(key, 1)
    })`,
  'an atom that cannot be seen may hold anything': `
    import { missingAtom } from './missing'
    export const edit = atom(null, (get, set) => { get(missingAtom).sort(); set(missingAtom, (old) => { old.push(1); return [...old] }) })`,
  'a declaration file that does not parse': {
    'a.ts':
      "+import type { Settings } from './types'\nconst a = atom<Settings>({})\nexport const w = atom(null, (get) => { for (const each of get(a).filters) each.id = 1 }) // !",
    'types.d.ts': 'export type Settings = { filters: [] } type',
  },
  'a sort is fixed only where nothing else can tell': withState(`
    export function A() { return useAtomValue(tasksAtom).sort().map(String) } // ! fix
    export function B() { const tasks = useAtomValue(tasksAtom); return [tasks.reverse(), tasks.length] } // ! fix
    export function C() { const tasks = useAtomValue(tasksAtom); return [tasks.reverse(), tasks[0]] } // ! suggest
    export function D() { const [tasks, set] = useAtom(tasksAtom); useEffect(() => set(tasks.sort()), [tasks]) } // ! suggest
    export function E() { const tasks = useAtomValue(tasksAtom); tasks.sort(); return tasks } // ! suggest`),
  'a merge whose result is used goes into a new object': withState(`import { merge } from 'lodash'
    import { merge as mergeOne } from 'es-toolkit'
    export const a = atom((get) => merge(get(byIdAtom), load())) // ! suggest
    export const b = atom((get) => Object.assign(get(byIdAtom), load())) // ! suggest
    export const c = atom((get) => mergeOne(get(byIdAtom), load())) // ! none
    export const d = atom((get) => merge(get(tasksAtom), load())) // ! none`),
  'a write is not suggested for one of several changes': withState(`
    export function A() { const [tasks, set] = useAtom(tasksAtom); return () => { for (const each of [1]) tasks.push(each) } } // ! none
    export function B() { const [tasks, set] = useAtom(tasksAtom); return () => { tasks.pop(); tasks.pop() } } // ! direct none, direct none`),
  'a copy that leaves alone what it cannot copy': `
    import { isPlain } from 'some-package'
    const docAtom = atom({ name: '', tags: ['a'] })
    function deep(v) { if (v === null || typeof v !== 'object' || v instanceof Date) return v; return Array.isArray(v) ? v.map(deep) : { ...v } }
    function lastResort(v) { if (Array.isArray(v)) return [...v]; if (tagOf(v) === 'Object') return { ...v }; return v }
    const chained = (v) => (Array.isArray(v) ? v.map(chained) : isPlain(v) ? { ...v } : v)
    function viaJson(v) { if (!v) return v; return JSON.parse(JSON.stringify(v)) }
    function tried(v) { try { return structuredClone(v) } catch { return v } }
    function assigned(v) { let out = v; if (typeof v === 'object') out = { ...v }; return out }
    function switched(v) { switch (typeof v) { case 'object': return { ...v }; default: return v } }
    function filled(list) { if (list.length === 0) return list; return list.filter(Boolean) }
    export const edit = atom(null, (get) => {
      const doc = get(docAtom)
      deep(doc).name = lastResort(doc).name = chained(doc).name = viaJson({ ...doc }).tags[0] = ''
      tried(doc).name = assigned(doc).name = switched(doc).name = ''
      filled(doc.tags).sort()
      const tags = doc.tags?.length ? [...doc.tags] : doc.tags
      let own = doc.tags
      if (own) own = [...own]
      return [tags.sort(), own.pop()]
    })`,
  'a helper that may hand back the very list': `
    const listAtom = atom([2, 1])
    const asList = (v) => (Array.isArray(v) ? v : [v])
    function orEmpty(v) { if (!v) return []; return v }
    function matching(list, query) { if (!list || !query) return list; return list.filter(query) }
    function checked(list) { if (!isValid(list)) return undefined; return list }
    export const edit = atom(null, (get, _set, query) => {
      asList(get(listAtom)).pop() // !
      orEmpty(get(listAtom)).pop() // !
      matching(get(listAtom), query).pop() // !
      checked(get(listAtom))?.pop() // !
      let list = get(listAtom)
      if (!list) return
      if (query) list = list.filter(query)
      list.pop() // !
    })`,
  'a shallow copy whose members are then replaced': withState(`
    function copyTask(task) { const out = { ...task }; if (task.tags) out.tags = [...task.tags]; return out }
    function copyEach(list) { const out = [...list]; for (let i = 0; i < out.length; i++) out[i] = { ...out[i] }; return out }
    const spreadTask = (task) => ({ ...task, ...(task.tags && { tags: [...task.tags] }) })
    function detach(task) { task.tags = [...task.tags] }
    export const edit = atom(null, (get, _set, fresh) => {
      const tasks = get(tasksAtom), [task] = tasks
      copyTask(task).tags.push('')
      copyTask(task).due.setDate(1) // !
      spreadTask(task).tags.push('')
      copyEach(tasks).forEach((each) => (each.done = true))
      const a = { ...task }; detach(a); a.tags.push('')
      const b = { ...task }; Object.assign(b, { tags: [] }); b.tags.push('')
      b.due.setDate(1) // !
      const c = [...tasks]; c.push(fresh); c[c.length - 1].done = true
      c[0].done = true // !
      const d = [...tasks]; d.splice(0, 1, { ...d[0] }); d[0].done = true
      const e = [...tasks]; e[fresh.at] = fresh
      e.forEach((each) => (each.done = true)) // !
      const f = [...tasks]; f.splice(1, 0, tasks[0])
      f[1].done = true // !
    })`),
  'a flag that picks the copy': withState(`
    function shuffled(list, { copy = true } = {}) { const all = copy ? [...list] : list; all[0] = all[1]; return all }
    function reversed(list, options) { if (!options?.inPlace) list = [...list]; return list.reverse() }
    function trimmed(list, options) { if (options.inPlace) list.pop() }
    export const edit = atom(null, (get, _set, id) => {
      const tasks = get(tasksAtom)
      shuffled(tasks), reversed(tasks), trimmed(tasks, { inPlace: false })
      shuffled(tasks, { copy: false }) // ! helper
      reversed(tasks, { inPlace: true }) // ! helper
      const shown = id ? [...tasks] : tasks
      if (id) shown.pop()
      else shown.shift() // !
      const found = get(byIdAtom)[id], task = found ?? { done: false }
      if (!found) task.done = true
    })`),
  'a prop that a component of another file changes': {
    'App.tsx': `+import { Copying, Flagged, List, Memo, Player, ThroughHelper } from './parts'
      const listAtom = atom([2, 1])
      const videoAtom = atom<HTMLVideoElement | null>(null)
      export function App(props) {
        const list = useAtomValue(listAtom)
        const video = useAtomValue(videoAtom)
        return [
          <List items={list} />, // ! helper none
          <Memo items={list} />, // ! helper
          <ThroughHelper items={list} />, // ! helper
          <List {...props} items={list} />, // ! helper
          <List items={list} {...props} />,
          <List items={[...list]} labels={list} />,
          <Copying items={list} />,
          <Flagged items={list} />,
          <Player video={video} />,
        ]
      }`,
    'parts/index.ts': "export * from './lists'",
    'parts/lists.tsx': `import { memo } from 'react'
      const sorted = (items) => items.sort()
      export const List = ({ items, labels }) => <p title={labels?.join()}>{items.sort().join()}</p>
      export const Memo = memo((props) => <p>{props.items.reverse().join()}</p>)
      export const ThroughHelper = ({ items }) => <p>{sorted(items).join()}</p>
      export const Copying = ({ items }) => <p>{[...items].sort().join()}</p>
      export const Flagged = ({ items, inPlace }) => <p>{inPlace && items.sort().join()}</p>
      export const Player = ({ video }) => <b onClick={() => (video.loop = true)} />`,
  },
  "an updater given to onMount's setter": `
    import { atomWithImmer } from 'jotai-immer'
    const logAtom = atom(['start'])
    const draftAtom = atomWithImmer(['start'])
    logAtom.onMount = (set) => set((log) => (log.push('mounted'), [...log])) // !
    draftAtom.onMount = (set) => set((log) => void log.push('mounted'))`,
  'a constant that picks the branch': withState(`
    function pick(mode, list) { switch (mode) { case 'copy': return [...list]; default: return list } }
    const take = (op, list) => (op.type === 'copy' ? [...list] : list)
    export const edit = atom(null, (get, _set, mode) => {
      const tasks = get(tasksAtom)
      pick('copy', tasks).pop(), take({ type: 'copy' }, tasks).pop()
      pick('same', tasks).pop() // !
      pick(mode, tasks).pop() // !
      take({ type: 'same' }, tasks).pop() // !
    })`),
  'a copy that a test or another name tells from the original': withState(`import set from 'lodash/set'
    export const edit = atom(null, (get, _set, query) => {
      const tasks = get(tasksAtom)
      const shown = query ? tasks.filter(query) : tasks
      if (shown !== tasks) shown.pop()
      else shown.shift() // !
      const copies = tasks.map((task) => ({ ...task }))
      copies.forEach((each) => (each.tags = []))
      copies[0].tags.push('')
      copies[0].due.setDate(1) // !
      const copy = { ...tasks[0] }; set(copy, 'tags', []); copy.tags.push('')
      let list = tasks
      query ? (list = list.filter(query)) : (list = [...list])
      list.pop()
    })`),
  'items of a list that is joined or flattened': withState(`
    const groupsAtom = atom<{ tasks: { done: boolean }[] }[]>([])
    export const edit = atom(null, (get, _set, fresh) => {
      const tasks = get(tasksAtom), groups = get(groupsAtom)
      groups.flatMap((group) => group.tasks).forEach((task) => (task.done = true)) // !
      groups.map((group) => group.tasks).flat()[0].done = true // !
      groups.flatMap((group) => group.tasks.map((task) => ({ ...task }))).forEach((task) => (task.done = true))
      groups.flatMap((group) => ({ ...group })).forEach((group) => (group.tasks = []))
      groups.flatMap((group) => group.tasks).sort()
      for (const task of [].concat(tasks)) task.done = true // !
      tasks.concat(fresh).at(-1).done = true
      tasks.concat([{ done: false }]).at(-1).done = true
      Array.prototype.push.apply(tasks, fresh) // !
      Array.prototype.push.apply([], tasks)
    })`),
  'items that lodash hands out': withState(`import _ from 'lodash'
    export const edit = atom(null, (get, _set, id) => {
      const tasks = get(tasksAtom), copies = tasks.map((task) => ({ ...task }))
      _.find(tasks, { id }).done = true // !
      _.forEach(get(byIdAtom), (task) => { task.done = true }) // !
      _.last(copies).done = true
      _.forEach(copies, (task) => { task.done = true })
    })`),
  'a store that is known by the type of another': withState(`
    const appStore = createStore(), keyStore = new Map()
    export const drop = (store: typeof appStore) => store.get(tasksAtom).pop() // !
    export const other = (store: typeof keyStore) => store.get(tasksAtom).pop()`),
  "a store's methods that are bound in another file": {
    'store.ts': `+const store = createStore()
      export const getAtom = store.get.bind(store), setAtom = store.set.bind(store)`,
    'a.ts': `+import { getAtom, setAtom } from './store'
      const listAtom = atom([1])
      export const drop = () => getAtom(listAtom).pop() // !
      export const add = () => setAtom(listAtom, (list) => (list.push(1), list)) // !`,
  },
})

cases(
  RULE,
  {
    'a test, with checkTests': {
      'a.test.ts': '+const listAtom = atom([1])\ngetDefaultStore().get(listAtom).push(2) // !',
    },
  },
  { options: [{ checkTests: true }] },
)

cases(
  RULE,
  {
    'a key that is changed just before a copy is set': withState(`
      const undoAtom = atom<unknown[]>([]), formAtom = atomWithReset({ name: '' })
      export const drop = atom(null, (get, set, id: string) => { const all = get(byIdAtom); delete all[id]; set(byIdAtom, { ...all }) })
      export const put = atom(null, (get, set, id: string, task) => set(indexAtom, (all) => { all.set(id, task); return new Map(all) }))
      export const reread = atom(null, (get, set, id: string) => set(byIdAtom, () => { const all = get(byIdAtom); delete all[id]; return { ...all } }))
      export const both = atom(null, (get, set, id: string) => { const all = get(byIdAtom); all[id].done = true; set(byIdAtom, { ...all, [id]: { ...all[id] } }) })
      export const push = atom(null, (get, set, task: never) => { const all = get(tasksAtom); all.push(task); set(tasksAtom, [...all]) }) // !
      export const late = atom(null, async (get, set, id: string) => { const all = get(byIdAtom); all[id] = await load(); set(byIdAtom, { ...all }) }) // !
      export const maybe = atom(null, (get, set, id: string) => { const all = get(byIdAtom); delete all[id]; if (id) set(byIdAtom, { ...all }) }) // !
      export const exit = atom(null, (get, set, id: string) => { const all = get(byIdAtom); delete all[id]; if (id) return; set(byIdAtom, { ...all }) }) // !
      export const early = atom(null, (get, set, id: string) => { const all = get(byIdAtom), next = { ...all }; delete all[id]; set(byIdAtom, next) }) // !
      export const undo = atom(null, (get, set, id: string) => { const all = get(byIdAtom); set(undoAtom, [all]); delete all[id]; set(byIdAtom, { ...all }) }) // !
      export const name = atom(null, (get, set) => { const form = get(formAtom); form.name = 'a'; set(formAtom, { ...form }) }) // !
      export function Row({ id }) {
        useSetAtom(indexAtom)((all) => { all.delete(id); return new Map(all) }) // !
      }`),
    'a reader that misses the change is reported all the same': `
      const freeAtom = atom({ user: { name: '' } }), pickedAtom = atom({ user: { name: '' } })
      const userAtom = atom((get) => get(pickedAtom).user)
      export const Card = () => <p>{useAtomValue(freeAtom).user.name}{useAtomValue(userAtom).name}</p>
      export const free = atom(null, (get, set) => set(freeAtom, (all) => { all.user.name = 'a'; return { ...all } }))
      export const picked = atom(null, (get, set) => set(pickedAtom, (all) => { all.user.name = 'a'; return { ...all } })) // !`,
    'a change that adds up, and one that is taken back': `
      import { cloneDeep } from 'lodash'
      const orderAtom = atom<{ lines: string[] } | undefined>(undefined), cartAtom = atom({ lines: ['a'] })
      export const edit = atom(null, (get, set) => {
        set(orderAtom, (order) => { order.lines.push('b'); return { ...order } })
        set(cartAtom, (cart) => { cart.lines.push('b'); return { ...cart } }) // !
        set(cartAtom, (cart) => { cart.lines.splice(0, 1); return { ...cart } })
        set(cartAtom, (cart) => { cart.lines = []; return cloneDeep(cart) })
      })
      export const attempt = atom(null, async (get, set) => {
        const before = get(cartAtom)
        before.lines = [] // !
        set(cartAtom, { ...before })
        try { await save() } catch { set(cartAtom, before) }
      })`,
  },
  { options: [{ allowBeforeCopy: true }] },
)

cases(RULE, {
  'an atom from a CommonJS file that may return early': {
    'state.cjs': "const { atom } = require('jotai')\nif (process.env.OFF) return\nexports.listAtom = atom([2, 1])",
    'a.ts': "+import { listAtom } from './state.cjs'\nexport const sorted = atom((get) => get(listAtom).sort()) // !",
  },
})
