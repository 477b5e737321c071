import { cases } from '../support/cases.js'

const saving = (setItem) => `
  const own = {
    getItem: (key, first) => localStorage.getItem(key) ?? first,
    setItem: ${setItem},
    removeItem: (key) => localStorage.removeItem(key),
  }
  const nameAtom = atomWithStorage('name', '', own)`

const signingOut = (setItem, mark = '') => `${saving(setItem)}
  export function Account() {
    const [name, setName] = useAtom(nameAtom)
    if (!name) return <input onBlur={(event) => setName(event.target.value)} />
    return <button onClick={() => localStorage.removeItem('name')} />${mark}
  }`

const FORWARDS = '(key, value) => window.localStorage.setItem(key, value)'

cases('valid-storage-atom', {
  "a direct write of a key that the app's own storage hands on": signingOut(FORWARDS, ' // ! bypass'),
  'a storage that adds a prefix': signingOut('(key, value) => localStorage.setItem(`app:${key}`, value)'),
  'a storage that changes its key first': signingOut('(key, value) => { key += 2; localStorage.setItem(key, value) }'),
  'a storage that chooses between two': signingOut(
    '(key, value) => (isKept() ? localStorage.setItem(key, value) : sessionStorage.setItem(key, value))',
  ),
})

cases('no-duplicate-key', {
  "one key in the default storage and in the app's own": `${saving(FORWARDS)} // !
    export const titleAtom = atomWithStorage('name', '') // !`,
  "one key in the default storage and in the app's own session": `
    ${saving('(key, value) => sessionStorage.setItem(key, value)')}
    export const titleAtom = atomWithStorage('name', '')`,
})
