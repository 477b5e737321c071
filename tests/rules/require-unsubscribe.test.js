import { cases } from '../support/cases.js'

cases('require-unsubscribe', {
  'an effect drops the result': `
    const a = atom(0), store = getDefaultStore(), log = () => console.log(1)
    export function useLog(all: (typeof a)[], box: { current: unknown }) {
      useEffect(() => { store.sub(a, log) }, []) // ! suggest
      useEffect(() => {
        store.sub(a, log) // ! suggest
        log()
      }, [])
      useEffect(() => {
        store.sub(a, log) // ! suggest
        return () => {
          log()
        }
      }, [])
      useEffect(() => { const stop = store.sub(a, log) }, []) // ! none
      useEffect(() => { const stop = store.sub(a, log); return () => stop }, []) // ! none
      useEffect(() => { if (!box.current) return; store.sub(a, log) }, []) // ! suggest
      useEffect(() => { all.forEach((each) => store.sub(each, log)) }, [all]) // ! none
      useEffect(() => { fetch('/').then(() => store.sub(a, log)) }, []) // ! none
      useEffect(() => { (async () => store.sub(a, log))() }, []) // ! none
    }`,
  'an effect keeps the result': `
    const a = atom(0), store = getDefaultStore()
    export function useLog(all, bag) {
      const ref = useRef()
      useEffect(() => store.sub(a, log), [])
      useEffect(() => { const stop = store.sub(a, log); return () => stop() }, [])
      useEffect(() => { const stops = all.map((each) => store.sub(each, log)); return () => stops.forEach((stop) => stop()) }, [])
      useEffect(() => { let stop; fetch('/').then(() => { stop = store.sub(a, log) }); return () => stop?.() }, [])
      useEffect(() => { ref.current = store.sub(a, log) }, [])
      useEffect(() => { bag.add(store.sub(a, log)) }, [])
    }`,
  'once, for the life of the page': `
    const a = atom(0), store = getDefaultStore()
    let isStarted = false
    store.sub(a, log)
    export function start() { store.sub(a, log) }
    function startOnce() { if (isStarted) return; isStarted = true; store.sub(a, log) }
    export function useLog() {
      const ran = useRef(false)
      const [own] = useState(() => { const made = createStore(); made.sub(a, log); return made })
      useEffect(() => { startOnce() }, [])
      useEffect(() => { if (!isStarted) { isStarted = true; store.sub(a, log) } }, [])
      useEffect(() => { if (ran.current) return; ran.current = true; store.sub(a, log) }, [])
      return own
    }`,
  'through helpers of another file': {
    'watch.ts': `+const a = atom(0), store = createStore()
      export const watch = (listener) => store.sub(a, listener)
      export function watchForever(listener) { store.sub(a, listener) }`,
    'App.tsx': `import { useEffect } from 'react'
      import { watch, watchForever } from './watch'
      export function useLog() {
        useEffect(() => watch(log), [])
        useEffect(() => { watch(log) }, []) // !
        useEffect(() => watchForever(log), []) // !
      }`,
  },
  'a render, and other code that runs on each mount': `
    import { Component, useSyncExternalStore } from 'react'
    const a = atom(0), b = atom(0), shared = getDefaultStore()
    b.onMount = (set) => { shared.sub(a, () => set(1)) } // ! mount suggest
    export function A() {
      const store = useStore()
      store.sub(a, log) // ! render none
      useMemo(() => { store.sub(a, log) }, [store]) // ! render none
      useSyncExternalStore((notify) => store.sub(a, notify), () => store.get(a))
      return <p onClick={() => store.sub(a, log)} />
    }
    export class B extends Component {
      componentDidMount() { shared.sub(a, log) } // ! mount none
    }`,
})
