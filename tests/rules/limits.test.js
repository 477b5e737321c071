// An answer that a limit cuts short is a doubt. Each case has a sibling within reach, which is reported.
import { cases } from '../support/cases.js'

const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join('\n')

/** `name0` to `name<count>`, each made from the one before. */
const chain = (name, count, first, next) =>
  `const ${name}0 = ${first};\n${times(count, (index) => `const ${name}${index + 1} = ${next(name + index)};`)}`

const derived = (name, count, first) => chain(name, count, first, (last) => `atom((get) => get(${last}))`)

cases('no-async-waterfall', {
  'two atoms may share a loader beyond the longest chain': `
    const shared = atom(async () => (await fetch('/a')).json()), other = atom(async () => (await fetch('/b')).json())
    ${derived('far', 150, 'shared')}
    const slow = atom(async (get) => (await fetch(await get(far150))).json())
    export const doubtful = atom(async (get) => { const a = await get(shared); const b = await get(slow); return a + b })
    export const sure = atom(async (get) => {
      const a = await get(shared)
      const b = await get(other) // ! await
      return a + b
    })`,
})

const READ = `const store = getDefaultStore(), a = atom(0), b = atom(0)
  export const change = () => <p onClick={() => { store.set(a, 1); store.set(b, 1) }} />`

cases('no-store-get-in-render', {
  'a subscription many hooks down': `${READ}
    ${chain('useLevel', 8, '() => useAtomValue(a)', (last) => `() => ${last}()`)}
    export const A = () => { useLevel8(); return <p>{store.get(a)}</p> }
    export const B = () => { useLevel8(); return <p>{store.get(b)}</p> } // !`,
  'a subscription many parents up': `${READ}
    const A = () => <p>{store.get(a)}</p>
    const B = () => <p>{store.get(b)}</p> // !
    ${chain('Level', 8, '() => <><A /><B /></>', (last) => `() => <${last} />`)}
    export const App = () => <p>{useAtomValue(a)}<Level8 /></p>`,
  'a subscription at the end of too long a chain of atoms': `${READ}
    ${derived('far', 150, 'a')}
    ${derived('near', 5, 'a')}
    export const A = () => <p>{useAtomValue(far150)}{store.get(a)}</p>
    export const B = () => <p>{useAtomValue(near5)}{store.get(b)}</p> // !`,
  'a write at start-up many calls down': `const store = getDefaultStore(), a = atom(0), b = atom(0)
    ${chain('early', 8, '() => store.set(a, 1)', (last) => `() => ${last}()`)}
    ${chain('late', 8, '() => store.set(b, 1)', (last) => `() => ${last}()`)}
    early8()
    addEventListener('resize', late8)
    export const A = () => <p>{store.get(a)}</p>
    export const B = () => <p>{store.get(b)}</p> // !`,
})

cases('valid-storage-atom', {
  'a helper many calls down tells the atom': `const store = getDefaultStore()
    const a = atomWithStorage('a', 0), b = atomWithStorage('b', 0)
    ${chain('tell', 8, '(s) => s.set(a, 1)', (last) => `(s) => ${last}(s)`)}
    export const A = () => <p onClick={() => { localStorage.setItem('a', '1'); tell8(store) }}>{useAtom(a)[0]}</p>
    export function B() {
      const [value, setValue] = useAtom(b)
      const save = () => { localStorage.setItem('b', '1'); tell8(store) } // ! bypass
      return <p onClick={save} onBlur={() => setValue(2)}>{value}</p>
    }`,
})
