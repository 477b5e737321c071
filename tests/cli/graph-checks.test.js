// The "what to check" lines of `graph --since`. Each test has atoms that must get a line beside look-alikes that must not.
import { expect, test } from 'vitest'
import { changed } from './changed.js'
import { run } from './support.js'

const graph = (root, ...args) => run(root, 'graph', '--since=main', ...args).stdout
const checks = (files) =>
  JSON.parse(graph(changed(files), '--format=json')).toCheck.map(
    ({ kind, text, file, line }) => `${kind}: ${text} ${file}:${line}`,
  )

test('saved data, worst first', () => {
  expect(
    checks({
      'a.js': `export const addedAtom = «atom(¦atomWithStorage('added', »0)
«export const droppedAtom = atomWithStorage('dropped', 0)¦»
export const renamedAtom = atomWithStorage('«one¦two»', 0)
export const shapeAtom = atomWithStorage('shape', { a: 1«¦, b: 2» })
export const ownerAtom = «atomWithStorage('taken', ¦atom(»0)
export const heirAtom = «atom(¦atomWithStorage('taken', »'')
export const «oldName¦newName» = atomWithStorage('same', 0)
«export const wrappedAtom = atomWithStorage('wrapped', 0)¦const rawAtom = atomWithStorage('wrapped', 0); export const wrappedAtom = unwrap(rawAtom)»
«export const leftAtom = atomWithStorage('left', 0)¦export const useLeft = () => useLocalStorage('left')»
«¦export const twinAtom = atomWithStorage('shared', 0); »export const firstAtom = atomWithStorage('shared', 0)`,
    }),
  ).toEqual([
    'key-reused: heirAtom is now saved in localStorage under "taken", where ownerAtom was saved before. a.js:8',
    'key-reused: twinAtom is now saved in localStorage under "shared", and so is firstAtom (a.js:12). a.js:12',
    'shape: shapeAtom now needs b, which the data saved under "shape" lacks. a.js:6',
    'shape: heirAtom now holds a string, where users saved a number under "taken". a.js:8',
    `key-renamed: renamedAtom is now saved in localStorage under "two", so nothing loads from localStorage under "one". a.js:5`,
    `key-dropped: droppedAtom is removed. It used localStorage under "dropped". a.js:4`,
    'key-added: addedAtom is now saved in localStorage under "added". a.js:3',
  ])
})

test('an atom whose last writer or reader the app no longer reaches', () => {
  const writer = (name, atom) =>
    `function ${name}() { const set = useSetAtom(${atom}); return <p onClick={() => set(1)} /> }`
  expect(
    checks({
      'state.js': `export const hiddenAtom = atom(0)
export const actedAtom = atom(0)
export const unreadAtom = atom(0)
export const [movedAtom, handedAtom, goneAtom, passedAtom] = [atom(0), atom(0), atom(0), atom(0)]
export const actionAtom = atom(null, (get, set) => set(actedAtom, 1))
«¦register(handedAtom)»`,
      'Hidden.jsx': `import { hiddenAtom } from './state.js'\nexport default ${writer('Hidden', 'hiddenAtom')}`,
      'Hidden.test.jsx': "import Hidden from './Hidden.jsx'\nrender(<Hidden />)",
      'pages/moved.jsx': `«¦import { movedAtom } from '../state.js'\nexport default ${writer('Page', 'movedAtom')}»`,
      'main.jsx': `import * as state from './state.js'«; import Hidden from './Hidden.jsx'¦»
const Shown = () => <p>{[useAtomValue(state.hiddenAtom), useAtomValue(state.actedAtom), useAtomValue(state.movedAtom)]}
  {[useAtomValue(state.handedAtom), useAtomValue(state.passedAtom)]}«{useAtomValue(state.unreadAtom)}{useAtomValue(state.goneAtom)}¦»</p>
${writer('Unread', 'state.unreadAtom')}
${['action', 'moved', 'handed', 'gone', 'passed'].map((name) => writer(name.toUpperCase(), `state.${name}Atom`)).join('\n')}
«¦const Passed = () => <Field onChange={useSetAtom(state.passedAtom)} />»
createRoot(document.body).render(<><Shown /><Unread />«<Hidden /><ACTION /><MOVED /><HANDED /><GONE /><PASSED />¦<Passed />»</>)`,
    }),
  ).toEqual([
    'no-writer: hiddenAtom is still read (main.jsx:4), but the app reaches no writer. Hidden was one. state.js:3',
    'no-writer: actedAtom is still read (main.jsx:4), but the app reaches no writer. ACTION was one. state.js:4',
    'no-reader: unreadAtom is still written (main.jsx:6), but the app reaches no reader. Shown was one. state.js:5',
  ])
})

test('a new atom that the reset of its neighbours leaves out', () => {
  expect(
    checks({
      'state.js': `export const userAtom = atom(null)
export const cartAtom = atom([])
«¦export const [leftAtom, helpedAtom, constantAtom] = [atom(''), atom(''), atom(1)]
export const sizeAtom = atom((get) => get(cartAtom).length)
export const edit = (text) => [leftAtom, helpedAtom].forEach((each) => getDefaultStore().set(each, text))
export const help = () => getDefaultStore().set(helpedAtom, '')»`,
      'far.js': `«¦export const farAtom = atom(0)
export const move = (to) => getDefaultStore().set(farAtom, to)»`,
      'signOut.js': `import * as state from './state.js'
export function signOut() {
  getDefaultStore().set(state.userAtom, null)
  getDefaultStore().set(state.cartAtom, [])«¦
  state.help()»
}
export function signIn(user) {
  getDefaultStore().set(state.userAtom, user)
  getDefaultStore().set(state.cartAtom, [])
}`,
    }),
  ).toEqual(['reset: signOut resets 2 atoms declared beside the new leftAtom, and leaves it out. signOut.js:5'])
})

test('what a change does to readers', () => {
  expect(
    checks({
      'state.js': `export const userAtom = atom(«¦async »() => 'Ada')
export const nameAtom = atom(«(get) => get(userAtom)¦async (get) => await get(userAtom)»)
export const countAtom = atom(0)
export const viewAtom = atom((get) => «get(countAtom)¦({ count: get(countAtom) })»)
export const oldViewAtom = atom((get) => [get(countAtom)])`,
      'main.jsx': `import { countAtom, nameAtom, oldViewAtom, viewAtom } from './state.js'
const Name = () => <p>{useAtomValue(nameAtom)}</p>
const Stale = () => <p>{«useAtomValue(countAtom)¦getDefaultStore().get(countAtom)»}</p>
function Lean() { «const count = useAtomValue(countAtom);¦» return <p onClick={() => send(«count¦getDefaultStore().get(countAtom)»)} /> }
function View() {
  const [view, oldView] = [useAtomValue(viewAtom), useAtomValue(oldViewAtom)]
  useEffect(() => send(view), [view])
  useEffect(() => send(view.count, oldView), [view.count, oldView])
  return <p />
}
createRoot(document.body).render(<Suspense><Name /><Stale /><Lean /><View /></Suspense>)`,
    }),
  ).toEqual([
    'unsubscribed: Stale no longer subscribes to countAtom, but reads it as it renders. main.jsx:5',
    'new-object: An effect in View depends on viewAtom, which builds a new object whenever a source changes. main.jsx:9',
    'async: userAtom is now async. Name suspends, under Suspense at main.jsx:13. main.jsx:4',
  ])
})

test('a large change gets seven lines and under 200 words, and says how many it leaves out', () => {
  const atoms = Array.from({ length: 40 }, (_, n) => `export const atom${n} = atomWithStorage('«old¦new» ${n}', 0)`)
  const root = changed({ 'a.js': atoms.join('\n') })
  for (const text of [graph(root), graph(root, '--format=markdown').split('<details>')[0]]) {
    expect(text.match(/^- /gm)).toHaveLength(7)
    expect(text).toContain('33 more to check. 40 atoms changed')
    expect(text.split(/\s+/).length).toBeLessThan(200)
  }
  expect(graph(root, '--all').match(/^- /gm)).toHaveLength(40)
})
