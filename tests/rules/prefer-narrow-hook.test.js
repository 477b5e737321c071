import { cases } from '../support/cases.js'

const RULE = 'prefer-narrow-hook'

cases(RULE, {
  'a half that is omitted, unused or indexed away': `
    const a = atom(0)
    export function A() { const [value] = useAtom(a); return value } // ! fix
    export function B() { const [, set] = useAtom(a); return set } // ! setter fix
    export function C() { const [value, set] = useAtom(a); return value } // ! fix
    export function D() { return useAtom(a)[1] } // ! setter fix
    export function E() { const pair = useAtom(a); return pair[0] + pair[0] } // ! fix
    export function F() { const [value = 1] = useAtom(a); return value } // ! none
    export function G() { const pair = useAtom(a); return [pair[0], pair[1]] }
    export function H() { const [value, ...rest] = useAtom(a); return [value, rest] }
    export function I() { const [Icon, set] = useAtom(a); return <Icon onClick={set} /> }
    export function J() { const [value, set] = useAtom(a); return (next: typeof value) => set(next) }`,
  'mounting an atom, or what it reads, does something': {
    'state.ts': `+export const savedAtom = atomWithStorage('saved', [])
      const countOf = (get) => get(savedAtom).length
      export const countAtom = atom((get) => countOf(get), (get, set) => set(savedAtom, []))
      export const remoteAtom = atom(0)
      export const assignedAtom = Object.assign(atom(0), { onMount() {} })
      export const tickingAtom = atom(0)`,
    'setup.ts': `import { remoteAtom, tickingAtom } from './state'
      remoteAtom.onMount = (set) => set(1)
      function tick(target) { target.onMount = (set) => set(Date.now()) }
      tick(tickingAtom)`,
    'App.tsx': `+import * as state from './state'
      export function A() { return useAtom(state.savedAtom)[1] }
      export function B() { return useAtom(state.countAtom)[1] }
      export function C() { return useAtom(state.remoteAtom)[1] }
      export function D() { return useAtom(state.assignedAtom)[1] }
      export function E() { return useAtom(state.tickingAtom)[1] }
      export function F() { return useAtom(state.savedAtom)[0] } // ! fix`,
  },
  'an unknown or async atom gets a suggestion': `
    import { missingAtom } from './missing'
    import { inspect } from 'inspector-kit'
    const asyncAtom = atom(async () => 1, () => {})
    const leakyAtom = atom((get) => { inspect(get); return 1 }, () => {})
    export function A({ field }) { return useAtom(field)[1] } // ! unproven suggest
    export function B() { return useAtom(missingAtom)[1] } // ! unproven suggest
    export function C() { return useAtom(asyncAtom)[1] } // ! unproven suggest
    export function D() { return useAtom(leakyAtom)[1] } // ! unproven suggest`,
  "a hook's caller that takes only its writers": {
    'hooks.ts': `+const listAtom = atom([1]), savedAtom = atomWithStorage('k', 0)
      export function useList() {
        const [list, setList] = useAtom(listAtom)
        const clear = useCallback(() => setList([]), [])
        const add = (id) => setList([...list, id])
        return useMemo(() => ({ list, size: list.length, add, clear }), [list, add, clear])
      }
      const translate = (key) => window.texts[key]
      export const useTexts = () => ({ translate, list: useAtomValue(listAtom) })
      export const usePair = () => useAtom(listAtom)
      export const useAgain = () => useList()
      export const useSaved = () => useAtom(savedAtom)
      export function useLogged() {
        const [list, setList] = useAtom(listAtom)
        useEffect(() => log(list), [list])
        return { list, setList }
      }`,
    'App.tsx': `import { useAgain, useList, useLogged, usePair, useSaved, useTexts } from './hooks'
      export function A() { const { clear } = useList(); return <b onClick={clear} /> } // ! wrapper none
      export function B() { const [, set] = usePair(); return <b onClick={set} /> } // ! wrapper none
      export function C() { const all = useAgain(); return <b onClick={() => all.clear()} /> } // ! wrapper none
      export function J() { const { translate } = useTexts(); return <b>{translate('title')}</b> }
      export function D() { const { add } = useList(); return <b onClick={add} /> }
      export function E() { const { size, clear } = useList(); return <b onClick={clear}>{size}</b> }
      export function F() { const { setList } = useLogged(); return <b onClick={setList} /> }
      export function G() { const [, set] = useSaved(); return <b onClick={set} /> }
      export function H() { const all = useList(); return <Menu all={all} onClick={all.clear} /> }
      export function I() { const { clear } = useList(); const [list] = usePair(); return <b onClick={clear}>{list}</b> }`,
  },
  'half of useImmerAtom': `
    import { useImmerAtom } from 'jotai-immer'
    const a = atom({ n: 0 })
    export function A() { const [, set] = useImmerAtom(a); return set } // ! setter fix
    export function B() { const [value] = useImmerAtom(a); return value } // ! fix`,
  'a type argument is dropped only where that is safe': `
    type Local = { n: number }
    const typed = atom<number>(0), loose = atom<any>(null), record = atom({ n: 0 })
    export function A() { return useAtom<number>(typed)[1] } // ! setter fix
    export function B() { return useAtom<string>(loose)[1] } // ! setter suggest
    export function C() { return useAtom<Local>(record)[1] } // ! setter suggest`,
  'a barrel without the narrow hook gets a suggestion': {
    'lib.ts': `export { atom, useAtom } from 'jotai'`,
    'App.tsx': `import { atom, useAtom } from './lib'
      const a = atom(0)
      export function A() { return useAtom(a)[0] } // ! suggest`,
  },
  'a Jotai that is older than the narrow hooks': {
    'package.json': { dependencies: { jotai: '1.4.0' } },
    'App.tsx': `+const a = atom(0)
      export function A() { return useAtom(a)[0] }`,
  },
  'a subscription that keeps a read of the store up to date': `
    const a = atom(0), double = atom((get) => get(a) * 2), other = atom(0), store = getDefaultStore()
    export function A() { const [, set] = useAtom(a); return <b onClick={set}>{store.get(double)}</b> }
    export function B() { const [, set] = useAtom(a); return <b onClick={set}>{store.get(other)}</b> } // ! setter fix
    const peek = () => store.get(a)
    export function D() { const [, set] = useAtom(a); return <b onClick={set}>{peek()}</b> }
    export function C() { const [, set] = useAtom(a); return <b onClick={() => set(store.get(a))} /> } // ! setter fix`,
})

cases(RULE, {
  'the writers of a hook that is not named like one': {
    'hooks.ts': `+const openAtom = atom(false)
      export function _useDrawer() {
        const [isOpen, setOpen] = useAtom(openAtom)
        return { isOpen, close: () => setOpen(false) }
      }`,
    'App.tsx': `import { _useDrawer } from './hooks'
      export function Close() { const { close } = _useDrawer(); return <p onClick={close} /> } // ! wrapper
      export function Drawer() { const { isOpen, close } = _useDrawer(); return <p hidden={isOpen} onClick={close} /> }`,
  },
})
