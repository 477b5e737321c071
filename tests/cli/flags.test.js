// The flags that ESLint has too, held to what ESLint does with them.
import { describe, expect, test } from 'vitest'
import { createProject } from '../support/project.js'
import { CLEAN, flatConfig, MUTATION, TWO_HOOKS, unprovenApp, WIDE_HOOK } from './samples.js'
import { eslint, eslintProject, expectRefusal, findings, listed, read, run } from './support.js'

const QUIET_CONFIG = flatConfig('jotai.configs.recommended, { linterOptions: { reportUnusedDisableDirectives: 0 } }')
const project = (files) => eslintProject({ ...files, 'eslint.config.mjs': QUIET_CONFIG })

test('--quiet reports and fixes errors only, and --max-warnings still counts the rest', () => {
  const root = createProject({ 'a.jsx': MUTATION, 'b.jsx': WIDE_HOOK })
  expect(findings(root, '--quiet', '--fix')).toEqual(['a.jsx:5 no-atom-mutation'])
  expect(read(root, 'b.jsx')).toBe(WIDE_HOOK)
  expect(run(root, 'b.jsx', '--quiet', '--max-warnings=0').status).toBe(1)
})

describe('--rule', () => {
  test('beats the config, in each of ESLint’s spellings', () => {
    const root = project({ 'a.jsx': MUTATION, 'b.jsx': WIDE_HOOK })
    const args = ['--rule', 'jotai/no-atom-mutation: off', '--rule', '{"jotai/prefer-narrow-hook": [2]}']
    const result = run(root, '--format=json', ...args)
    expect([result.status, listed(root, result)]).toEqual([1, ['b.jsx:4 prefer-narrow-hook']])
    expect(listed(root, eslint(root, ...args))).toEqual(['b.jsx:4 prefer-narrow-hook'])
  })

  test('gives options, and a level alone keeps the preset’s', () => {
    const root = createProject(unprovenApp())
    const found = 'src/Name.jsx:4 require-suspense'
    expect(findings(root)).toEqual([])
    expect(findings(root, '--rule', 'require-suspense: [error, {reportUnproven: true}]')).toEqual([found])
    expect(findings(root, '--preset=strict')).not.toContain(found)
    // Only the options of `strict` report a change in place in a test.
    const tested = createProject({ 'a.test.jsx': MUTATION })
    expect(findings(tested, '--preset=strict', '--rule', 'no-atom-mutation: warn')).toEqual([
      'a.test.jsx:5 no-atom-mutation',
    ])
  })

  test.each([
    ['no-atom-mutation', '--rule takes a rule and a level'],
    ['no-atom-mutation: loud', '--rule takes a rule and a level'],
    ['no-console: off', 'There is no rule "no-console"'],
    ['no-atom-cycle: [2, {a: 1}]', '--rule gives jotai/no-atom-cycle wrong options: it takes none'],
    ['require-suspense: [2, {unproven: true}]', '"unproven" is not one of them'],
    ['require-suspense: [2, {reportUnproven: 1}]', /"reportUnproven": .*boolean/],
  ])('refuses %s', (value, reason) => {
    expectRefusal(run(createProject({ 'a.js': CLEAN }), '--rule', value), reason)
  })
})

test.each([[['*.jsx', 'lib/']], [['**/old', './a.jsx']], [['src/*', '!src/b.jsx']], [['src/**', '!src/b.jsx']]])(
  '--ignore-pattern %j',
  (patterns) => {
    const paths = ['a.jsx', 'lib/a.jsx', 'src/a.jsx', 'src/b.jsx', 'src/lib/a.jsx', 'src/old/a.jsx']
    const root = project(Object.fromEntries(paths.map((path) => [path, MUTATION])))
    const args = patterns.flatMap((pattern) => ['--ignore-pattern', pattern])
    const ours = findings(root, '--no-config', ...args)
    expect(ours).toEqual(listed(root, eslint(root, ...args)))
    expect(ours.length).toBeLessThan(paths.length)
  },
)

test('--fix-dry-run gives the fixed text and what is left, and writes nothing', () => {
  const root = project({ 'a.jsx': TWO_HOOKS, 'b.jsx': MUTATION })
  const results = ({ stdout }) => JSON.parse(stdout).map(({ messages, output }) => ({ messages, output }))
  const ours = results(run(root, '--fix-dry-run', '--format=json'))
  expect(ours).toEqual(results(eslint(root, '--fix-dry-run')))
  expect(ours[0]).toEqual({ messages: [], output: expect.stringContaining('useSetAtom(') })
  expect(run(root, '--fix-dry-run').stdout).toContain('Would fix 1 file.')
  expect(read(root, 'a.jsx')).toBe(TWO_HOOKS)
  expectRefusal(run(root, '--fix', '--fix-dry-run'), 'cannot be used together')
})

test('--no-error-on-unmatched-pattern passes over what has nothing to check', () => {
  const root = createProject({ 'a.jsx': MUTATION, 'docs/a.md': '' })
  const flag = '--no-error-on-unmatched-pattern'
  expect(run(root, flag, 'missing', '*.tsx', 'docs')).toMatchObject({ status: 0, stderr: '' })
  expect(findings(root, flag, 'missing', 'a.jsx')).toEqual(['a.jsx:5 no-atom-mutation'])
})

describe('--report-unused-disable-directives', () => {
  const FLAG = '--report-unused-disable-directives'
  const above = (comment) => MUTATION.replace('  const add', `  ${comment}\n  const add`)

  test('reports what ESLint reports', () => {
    const root = project({
      'used.jsx': above('// eslint-disable-next-line jotai/no-atom-mutation'),
      'partly.jsx': above('// eslint-disable-next-line jotai/no-atom-mutation, jotai/no-atom-cycle'),
      'pair.js': `/* eslint-disable jotai/no-atom-cycle */\n${CLEAN}/* eslint-enable jotai/no-atom-cycle */\n`,
      'used-pair.jsx': `/* eslint-disable jotai/no-atom-mutation */\n${MUTATION}/* eslint-enable jotai/no-atom-mutation */`,
      'enable.js': `${CLEAN}/* eslint-enable jotai/no-atom-cycle */\n`,
    })
    const said = ({ stdout }) =>
      JSON.parse(stdout).flatMap(({ filePath, messages }) =>
        messages.map(({ ruleId, line, column, severity, message }) => [
          filePath,
          ruleId,
          line,
          column,
          severity,
          message,
        ]),
      )
    const ours = said(run(root, FLAG, '--format=json'))
    expect(ours).toEqual(said(eslint(root, FLAG)))
    expect(ours).toHaveLength(3)
  })

  test('leaves other linters’ comments alone, and --fix takes out only ours', () => {
    const lines = [
      ['// eslint-disable-next-line', '// eslint-disable-next-line'],
      ['a() // oxlint-disable-line jotai/no-atom-cycle', 'a()'],
      ['  // eslint-disable-next-line jotai/no-atom-cycle -- why', null],
      ['// eslint-disable-line no-a, jotai/no-atom-cycle, no-b -- why', '// eslint-disable-line no-a, no-b -- why'],
      ['/* eslint-disable jotai/no-atom-cycle */', null],
      ['x = <p>', 'x = <p>'],
      ['  {/* eslint-disable-next-line jotai/no-atom-cycle */}', null],
      ['</p>', '</p>'],
      ['/* eslint-enable jotai/no-atom-cycle */', null],
    ]
    const text = (side) => lines.flatMap((pair) => (pair[side] === null ? [] : `${pair[side]}\r\n`)).join('')
    const root = createProject({ 'a.jsx': text(0) })
    expect(run(root, FLAG, '--format=github').stdout).toContain('title=unused-directive')
    expect(run(root, FLAG, '--fix', 'a.jsx').status).toBe(0)
    expect(read(root, 'a.jsx')).toBe(text(1))
  })
})
