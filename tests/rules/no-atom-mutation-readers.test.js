// `no-atom-mutation` as `recommended` has it: only a change that somebody misses.
import { expect, it } from 'vitest'
import { run } from '../cli/support.js'
import { cases, checkRule, HEAD } from '../support/cases.js'
import { createProject } from '../support/project.js'

const RULE = 'no-atom-mutation'
const PROVEN = { options: [{ reportUnproven: false }] }

const COMPILED = {
  private: true,
  dependencies: { jotai: '^3.0.2', react: '^19.0.0', 'babel-plugin-react-compiler': '^1.0.0' },
}

/** For each reader, a list of its own and an action that changes it. */
const eachWithAList = (change, readers) =>
  readers
    .map(
      ([reader, mark = ''], at) => `const list${at} = atom([{ done: false, note: '' }])
        export function List${at}({ onPick }) { const tasks = useAtomValue(list${at}); ${reader} }
        export const edit${at} = atom(null, (get, set) => { ${change.replaceAll('LIST', `list${at}`)} })${mark}`,
    )
    .join('\n')

const IN_A_COPY = 'set(LIST, (all) => { all[0].done = true; return [...all] })'

const ROWS = `import { memo, useEffect } from 'react'
  export const Plain = ({ task }) => <p>{task.done}</p>
  export const Memo = memo(({ task }) => <p>{task.done}</p>)
  function Declared(props) { return <p>{props.task.done}</p> }
  export default memo(Declared)
  export const Note = memo(({ task }) => <p>{task.note}</p>)
  export const Compared = memo(({ task }) => <p>{task.done}</p>, () => false)
  const useSaving = (task) => useEffect(() => save(task), [task])
  export const Saving = ({ task }) => <p>{useSaving(task)}</p>
  export const Outer = ({ task }) => <Memo task={task} />
  export const Field = memo(({ done }) => <p>{done}</p>)`

cases(
  RULE,
  {
    'a subscriber misses only what it reads while it renders': eachWithAList('get(LIST)[0].done = true', [
      ['return tasks.map((task) => <p>{task.done}</p>)', ' // !'],
      ['return tasks.map(({ done }) => <p>{done}</p>)', ' // !'],
      ['return useMemo(() => tasks.filter((task) => task.done).length, [tasks])', ' // !'],
      ['useEffect(() => save(tasks), [tasks])', ' // !'],
      ['const isDone = (at) => tasks[at].done; return <p>{isDone(0)}</p>', ' // !'],
      ['const isDone = (at) => tasks[at].done; return <p onClick={() => onPick(isDone(0))} />'],
      ['return <Table rows={tasks} />', ' // !'],
      ['return useTable({ rows: tasks })', ' // !'],
      ['return tasks.map((task) => <p>{task.note}</p>)'],
      ['return <p>{tasks.length}{tasks[0] ? 1 : 0}</p>'],
      ['return <p onClick={() => onPick(tasks[0].done)} />'],
      ['return useCallback(() => onPick(tasks[0].done), [tasks])'],
    ]),
    'a reordered list matters to a reader that shows its order':
      `import { Grid, styled } from 'some-ui'; const Card = styled(() => null)\n` +
      eachWithAList('get(LIST).reverse()', [
        ['return <Grid rows={tasks} />', ' // !'],
        ['return <Card all={tasks} />'],
        ['return <ul>{tasks.filter(Boolean).map((task) => <p>{task.note}</p>)}</ul>', ' // !'],
        ['const [top] = tasks; return top.note', ' // !'],
        ['return <p>{tasks.length}{tasks.some((task) => task.done)}</p>'],
        ['return <ul>{[...tasks].sort().map((task) => <p>{task.note}</p>)}</ul>'],
      ]),
    'a render that makes the change does not miss it': `
      const ownAtom = atom([2, 1]), sharedAtom = atom([2, 1])
      const useShared = () => useAtomValue(sharedAtom)
      export function Own() { const own = useAtomValue(ownAtom); own.sort(); return <p>{own.join()}</p> }
      export const Sorted = () => <p>{useShared().sort().join()}</p> // !
      export const AsAdded = () => <p>{useShared().join()}</p>`,
    'a cache and a polled buffer have no such reader': `
      const sizesAtom = atom(new Map()), samplesAtom = atom([1]), shownCacheAtom = atom(new Map())
      const store = getDefaultStore()
      export function useSize(id) {
        const sizes = useAtomValue(sizesAtom)
        useEffect(() => { if (!sizes.has(id)) sizes.set(id, measure(id)) }, [id, sizes])
      }
      export const sample = (value) => store.set(samplesAtom, (all) => { all.push(value); return all })
      export const draw = () => paint(store.get(samplesAtom))
      export const Shown = ({ id }) => <p>{useAtomValue(shownCacheAtom).get(id)}</p>
      export const fill = (id) => { store.get(shownCacheAtom).set(id, 1) } // !`,
    'what the code sets afterwards': `
      const listAtom = atom([1]), otherAtom = atom([1])
      const copyingAtom = atom((get) => get(listAtom), (get, set, list: number[]) => set(listAtom, [...list]))
      const passingAtom = atom((get) => get(listAtom), (get, set, list: number[]) => set(listAtom, list))
      const publish = (set, list) => set(listAtom, [...list])
      export const List = () => <p>{useAtomValue(listAtom).join()}</p>
      export const a = atom(null, (get, set) => { const all = get(listAtom); all.pop(); set(listAtom, [...all]) })
      export const b = atom(null, (get, set) => { const all = get(listAtom); all.pop(); set(listAtom, all) }) // !
      export const c = atom(null, (get, set) => { const all = get(copyingAtom); all.pop(); set(copyingAtom, all) })
      export const d = atom(null, (get, set) => { const all = get(passingAtom); all.pop(); set(passingAtom, all) }) // !
      export const e = atom(null, (get, set) => { const all = get(listAtom); all.pop(); publish(set, all) })
      export const f = atom(null, (get, set) => { const all = get(listAtom); all.pop(); set(otherAtom, [...all]) }) // !
      export const g = atom(null, (get, set) => { const sorted = get(listAtom).sort(); set(listAtom, sorted) }) // !
      export const h = atom(null, (get, set) => set(listAtom, () => { const all = get(listAtom); all.pop(); return [...all] }))
      export const i = atom(null, (get, set) => { const all = get(listAtom); load().then(() => all.pop()).then(() => set(listAtom, [...all])) })
      export const j = atom(null, (get, set, id) => set(listAtom, (all) => { if (id) { all = all || []; all.pop(); return all } return [] })) // !
      export function Child({ onChange }) { const all = useAtomValue(listAtom); return <p onClick={() => { all.pop(); onChange([...all]) }} /> }`,
    'a function that a hook returns reads when its caller renders': `
      const shownAtom = atom(new Set()), askedAtom = atom(new Set())
      function useIsShown() { const all = useAtomValue(shownAtom); return useCallback((id) => all.has(id), [all]) }
      function useIsAsked() { const all = useAtomValue(askedAtom); return { isAsked: (id) => all.has(id) } }
      export function Row({ id }) { const isShown = useIsShown(), { isAsked } = useIsAsked(); return <p onClick={() => isAsked(id)}>{isShown(id)}</p> }
      export const add = atom(null, (get, set, id) => {
        get(shownAtom).add(id) // !
        get(askedAtom).add(id)
      })`,
    'a storage is told by any set': `
      const savedAtom = atomWithStorage('saved', [1])
      export const a = atom(null, (get) => { get(savedAtom).push(2) }) // !
      export const b = atom(null, (get, set) => { const all = get(savedAtom); all.push(2); set(savedAtom, all) })`,
    'readers in other files, behind hooks, and in tests': {
      'state.ts': `+export const a = atom([1]), b = atom([1]), c = atom([1]), d = atom([1])
        export const useA = () => ({ list: useAtomValue(a) })
        export const useValue = (anAtom) => useAtomValue(anAtom)
        export const edit = atom(null, (get) => {
          get(a).push(2) // !
          get(b).push(2) // !
          get(c).push(2)
          get(d).push(2)
        })`,
      'App.tsx': `import { b, c, useA, useValue } from './state'
        export const A = () => <p>{useA().list.length}</p>
        export function B() { const shown = useValue(b), held = useValue(c); return <p onClick={() => send(held)}>{shown.length}</p> }`,
      'App.test.tsx': "+import { d } from './state'\nexport const D = () => <p>{useAtomValue(d).length}</p>",
    },
    'an item that the new list still holds': {
      'rows.tsx': ROWS,
      'App.tsx': `+import Later, { Compared, Field, Memo, Note, Outer, Plain, Saving } from './rows'
        ${eachWithAList(IN_A_COPY, [
          ...['Memo', 'Later', 'Outer', 'Saving'].map((Row) => [
            `return tasks.map((task) => <${Row} task={task} />)`,
            ' // !',
          ]),
          ...['Plain', 'Note', 'Compared', 'Unknown'].map((Row) => [
            `return tasks.map((task) => <${Row} task={task} />)`,
          ]),
          ['return tasks.map((task) => <Field done={task.done} />)'],
          ['return tasks.map((task) => <Memo task={task} onPick={() => onPick(task)} />)'],
          ['return tasks.map((task) => <Memo task={task} all={tasks} />)'],
          ['const [top] = tasks; return useMemo(() => label(top), [top])', ' // !'],
          ['const [top] = tasks; return useMemo(() => label(top), [top, tasks])'],
          ['const [top] = tasks; return useMemo(() => label(top.done), [top.done])'],
          ['const [top] = tasks; return useMemo(() => top ?? NONE, [top])'],
        ])}`,
    },
    'an item that reaches its reader through other atoms': `
      const Row = memo(({ task }) => <p>{task.done}</p>)
      const [a, b, c, d, e] = [atom([{ done: false }]), atom([{ done: false }]), atom([{ done: false }]), atom([{ done: false }]), atom([{ done: false }])]
      const openAtom = atom((get) => get(a).filter(Boolean)), countedAtom = atom((get) => get(b).filter((task) => task.done))
      export const piecesAtom = splitAtom(c), isDoneAtom = selectAtom(d, (all) => all[0].done), topAtom = selectAtom(e, (all) => all[0])
      export const List = () => <ul title={useAtomValue(countedAtom).length}>{useAtomValue(openAtom).map((task) => <Row task={task} />)}</ul>
      export const Top = () => <p>{useAtomValue(topAtom).done}{useAtomValue(isDoneAtom)}</p>
      export const end = atom(null, (get, set) => {
        set(a, (all) => { all[0].done = true; return [...all] }) // !
        set(b, (all) => { all[0].done = true; return [...all] })
        set(c, (all) => { all[0].done = true; return [...all] }) // !
        set(d, (all) => { all[0].done = true; return [...all] })
        set(e, (all) => { all[0].done = true; return [...all] }) // !
      })`,
    'React Compiler compares a list that is taken whole, and a field by itself': {
      'package.json': COMPILED,
      'App.tsx': `+const cartAtom = atom({ lines: ['a'] }), userAtom = atom({ profile: { name: '' } })
        export function Cart() { const cart = useAtomValue(cartAtom); return <ul>{cart.lines.map((line) => <li>{line}</li>)}</ul> }
        export function User() { const user = useAtomValue(userAtom); return <p>{user.profile.name}</p> }
        export const add = atom(null, (get, set) => set(cartAtom, (cart) => { cart.lines.push('b'); return { ...cart } })) // !
        export const name = atom(null, (get, set) => set(userAtom, (user) => { user.profile.name = 'b'; return { ...user } }))`,
    },
  },
  PROVEN,
)

const KEEPS_LINES = 'set(cartAtom, (cart) => { cart.lines.pop(); return { ...cart } })'
const SHOWS = 'export const Cart = () => <p>{useAtomValue(cartAtom).lines.join()}</p>'

it.each([
  ['get(cartAtom).lines.pop()', SHOWS, 'No set follows, so `Cart` misses'],
  ['set(cartAtom, (cart) => { cart.lines.pop(); return cart })', SHOWS, 'same object again tells nobody, so `Cart`'],
  ['get(cartAtom).lines.sort()', SHOWS, 'reorders the list that `Cart` shows'],
  [
    'get(cartAtom).lines.pop()',
    'const count = (cart) => cart.lines.length, countAtom = atom((get) => count(get(cartAtom)))',
    '`countAtom` misses',
  ],
  [
    KEEPS_LINES,
    'const linesAtom = atom((get) => get(cartAtom).lines), Cart = () => <p>{useAtomValue(linesAtom).length}</p>',
    '`linesAtom` gives the same inner object',
  ],
  [
    KEEPS_LINES,
    'const Lines = memo(({ all }) => <p>{all.length}</p>), Cart = () => <Lines all={useAtomValue(cartAtom).lines} />',
    'The memoised `Lines`',
  ],
  [
    KEEPS_LINES,
    'function Cart() { const { lines } = useAtomValue(cartAtom); useEffect(() => save(lines), [lines]) }',
    'A hook in `Cart` depends',
  ],
])('names who misses %s', (change, reader, words) => {
  const code = `const cartAtom = atom({ lines: ['a'] })\n${reader}\nexport const edit = atom(null, (get, set) => { ${change} }) // !`
  expect(checkRule(RULE, code, PROVEN)).toEqual([expect.stringContaining(words)])
})

it('gives the line where that reader reads as the other end', () => {
  const root = createProject({
    'cart.ts': `${HEAD}export const cartAtom = atom(['a'])\nexport const dropAtom = atom(null, (get) => { get(cartAtom).pop() })`,
    'Cart.tsx': `${HEAD}import { cartAtom } from './cart'
      export function Cart() {
        const lines = useAtomValue(cartAtom)
        return <p>{lines.length}</p>
      }`,
  })
  const [{ relatedLocations }] = JSON.parse(run(root, '--format=sarif').stdout).runs[0].results
  expect(relatedLocations).toMatchObject([
    {
      message: { text: '`Cart` reads it here' },
      physicalLocation: { artifactLocation: { uri: 'Cart.tsx' }, region: { startLine: 5 } },
    },
  ])
})
