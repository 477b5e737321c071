import { cases } from '../support/cases.js'

const RULE = 'no-async-waterfall'

const ATOMS = `const a = atom(async () => fetch('/a')), b = atom(async () => fetch('/b'))
  const page = atomFamily((id) => atom(async () => fetch(id)))
  const fromA = atom(async (get) => (await get(a)).url)`

cases(RULE, {
  'one after the other': `${ATOMS}
    const useB = () => useAtomValue(b)
    export function Both() { return [useAtomValue(a), useB()] } // ! none
    export const pair = atom(async (get) => { const x = await get(a); const y = await get(b); return [x, y] }) // ! await suggest
    export const pages = atom(async (get) => [await get(page('1')), await get(page('2'))]) // ! await`,
  'an order that is needed, or work that has started': `${ATOMS}
    export function Needs() { const first = useAtomValue(a); return useAtomValue(page(first.url)) }
    export function Derived() { return [useAtomValue(a), useAtomValue(fromA)] }
    export const gated = atom(async (get) => { await get(a); return await get(b) })
    export const guarded = atom(async (get) => { const x = await get(a); if (!x) return x; return await get(b) })
    export const started = atom(async (get) => { get(b); const x = await get(a); return [x, await get(b)] })`,
  'members of a family that may be one': `${ATOMS}
    const usePage = (id) => useAtomValue(page(id))
    const useHome = () => usePage('home')
    const useHomeTitle = () => useHome().title
    const useCurrent = () => { const id = location.hash; return usePage(id) }
    const useCurrentTitle = () => { const id = location.hash; return usePage(id).title }
    export function Twice() { return [useHome(), useHomeTitle()] }
    export function Alike() { return [useCurrent(), useCurrentTitle()] }
    export function Two({ left, right }) { return [usePage(left), usePage(right)] } // !`,
  "a family's members, awaited in a loop": `
    const itemAtom = atomFamily((id) => atom(async () => fetch(id)))
    const allAtom = atom(async () => fetch('/all'))
    const pickedAtom = atomFamily((id) => atom(async (get) => (await get(allAtom))[id]))
    const ids = ['a', 'b']
    export const each = atom(async (get) => { const all = []; for (const id of ids) all.push(await get(itemAtom(id))); return all }) // ! loop none
    export const first = atom(async (get) => { for (const id of ids) if (await get(itemAtom(id))) return id })
    export const some = atom(async (get) => { for (const id of ids) if (id) await get(itemAtom(id)) })
    export const chain = atom(async (get) => { let last; for (const id of ids) last = await get(itemAtom(last + id)) })
    export const oneRequest = atom(async (get) => { for (const id of ids) await get(pickedAtom(id)) })
    export const started = atom(async (get) => { ids.map((id) => get(itemAtom(id))); for (const id of ids) await get(itemAtom(id)) })
    export const inOrder = atom(null, async (get) => { for (const id of ids) await get(itemAtom(id)) })`,
})
