import { expect, it } from 'vitest'
import plugin from '../../dist/index.js'
import { cases, HEAD, linterFor } from '../support/cases.js'
import { createProject } from '../support/project.js'

cases('prefer-immutable-update', {
  'a change that nobody is seen to miss': `
    const listAtom = atom([2, 1]), sizeCacheAtom = atom(new Map<string, number>())
    export const List = () => <p>{useAtomValue(listAtom).length}</p>
    export const add = atom(null, (get, set) => {
      const all = get(listAtom)
      all.push(3) // ! suggest
      set(listAtom, [...all])
    })
    export const rankedAtom = atom((get) => get(listAtom).sort()) // ! fix
    export const measure = atom(null, (get, set, id: string) => { get(sizeCacheAtom).set(id, 1) }) // ! suggest
    const trim = (all: number[]) => { all.pop() }
    export const cut = atom(null, (get, set) => { trim(get(listAtom)); set(listAtom, (all) => [...all]) }) // ! helper`,
  'a change that a reader misses is left to no-atom-mutation': `
    const listAtom = atom([2, 1])
    export const List = () => <p>{useAtomValue(listAtom).length}</p>
    export const add = atom(null, (get) => { get(listAtom).push(3) })`,
  'a test arranges its state': { 'a.test.ts': '+const listAtom = atom([1])\ngetDefaultStore().get(listAtom).push(2)' },
})

const [ERROR, WARNING] = ['jotai/no-atom-mutation', 'jotai/prefer-immutable-update']

const CODE = `${HEAD}export const shownAtom = atom([1]), seenAtom = atom([1]), byIdAtom = atom({ a: 1 })
export const Shown = () => <p>{useAtomValue(shownAtom).length}</p>
export const missed = atom(null, (get) => { get(shownAtom).push(2) })
export const unseen = atom(null, (get) => { get(seenAtom).push(2) })
export const copied = atom(null, (get, set) => { const all = get(byIdAtom); all.a = 2; set(byIdAtom, { ...all }) })
`

function reports(rules, text = CODE) {
  const own = Object.fromEntries(Object.entries(rules).filter(([id]) => [ERROR, WARNING].includes(id)))
  return linterFor(createProject({ 'App.tsx': text }), own)
    .lint('App.tsx')
    .map(({ ruleId, message }) => ruleId ?? message)
}

const { recommended, strict, all } = plugin.configs

it.each([
  ['recommended', recommended.rules, [ERROR, WARNING, WARNING]],
  ['recommended-legacy', plugin.configs['recommended-legacy'].rules, [ERROR, WARNING, WARNING]],
  ['strict', strict.rules, [ERROR, ERROR, ERROR]],
  ['all', all.rules, [ERROR, ERROR, ERROR]],
  [
    'recommended with other options',
    { ...recommended.rules, [ERROR]: [2, { checkTests: true }] },
    [ERROR, ERROR, ERROR],
  ],
  [
    'an older oxlint config that init has added the rule to',
    { [ERROR]: [2, { allowBeforeCopy: true }], [WARNING]: 1 },
    [ERROR, ERROR, WARNING],
  ],
  ['the two rules in the other order', { [WARNING]: 1, [ERROR]: 2 }, [ERROR, ERROR, ERROR]],
  ['recommended without the error', { ...recommended.rules, [ERROR]: 'off' }, [WARNING, WARNING]],
])('reports each place once under %s', (_title, rules, expected) => {
  expect(reports(rules)).toEqual(expected)
})

it.each([
  [CODE.replace('export const unseen', `// eslint-disable-next-line ${ERROR} -- a cache\n$&`), [ERROR, WARNING]],
  [CODE.replace('seenAtom).push(2) })', `$& // eslint-disable-line ${ERROR}`), [ERROR, WARNING]],
  [`/* eslint-disable ${ERROR} */\n${CODE}`, []],
  [`/* eslint-disable ${ERROR} */\n${CODE.replace('export const copied', '/* eslint-enable */\n$&')}`, [WARNING]],
])('a comment that names no-atom-mutation covers both sorts, and is not unused (%#)', (text, expected) => {
  expect(reports(recommended.rules, text)).toEqual(expected)
})
