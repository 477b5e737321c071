// An atom is known by its name and its place in the code, so an edit that has nothing to do with it does not alter it.
import { format } from 'prettier'
import { expect, test } from 'vitest'
import { createProject, writeFiles } from '../support/project.js'
import { IMPORTS } from './changed.js'
import { createRepository, run } from './support.js'

const HELPERS = `${IMPORTS}export function make(key, first) {
  const baseAtom = atom(first)
  return atom((get) => get(baseAtom), (get, set, next) => { set(baseAtom, next); localStorage.setItem(key, next) })
}
export const load = async (key, first) => make(key, first)
export function makePair() { const hidden = atom(0); return { shown: atom((get) => get(hidden)), other: atom(1) } }
export function useField(source, key) { return useAtomValue(useMemo(() => selectAtom(source, (all) => all[key]), [key])) }
export const sharedAtom = atom({ a: 1 })
`

const reader = (name, atom) =>
  `export function ${name}() { const [value, set] = useAtom(${atom}); return <p onClick={() => set(null)}>{value}</p> }`

/** Pieces of a module that need nothing of each other. Each makes exactly the atoms that it is listed with. */
const PIECES = [
  (n) => [
    `const plain${n} = atom({ 'size': ${n}, plain${n + 1}: 'x' })\n${reader(`Plain${n}`, `plain${n}`)}`,
    [`plain${n}`],
  ],
  (n) => [`const made${n} = make('made${n}', ${n})\n${reader(`Made${n}`, `made${n}`)}`, [`made${n}`]],
  (n) => [`const [loaded${n}] = await Promise.all([load('loaded${n}', ${n})])`, [`loaded${n}`]],
  (n) => [`const inline${n} = unwrap(atomWithStorage('inline${n}', [${n}]))`, [`inline${n}`]],
  (n) => [`const pair${n} = makePair()\n${reader(`Pair${n}`, `pair${n}.shown`)}`, [`pair${n}.shown`]],
  (n) => [`const family${n} = atomFamily((id) => make(\`family${n}-\${id}\`, 0))`, [`family${n}`]],
  (n) => [
    `export function Own${n}() { const own = useMemo(() => atom(${n}), []); return <p>{useAtomValue(own)}</p> }`,
    ['own'],
  ],
  (n) => [`export const list${n} = [atom(${n}), atom((get) => get(sharedAtom).a + ${n})]`, ['atom(…)', 'atom(…)']],
  (n) => [`export const Caller${n} = () => <p>{useField(sharedAtom, 'a')}</p>`, []],
]

const moduleOf = (pieces) =>
  `${IMPORTS}import { load, make, makePair, sharedAtom, useField } from './helpers.js'\n${pieces.map(([code]) => code).join('\n')}\n`

function randomFrom(seed) {
  return (count) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * count)
}

test.each([1, 2, 3, 4, 5, 6])(
  'reordering, reformatting, adding and removing alter no other atom (seed %i)',
  async (seed) => {
    const random = randomFrom(seed * 7919)
    const take = (list) => list.splice(random(list.length), 1)[0]
    // Three of each, so that every piece has twins.
    const pool = [1, 2, 3].flatMap((n) => PIECES.map((piece) => piece(n)))
    const added = [take(pool), take(pool), take(pool)]
    const root = createRepository({ 'helpers.js': HELPERS, 'app.jsx': moduleOf(pool) })
    const removed = [take(pool), take(pool), take(pool)]
    pool.push(...added)
    const shuffled = Array.from({ length: pool.length }, () => take(pool))
    const style = { parser: 'babel', printWidth: 30 + random(90), singleQuote: random(2) === 0, semi: random(2) === 0 }
    writeFiles(root, {
      'helpers.js': await format(HELPERS, style),
      'app.jsx': await format(moduleOf(shuffled), style),
      'app.test.jsx': `${IMPORTS}import { sharedAtom } from './helpers.js'\nconst testAtom = atom(0)\n${reader('Probe', 'sharedAtom')}`,
    })
    const { changes } = JSON.parse(run(root, 'graph', '--since=main', '--format=json').stdout)
    const expected = (status, pieces) => pieces.flatMap(([, names]) => names.map((name) => `${status} ${name}`))
    expect(changes.map(({ status, name }) => `${status} ${name}`).sort()).toEqual(
      [...expected('added', added), ...expected('removed', removed)].sort(),
    )
  },
)

test("a factory's inner atoms fold into the named one, and a hook's atom is one entry that keeps its callers apart", () => {
  const root = createProject({
    'helpers.js': HELPERS,
    'app.jsx': `${IMPORTS}import { make, sharedAtom, useField } from './helpers.js'
const themeAtom = make('theme', {})
export const Theme = () => <p>{useField(themeAtom, 'a')}</p>
export const Shared = () => <p>{useField(sharedAtom, 'a')}</p>`,
  })
  const json = (...args) => JSON.parse(run(root, 'graph', '--format=json', ...args).stdout)
  expect(json().atoms.map(({ name, parts }) => [name, parts])).toEqual([
    ['themeAtom', ['themeAtom.baseAtom']],
    ['useField.selectAtom(source)', undefined],
    ['sharedAtom', undefined],
  ])
  expect(json('baseAtom').focus).toMatchObject([{ atom: 'app.jsx#themeAtom', rerenders: [{ name: 'Theme' }] }])
})
