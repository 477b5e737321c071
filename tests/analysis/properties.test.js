// Seeded, so that a failure can be repeated.
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import plugin from '../../dist/index.js'
import { applyEdit, faultsOfEdit } from '../measure/edits.js'
import { HEAD, linterFor } from '../support/cases.js'
import { createProject, writeFiles } from '../support/project.js'

const SEED = 20_260
const RULES = plugin.configs.all.rules

const ATOMS = {
  list: 'atom([1])',
  user: "atom({ name: '', age: 0 })",
  slow: "atom(async () => ({ name: '' }))",
  saved: "atomWithStorage('k', 0)",
  twice: 'atom(() => 2)',
  cell: 'atomFamily((key) => atom(key))',
}

/** `$x` is an atom and `%x` an export of Jotai. Each line has a verdict of its own. */
const LINES = [
  ['export function A() { return <p>{%useAtomValue(%atom((get) => get($list)))}</p> }', 'no-atom-in-render'],
  ['export function B() { const [, set] = %useAtom($list); return <p onClick={set} /> }', 'prefer-narrow-hook'],
  ['export function C() { const [, set] = %useAtom($saved); return <p onClick={set} /> }'],
  ['export function D() { return <p>{%useAtomValue($list).sort()}</p> }', 'no-atom-mutation'],
  ['export function E() { return <p>{[...%useAtomValue($list)].sort()}</p> }'],
  ['export function F() { return <p>{%useAtomValue($slow)}</p> }', 'require-suspense'],
  ['export function G({ id }) { return <p>{%useAtomValue($cell({ id }))}</p> }', 'stable-family-param'],
  ['export function H() { %useSetAtom($list)([]); return null }', 'no-set-in-render'],
  ['export const i = %atom((get) => get($slow).name)', 'no-unawaited-atom'],
  ['export const j = %atom(null, (get, set) => set($twice, 1))', 'no-invalid-write'],
  ['export const k = %atom(() => %getDefaultStore().get($list))', 'no-impure-read'],
  ['export const L = () => <b>{%useAtomValue($user).name}</b>', 'prefer-field-atom'],
  [
    'export function M() { const n = %useAtomValue($list); return <p onClick={() => send(n)} /> }',
    'no-needless-subscription',
  ],
]
const EXPORTS = ['atom', 'getDefaultStore', 'useAtom', 'useAtomValue', 'useSetAtom']

const spellings = fc.record({
  suffix: fc.stringMatching(/^[A-Za-z0-9_]{0,6}$/),
  api: fc.constantFrom('plain', 'alias', 'namespace', 'barrel'),
  home: fc.constantFrom('same file', 'other file', 'barrel', 'renaming barrel'),
  wrap: fc.constantFrom('X', 'X!', '(X as never)', '(X satisfies unknown)', '(X)'),
})

function spell({ suffix, api, home, wrap }) {
  const named = (name) => `${name}_${suffix}`
  const names = Object.keys(ATOMS).map(named)
  const definitions = Object.entries(ATOMS).map(([name, code]) => `export const ${named(name)} = ${code}`)
  const local = (name) => (api === 'alias' ? `j${name}${suffix}` : api === 'namespace' ? `J.${name}` : name)
  const clause = api === 'namespace' ? '* as J' : `{ ${EXPORTS.map((name) => `${name} as ${local(name)}`).join(', ')} }`
  const atoms =
    home === 'same file'
      ? `import { atomWithStorage } from 'jotai/utils'; import { atomFamily } from 'jotai-family'; ${definitions.join('; ').replace(/\batom\(/g, `${local('atom')}(`)}`
      : `import { ${names.map((name) => (home === 'renaming barrel' ? `x${name} as ${name}` : name))} } from './${home === 'other file' ? 'state' : 'barrel'}'`
  const body = LINES.map(([line]) =>
    line.replace(/\$(\w+)/g, (_, name) => wrap.replace('X', named(name))).replace(/%(\w+)/g, (_, name) => local(name)),
  )
  return {
    'lib.ts': "export * from 'jotai'",
    'state.ts': home === 'same file' ? '' : HEAD + definitions.join('\n'),
    'barrel.ts':
      home === 'barrel'
        ? "export * from './state'"
        : `export { ${names.map((name) => `${name} as x${name}`)} } from './state'`,
    'App.tsx': [`import ${clause} from '${api === 'barrel' ? './lib' : 'jotai'}'; ${atoms}`, ...body].join('\n'),
  }
}

it('renaming, aliasing, wrapping and moving behind a barrel never change a verdict', () => {
  const root = createProject({})
  const { lint } = linterFor(root, RULES)
  const expected = LINES.flatMap(([, rule], index) => (rule ? `${index + 2} jotai/${rule}` : []))
  const property = fc.property(spellings, (spelling) => {
    writeFiles(root, spell(spelling))
    expect(lint('App.tsx').map(({ line, ruleId }) => `${line} ${ruleId}`)).toEqual(expected)
  })
  fc.assert(property, { seed: SEED, numRuns: 120 })
})

/** One of the templates, with each `E` an expression and each `S` a statement. */
const filled = (tie, ...templates) =>
  fc.constantFrom(...templates).chain((template) => {
    const holes = (template.match(/\b[ES]\b/g) ?? []).map(tie)
    return fc.tuple(...holes).map((parts) => template.replace(/\b[ES]\b/g, () => parts.shift()))
  })

const { S: statement } = fc.letrec((tie) => ({
  E: fc.oneof(
    { maxDepth: 4, depthIdentifier: 'code' },
    fc.constantFrom(
      'a',
      'b',
      'x',
      'y',
      'f',
      'get',
      'set',
      'store',
      'props',
      '1',
      "'k'",
      'null',
      '[]',
      'RESET',
      'localStorage',
      'get(a)',
      'useAtomValue(a)',
    ),
    filled(
      tie,
      'atom(E)',
      'atom((get) => (E))',
      'atom(async (get) => (E))',
      'atom(null, (get, set) => { S })',
      'atomFamily((x) => (E))',
      'atomWithStorage(E, E, E)',
      'selectAtom(E, E)',
      'createStore()',
    ),
    filled(
      tie,
      'useAtom(E)',
      'useAtom(E)[1]',
      'useSetAtom(E)',
      'useMemo(() => (E), [E])',
      'useRef(E).current',
      'useHydrateAtoms([[E, E]])',
      'get(E)',
      'set(E, E)',
      'store.set(E, E)',
      'f(...E)',
    ),
    filled(
      tie,
      '(E).x',
      '(E)?.[E]',
      '(E).sort()',
      '(E).push(E)',
      '(E).map((y) => (E))',
      '(E)(E)',
      '[...E, E]',
      '({ ...E, x: E })',
      '(E ?? E)',
      '(E ? E : E)',
      'new Map(E)',
      '((x) => { S })',
    ),
    filled(
      tie,
      '<Provider store={E}>{E}</Provider>',
      '<Suspense>{E}</Suspense>',
      '<App x={E} {...E} />',
      '<p onClick={E} />',
      '(class { x = E; render() { return this.x } })',
    ),
  ),
  S: fc.oneof(
    { maxDepth: 4, depthIdentifier: 'code' },
    filled(tie, ';(E);', 'return E;', 'x = E;', ';(E).x = E;'),
    filled(
      tie,
      '{ const y = E; S }',
      '{ const [x, y] = E; S }',
      '{ const { x = E, ...y } = E; S }',
      'if (E) { S } else { S }',
      'for (const y of E) { S }',
      'while (E) { S S }',
    ),
  ),
}))

it('no generated program crashes a rule, or is offered a broken edit', () => {
  const root = createProject({})
  const { lint } = linterFor(root, plugin.configs.strict.rules)
  let reports = 0
  const property = fc.property(statement, statement, statement, (...[first, second, third]) => {
    const text = `${HEAD}const store = createStore(), a = atom([{}]), b = atom(async () => f(a));
      function f(x) { ${first} }
      export function App(props) { let x = props; ${second} ${third} }`
    const messages = lint('App.tsx', text)
    expect(messages.filter(({ fatal }) => fatal)).toEqual([])
    reports += messages.length
    for (const edit of messages.flatMap(({ fix, suggestions = [] }) =>
      [fix ?? [], suggestions.map((each) => each.fix)].flat(),
    )) {
      expect(faultsOfEdit(join(root, 'App.tsx'), text, applyEdit(text, edit))).toEqual([])
    }
  })
  fc.assert(property, { seed: SEED, numRuns: Number(process.env.RUNS ?? 400) })
  // The programs must be of a kind that the rules have something to say about.
  expect(reports).toBeGreaterThan(100)
})
