import { cases } from '../support/cases.js'

const RULE = 'no-unawaited-atom'

const USER = "const userAtom = atom(async () => ({ name: '', tags: [] }))"

cases(RULE, {
  'given to a helper from a file with no state': {
    'format.ts': 'export const nameOf = (user) => user.name\nexport const later = (user) => user.then(String)',
    'a.ts': `+import { later, nameOf } from './format'
      const userAtom = atom(async () => load())
      export const a = atom((get) => nameOf(get(userAtom))) // !
      export const b = atom((get) => later(get(userAtom)))`,
  },
  'in a fallback, a sum and a loop': `
    const slow = atom(async () => fetchList())
    export const a = atom((get) => get(slow) ?? []) // ! suggest
    export const b = atom((get) => cached ?? get(slow))
    export const c = atom((get) => { let n = 0; n += get(slow); return n }) // !
    export const d = atom((get) => { for (const key in get(slow)) note(key) }) // !
    export const e = atom((get) => { pending.last = get(slow) })`,
  'a test arranges what an async storage holds': {
    'state.ts': "+export const savedAtom = atomWithStorage('k', { n: 1 }, { getItem: async () => ({ n: 2 }) })",
    'a.ts': "+import { savedAtom } from './state'\nexport const n = () => getDefaultStore().get(savedAtom).n // !",
    'a.test.ts': "+import { savedAtom } from './state'\nexport const n = () => getDefaultStore().get(savedAtom).n",
  },
  'a promise where a value is needed': `${USER}
    import { atomEffect } from 'jotai-effect'
    const nameOf = (user) => user.name
    export const a = atom((get) => { const { name } = get(userAtom); return name }) // ! suggest
    export const b = atom(async (get) => \`\${get(userAtom)}\`) // ! fix
    export const c = atom((get) => (get(userAtom) ? 1 : 0)) // !
    export const d = atom((get) => nameOf(get(userAtom))) // !
    export const e = selectAtom(userAtom, nameOf) // ! selector
    export const f = splitAtom(userAtom) // ! source
    export const g = atomEffect((get) => { log(get(userAtom).name) }) // ! none`,
  'a promise that is handled as one': `${USER}
    const pendingAtom = atom<Promise<void> | null>(Promise.resolve())
    export const a = atom(async (get) => { const user = get(userAtom); return (await user).name })
    export const b = atom((get) => Promise.all([get(userAtom)]))
    export const c = atom((get) => { const user = get(userAtom); return user instanceof Promise ? '' : user.name })
    export const d = selectAtom(unwrap(userAtom), (user) => user?.name)
    export const e = atom((get) => (get(pendingAtom) ? 1 : 0))`,
  'the updater of an async storage atom': `
    import AsyncStorage from '@react-native-async-storage/async-storage'
    const listAtom = atomWithStorage('list', [], createJSONStorage(() => AsyncStorage))
    export const add = atom(null, (get, set) => set(listAtom, (prev) => [...prev, 1])) // ! updater suggest
    export const nested = atom(null, (get, set) => set(listAtom, (prev) => [...prev, () => prev])) // ! updater none
    export const wait = atom(null, (get, set) => set(listAtom, async (prev) => [...(await prev), 1]))`,
  'an updater is judged by the atom that calls it': `
    import AsyncStorage from '@react-native-async-storage/async-storage'
    import { focusAtom } from 'jotai-optics'
    const savedAtom = atomWithStorage('cart', { items: [] }, createJSONStorage(() => AsyncStorage))
    const plainAtom = atom({ items: [] })
    const focused = focusAtom(savedAtom, (optic) => optic.prop('items'))
    const unwrapped = unwrap(savedAtom)
    const forwarding = atom(null, (get, set, update) => set(savedAtom, update))
    const awaiting = atom((get) => get(savedAtom), async (get, set, update) => set(savedAtom, update(await get(savedAtom))))
    const delayed = atom(async (get) => get(plainAtom), (get, set, update) => set(plainAtom, update))
    export const edit = atom(null, (get, set) => {
      set(focused, (items) => [...items, 1])
      set(awaiting, (cart) => ({ ...cart }))
      set(delayed, (cart) => ({ ...cart }))
      set(unwrapped, (cart) => ({ ...cart })) // ! updater
      set(forwarding, (cart) => ({ ...cart })) // ! updater
    })`,
  'a suspense query is a promise only while it has no data': `
    import { queryOptions } from '@tanstack/react-query'
    import { atomWithSuspenseQuery } from 'jotai-tanstack-query'
    const shared = { queryKey: ['a'], initialData: [] }
    const bare = atomWithSuspenseQuery(() => ({ queryKey: ['a'], ...window.defaults }))
    const seeded = atomWithSuspenseQuery(() => ({ ...shared }))
    const wrapped = atomWithSuspenseQuery(() => queryOptions({ queryKey: ['a'], initialData: fromCache() }))
    export const a = atom((get) => get(bare).data) // !
    export const b = atom((get) => [get(seeded).data, get(wrapped).data])
    export const c = atom(null, (get) => get(bare).refetch())`,
  'a test that a promise always fails': `${USER}
    const pending = (value) => typeof value.then === 'function'
    export const a = atom((get) => (Array.isArray(get(userAtom)) ? 1 : 0)) // !
    export const b = atom((get) => { const user = get(userAtom); return pending(user) || user.name })`,
  'Jotai 1 resolved the promise': {
    'package.json': { dependencies: { jotai: '^1.13.0' } },
    'a.ts': `+${USER}\nexport const a = atom((get) => get(userAtom).name)`,
  },
  'selectAtom resolved it until 2.8': {
    'package.json': { dependencies: { jotai: '2.6.0' } },
    'a.ts': `+${USER}\nexport const a = selectAtom(userAtom, (user) => user.name)`,
  },
  'an async storage gave a plain value until 2.2': {
    'package.json': { dependencies: { jotai: '2.1.1' } },
    'a.ts': `+import AsyncStorage from '@react-native-async-storage/async-storage'
      const savedAtom = atomWithStorage('user', { name: '' }, createJSONStorage(() => AsyncStorage))
      export const a = atom((get) => get(savedAtom).name)`,
  },
  'code that asks whether it has a promise': `${USER}
    export const named = atom((get) => 'name' in get(userAtom)) // !
    export const caught = atom((get) => 'catch' in get(userAtom))
    export const settled = atom((get) => { const user = get(userAtom); return user.status === 'fulfilled' && user.value })
    export const active = atom((get) => get(userAtom).status === 'active') // !
    export const asked = atom((get) => { const user = get(userAtom); return isPromise(user) || user.name })
    export const same = atom((get) => { const user = get(userAtom); return Promise.resolve(user) === user || user.name })
    export const pending = atom((get) => 'then' in get(userAtom))`,
})
