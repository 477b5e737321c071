import { cases } from '../support/cases.js'

const RULE = 'no-needless-subscription'

cases(RULE, {
  'a value that only handlers read': `
    const a = atom(0), point = atom({ x: 0 })
    export function A() { const n = useAtomValue(a); return <p onClick={() => send(n)} /> } // ! suggest
    export function B() { const n = useAtomValue(a); const go = useCallback(() => { send(n) }, [n]); return <p onClick={go} /> } // ! suggest
    export function C() { const { x } = useAtomValue(point); return <p onClick={() => send(x)} /> } // ! none`,
  'a value that is never used': `
    const a = atom(0), saved = atomWithStorage('k', 0), store = getDefaultStore()
    export function A() { const n = useAtomValue(a); return <p /> } // ! unused suggest
    export function B() { const [n, set] = useAtom(a); return <p /> } // ! unused suggest
    export function C() { useAtomValue(a); const _tick = useAtomValue(a); return <p /> }
    export function D() { const n = useAtomValue(saved); return <p /> }
    export function E() { const n = useAtomValue(a); return <p>{store.get(a)}</p> }
    export function F() { const [n, set] = useAtom(a); return <p onClick={set} /> }`,
  'a value that only the commands of a hook read': {
    'hooks.ts': `+import { useAtomCallback } from 'jotai/utils'
      const a = atom(0), b = atom(0)
      export function useSend() { const n = useAtomValue(a); const go = useCallback(() => { send(n) }, [n]); return { go } } // ! suggest
      export function useCopy() { const n = useAtomValue(a); return useAtomCallback(useCallback((_get, set) => { set(b, n) }, [n])) } // !
      export function useLabel() { const n = useAtomValue(a); return { label: () => format(n) } }
      export function useSync() { const n = useAtomValue(a); return useCallback(() => { send(n) }, [n]) }`,
    'App.tsx': `+import { useSend, useSync } from './hooks'
      export function A() {
        const { go } = useSend(), sync = useSync()
        useEffect(() => { sync() }, [sync])
        return <p onClick={go} />
      }`,
  },
  'a value that the render, an effect or the mount needs': `
    const a = atom(0), saved = atomWithStorage('k', 0)
    export function A() { const n = useAtomValue(a); return <p onClick={() => send(n)}>{n}</p> }
    export function B() { const n = useAtomValue(a); useEffect(() => send(n), [n]) }
    export function C() { const n = useAtomValue(saved); return <p onClick={() => send(n)} /> }
    export function D() { const n = useAtomValue(a); return <Table onRow={() => ({ n })} onRenderCell={() => show(n)} /> }`,
})
