import { cases } from '../support/cases.js'

const RULE = 'valid-storage-atom'

cases(RULE, {
  'the storage in place of a function that gives it': `
    import AsyncStorage from '@react-native-async-storage/async-storage'
    export const a = createJSONStorage(sessionStorage) // ! fix
    export const b = createJSONStorage(AsyncStorage) // ! fix
    export const c = createJSONStorage(getStorage)`,
  'the wrong thing as the storage': `
    import AsyncStorage from '@react-native-async-storage/async-storage'
    export const a = atomWithStorage('a', {}, window.localStorage) // ! suggest
    export const b = atomWithStorage('b', {}, AsyncStorage) // !
    export const c = atomWithStorage('c', 0, { getOnInit: true }) // ! fix
    export const d = atomWithStorage('d', 0, { ...createJSONStorage(), subscribe() {} })
    export const e = atomWithStorage<string | null>('e', null, localStorage)`,
  'what JSON loses': `
    interface User { name: string; since: Date }
    const saved = (key, initial) => atomWithStorage(key, initial)
    export const a = atomWithStorage('a', { seen: new Set() }) // !
    export const b = atomWithStorage<User[]>('b', [], createJSONStorage(() => sessionStorage)) // !
    export const c = saved('c', new Map()) // !
    export const d = atomWithStorage('d', new Map(), createJSONStorage(() => localStorage, { reviver, replacer }))
    export const e = atomWithStorage<Pick<User, 'name'>>('e', { name: '' })
    export const f = atomWithStorage<Date | string>('f', '')`,
  "an API's type that says Date": {
    'api.ts': 'export interface User { since: Date }',
    'a.ts': "+import type { User } from './api'\nexport const a = atomWithStorage<User | null>('a', null)",
  },
  'a JSON storage whose methods are replaced': `
    const patched = createJSONStorage(() => localStorage), watched = createJSONStorage(() => localStorage)
    patched.getItem = (key) => new Set(JSON.parse(localStorage.getItem(key)))
    watched.subscribe = undefined
    export const a = atomWithStorage('a', new Set(), patched)
    export const b = atomWithStorage('b', new Set(), watched) // !`,
})
