import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import parser from '@typescript-eslint/parser'
import { Linter } from 'eslint'
import { describe, expect, test } from 'vitest'
import plugin from '../../dist/index.js'
import { createProject } from '../support/project.js'

const IMPORTS = `import { atom, useAtom, useAtomValue } from 'jotai'
import { atomWithStorage, createJSONStorage, unstable_withStorageValidator } from 'jotai/utils'
import { atomFamily } from 'jotai-family'
import { schema, merge } from 'some-package'
`

/** In the code, `«old¦new»` marks what the change replaces. Gives the messages for a.tsx. */
function check(code, others = {}) {
  const side = (index) => {
    const files = Object.entries({ 'a.tsx': IMPORTS + code, ...others })
    const pick = (text) => text.replace(/«([^]*?)¦([^]*?)»/g, (_, ...both) => both[index])
    return createProject(Object.fromEntries(files.map(([path, text]) => [path, pick(text)])))
  }
  const [copy, root] = [side(0), side(1)]
  const edited = Object.keys(others).map((name) => join(copy, name))
  const config = {
    files: ['**/*.tsx'],
    languageOptions: { parser },
    plugins: { jotai: plugin },
    rules: { 'jotai/stable-storage-shape': 'warn' },
    settings: { 'jotai/base': { root, copy, edited } },
  }
  const path = join(root, 'a.tsx')
  return new Linter({ cwd: root }).verify(readFileSync(path, 'utf8'), config, path).map(({ message }) => message)
}

const GAINS = "export const prefsAtom = atomWithStorage('prefs', { a: 1«¦, b: { c: 2 }» }"
const DEFAULTS = 'const defaults = { a: 1, inner: { x: 1 }«¦, b: 2» }\n'
const NESTED = 'const defaults = { inner: { x: 1«¦, y: 2» } }\n'
const RAW = "const rawAtom = atomWithStorage('prefs', defaults)\n"
const typed = (type, initial = '{}') => `export const prefsAtom = atomWithStorage<${type}>('prefs', ${initial})`

describe('reports', () => {
  test('with the atom, its key and the new fields', () => {
    expect(check("const prefsAtom = atomWithStorage('prefs', { a: 1«¦, b: 1, c: 1, d: 1» })")).toEqual([
      '`prefsAtom` now needs `b`, `c` and 1 more, but what users already saved under "prefs" lacks that. Merge it with the default on load.',
    ])
  })

  test.each([
    ['a nested field', `${NESTED}${RAW}`, '`inner.y`'],
    ['a field of a spread default', `${DEFAULTS}const p = atomWithStorage('p', { ...defaults, z: 1 })`, '`b`'],
    ['a renamed field', "const p = atomWithStorage('p', { «name¦title»: '' })", '`title`'],
    [
      'a field of a function that gives the default',
      "const make = () => ({ a: 1«¦, b: 2» })\nconst p = atomWithStorage('p', make())",
      '`b`',
    ],
    [
      'a field of the items of a list',
      `type Todo = { id: string«¦; tags: string[]» }\n${typed('Todo[]', '[]')}`,
      '`[].tags`',
    ],
    ['a field of the entries of a record', typed('Record<string, { «a¦b»: string[] }>'), '`[].b`'],
    [
      'a field of a value that starts as null',
      `interface User { id: string«¦; role: string» }\n${typed('User | null', 'null')}`,
      '`role`',
    ],
    [
      'an inherited field',
      `interface A { a: 1«¦; b: 2» }\ninterface B extends A { c: 3 }\n${typed('B | null', 'null')}`,
      '`b`',
    ],
    [
      'a key of a closed record',
      `type Action = 'up'«¦ | 'down'»\n${typed('Record<Action, string>', 'keys')}`,
      '`down`',
    ],
    ['a field that stops being optional', typed('{ a«?¦»: number }', '{«¦ a: 1 »}'), '`a`'],
    ['a family', 'const draft = atomFamily((id) => atomWithStorage(`draft-${id}`, { a: 1«¦, b: 2» }))', '"draft-…"'],
    [
      'a string that becomes a list',
      "const p = atomWithStorage('p', «'a'¦['a']»)",
      'an array where users already saved a string',
    ],
    ['a field that changes its kind', "const p = atomWithStorage('p', { size: «'m'¦12» })", 'a number in `size`'],
    ['a storage that only stops listening', `${GAINS}, { ...createJSONStorage(), subscribe: undefined })`, '`b`'],
    [
      'a storage that only parses',
      `${GAINS}, { getItem: (key, initial) => JSON.parse(localStorage.getItem(key)) ?? initial })`,
      '`b`',
    ],
    [
      'a merge of the update alone',
      `${DEFAULTS}${RAW}export const p = atom((get) => get(rawAtom), (get, set, part) => set(rawAtom, { ...get(rawAtom), ...part }))`,
      '`b`',
    ],
    [
      'a merge that stops above the field',
      `${NESTED}${RAW}export const p = atom((get) => ({ ...defaults, ...get(rawAtom) }))`,
      '`inner.y`',
    ],
    [
      'a fallback at only some reads',
      `${GAINS})\nexport function P() { const p = useAtomValue(prefsAtom); return <>{p.b?.c}{p.b.c}</> }`,
      '`b`',
    ],
    [
      'a fallback in the writer alone',
      `${DEFAULTS}${RAW}export const p = atom((get) => get(rawAtom), (get, set, next) => set(rawAtom, { b: next.b || 2 }))`,
      '`b`',
    ],
  ])('%s', (_, code, part) => {
    expect(check(code)).toEqual([expect.stringContaining(part)])
  })

  test('a type, a default and a factory in other files', () => {
    const others = {
      'model.ts': 'export interface Prefs { a: number«¦; b: string» }\nexport const defaults = { a: 1«¦, c: 2» }',
      'saved.ts': `${IMPORTS}export const saved = <T,>(key: string, initial: T) => atomWithStorage<T>('app:' + key, initial)`,
    }
    const code = `import { defaults, type Prefs } from './model'
import { saved } from './saved'
export const oneAtom = saved<Prefs | null>('one', null)
export const twoAtom = saved('two', defaults)`
    expect(check(code, others)).toEqual([
      expect.stringMatching(/`oneAtom` now needs `b`.*"app:one"/),
      expect.stringMatching(/`twoAtom` now needs `c`.*"app:two"/),
    ])
  })

  test('an atom that moved from another file', () => {
    const others = { 'old.ts': `«${IMPORTS}export const oldAtom = atomWithStorage('prefs', { a: 1 })¦»` }
    expect(check("«¦export const newAtom = atomWithStorage('prefs', { a: 1, b: 2 })»", others)).toHaveLength(1)
  })
})

test.each([
  ['another default', "const p = atomWithStorage('p', { a: «1¦2», list: [«¦'x'»], user: «null¦{ id: 1 }» })"],
  ['a new key', "const p = atomWithStorage('«p¦p2»', { a: 1«¦, b: 2» })"],
  ['a removed field', "const p = atomWithStorage('p', { a: 1«, b: 2¦» })"],
  ['an optional field', typed('{ a: number«¦; b?: number; c: string | undefined» }', '{ a: 1«¦, b: 2, c: ""» }')],
  [
    'a field that is optional on the default',
    `type P = { a: 1«¦; b?: 2» }\nconst defaults: P = { a: 1«¦, b: 2» }\n${RAW}`,
  ],
  ['a partial type', `${DEFAULTS}${typed('Partial<typeof defaults>', 'defaults')}`],
  ['an entry of an open record', typed('Record<string, number>', '{ a: 1«¦, b: 2» }')],
  ['a first entry of an empty object', "const p = atomWithStorage('p', {«¦ a: 1 »})"],
  ['a type that is written down at last', "const p = atomWithStorage«¦<{ a: number }>»('p', { a: 1 })"],
  ['a wider type', typed('string«¦ | string[]»', "«''¦[]»")],
  ['a type that must be computed', typed('z.infer<typeof schema>', '{ a: 1«¦, b: 2» }')],
  ['a recursive type', `type Tree = { children: Tree[]«¦; note?: string» }\n${typed('Tree | null', 'null')}`],
  ['a session', `${GAINS}, createJSONStorage(() => sessionStorage))`],
  ['a validator', `${GAINS}, unstable_withStorageValidator(schema.is)(createJSONStorage()))`],
  ['a reviver', `${GAINS}, createJSONStorage(() => localStorage, { reviver: merge }))`],
  [
    'a storage that merges',
    `${GAINS}, { getItem: (key, initial) => ({ ...initial, ...JSON.parse(localStorage.getItem(key)) }) })`,
  ],
  ['a migration on mount', `${GAINS})\nprefsAtom.onMount = (set) => { set(merge) }`],
  [
    'a merge in a derived atom',
    `${DEFAULTS}${RAW}export const p = atom((get) => { const saved = get(rawAtom); return { ...defaults, ...saved } })`,
  ],
  [
    'a merge at the right level',
    `${NESTED}${RAW}export const p = atom((get) => ({ inner: { ...defaults.inner, ...get(rawAtom).inner } }))`,
  ],
  [
    'a merge in a hook',
    `${NESTED}${RAW}export function usePrefs() { const [saved] = useAtom(rawAtom); return merge({}, defaults, saved) }`,
  ],
  ['a schema', `${DEFAULTS}${RAW}export const p = atom((get) => schema.parse(get(rawAtom)))`],
  [
    'a conversion',
    "const rawAtom = atomWithStorage('p', «''¦['']»)\nexport const p = atom((get) => Array.isArray(get(rawAtom)) ? get(rawAtom) : [get(rawAtom)])",
  ],
  [
    'a fallback at each read',
    `${GAINS})\nexport function P() { const p = useAtomValue(prefsAtom); const { b = {} } = p; return <>{p.b?.c}{b.c}</> }`,
  ],
  [
    'a merge behind an atom that passes the value on',
    `${DEFAULTS}${RAW}const p = atom((get) => get(rawAtom))\nexport const useP = () => ({ ...defaults, ...useAtomValue(p) })`,
  ],
])('does not report %s', (_, code) => {
  expect(check(code)).toEqual([])
})

describe('an atom that the app saves by hand', () => {
  const factory = (loaded) => `${DEFAULTS}function atomInBrowser(key, first) {
    const load = () => { const text = localStorage.getItem(key); if (text === null) return first; return ${loaded} }
    const base = atom(load())
    return atom((get) => get(base), (get, set, next) => { set(base, next); localStorage.setItem(key, JSON.stringify(next)) })
  }
  export const prefsAtom = atomInBrowser('prefs', defaults)`

  test('is reported where it loads the old value as it is', () => {
    const inEffect = `${DEFAULTS}const prefsAtom = atom<typeof defaults>(JSON.parse(localStorage.getItem('prefs')) ?? defaults)
    export function useSave() { const prefs = useAtomValue(prefsAtom); localStorage.setItem('prefs', JSON.stringify(prefs)) }`
    for (const code of [factory('JSON.parse(text)'), inEffect]) {
      expect(check(code)).toEqual([expect.stringContaining('`prefsAtom` now needs `b`')])
    }
  })

  test.each([
    '{ ...first, ...JSON.parse(text) }',
    'schema.parse(JSON.parse(text))',
    'JSON.parse(text).b ? JSON.parse(text) : first',
  ])('is not where it loads %s', (loaded) => expect(check(factory(loaded))).toEqual([]))
})
