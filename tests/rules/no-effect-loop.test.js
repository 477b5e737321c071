import { expect, it } from 'vitest'
import { cases, checkRule } from '../support/cases.js'

const RULE = 'no-effect-loop'

cases(RULE, {
  'a new value for the atom that the effect depends on': `
    const listAtom = atom<number[]>([]), countAtom = atom(0), formAtom = atom({ tags: [''], name: '' })
    export function A({ id }: { id: number }) {
      const [list, setList] = useAtom(listAtom)
      useEffect(() => { setList([...list, id]) }, [list, id]) // ! suggest
      useEffect(() => { setList((old) => old.filter(Boolean)) }, [list]) // ! none
      useEffect(() => { const next = list.map((each) => each * 2); setList(next) }, [list]) // ! none
    }
    export function B() {
      const [count, setCount] = useAtom(countAtom)
      const [form, setForm] = useAtom(formAtom)
      useEffect(() => setCount(count + 1), [count]) // ! suggest
      useEffect(() => { setForm({ name: '', tags: [] }) }, [form.tags]) // ! none
    }`,
  'a write that settles': `
    const listAtom = atom([1]), countAtom = atom(0), formAtom = atom({ tags: [''], name: '' }), NONE = []
    const onceAtom = atom((get) => get(listAtom), (get, set, next) => { if (next.length !== get(listAtom).length) set(listAtom, next) })
    export function A({ id, given }) {
      const [list, setList] = useAtom(listAtom)
      const [count, setCount] = useAtom(countAtom)
      const [form, setForm] = useAtom(formAtom)
      const [once, setOnce] = useAtom(onceAtom)
      const kept = useMemo(() => [id], [id])
      useEffect(() => { if (list.includes(id)) return; setList([...list, id]) }, [list, id])
      useEffect(() => { setList((old) => (old.includes(id) ? old : [...old, id])) }, [list])
      useEffect(() => { setList(NONE) }, [list])
      useEffect(() => { setList(kept) }, [list, kept])
      useEffect(() => { setList(given) }, [list, given])
      useEffect(() => { setList([id]) }, [list.length])
      useEffect(() => { setList([id]); setList(NONE) }, [list])
      useEffect(() => { setList([...list]) }, [])
      useEffect(() => { setCount(list.length + 1) }, [count, list])
      useEffect(() => { setForm({ ...form, name: id }) }, [form.tags])
      useEffect(() => { setOnce([...once]) }, [once])
      useEffect(() => { given.forEach((each) => setList([each])) }, [list])
    }`,
  'a timer or a wait repeats on purpose': `
    const countAtom = atom(0)
    export function A() {
      const [count, setCount] = useAtom(countAtom)
      useEffect(() => { const id = setTimeout(() => setCount(count + 1), 1000); return () => clearTimeout(id) }, [count])
      useEffect(() => { (async () => { await sleep(1000); setCount(count + 1) })() }, [count])
      useEffect(() => { sleep(1000).then(() => setCount(count + 1)) }, [count])
    }`,
  'after a request': `
    const listAtom = atom<string[]>([]), nameAtom = atom('')
    export function A() {
      const [list, setList] = useAtom(listAtom)
      const [name, setName] = useAtom(nameAtom)
      useEffect(() => { fetch('/a').then((reply) => reply.json()).then((all) => setList(all)) }, [list]) // !
      useEffect(() => { fetch('/a').then((reply) => reply.json()).then((text) => setName(text)) }, [name])
      useEffect(() => {
        async function load() { const reply = await fetch('/a'); setList([await reply.text()]) }
        load() // !
      }, [list])
    }`,
  'through a callback, an action and a hook of another file': {
    'state.ts': `+const logAtom = atom([''])
      export const noteAtom = atom(null, (get, set) => set(logAtom, [...get(logAtom), '']))
      export const useLog = () => useAtom(logAtom)`,
    'App.tsx': `+import { noteAtom, useLog } from './state'
      export function A() {
        const [log, setLog] = useLog()
        const note = useSetAtom(noteAtom)
        const add = useCallback(() => setLog([...log, '']), [log])
        const clear = useCallback(() => setLog([]), [setLog])
        const reset = () => setLog([])
        useEffect(() => { add() }, [add]) // !
        useEffect(() => { clear() }, [clear])
        useEffect(() => { reset() }, [reset]) // ! unstable
        useEffect(() => { note() }, [log]) // !
        useEffect(() => { note() }) // ! unlisted
      }
      export function B() {
        const note = useSetAtom(noteAtom)
        useEffect(() => { note() })
      }`,
  },
  'the members of a family are different atoms': `
    const rowAtom = atomFamily((id) => atom({ id }))
    export function A({ from, to }) {
      const row = useAtomValue(rowAtom(from))
      const setOther = useSetAtom(rowAtom(to)), setSame = useSetAtom(rowAtom(from))
      useEffect(() => { setOther({ ...row }) }, [row])
      useEffect(() => { setSame({ id: from }) }, [row]) // !
    }`,
  'an inline useAtomCallback': {
    'hooks.ts': `+import { useAtomCallback } from 'jotai/utils'
      export const busyAtom = atom(false)
      export const useSync = () => useAtomCallback(async (_get, set) => { set(busyAtom, true); await fetch('/'); set(busyAtom, false) })`,
    'App.tsx': `+import { useAtomCallback } from 'jotai/utils'
      import { busyAtom, useSync } from './hooks'
      const seenAtom = atom(0)
      export function A() {
        const sync = useSync()
        useEffect(() => { sync() }, [sync]) // ! atomCallback none
        return <p>{useAtomValue(busyAtom)}</p>
      }
      export function B() {
        const see = useAtomCallback((get, set) => set(seenAtom, get(seenAtom) + 1)) // ! atomCallback suggest
        const mark = useAtomCallback((_get, set) => set(seenAtom, 1))
        useEffect(() => { see() }, [see])
        useEffect(() => { mark() }, [mark])
        return <p>{useAtomValue(seenAtom)}</p>
      }
      export function NotSubscribed() {
        const sync = useSync()
        useEffect(() => { sync() }, [sync])
      }`,
  },
})

it('knows that React Compiler memoises an inline dependency', () => {
  const messages = checkRule(RULE, {
    'package.json': { dependencies: { jotai: '2.20.0', 'babel-plugin-react-compiler': '1.0.0' } },
    'App.tsx': `+const logAtom = atom([''])
      export function useCompiled() {
        const [log, setLog] = useAtom(logAtom)
        const reset = () => setLog([])
        useEffect(() => { reset() }, [reset])
      }
      export function useLeftAlone() {
        'use no memo'
        const [log, setLog] = useAtom(logAtom)
        const reset = () => setLog([])
        useEffect(() => { reset() }, [reset]) // ! unstable
      }`,
  })
  expect(messages).toEqual([expect.stringContaining('renders useLeftAlone again')])
})
