import { createRequire } from 'node:module'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { JSDOM } from 'jsdom'
import { marked } from 'marked'
import { describe, expect, test } from 'vitest'
import { format } from '../../dist/cli/formats/index.js'
import { createProject } from '../support/project.js'
import { ASYNC_USER, CLEAN, MUTATION, userApp, WIDE_HOOK } from './samples.js'
import { BIN, createRepository, HOSTS, node, read, run } from './support.js'

const PATH = 'my app/a, b%0A: `c` (é) #1.jsx'
const MESSAGE = '`größeAtom` of `atoms["a, b 100%"]` is <b>*not*</b> [safe](x) | @team\nsecond line'
const FINDING = { ruleId: 'jotai/no-atom-mutation', severity: 2, line: 3, column: 5, endLine: 3, endColumn: 9 }

function render(name, ...messages) {
  const all = messages.map((message) => ({ ...FINDING, message: MESSAGE, ...message }))
  const results = [{ filePath: join('/repo', PATH), messages: all, suppressedMessages: [] }]
  return format(name, { results, root: '/repo', color: false })
}

const html = (markdown) => JSDOM.fragment(marked.parse(markdown))

describe('stylish', () => {
  test('lists findings by file, then a summary by rule with each rule’s page', () => {
    const { stdout } = run(createProject({ 'a.jsx': WIDE_HOOK, 'b.jsx': MUTATION, 'c.jsx': MUTATION }))
    expect(stdout).toMatch(/^a\.jsx\n {2}4:\d+ {2}warning {2}.+ {2}jotai\/prefer-narrow-hook\n\nb\.jsx\n/)
    expect(stdout.split('\n').slice(-5)).toEqual([
      '3 problems (2 errors, 1 warning). Checked 3 files.',
      expect.stringMatching(/^ {2}2 {2}jotai\/no-atom-mutation .*references\/rules\/no-atom-mutation\.md$/),
      expect.stringMatching(/^ {2}1 {2}jotai\/prefer-narrow-hook .*references\/rules\/prefer-narrow-hook\.md$/),
      '--fix repairs 1 problem.',
      '',
    ])
  })

  test('lets no control character of a name reach the terminal', () => {
    expect(run(createProject({ 'a\u001b[2J\n.jsx': MUTATION })).stdout).toMatch(/^a\\u001b\[2J\\u000a\.jsx\n/)
  })
})

describe('on a terminal', () => {
  const source = [
    'function Cart() {',
    '\t\tconst 名前 = useAtomValue(userAtom) // \u001b[2J',
    `\t\tconst row = [${'first, '.repeat(30)}useAtomValue(userAtom), ${'last, '.repeat(30)}]`,
    '}',
  ]
  const region = (line) => {
    const column = source[line - 1].indexOf('useAtomValue') + 1
    return { line, column, endLine: line, endColumn: column + 'useAtomValue(userAtom)'.length }
  }
  async function shown(columns, finding, color = false) {
    const filePath = join(process.cwd(), 'Cart.jsx')
    const messages = [{ ...FINDING, message: 'Some words of a message. '.repeat(6).trim(), ...finding }]
    const results = [{ filePath, messages, suppressedMessages: [], source: source.join('\r\n') }]
    return format('stylish', { results, root: '/repo', color, columns })
  }

  test('wraps at words, and marks the code under tabs and wide characters', async () => {
    const related = [{ filePath: join(process.cwd(), 'Cart.jsx'), line: 1, column: 10, endColumn: 14, label: 'here' }]
    expect((await shown(60, { ...region(2), related })).split('\n').slice(0, 14)).toEqual([
      'Cart.jsx:2:14 error jotai/no-atom-mutation',
      '  Some words of a message. Some words of a message. Some',
      '  words of a message. Some words of a message. Some words of',
      '  a message. Some words of a message.',
      '',
      '    1 | function Cart() {',
      '  > 2 |     const 名前 = useAtomValue(userAtom) // \ufffd[2J',
      '      |                  ^^^^^^^^^^^^^^^^^^^^^^',
      '    3 |     const row = [first, first, first, first, first,…',
      '',
      '    Cart.jsx:1:10 here',
      '    > 1 | function Cart() {',
      '        |          ^^^^',
      '',
    ])
  })

  test.each([80, 120])('scrolls a long line to its mark, within %i columns', async (columns) => {
    const lines = stripVTControlCharacters(await shown(columns, region(3), true)).split('\n')
    const at = lines.findIndex((line) => line.startsWith('  > 3'))
    expect(lines[at].slice(lines[at + 1].indexOf('^'), lines[at + 1].length)).toBe('useAtomValue(userAtom)')
    expect(lines.filter((line) => line.length > columns)).toEqual([])
  })

  test('shows the other end of a finding that rests on another file', () => {
    const root = createProject({ ...userApp(), 'src/user.js': ASYNC_USER })
    const terminal = 'data:text/javascript,Object.assign(process.stdout, { isTTY: true, hasColors: () => false })'
    const { stdout } = node(root, ['--import', terminal, BIN])
    expect(stdout).toMatch(/> 4 \| +const user = useAtomValue[^]*src\/user\.js:2:\d+ [^]*> 2 \| export const userAtom/)
    expect(run(root, '--format=json').stdout).not.toContain('"related"')
  })
})

describe('github', () => {
  test('escapes properties and messages', async () => {
    expect(await render('github', {})).toBe(
      '::error file=my app/a%2C b%250A%3A `c` (é) #1.jsx,line=3,endLine=3,col=5,endColumn=9,title=jotai/no-atom-mutation' +
        '::`größeAtom` of `atoms["a, b 100%25"]` is <b>*not*</b> [safe](x) | @team%0Asecond line\n',
    )
  })

  test('puts errors first, and leaves out the columns of a finding on several lines', async () => {
    const output = await render('github', { severity: 1 }, { endLine: 4 })
    expect(output).toMatch(/^::error [^\n]*,line=3,endLine=4,title=.*\n::warning /)
  })

  test('gives paths from the repository’s root', () => {
    const root = createRepository({ 'web/a.jsx': MUTATION })
    expect(run(join(root, 'web'), '--format=github').stdout).toMatch(/^::error file=web\/a\.jsx,line=5,/)
  })
})

describe('markdown', () => {
  test('keeps paths and messages as text', async () => {
    const item = html(await render('markdown', {})).querySelector('li')
    expect([...item.children].map((child) => [child.tagName, child.textContent])).toEqual([
      ['STRONG', 'error'],
      ['CODE', `${PATH}:3:5`],
      ['CODE', 'größeAtom'],
      ['CODE', 'atoms["a, b 100%"]'],
    ])
    expect(item.textContent).toContain('is <b>*not*</b> [safe](x) | @team')
  })

  test('keeps a name that has backticks', async () => {
    const message = '`family(`<i>`)` is `new'
    const item = html(await render('markdown', { message })).querySelector('li')
    expect(item.textContent).toContain(message)
  })

  test('links to the line inside GitHub Actions', () => {
    const env = { GITHUB_SERVER_URL: 'https://git.example', GITHUB_REPOSITORY: 'a/b', GITHUB_SHA: 'abc' }
    const { stdout } = node(createProject({ [PATH]: MUTATION }), [BIN, '--format=markdown'], env)
    const url = new URL(html(stdout).querySelector('li a').href)
    expect([decodeURIComponent(url.pathname), url.hash]).toEqual([`/a/b/blob/abc/${PATH}`, '#L5'])
  })

  test('stays under the 1 MiB of a job summary, and says how much is missing', async () => {
    const output = await render('markdown', ...Array(10_000).fill({}))
    const missing = Number(/(\d+) more did not fit/.exec(output)[1])
    expect(Buffer.byteLength(output)).toBeLessThan(1024 * 1024)
    expect(output.match(/^- /gm).length + missing).toBe(10_000)
  })
})

describe('gitlab', () => {
  const issues = async (...messages) => JSON.parse(await render('gitlab', ...messages))

  test('gives the fields that Code Quality requires', async () => {
    const issue = {
      description: MESSAGE,
      check_name: FINDING.ruleId,
      fingerprint: expect.stringMatching(/^[\da-f]{64}$/),
      location: { path: PATH, lines: { begin: 3, end: 3 } },
    }
    expect(await issues({ severity: 1 }, {})).toEqual([
      { ...issue, severity: 'major' },
      { ...issue, severity: 'minor' },
    ])
    expect(await issues()).toEqual([])
  })

  test('a fingerprint is unique, and stays when lines move', async () => {
    const at = (line) => ({ line, endLine: line, message: `Read on line ${line + 1}.` })
    const prints = async (...lines) => (await issues(...lines.map(at))).map(({ fingerprint }) => fingerprint)
    expect(new Set(await prints(3, 4)).size).toBe(2)
    expect(await prints(13, 24)).toEqual(await prints(3, 4))
  })
})

describe('sarif', () => {
  const require = createRequire(join(HOSTS, '.js'))
  const Ajv = require('ajv')
  const ajv = new Ajv({ schemaId: 'auto', format: 'full', allErrors: true, logger: false })
  ajv.addMetaSchema(require('ajv/lib/refs/json-schema-draft-04.json'))
  const validate = ajv.compile(require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'))
  const problems = (log) => (validate(log) ? [] : validate.errors)

  test('fits the schema, which a raw path would not', () => {
    const root = createProject({ [PATH]: MUTATION, 'b.jsx': WIDE_HOOK, 'bad.js': '(' })
    const log = JSON.parse(run(root, '--format=sarif').stdout)
    expect(problems(log)).toEqual([])
    const [{ results, tool }] = log.runs
    const location = (result) => result.locations[0].physicalLocation.artifactLocation
    expect(results.map((each) => [each.ruleId, each.level, decodeURIComponent(location(each).uri)])).toEqual([
      ['parse-error', 'error', 'bad.js'],
      ['jotai/no-atom-mutation', 'error', PATH],
      ['jotai/prefer-narrow-hook', 'warning', 'b.jsx'],
    ])
    for (const { ruleId, ruleIndex } of results) {
      const text = { text: expect.stringMatching(/\w+ \w+/) }
      const described = { id: ruleId, shortDescription: text, fullDescription: text, help: text }
      expect(tool.driver.rules[ruleIndex]).toMatchObject(described)
    }
    location(results[1]).uri = PATH
    expect(problems(log)).not.toEqual([])
  })

  test('doubles braces, and links to related locations', async () => {
    const related = [
      { filePath: '/repo/b c.js', line: 2, column: 3, endLine: 2, endColumn: 7, label: '`{0}` is [here]' },
    ]
    const log = JSON.parse(await render('sarif', { message: '`{ id }` is new', related }))
    expect(problems(log)).toEqual([])
    const region = { startLine: 2, startColumn: 3, endLine: 2, endColumn: 7 }
    expect(log.runs[0].results[0]).toMatchObject({
      message: { text: '`{{ id }}` is new\n[`{{0}}` is \\[here\\]](1)' },
      relatedLocations: [
        {
          id: 1,
          message: { text: '`{{0}}` is [here]' },
          physicalLocation: { artifactLocation: { uri: 'b%20c.js' }, region },
        },
      ],
    })
  })

  test('fits the schema when clean, and --report writes it beside the usual output', () => {
    const root = createProject({ 'a.js': CLEAN })
    expect(run(root, '--report', 'sarif=out/a=b.sarif').stdout).toContain('No problems')
    const log = JSON.parse(read(root, 'out/a=b.sarif'))
    expect([problems(log), log.runs[0].results]).toEqual([[], []])
  })
})
