// A message names an atom as its users know it.
import { describe, expect, it } from 'vitest'
import { cases, checkRule } from '../support/cases.js'

describe('an atom that a hook or helper reads', () => {
  it.each([
    ['an argument', `const useOf = (a) => useAtomValue(a); const scores = atom([1])`, 'useOf(scores)', 'scores'],
    [
      'a factory with a hook',
      `function make(v) { const a = atom(v); return { target: a, use: () => useAtomValue(a) } }
       const { use: useScores, target: scores } = make([1])`,
      'useScores()',
      'scores',
    ],
    [
      'a factory that hides it',
      `function make(v) { const anAtom = atom(v); return () => useAtomValue(anAtom) }
       const useScores = make([1])`,
      'useScores()',
      'useScores',
    ],
    [
      'a class',
      `class Box { constructor(v) { const a = atom(v); this.a = a } use() { return useAtomValue(this.a) } }
       const scores = new Box([1])`,
      'scores.use()',
      'scores.a',
    ],
    [
      "a hook's own",
      `function useDraft() { const draftAtom = useMemo(() => atom([1]), []); return useAtomValue(draftAtom) }`,
      'useDraft()',
      'draftAtom',
    ],
    [
      'a memoised builder',
      `import once from 'lodash/once'
       function make(v) { const build = once(() => atom(v)); return { atom: build, use: () => useAtomValue(build()) } }
       const { atom: scores, use: useScores } = make([1])`,
      'useScores()',
      'scores',
    ],
    ['a memo', `const row = atomFamily((id) => atom([1]))`, 'useAtomValue(useMemo(() => row(1), []))', 'row(1)'],
  ])('is named through %s', (_, setUp, read, name) => {
    const [message] = checkRule('no-atom-mutation', `${setUp}\nfunction App() { const x = ${read}; x.sort() } // !`)
    expect(message).toContain(`\`${name}\``)
  })
})

it("an atom inside its family goes by the family's name", () => {
  const [message] = checkRule(
    'no-impure-read',
    `let rate = 1
    export function setRate(next) { rate = next }
    export const price = atomFamily((cents) => atom(() => cents * rate)) // ! untracked
    export const App = () => <p onClick={() => setRate(2)}>{useAtomValue(price(1))}</p>`,
  )
  expect(message).toContain('`price(…)`')
})

cases('no-atom-in-render', {
  "only React's `use` makes its caller a component": `import { use as read } from 'react'
    function use(token) { return token }
    export const Service = define(() => { use('db'); return atom(0) })
    export const View = define(() => {
      read(Context)
      return useAtomValue(atom(0)) // !
    })`,
})
