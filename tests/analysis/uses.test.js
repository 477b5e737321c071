import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { findWrite, isMounted, usesOf, verdictOf } from '../../dist/analysis/atoms/uses/index.js'
import { suppliers } from '../../dist/analysis/flow/suppliers.js'
import { createEvaluator } from '../../dist/analysis/values/evaluator.js'
import { beginLint } from '../../dist/project/index.js'
import { parse } from '../../dist/project/parse.js'
import { readSettings } from '../../dist/project/settings.js'
import { createProject } from '../support/project.js'
import { HEAD } from '../support/cases.js'

const withHead = (text) => (typeof text === 'string' ? text.replace(/^\+/, HEAD) : text)

/** Asks about the atom that the last statement of `ask.test.ts` gives, as one lint of that file would. */
function ask(root, text = "import { a } from './a'\na") {
  const path = join(root, 'ask.test.ts')
  const program = parse(path, text)
  const settings = readSettings(undefined)
  const ev = createEvaluator(beginLint({ path, text, getProgram: () => program, cwd: root, settings }), suppliers)
  const [atom] = ev.valuesOf(ev.project.current.program.body.at(-1).expression)
  expect(atom.kind).toBe('atom')
  return [ev, atom]
}

const project = (files) =>
  createProject(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, withHead(text)])))

const A = '+export const a = atom(0)'
const USE_A = "+import { a } from './a'\n"

const describeUse = ({ user, action, moment, store }) => `${user.name} ${action} ${moment} ${store.kind}`

it('says who does what, when and in which store', () => {
  const root = project({
    'a.ts': `${A}\na.onMount = (set) => set(1)`,
    'index.ts': "export * from './a'",
    'use.tsx': `+import { a } from './index'
      import { useAtomCallback } from 'jotai/utils'
      const own = createStore()
      own.sub(a, () => {})
      export const peek = () => getDefaultStore().get(a)
      export const double = atom((get) => get(a) * 2, (get, set) => set(a, 0))
      export function Count() {
        useHydrateAtoms([[a, 1]], { store: own })
        const [count, setCount] = useAtom(a)
        useEffect(() => setCount(1), [setCount])
        const log = useAtomCallback(useCallback((get) => get(a), []))
        return <b onClick={() => setCount(log())}>{count}</b>
      }`,
    'use.test.ts': `${USE_A}getDefaultStore().set(a, 9)`,
  })
  const { uses, doubt } = usesOf(...ask(root))
  expect(uses.map(describeUse).sort()).toEqual([
    '(top level) listens load created',
    '(top level) onMount load own',
    'Count hydrates render created',
    'Count reads handler context',
    'Count subscribes render context',
    'Count writes effect context',
    'Count writes handler context',
    'Count writes render context',
    'double derives read own',
    'double writes write own',
    'onMount writes mount own',
    'peek reads call default',
  ])
  expect(doubt).toBeUndefined()
  expect(structuredClone(uses)).toEqual(uses)
})

it('lists the components behind a custom hook when asked to', () => {
  const root = project({
    'a.ts': `${A}\nexport const useA = () => useAtomValue(a)`,
    'outer.ts': "import { useA } from './a'\nexport const useOuter = () => useA()",
    'Page.tsx': "import { useOuter } from './outer'\nexport const Page = () => <p>{useOuter()}</p>",
  })
  const routes = (options) =>
    usesOf(...ask(root), options).uses.map(({ user, via }) => [user, ...via].map(({ name }) => name).join(' '))
  expect(routes()).toEqual(['useA'])
  expect(routes({ throughHooks: true })).toEqual(['useA', 'useOuter useA', 'Page useOuter useA'])
})

const FACTORY = `+export const saved = (key) => {
  const base = atomWithStorage(key, 0)
  return atom((get) => get(base), (get, set, next) => set(base, next))
}`
const SAVED = "import { saved } from './saved'\nexport const a = saved('a')\nexport const b = saved('b')"

describe('whether anything mounts an atom', () => {
  it.for([
    [false, 'it is only written', { 'x.ts': `${USE_A}export const useX = () => useSetAtom(a)` }],
    [false, 'it is compared and labelled', { 'x.ts': `${USE_A}a.debugLabel = 'a'\nexport const is = (x) => x === a` }],
    [false, 'only a test subscribes', { 'x.test.ts': `${USE_A}createStore().sub(a, () => {})` }],
    [false, 'nothing mounts the derived atom', { 'x.ts': `${USE_A}export const d = atom((get) => get(a))` }],
    [
      true,
      'two derived atoms away',
      {
        'x.ts': `${USE_A}const d = atom((get) => get(a))\nexport const e = selectAtom(d, String)`,
        'y.ts': "+import * as x from './x'\nexport const useY = () => useAtomValue(x.e)",
      },
    ],
    [
      true,
      'a wrapper hook is given it',
      {
        'wrap.ts': '+export const useWrapped = (given) => useAtom(given)[0]',
        'x.tsx': `${USE_A}import { useWrapped } from './wrap'\nexport const X = () => <p>{useWrapped(a)}</p>`,
      },
    ],
    [
      false,
      'a helper that is given it only writes',
      {
        'write.ts': '+export const write = (given, value) => getDefaultStore().set(given, value)',
        'x.ts': `${USE_A}import { write } from './write'\nwrite(a, 1)`,
      },
    ],
    [
      true,
      'it is a member of an object',
      {
        'x.ts': `${USE_A}export const atoms = { count: a }`,
        'y.ts': "+import { atoms } from './x'\nexport const useY = () => useAtomValue(atoms.count)",
      },
    ],
    [
      false,
      'only another atom of its factory is mounted',
      { 'saved.ts': FACTORY, 'a.ts': SAVED, 'x.ts': "+import { b } from './a'\nexport const useX = () => useAtom(b)" },
    ],
    [
      true,
      'its factory made it',
      { 'saved.ts': FACTORY, 'a.ts': SAVED, 'x.ts': `${USE_A}export const useX = () => useAtom(a)` },
    ],
    [undefined, 'a package is given it', { 'x.ts': `${USE_A}import { track } from 'tracker'\ntrack(a)` }],
    [undefined, 'its holder is given away', { 'x.ts': `${USE_A}const all = { a }\nwindow.all = all` }],
    [
      undefined,
      'a helper reads it with any getter',
      { 'x.ts': `${USE_A}import type { Getter } from 'jotai'\nexport const read = (get: Getter) => get(a)` },
    ],
    [undefined, 'an importer does not parse', { 'x.ts': `${USE_A}useAtom(a` }],
    [undefined, 'an unknown alias may lead to it', { 'x.ts': "+import { a } from '~/a'\nuseAtom(a)" }],
    [undefined, 'a library exports it', { 'package.json': { name: 'lib', peerDependencies: { jotai: '*' } } }],
  ])('%s where %s', ([expected, , files]) => {
    expect(isMounted(...ask(project({ 'a.ts': A, ...files })))).toBe(expected)
  })

  it('counts all members of a family as one', () => {
    const family = '+export const rows = atomFamily((id) => atom(id))\nexport const drop = (id) => rows.remove(id)'
    const question = "import { rows } from './a'\nrows(1)"
    expect(isMounted(...ask(project({ 'a.ts': family }), question))).toBe(false)
    const row = "+import { rows } from './a'\nexport const useRow = (id) => useAtomValue(rows(id))"
    expect(isMounted(...ask(project({ 'a.ts': family, 'x.ts': row }), question))).toBe(true)
  })
})

it('finds a write through a wrapper, but not through a derived atom that only reads', () => {
  const through = (derived) => {
    const text = `${USE_A}import { withImmer } from 'jotai-immer'\nconst d = ${derived}\ngetDefaultStore().set(d, 1)`
    return verdictOf(findWrite(...ask(project({ 'a.ts': A, 'x.ts': text }))))
  }
  expect(through('withImmer(a)')).toBe(true)
  expect(through('atom((get) => get(a), () => {})')).toBe(false)
})

it('follows a change to another file, and an unsaved one to the linted file', () => {
  const root = project({ 'a.ts': A, 'x.ts': `${USE_A}export const useX = () => useSetAtom(a)` })
  expect(isMounted(...ask(root))).toBe(false)
  const path = join(root, 'x.ts')
  const saved = readFileSync(path, 'utf8')
  writeFileSync(path, saved.replace('useSetAtom(a)', 'useAtom(a)'))
  expect(isMounted(...ask(root))).toBe(true)

  const text = `${saved}\na`
  const program = parse(path, text)
  const edited = beginLint({ path, text, getProgram: () => program, cwd: root, settings: readSettings({}) })
  const ev = createEvaluator(edited, suppliers)
  expect(isMounted(ev, ev.valuesOf(edited.current.program.body.at(-1).expression)[0])).toBe(false)
})
