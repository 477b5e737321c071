import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { HEAD, linterFor } from '../support/cases.js'
import { createProject } from '../support/project.js'

const RULES = { 'jotai/require-suspense': 'error' }
const STATE = `// café\n${HEAD}export const a = atom(async () => 'crème')\n`
const CONFIG = '{ // café\n "compilerOptions": { "paths": { "@/*": ["./src/*"], }, }, }\n'
const reader = (specifier) =>
  `${HEAD}import { a } from ${JSON.stringify(specifier)}\nexport const A = () => <p>{useAtomValue(a)}</p>`

const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'UTF-16 LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16 LE without a mark': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16 BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
}

const findings = (files, path = 'a.tsx') =>
  linterFor(createProject(files), RULES)
    .lint(path)
    .map(({ ruleId }) => ruleId)
const FOUND = ['jotai/require-suspense']

describe('gives the same finding', () => {
  it.each(Object.entries(ENCODINGS))('with sources and configs in %s', (_, encode) => {
    const manifest = encode('{ "private": true, "description": "café" }')
    expect(
      findings({
        'package.json': manifest,
        'tsconfig.json': encode(CONFIG),
        'src/state.ts': encode(STATE),
        'a.tsx': reader('@/state'),
      }),
    ).toEqual(FOUND)
  })

  it.each(['./missing.json', '@missing/config', './broken.json'])('with a tsconfig that extends %s', (base) => {
    const config = CONFIG.replace('\n', `\n"extends": "${base}",`)
    expect(
      findings({
        'tsconfig.json': config,
        'broken.json': '{ "a": ',
        'src/state.ts': STATE,
        'a.tsx': reader('@/state'),
      }),
    ).toEqual(FOUND)
  })

  it('for a relative import beside a tsconfig that does not parse', () => {
    expect(findings({ 'tsconfig.json': '{ "a": ', 'state.ts': STATE, 'a.tsx': reader('./state') })).toEqual(FOUND)
  })

  it.each(['./my état/状態', '.\\my état\\状態'])('for the path %s', (specifier) => {
    expect(findings({ 'my état/状態.ts': STATE, 'a.tsx': reader(specifier) })).toEqual(FOUND)
  })

  it('for a linked package, with a link that loops beside it', () => {
    const library = createProject({ 'package.json': { name: 'state', main: 'index.ts' }, 'index.ts': STATE })
    const root = createProject({ 'a.tsx': reader('state') })
    mkdirSync(join(root, 'node_modules'))
    symlinkSync(library, join(root, 'node_modules/state'))
    symlinkSync(root, join(root, 'loop'))
    expect(linterFor(root, RULES).lint('a.tsx')).toHaveLength(1)
  })
})

/** Lints in a process of its own, under a memory cap, with the debug switch on. */
function lintApart(root, shell = '') {
  const support = JSON.stringify(new URL('../measure/lint.js', import.meta.url).href)
  const script = `const { createEslint, loadPlugin } = await import(${support})
    const [result] = await createEslint(process.cwd(), (await loadPlugin()).configs.recommended).lintFiles('a.tsx')
    console.log(result.messages.map((each) => each.ruleId).join())`
  const args = [
    '-c',
    `${shell} "$@"`,
    'sh',
    process.execPath,
    '--max-old-space-size=256',
    '--input-type=module',
    '-e',
    script,
  ]
  const { status, stdout, stderr } = spawnSync('sh', args, {
    cwd: root,
    encoding: 'utf8',
    env: { ...process.env, JOTAI_LINT_DEBUG: '1' },
  })
  return { status, found: stdout.trim(), said: stderr }
}

it('gives up on each file that it cannot use, says why, and still judges the rest', () => {
  const deep = (open, close = '') => `${STATE}const deep = ${open.repeat(100_000)}1${close.repeat(100_000)}`
  const hard = {
    'large.ts': STATE + '// padding\n'.repeat(200_000),
    'brackets.ts': deep('[', ']'),
    'tags.tsx': deep('<a>', '</a>'),
    'arrows.ts': deep('a => '),
    'signs.ts': deep('!'),
    'choices.ts': deep('a ? 1 : '),
    'sums.ts': deep('1 + '),
    'broken.ts': `${STATE} const {`,
    'binary.ts': Buffer.from(Array.from({ length: 999 }, (_, index) => (index * 7) % 256)),
  }
  const names = [...Object.keys(hard), 'missing', 'loop.ts', 'folder.ts']
  const imports = names.map((name, index) => `import { a as a${index} } from './${name}'`)
  const reads = names.map((_, index) => `{useAtomValue(a${index})}`).join('')
  const root = createProject({
    ...hard,
    'state.ts': STATE,
    'a.tsx': `${reader('./state')}\n${imports.join('\n')}\nexport const B = () => <p>${reads}</p>\ncreateRoot(document.body).render(<><A /><B /></>)`,
  })
  symlinkSync('loop.ts', join(root, 'loop.ts'))
  mkdirSync(join(root, 'folder.ts'))
  const { status, found, said } = lintApart(root)
  expect({ status, found }).toEqual({ status: 0, found: FOUND[0] })
  expect(said).toMatch(/large\.ts: it is larger than/)
  expect(said).toMatch(/brackets\.ts: it nests deeper than/)
  expect(said).toMatch(/broken\.ts: it does not parse/)
  for (const name of ['missing', 'loop.ts', 'folder.ts']) expect(said).toContain(`cannot resolve "./${name}"`)
})

describe('with enough imported source to start the fast parser', () => {
  const large = { 'state.ts': STATE + '// padding\n'.repeat(100_000), 'a.tsx': reader('./state') }

  it('gives the same finding', () => {
    expect(lintApart(createProject(large))).toMatchObject({ status: 0, found: FOUND[0] })
  })

  it.runIf(process.platform === 'linux')('falls back to the slower one where address space is capped', () => {
    const { status, found, said } = lintApart(createProject(large), 'ulimit -v 2000000;')
    expect({ status, found }).toEqual({ status: 0, found: FOUND[0] })
    expect(said).toContain('using the slower parser')
  })
})

it('never runs the code that it reads', () => {
  const trap = "import { writeFileSync } from 'node:fs'\nwriteFileSync(new URL('ran', import.meta.url), '')\n"
  const root = createProject({
    'state.mjs': trap + STATE,
    'vite.config.mjs': trap,
    'next.config.mjs': trap,
    'a.tsx': reader('./state.mjs'),
  })
  expect(lintApart(root).found).toBe(FOUND[0])
  expect(existsSync(join(root, 'ran'))).toBe(false)
})

it('follows a long chain of aliases, and gives up on an endless one', () => {
  const chain = (length) => Array.from({ length }, (_, index) => `const a${index + 1} = a${index}`).join('\n')
  const state = (length) => `${HEAD}const a0 = atom(async () => 1)\n${chain(length)}\nexport const a = a${length}`
  expect(findings({ 'state.ts': state(100), 'a.tsx': reader('./state') })).toEqual(FOUND)
  expect(findings({ 'state.ts': state(20_000), 'a.tsx': reader('./state') })).toEqual([])
})

it('reads imports that have comments around and inside them', () => {
  const banner = `// The types that we import from\n${'// ==== // ==== // ====\n/* a */ /* b */\n'.repeat(200)}`
  const text = reader('./state').replace('{ a }', '{\n  // it\'s async\n  a, /* "b" */\n}')
  expect(
    findings({ 'state.ts': banner + STATE, 'a.tsx': `import 'polyfill'\n${banner}const first = 1\n${text}` }),
  ).toEqual(FOUND)
})
