import { expect, it } from 'vitest'
import { cases, checkRule } from '../support/cases.js'

const RULE = 'no-atom-in-render'

cases(RULE, {
  'by a library that makes several at once': `
    import { molecule } from 'bunshi'
    import { useMolecule } from 'bunshi/react'
    import { MiniDb } from 'jotai-minidb'
    import { createAtomStore } from 'jotai-x'
    const shared = molecule(() => atom(0))
    export function App() {
      const own = molecule(() => atom(0)) // ! suggest
      const db = new MiniDb() // ! suggest
      const { useAppValue } = createAtomStore({ n: 1 }, { name: 'app' }) // ! suggest
      const [kept] = useState(() => new MiniDb())
      const held = useRef(new MiniDb()).current
      const counts = [useAtomValue(useMolecule(own)), useAtomValue(useMolecule(shared)), useAppValue('n')]
      return <p>{counts}{useAtomValue(db.keys)}{useAtomValue(kept.keys)}{useAtomValue(held.keys)}</p>
    }`,
  'any creator, in a component or a hook': `
    export function Note() { return useAtomValue(atom('')) } // ! suggest
    export const Saved = forwardRef(({ id }) => useAtomValue(atomWithStorage(id, 0))) // ! suggest
    export const Observed = observer(() => <Row cell={atom(0)} />) // !
    export const useFlag = () => atom(false) // !
    export default function () { const [open] = useAtom(atom(false)); return open } // !
    export function List({ rows }) { return rows.map((row) => <Row key={row} cell={atom(row)} />) } // ! none
    export function Grid() { const cells = atomFamily((id) => atom(id)); return <Row cells={cells} /> } // !
    export const withNote = (Inner) => (props) => <Inner {...props} note={atom('')} /> // !`,
  'a derived atom that captures nothing is hoisted': `
    const baseAtom = atom({ size: 1 })
    export function Named() { const sizeAtom = atom((get) => get(baseAtom).size); return useAtomValue(sizeAtom) } // ! fix
    export function Taken() { const Named = atom((get) => get(baseAtom).size); return useAtomValue(Named) } // ! suggest
    export function Twice() { return useAtomValue(atom((get) => get(baseAtom).size * 2)) } // ! suggest
    export function Size() { return useAtomValue(selectAtom(baseAtom, (base) => base.size)) } // ! argument suggest
    export function Times({ n }) { return useAtomValue(atom((get) => get(baseAtom).size * n)) } // ! suggest
    export function Typed<T>() { return useAtomValue(atom((get) => get(baseAtom) as T)) } // ! suggest
    export function Wide() { const wideAtom = atom((get) => get(baseAtom).size * window.innerWidth); return useAtomValue(wideAtom) } // ! suggest`,
  'no fix where loading the module would evaluate something else': {
    'state.tsx': `+import { Title } from './Title'
      export const docAtom = atom({ title: '' })
      export const currentDoc = () => docAtom
      export const Page = () => <Title />`,
    'Title.tsx': `+import { currentDoc, docAtom } from './state'
      export function Title() { const titleAtom = selectAtom(docAtom, (doc) => doc.title); return useAtomValue(titleAtom) } // ! argument suggest
      export function Other() { const otherAtom = selectAtom(currentDoc(), (doc) => doc.title); return useAtomValue(otherAtom) } // ! argument suggest`,
  },
  'every way to create it once': `
    function useConstant(make) { const ref = useRef(null); if (!ref.current) ref.current = { value: make() }; return ref.current.value }
    function useFirst(value) { return useRef(value).current }
    const listAtom = atom([])
    let single
    const getSingle = () => (single ??= atom(0))
    export function Form({ rows }) {
      const a = useMemo(() => rows.map((row) => atom(row)), [rows])
      const b = useRef(atom(0)).current
      const [c] = useState(atom(0))
      const d = useConstant(() => atom(0))
      const e = useFirst(atom(0))
      const f = useRef(null)
      f.current ??= atom(0)
      useHydrateAtoms([[listAtom, rows.map((row) => atom(row))]])
      useEffect(() => { register(atom(0)) }, [])
      return <p onClick={() => add(atom(0))}>{[a, b, c, d, e, f.current, getSingle()].map(useAtomValue)}</p>
    }
    export function CreateAtoms() { return { count: atom(0) } }`,
  'a ref that every render overwrites keeps nothing': `
    export function Form() { const ref = useRef(null); ref.current = atom(0); return useAtomValue(ref.current) } // !`,
  'a memo whose dependency is new each render': `
    export function A({ id }) { const key = { id }; return useAtomValue(useMemo(() => atom(key), [key])) } // ! dependency
    export function B({ id }) { return useAtomValue(useMemo(() => atom(id))) } // ! noDependencies
    export function C({ rows }) { const ids = rows.map((row) => row.id); return useAtomValue(useMemo(() => atom(ids), [ids])) } // ! dependency
    export function D({ ids = [] }) { return useAtomValue(useMemo(() => atom(ids), [ids])) } // ! dependency
    export function E({ ids = [] }) { return useAtomValue(useMemo(() => atom(ids), [ids])) }
    export function F({ name }) { const short = name.slice(0, 2); return useAtomValue(useMemo(() => atom(short), [short])) }
    export function G({ id }) { const key = useMemo(() => ({ id }), [id]); return useAtomValue(useMemo(() => atom(key), [key])) }
    export const Page = ({ ids }) => <><D /><E ids={ids} /></>`,
  'an async atom kept by the component that suspends on it': `
    const userAtom = atom(async () => fetch('/user'))
    export function A() { const [a] = useState(() => atom(async () => fetch('/a'))); return useAtomValue(a) } // ! suspends none
    export function B() { const a = useMemo(() => atom(async () => fetch('/b')), []); return <Child source={a} /> }
    export function C() { return useAtomValue(useMemo(() => unwrap(atom(async () => fetch('/c'))), [])) }
    export function D() { return useAtomValue(useMemo(() => atom((get) => get(userAtom)), [])) }`,
  'factories, classes and wrapper hooks of other files': {
    'fields.ts': `+export const field = (initial) => atom(initial)
      export const form = () => ({ name: field('') })
      export class Model { count = atom(0) }
      const made = new Map()
      export function fieldOnce(id) { let found = made.get(id); if (!found) { found = atom(id); made.set(id, found) } return found }
      const shopAtom = atom({})
      export const useShop = (pick) => useAtomValue(useMemo(() => selectAtom(shopAtom, pick), [pick]))`,
    'text.ts': `import { field } from './fields'
      export const text = () => field('')`,
    'App.tsx': `+import { field, fieldOnce, form, Model, useShop } from './fields'
      import { text } from './text'
      const pickName = (shop) => shop.name
      export const A = () => <Input of={field(1)} /> // !
      export const B = () => <Inputs of={form()} /> // !
      export const C = () => <Counter of={new Model()} /> // !
      export const D = ({ rows }) => <Inputs of={rows.map(field)} /> // !
      export const E = () => <p>{useAtomValue(text())}</p> // !
      export const F = () => <p>{useShop((shop) => shop.name)}</p> // ! argument
      export const G = () => <p>{useShop(pickName)}{useAtomValue(fieldOnce('a'))}</p>`,
  },
  'a factory whose arguments decide whether it creates': `
    const base = atom(0)
    const toAtom = (value) => (typeof value === 'object' && 'read' in value ? value : atom(value))
    const getAtom = (isFresh = false) => (isFresh ? atom(0) : base)
    export const A = () => <p>{useAtomValue(toAtom(base))}{useAtomValue(getAtom())}</p>
    export const B = () => <p>{useAtomValue(getAtom(true))}</p> // !`,
})

it('names what is new and where', () => {
  const [message] = checkRule(
    RULE,
    `const a = atom({})
    export const Name = () => <p>{useAtomValue(selectAtom(a, (x) => x.name))}</p> // ! argument`,
  )
  expect(message).toContain('`(x) => x.name` is new on every render of Name')
})

cases(RULE, {
  'a fallback that only useSetAtom gets': `
    export const useA = (given) => useSetAtom(given ?? atom(null, () => {}))
    export function useB(given) { const target = given ? given : atom(null); return useSetAtom(target) }
    export const useC = (given) => useAtom(given ?? atom(0)) // !
    export const useD = () => useSetAtom(atom(0)) // !
    export function useE(given) { const set = useSetAtom(given ?? atom(0)); useEffect(() => set(1), [set]) } // !`,
})

const COMPILED = 'whenever React Compiler does not memoise App, so the component loops'
const PLAIN = 'on every render of App, so the component loops'
const withJotai2 = (more) => ({ 'package.json': { dependencies: { jotai: '2.20.0', ...more } } })

it.for([
  ['no compiler', withJotai2(), PLAIN],
  ['Jotai 3', withJotai2({ jotai: '3.0.0' }), 'on every render of App, so its state is lost'],
  ['the compiler as a dependency', withJotai2({ 'babel-plugin-react-compiler': '1.0.0' }), COMPILED],
  ['a config', { ...withJotai2(), 'next.config.mjs': 'export default { reactCompiler: true }' }, COMPILED],
  [
    'a comment in a config',
    { ...withJotai2(), 'next.config.mjs': 'export default { /* reactCompiler: true */ }' },
    PLAIN,
  ],
  [
    'a config that turns it off',
    {
      ...withJotai2({ 'babel-plugin-react-compiler': '1.0.0' }),
      'next.config.mjs': 'export default { reactCompiler: false }',
    },
    PLAIN,
  ],
  [
    'a config that compiles only what asks for it',
    { ...withJotai2(), 'next.config.mjs': "export default { reactCompiler: { compilationMode: 'annotation' } }" },
    PLAIN,
  ],
  [
    'Expo',
    { ...withJotai2({ expo: '54.0.0' }), 'app.json': { expo: { experiments: { reactCompiler: true } } } },
    COMPILED,
  ],
])('says what happens with %s', ([, files, words]) => {
  const messages = checkRule(RULE, {
    ...files,
    'App.tsx': '+export const App = () => <p>{useAtomValue(atom(0))}</p> // !',
  })
  expect(messages).toEqual([expect.stringContaining(words)])
})
