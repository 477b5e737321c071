// A rule case passes only on exactly the reports that it marks.
import { expect, it } from 'vitest'
import { checkRule } from './cases.js'

const check = (mark) =>
  checkRule(
    'valid-atom-argument',
    `const rowFamily = atomFamily((id) => atom(id))
    export const useBoth = () => [useAtomValue(rowFamily), useAtomValue('row')]${mark}`,
  )

it('takes the reports of a line from left to right', () => {
  expect(check(' // ! family, data none')).toHaveLength(2)
})

it.each([
  ['no mark', ''],
  ['a report too few', ' // ! family'],
  ['a report too many', ' // ! family, data, data'],
  ['the wrong order', ' // ! data, family'],
  ['the wrong message', ' // ! family, nothing'],
  ['the wrong repair', ' // ! family, data fix'],
])('fails on %s', (_title, mark) => {
  expect(() => check(mark)).toThrow('to deeply equal')
})
