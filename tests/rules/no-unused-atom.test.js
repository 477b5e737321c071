import { expect, it } from 'vitest'
import { cases, checkRule } from '../support/cases.js'
import { afterSuggestions, lines } from '../support/suggestions.js'

const RULE = 'no-unused-atom'

const main = (names, body) => `+import { ${names} } from './state'
  function App() { ${body} }
  createRoot(document.body).render(<App />)`

cases(RULE, {
  'written and never read, or never used': {
    'state.ts': `+export const shownAtom = atom(0)
      export const deadAtom = atom(0) // ! unused
      export const countAtom = atom(0) // !
      export const doubleAtom = atom((get) => get(shownAtom) * 2) // ! unused
      export const rowAtoms = atomFamily((id) => atom(id)) // !
      const make = () => atom('')
      export const madeAtom = make() // ! unused
      export const aliasAtom = shownAtom`,
    'main.tsx': main(
      'countAtom, rowAtoms',
      'const count = useSetAtom(countAtom), row = useSetAtom(rowAtoms(1)); return <a onClick={() => count((n) => n + 1)} onBlur={() => row(2)} />',
    ),
  },
  'every kind of read': {
    'state.ts': `+export const a = atom(0), b = atom(0), c = atom(0), d = atom(0), timerAtom = atom(0)
      export const sendAtom = atom(null, (get) => fetch(get(a)))
      export const nextAtom = selectAtom(b, (value) => value + 1)
      getDefaultStore().sub(c, () => {})
      export const peek = () => getDefaultStore().get(d)
      export const restart = () => getDefaultStore().set(timerAtom, (last) => { clearTimeout(last); return 0 })`,
    'main.tsx': main('nextAtom', 'return useAtomValue(nextAtom)'),
  },
  'actions, saved atoms and atoms that escape': {
    'state.ts': `+import { register } from 'plugins'
      export const quitAtom = atom(null, () => close())
      export const themeAtom = atomWithStorage('theme', 'dark')
      export const givenAtom = atom(0)
      register({ givenAtom })`,
    'main.tsx': main('themeAtom', "const set = useSetAtom(themeAtom); return <a onClick={() => set('light')} />"),
  },
  'an atom that a type is taken from, and a family whose member is exported': `
    const fieldsAtom = atom({}), labels = atomFamily((id) => atom(id))
    export type Fields = typeof fieldsAtom
    export const saveAtom = labels('save')`,
  "a library's exports": {
    'package.json': { name: 'widgets', exports: './index.ts', peerDependencies: { jotai: '^3.0.0' } },
    'index.ts': '+export const openAtom = atom(false)\nconst hiddenAtom = atom(0) // ! unused',
  },
  'a file that may be an entry point': 'export const openAtom = atom(false)',
})

it('says whether anything writes the atom', () => {
  const messages = checkRule(
    RULE,
    'const a = atom(0) // ! unused\nconst b = atom(0) // !\nexport const clear = () => getDefaultStore().set(b, 0)',
  )
  expect(messages).toEqual([expect.stringContaining('Nothing in the app uses'), expect.stringContaining('never read')])
})

cases(RULE, {
  'removal is offered only where making the atom does nothing else': `
    import { atomWithQuery } from 'jotai-tanstack-query'
    let count = 0
    const make = () => { console.log('made'); return atom(0) }
    const a = atom({ ids: new Set([1]), at: -1, inner: atom(0) }) // ! unused suggest
    const b = atom((get) => fetch('/')) // ! unused suggest
    const c = atomFamily((id) => atom(load(id))) // ! unused suggest
    const d = atomWithQuery(() => ({ queryKey: ['d'] })) // ! unused suggest
    const e = atom(fetch('/')) // ! unused none
    const f = atom(new WebSocket('/')) // ! unused none
    const g = atom(count++) // ! unused none
    const h = make() // ! unused none`,
  'and only where the statement is all that there is to remove': `
    const written = atom(0) // ! none
    export const clear = () => getDefaultStore().set(written, 0)
    const mounted = atom(0) // ! unused none
    mounted.onMount = () => {}
    const one = atom(0), limit = 2 // ! unused none
    /** Kept for the next release. */
    const described = atom(0) // ! unused none`,
  'an export that a test or a barrel names stays': {
    'state.ts': `+export const tested = atom(0) // ! unused none
      export const listed = atom(0) // ! unused none
      export const starred = atom(0) // ! unused suggest
      export const far = atom(0) // ! unused none
      export const shown = atom(0)`,
    'index.ts': "export * from './state'",
    'list.ts': "export { listed } from './state'",
    'state.test.ts': "import { tested } from './state'\nimport { far } from './index'",
    'last.ts': '+export const last = atom(0) // ! unused none',
    'main.tsx': main('shown', 'return useAtomValue(shown)'),
  },
  'so does the only use of a module that acts as it loads': {
    'setup.ts': "export const size = 1\ndocument.title = 'Shop'",
    'App.tsx': "+import { size } from './setup'\nconst a = atom(size) // ! unused none",
  },
})

it.for([
  ["import { atom } from 'jotai'\nimport type { Row } from './row'\nimport size from './row'", ''],
  [
    "import { atom, useAtom } from 'jotai'\nimport size, { type Row, other } from './row'",
    "import { useAtom } from 'jotai'\nimport { other } from './row'\n",
  ],
  [
    "import {\n  useAtom,\n  atom,\n} from 'jotai'\nimport other, {\n  size,\n  type Row,\n} from './row'",
    "import {\n  useAtom,\n} from 'jotai'\nimport other from './row'\n",
  ],
])('removes an atom with the imports that only it used: %j', ([before, after]) => {
  const files = {
    'row.ts': 'export type Row = number\nexport const size = 1, other = 2\nexport default 1',
    'a.ts': lines(before, '', 'const a = atom<Row>(size) // ! unused', '', 'export const b = 1'),
  }
  expect(afterSuggestions(RULE, files, 'a.ts')).toEqual([`${after}\nexport const b = 1\n`])
})
