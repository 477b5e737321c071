import { expect, it } from 'vitest'
import { cases, checkRule } from '../support/cases.js'

const RULE = 'no-atom-cycle'

cases(RULE, {
  'a read that may not happen, or is of another instance': `
    const flag = atom(false)
    export const maybe = atom((get) => (get(flag) ? get(maybe) : 0))
    export const early = atom((get) => { if (get(flag)) return 0; return get(early) })
    export const later = atom((get) => () => get(later))
    export const sum = atomFamily((n) => atom((get) => (n === 0 ? 0 : n + get(sum(n - 1)))))
    export class Tree { depth = atom((get) => get(this.parent.depth) + 1); constructor(public parent: Tree) {} }
    const next = (source) => atom((get) => get(source) + 1)
    export const two = next(next(atom(0)))`,
})

it('shows a cycle that runs through another file', () => {
  const messages = checkRule(RULE, {
    'a.ts':
      "+import { b } from './b'\nexport const a = atom((get) => get(b)) // !\nexport const outside = atom((get) => get(a))",
    'b.ts': "+import { a } from './a'\nexport const b = atom(async (get) => await get(a)) // !",
  })
  expect(messages[0]).toContain('a → b → a')
})
