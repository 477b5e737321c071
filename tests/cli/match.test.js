// Matching many findings that look alike. since.test.js has what counts as the same finding.
import { expect, test } from 'vitest'
import { newFindings } from '../../dist/cli/since/match.js'

const NO_NAMES = { imported: new Set(), declarations: new Map(), words: new Set() }
const SIDES = { before: () => NO_NAMES, after: () => NO_NAMES, retired: new Set() }

const same = (n) => ({ file: `${n}.js`, scope: `C${n}`, name: 'list', method: 'push' })

/** The files that have new findings, and how often the matching looked at a finding's site. */
function match(count, describe, more = []) {
  let looks = 0
  const resultOf = ({ file, scope, name, method }) => {
    const code = [name, '.', method]
    const site = { code, statement: code, scope, outline: 'one' }
    const counted = new Proxy(site, { get: (_, key) => (looks++, site[key]) })
    const finding = { ruleId: 'jotai/x', message: 'Wrong', line: 1, column: 1, site: counted }
    return { filePath: file, source: '', messages: [finding] }
  }
  const old = Array.from({ length: count }, (_, n) => same(n))
  const head = [...more, ...old.map((each, n) => ({ ...each, ...describe(n) }))].map(resultOf)
  const fresh = newFindings(old.map(resultOf), head, () => true, SIDES)
  return { looks, files: head.filter(({ messages }) => fresh.has(messages[0])).map(({ filePath }) => filePath) }
}

test.each([
  ['are reformatted', () => ({}), 0],
  ['move to other files and functions', (n) => ({ file: `new/${n}.js`, scope: `D${n}` }), 0],
  ['move into one function', () => ({ file: 'all.js', scope: 'All' }), 0],
  ['move and are renamed', (n) => ({ file: `new/${n}.js`, scope: `D${n}`, name: `items${n}` }), 0],
  ['are all replaced', () => ({ method: 'unshift' }), 1],
])('the work grows linearly when findings %s', (_, describe, share) => {
  const [few, many] = [match(300, describe), match(1200, describe)]
  expect([few.files.length, many.files.length]).toEqual([300 * share, 1200 * share])
  expect(many.looks / few.looks).toBeLessThan(5)
})

test('of many alike that moved in another order, the copy is the new one', () => {
  const moved = (n) => ({ file: `new/${n}.js`, scope: `C${(n * 7) % 500}` })
  expect(match(500, moved, [same('copy')]).files).toEqual(['copy.js'])
})
