import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject } from '../support/project.js'
import { flatConfig } from './samples.js'
import { BIN, CHECKOUT, eslintProject, expectRefusal, node, read, run } from './support.js'

const SHOP = {
  'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./*'] } } },
  'state/index.ts': "export * from './cart'\n",
  'state/cart.ts': `import { atom } from 'jotai'
import { atomWithStorage } from 'jotai/utils'
export const cartAtom = atomWithStorage<number[]>('cart', [])
export const rateAtom = atom(async () => 2)
export const countAtom = atom((get) => get(cartAtom).length)
export const totalAtom = atom(async (get) => get(countAtom) * (await get(rateAtom)))
export const addAtom = atom(null, (get, set, id: number) => set(cartAtom, [...get(cartAtom), id]))
`,
  'useCount.ts': `import { useAtomValue } from 'jotai'
import { countAtom } from '@/state'
export const useCount = () => useAtomValue(countAtom)
`,
  // Nothing in this file's text hints at Jotai.
  'useLabel.ts': `import { useCount } from './useCount'
export function useLabel() { return useCount() + ' items' }
`,
  'Badge.tsx': `import { memo } from 'react'
import { useLabel } from './useLabel'
export const Badge = memo(() => <b>{useLabel()}</b>)
`,
  'Cart.tsx': `import { getDefaultStore, useAtom, useAtomValue, useSetAtom } from 'jotai'
import { addAtom, cartAtom as items, rateAtom, totalAtom } from '@/state'
export function Cart() { const [cart, setCart] = useAtom(items); return <p onClick={() => setCart([])}>{cart}</p> }
export function Total() { return <p>{useAtomValue(totalAtom)}</p> }
export function Rate() { return <p>{useAtomValue(rateAtom)}</p> }
export function Buy() { const add = useSetAtom(addAtom); return <p onClick={() => add(1)} /> }
export function save() { return getDefaultStore().get(items) }
`,
  'Cart.test.tsx': `import { useAtomValue } from 'jotai'
import { cartAtom } from '@/state'
function Probe() { return <p>{useAtomValue(cartAtom)}</p> }
`,
}

const json = (root, ...args) => JSON.parse(run(root, 'graph', '--format=json', ...args).stdout)
const rerenders = (root, atom) => json(root, atom).focus.map((each) => each.rerenders.map(({ name }) => name))

describe('for one atom', () => {
  test('says what re-renders, through derived atoms and custom hooks, and who writes it', () => {
    expect(run(createProject(SHOP), 'graph', 'cartAtom').stdout).toBe(`cartAtom (atomWithStorage)  state/cart.ts:3
  re-renders    Cart  Cart.tsx:3
                Badge  Badge.tsx:3  via countAtom > useCount() > useLabel()
                Total  Cart.tsx:4  via countAtom > totalAtom
  feeds         countAtom, totalAtom
  read once by  save  Cart.tsx:7
                addAtom  state/cart.ts:7
  written by    onClick in Cart  Cart.tsx:3  with []
                addAtom  state/cart.ts:7  with [...get(cartAtom), id]
                  onClick in Buy  Cart.tsx:6  with 1
  reset by      onClick in Cart  Cart.tsx:3
  store         the default store
  mounted       while any of 3 subscribers is rendered
  saved         in localStorage under "cart"; loads on mount, and is the default until then
  suspends      Total  Cart.tsx:4  on totalAtom, under no boundary

Through a derived atom, a component renders again only if the derived value changes.
`)
  })

  test('draws only what bears on it', () => {
    expect(run(createProject(SHOP), 'graph', 'rateAtom', '--format=mermaid').stdout).toBe(`flowchart LR
  n1(["rateAtom (async)"])
  n2(["totalAtom (async)"])
  n3["Rate"]
  n4["Total"]
  n1 ==> n3
  n1 --> n2
  n2 ==> n4
  style n1 stroke-width:4px
`)
  })

  test('tells the atoms of one factory apart, and follows a hook that is handed its atom', () => {
    const root = createProject({
      'make.js': `import { atom, useAtomValue } from 'jotai'
export const useValue = (anAtom) => useAtomValue(anAtom)
export function makeCounter() { const value = atom(0); return { value, useIt: () => useValue(value) } }`,
      'a.jsx': `import { makeCounter, useValue } from './make.js'
export const { value: leftAtom, useIt: useLeft } = makeCounter()
export const right = makeCounter()
export const Left = () => <p>{useLeft()}</p>
export const Right = () => <p>{useValue(right.value)}</p>`,
    })
    expect(rerenders(root, 'leftAtom')).toEqual([['Left']])
    expect(rerenders(root, 'right.value')).toEqual([['Right']])
  })

  test('takes a family, a class field or a memoised atom as one, wherever it is met', () => {
    const root = createProject({
      'a.jsx': `import { atom, useAtom, useAtomValue } from 'jotai'
import { atomFamily } from 'jotai-family'
import { useMemo } from 'react'
export const baseAtom = atom(0)
export const rowFamily = atomFamily((id) => atom((get) => get(baseAtom) + id))
export class Model { size = atom((get) => get(baseAtom)) }
const model = new Model()
export const One = () => <p>{useAtomValue(rowFamily(1))}</p>
export const Any = ({ id }) => <p>{useAtomValue(rowFamily(id))}</p>
export const Size = () => <p>{useAtomValue(model.size)}</p>
export function Local() { const own = useMemo(() => atom((get) => get(baseAtom)), []); return <p>{useAtomValue(own)}</p> }
export function Setter() { const [, set] = useAtom(baseAtom); return <p onClick={() => set(1)} /> }`,
    })
    expect(json(root).atoms.map(({ name }) => name)).toEqual(['baseAtom', 'rowFamily', 'Model.size', 'own'])
    expect(rerenders(root, 'rowFamily')).toEqual([['One', 'Any']])
    expect(rerenders(root, 'baseAtom')).toEqual([['Setter', 'One', 'Any', 'Size', 'Local']])
  })

  test('shows each atom of a shared name, unless a file picks one, and ends on a cycle', () => {
    const module = (name) => `import { atom, useAtomValue } from 'jotai'
const openAtom = atom((get) => get(otherAtom))
const otherAtom = atom((get) => get(openAtom))
export const ${name} = () => <p>{useAtomValue(otherAtom)}</p>`
    const root = createProject({ 'src/a.jsx': module('A'), 'src/b.jsx': module('B') })
    expect(rerenders(root, 'openAtom')).toEqual([['A'], ['B']])
    expect(rerenders(root, 'b.jsx#openAtom')).toEqual([['B']])
  })

  test('names the stores of its users, and the boundary above each reader that suspends', () => {
    const root = createProject({
      'state.js': `import { atom, createStore } from 'jotai'
export const userAtom = atom(async () => 'Ada')
export const store = createStore()
store.sub(userAtom, () => {})
userAtom.onMount = () => {}`,
      'main.jsx': `import { Suspense } from 'react'
import { createRoot } from 'react-dom/client'
import { Provider, useAtomValue } from 'jotai'
import { store, userAtom } from './state.js'
const useUser = () => useAtomValue(userAtom)
const Bare = () => <p>{useUser()}</p>
const Given = () => <p>{useUser()}</p>
const Own = () => <p>{useUser()}</p>
createRoot(document.body).render(<><Bare />
  <Provider store={store}><Suspense><Given /></Suspense></Provider>
  <Provider><Suspense><Own /></Suspense></Provider></>)`,
    })
    expect(run(root, 'graph', 'userAtom').stdout).toContain(`
  store         the store made at state.js:3  for Given, (top level)
                the default store  for Bare
                that of the Provider at main.jsx:11  for Own
  mounted       while any of 3 subscribers is rendered
                by a listener in (top level)  state.js:4
                runs the onMount at state.js:5
  suspends      Bare  main.jsx:6  under no boundary
                Given  main.jsx:7  under Suspense at main.jsx:10
                Own  main.jsx:8  under Suspense at main.jsx:11
`)
  })

  test('tells an atom that nothing mounts from one that escapes', () => {
    const root = createProject({
      'a.js': `import { atom, getDefaultStore } from 'jotai'
import { register } from 'some-package'
const readAtom = atom(0)
const handedAtom = atom(0)
export const read = () => getDefaultStore().get(readAtom)
register(handedAtom)`,
    })
    expect(json(root, 'readAtom').focus[0].mounted).toEqual({ verdict: 'no', by: [] })
    expect(run(root, 'graph', 'handedAtom').stdout).toContain('cannot be followed at a.js:6')
  })

  test('keeps to a depth and a path', () => {
    const root = createProject(SHOP)
    const names = (...args) => json(root, 'cartAtom', ...args).focus[0].rerenders.map(({ name }) => name)
    expect([names('--depth=0'), names('--depth=1'), names('--path=Badge.tsx')]).toEqual([
      ['Cart'],
      ['Cart', 'Badge'],
      ['Badge'],
    ])
  })

  test.each([
    [['cart'], 'No atom is named "cart". Similar: cartAtom.'],
    [['a', 'b'], 'takes one atom'],
    [['--format=sarif'], 'text, mermaid, json'],
    [['--format=markdown'], 'needs --since'],
    [['--path=nope'], 'no such file or folder: nope'],
    [['--depth=1'], 'name an atom'],
    [['cartAtom', '--depth=x'], 'whole number'],
    [['cartAtom', '--since=main'], 'not both'],
    [['cartAtom', '--saved'], 'no name or --since'],
    [['--since=main'], 'not a git repository'],
  ])('refuses %j', (args, reason) => {
    expectRefusal(run(createProject(SHOP), 'graph', ...args), reason)
  })
})

test('lists every atom, as text and as JSON', () => {
  const root = createProject(SHOP)
  expect(run(root, 'graph').stdout).toContain(`countAtom  state/cart.ts:5
  derives from  cartAtom
  subscribers   Badge  Badge.tsx:3  via useCount() > useLabel()
                useCount  useCount.ts:3
`)
  const { version, atoms } = json(root)
  expect([version, atoms.length]).toEqual([1, 5])
  expect(atoms[3]).toEqual({
    id: 'state/cart.ts#totalAtom',
    name: 'totalAtom',
    aliases: [],
    file: 'state/cart.ts',
    line: 6,
    creator: 'atom',
    isFamily: false,
    isAsync: true,
    derivesFrom: ['state/cart.ts#countAtom', 'state/cart.ts#rateAtom'],
    uses: [
      {
        action: 'subscribes',
        id: 'Cart.tsx#Total',
        name: 'Total',
        kind: 'component',
        file: 'Cart.tsx',
        line: 4,
        via: [],
      },
    ],
  })
})

test('lists the atoms that a path makes or uses', () => {
  const root = createProject(SHOP)
  const names = (...args) => json(root, '--path=Badge.tsx', ...args).atoms.map(({ name, uses }) => [name, uses.length])
  expect(names()).toEqual([['countAtom', 1]])
  expect(names('--depth=1').map(([name]) => name)).toEqual(['cartAtom', 'countAtom', 'totalAtom'])
})

describe('in a large app', () => {
  const feature = (index) => [
    `src/area${index % 30}/feature${index}.jsx`,
    `import { atom, useAtom, useAtomValue } from 'jotai'
import { atomWithStorage } from 'jotai/utils'
import { sharedAtom } from '../shared.js'
const savedAtom${index} = atomWithStorage('key${index}', 0)
const loadedAtom${index} = atom(async (get) => get(sharedAtom) + get(savedAtom${index}))
export function Feature${index}() {
  const [shared, setShared] = useAtom(sharedAtom)
  return <p onClick={() => setShared(1)}>{shared}{useAtomValue(loadedAtom${index})}</p>
}`,
  ]
  const LARGE = {
    'src/shared.js': "import { atom } from 'jotai'\nexport const sharedAtom = atom(0)",
    ...Object.fromEntries(Array.from({ length: 120 }, (_, index) => feature(index))),
  }
  const TERMINAL = 'data:text/javascript,Object.assign(process.stdout,{isTTY:true,columns:80,rows:24})'
  const onTerminal = (root, ...args) => node(root, ['--import', TERMINAL, BIN, 'graph', ...args]).stdout.split('\n')

  test('a terminal gets an overview on one screen, and a pipe every atom', () => {
    const root = createProject(LARGE)
    const lines = onTerminal(root)
    expect(lines.length).toBeLessThanOrEqual(24)
    expect(lines.filter(({ length }) => length > 80)).toEqual([])
    expect(lines[3]).toMatch(/^ {2}120 {2}sharedAtom +src\/shared.js:2$/)
    expect(lines).toEqual(expect.arrayContaining(['Async (4 of 120)', 'Saved (4 of 120)']))
    expect(run(root, 'graph').stdout.match(/^\w+.* src\//gm)).toHaveLength(241)
  })

  test("one atom's answer has no long line, and is short on a terminal", () => {
    const root = createProject(LARGE)
    const lines = run(root, 'graph', 'sharedAtom').stdout.split('\n')
    expect(lines.filter(({ length }) => length > 120)).toEqual([])
    expect(onTerminal(root, 'sharedAtom')[10]).toContain('and 111 more rows')
  })

  test('a diagram is folded by folder, says so, and loses no atom', () => {
    const root = createProject(LARGE)
    const { stdout } = run(root, 'graph', '--format=mermaid')
    expect(stdout).toContain('Folded by folder from 361 boxes and 600 arrows')
    expect(stdout.match(/^ {2}n\d+ [-=]/gm).length).toBeLessThanOrEqual(32)
    const folded = [...stdout.matchAll(/(\d+) atom/g)].reduce((sum, [, count]) => sum + Number(count), 0)
    expect(folded + (stdout.match(/\(\["/g) ?? []).length).toBe(241)
    expect(run(root, 'graph', 'sharedAtom', '--format=mermaid').stdout).toContain('n1(["sharedAtom"])')
    expect(run(root, 'graph', '--format=mermaid', '--all').stdout.match(/^ {2}n\d+ [-=]/gm)).toHaveLength(600)
  })
})

test('says what it could not see, and ignores look-alikes', () => {
  const root = createProject({
    'a.jsx': `import { useAtomValue } from 'jotai'
import { atom } from 'recoil'
export const recoilAtom = atom({ key: 'a' })
export const Row = ({ rowAtom }) => <p>{useAtomValue(rowAtom)}</p>`,
    'bad.js': '(',
  })
  const { stdout, stderr } = run(root, 'graph')
  expect(stdout).toMatch(/^0 atoms\.\nNot shown: 1 subscription /)
  expect(stderr).toContain('leaves out bad.js')
  expect(json(root).unresolved).toEqual([{ file: 'a.jsx', line: 4 }])
})

test('uses the settings of the ESLint config', () => {
  const settings = "{ settings: { jotai: { aliases: { '@': '.' } } } }"
  const config = flatConfig(`jotai.configs.recommended, ${settings}`)
  const root = eslintProject({ ...SHOP, 'tsconfig.json': null, 'eslint.config.mjs': config })
  expect(rerenders(root, 'rateAtom')).toEqual([['Rate', 'Total']])
})

test('keeps an odd name as text in Mermaid', () => {
  const root = createProject({
    'a.js': `import { atom } from 'jotai'\nexport const all = { 'é, 5% \`"]) <b>': atom(0) }`,
  })
  expect(run(root, 'graph', '--format=mermaid').stdout).toBe(
    'flowchart LR\n  n1(["é, 5#37; #96;#34;#93;) #60;b#62;"])\n',
  )
})

// `npx vitest run tests/cli/graph --update` redraws them.
test('the manual’s pictures of the example app are current', async () => {
  let manual = read(CHECKOUT, 'docs/graph.md')
  for (const [language, argument] of Object.entries({ text: 'cartAtom', mermaid: '--format=mermaid' })) {
    const { status, stdout } = run(join(CHECKOUT, 'examples/shop'), 'graph', argument)
    const block = new RegExp(`(?<=\`\`\`${language}\\n)[^]*?(?=\`\`\`)`)
    expect([status, block.test(manual)]).toEqual([0, true])
    manual = manual.replace(block, () => stdout)
  }
  await expect(manual).toMatchFileSnapshot(join(CHECKOUT, 'docs/graph.md'))
})
