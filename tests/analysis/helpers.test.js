// What the rules still see when code goes through a helper, or builds one storage from another.
import { describe } from 'vitest'
import { cases } from '../support/cases.js'

const MAIN = "+import { App } from './App'\ncreateRoot(document.body).render(<App />)"
const NEXT = { private: true, dependencies: { jotai: '^3.0.2', next: '^15.0.0', react: '^19.0.0' } }

describe('a helper that only returns its argument', () => {
  cases('no-unawaited-atom', {
    'hands a promise back as it is': {
      'casts.ts': `export const cast = (_label: string, value: unknown) => value as string[]
        export const settle = async (value) => value
        export const orEmpty = (value) => (isReady(value) ? value : [])`,
      'a.ts': `+import { cast, orEmpty, settle } from './casts'
        const listAtom = atom(async () => ['a'])
        export const a = atom((get) => cast('list', get(listAtom)).length) // !
        export const b = atom(async (get) => (await cast('list', get(listAtom))).length)
        export const c = atom(async (get) => (await settle(get(listAtom))).length)
        export const d = atom((get) => orEmpty(get(listAtom)).length)`,
    },
  })

  cases('no-stale-set', {
    'does not make an old value new': `
      const listAtom = atom([1]), same = (value) => value
      export const add = atom(null, async (get, set) => {
        const old = get(listAtom)
        const item = await load()
        set(listAtom, [...same(old), item]) // !
      })`,
  })
})

describe('a store, or its get or set, that is handed to a helper', () => {
  cases('no-store-mismatch', {
    'is reported at the call that picks the store': {
      'main.tsx': MAIN,
      'state.ts': '+export const hostAtom = atom(0), portAtom = atom(0)',
      'save.js': `import { hostAtom, portAtom } from './state'
        export const saveWith = (set, host) => set(hostAtom, host)
        export const keep = (store, host) => saveWith(store.set, host)
        export const portBy = (get) => get(portAtom)`,
      'App.tsx': `+import { keep, portBy, saveWith } from './save'
        import { hostAtom, portAtom } from './state'
        const saveAtom = atom(null, (_get, set) => saveWith(set, 1))
        const a = () => saveWith(getDefaultStore().set, 1) // ! default
        const b = () => keep(getDefaultStore(), 1) // ! default
        const c = () => portBy(getDefaultStore().get) // ! read
        function Host() {
          const [save, setPort] = [useSetAtom(saveAtom), useSetAtom(portAtom)]
          return <p onClick={() => [a(), b(), c(), save(), setPort(1)]}>{useAtomValue(hostAtom)}</p>
        }
        export const App = () => <Provider><Host /></Provider>`,
    },
  })

  cases('no-atom-mutation', {
    'is known in the helper without a type, where every call passes one': `
      const listAtom = atom([1])
      const drop = (get) => get(listAtom).pop() // !
      const clear = (store) => { store.get(listAtom).length = 0 } // !
      const add = (set) => set(listAtom, (list) => { list.push(1); return list }) // !
      const either = (get) => get(listAtom).pop()
      export const edit = atom(null, (get, set) => { drop(get); add(set); either(get); either(lookUp) })
      export const reset = () => clear(getDefaultStore())`,
  })
})

describe('a storage that spreads another', () => {
  cases('no-hydration-mismatch', {
    'is saved in the same place while its methods go through that one': {
      'package.json': NEXT,
      'pages/index.tsx': `+const json = createJSONStorage(() => localStorage)
        const merging = { ...json, getItem: (key, initial) => ({ ...initial, ...json.getItem(key, initial) }) }
        const a = atomWithStorage('a', { n: 0 }, merging, { getOnInit: true })
        const b = atomWithStorage('b', { n: 0 }, { ...merging, subscribe: undefined }, { getOnInit: true })
        const c = atomWithStorage('c', { n: 0 }, { ...json, getItem: (key) => cookies.get(key) }, { getOnInit: true })
        export default function Page() {
          const first = useAtomValue(a) // !
          const second = useAtomValue(b) // !
          const third = useAtomValue(c)
          return <p>{first.n}{second.n}{third.n}</p>
        }`,
    },
  })

  cases('valid-storage-atom', {
    'is plain JSON only while it replaces neither method': `
      const json = createJSONStorage(() => localStorage)
      export const a = atomWithStorage('a', new Set(), { ...json, subscribe: undefined }) // ! lossy
      export const b = atomWithStorage('b', new Set(), { ...json, getItem: (key) => new Set(json.getItem(key, [])), setItem: (key, all) => json.setItem(key, [...all]) })`,
  })
})
