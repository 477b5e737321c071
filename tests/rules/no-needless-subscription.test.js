import { cases } from '../support/cases.js'

const RULE = 'no-needless-subscription'

cases(RULE, {
  'a value that only handlers read': `
    const a = atom(0), point = atom({ x: 0 })
    export function A() { const n = useAtomValue(a); return <p onClick={() => send(n)} /> } // ! suggest
    export function B() { const n = useAtomValue(a); const go = useCallback(() => { send(n) }, [n]); return <p onClick={go} /> } // ! suggest
    export function C() { const { x } = useAtomValue(point); return <p onClick={() => send(x)} /> } // ! none`,
  'a value that the render, an effect or the mount needs': `
    const a = atom(0), saved = atomWithStorage('k', 0)
    export function A() { const n = useAtomValue(a); return <p onClick={() => send(n)}>{n}</p> }
    export function B() { const n = useAtomValue(a); useEffect(() => send(n), [n]) }
    export function C() { const n = useAtomValue(saved); return <p onClick={() => send(n)} /> }
    export function D() { const n = useAtomValue(a); return <Table onRow={() => ({ n })} onRenderCell={() => show(n)} /> }`,
})
