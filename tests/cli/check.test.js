import { spawnSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject } from '../support/project.js'
import { ASYNC_USER, CLEAN, flatConfig, IN_RENDER, MUTATION, TWO_HOOKS, userApp, WIDE_HOOK } from './samples.js'
import * as cli from './support.js'

const { expectRefusal, findings, read, run } = cli

describe('without a config', () => {
  test('checks JavaScript and TypeScript, JSX in .js included, with none of oxlint’s rules', () => {
    const root = createProject({
      'a.js': `${MUTATION}debugger\n`,
      'b.tsx': MUTATION.replace("atom(['a'])", "atom<string[]>(['a'])"),
      '.storybook/c.jsx': WIDE_HOOK,
      '.oxlintrc.json': { rules: { 'no-debugger': 'error' } },
      '.eslintignore': '*',
    })
    expect(findings(root)).toEqual([
      '.storybook/c.jsx:4 prefer-narrow-hook',
      'a.js:5 no-atom-mutation',
      'b.tsx:5 no-atom-mutation',
    ])
  })

  test('follows atoms between the packages of a monorepo that is not installed', () => {
    const app = Object.entries(userApp('@acme/state')).map(([path, text]) => [`apps/web/${path}`, text])
    const root = createProject({
      'package.json': { private: true, workspaces: ['apps/*', 'packages/*'] },
      'apps/web/package.json': { private: true, dependencies: { jotai: '^3.0.0', 'react-dom': '^19.0.0' } },
      'packages/state/package.json': { name: '@acme/state', main: 'index.ts' },
      'packages/state/index.ts': ASYNC_USER,
      ...Object.fromEntries(app),
    })
    expect(findings(root)).toEqual(['apps/web/src/Name.jsx:4 require-suspense'])
  })

  test('respects .gitignore files outside a repository, and skips node_modules, declarations and minified files', () => {
    const root = createProject({
      '.gitignore': 'dist/\n*.gen.jsx\n/top.jsx\n',
      'src/.gitignore': '!kept.gen.jsx\nlocal.jsx\n',
      ...Object.fromEntries(
        ['dist/a.jsx', 'top.jsx', 'node_modules/x/a.jsx', 'a.min.js', 'a.d.ts', 'src/a.gen.jsx', 'src/local.jsx']
          .concat('src/kept.gen.jsx', 'src/top.jsx')
          .map((path) => [path, MUTATION]),
      ),
    })
    const kept = ['src/kept.gen.jsx:5 no-atom-mutation', 'src/top.jsx:5 no-atom-mutation']
    expect(findings(root)).toEqual(kept)
    expect(cli.listed(root, run(join(root, 'src'), '--format=json'))).toEqual(kept)
    expect(run(root, 'dist/a.jsx')).toMatchObject({ status: 0, stderr: expect.stringContaining('Skipped dist/a.jsx') })
  })

  test('takes files, folders and patterns, and checks each file once', () => {
    const root = createProject({ 'a/[id].jsx': MUTATION, 'b/x.jsx': MUTATION, 'b/y.tsx': MUTATION, '-c.jsx': MUTATION })
    symlinkSync(root, join(root, 'a/loop'))
    expect(findings(root, 'a/[id].jsx', 'a', 'b/*.tsx', '--', '-c.jsx')).toEqual([
      '-c.jsx:5 no-atom-mutation',
      'a/[id].jsx:5 no-atom-mutation',
      'b/y.tsx:5 no-atom-mutation',
    ])
  })

  test('takes more files than fit on a command line', () => {
    const folder = Array(4).fill('d'.repeat(200)).join('/')
    const files = Array.from({ length: 3000 }, (_, index) => [`${folder}/${index}.js`, ''])
    const { stdout } = run(createProject({ ...Object.fromEntries(files), 'z.jsx': MUTATION }))
    expect(stdout).toContain('1 problem (1 error, 0 warnings). Checked 3001 files.')
  })

  test('names every file that it cannot parse, and still checks the rest', () => {
    const root = createProject({
      'bad.ts': '/* eslint-disable */\nconst é = ;\n',
      'flow.js': '// @flow\nconst a: ?number = 1\n',
      'latin.js': Buffer.from('// \xe9\xe9\nconst a = ;', 'latin1'),
      'ok.jsx': WIDE_HOOK,
    })
    const result = run(root, '--format=json')
    expect(cli.listed(root, result)).toEqual([
      'bad.ts:2 fatal',
      'flow.js:1 fatal',
      'latin.js:2 fatal',
      'ok.jsx:4 prefer-narrow-hook',
    ])
    expect(JSON.parse(result.stdout)[0]).toMatchObject({ fatalErrorCount: 1, messages: [{ fatal: true, column: 11 }] })
    expect(result.status).toBe(1)
  })
})

test('names a file that is nested too deeply for the parser, and still checks the rest', () => {
  const root = createProject({
    'a.jsx': MUTATION,
    'brackets.js': `x = ${'['.repeat(200_000)}${']'.repeat(200_000)}`,
    'sum.js': `${CLEAN}x = ${'1 + '.repeat(12_000)}1`,
    'z.jsx': MUTATION,
  })
  expect(findings(root)).toEqual([
    'a.jsx:5 no-atom-mutation',
    'brackets.js:1 fatal',
    'sum.js:1 fatal',
    'z.jsx:5 no-atom-mutation',
  ])
})

describe('gives what ESLint gives', () => {
  const above = (comment) => MUTATION.replace('  const add', `${comment}\n  const add`)
  const files = {
    'plain.jsx': MUTATION,
    'suggests.jsx': IN_RENDER,
    'hooks.jsx': TWO_HOOKS,
    'unicode.jsx': `\uFEFF${TWO_HOOKS.replace('  const [count]', '  /* 🙂 é */ const [count]').replaceAll('\n', '\r\n')}`,
    'next-line.jsx': above('// eslint-disable-next-line no-console, jotai/no-atom-mutation -- on purpose'),
    'same-line.jsx': MUTATION.replace("push('b') }", "push('b') } // eslint-disable-line"),
    'other-rule.jsx': above('// eslint-disable-next-line jotai/prefer-narrow-hook'),
    'no-namespace.jsx': above('// eslint-disable-next-line no-console'),
    'block.jsx': `/* eslint-disable jotai/no-atom-mutation */\n${MUTATION}`,
    'not-a-block.jsx': `// eslint-disable\n${MUTATION}`,
    'enabled.jsx': `/* eslint-disable */\n${above('/* eslint-enable jotai/no-atom-mutation */')}`,
    'too-late.jsx': `${MUTATION}/* eslint-disable */`,
    'off.jsx': `/* eslint jotai/no-atom-mutation: off */\n${MUTATION}`,
    'level.jsx': `/* eslint "jotai/prefer-narrow-hook": ["error"] */\n${WIDE_HOOK}`,
  }
  const project = () =>
    cli.eslintProject({
      ...files,
      'eslint.config.mjs': flatConfig(
        'jotai.configs.recommended, { linterOptions: { reportUnusedDisableDirectives: 0 } }',
      ),
    })
  const results = ({ stdout }) => JSON.parse(stdout).map((result) => ({ ...result, source: undefined }))

  test('in JSON: positions, fixes, suggestions, counts and what comments suppress', () => {
    const root = project()
    const ours = results(run(root, '--no-config', '--format=json'))
    expect(ours).toEqual(results(cli.eslint(root)))
    expect(ours.filter((result) => result.suppressedMessages.length > 0)).toHaveLength(3)
    expect(ours.flatMap((result) => result.messages).filter((message) => message.suggestions)).not.toEqual([])
  })

  test('with --fix, over several passes, keeping the byte order mark and line ends', () => {
    const [ours, theirs] = [project(), project()]
    const { stdout } = run(ours, '--no-config', '--fix', '--format=json')
    cli.eslint(theirs, '--fix')
    for (const path of Object.keys(files)) expect(read(ours, path)).toBe(read(theirs, path))
    expect(read(ours, 'hooks.jsx')).not.toContain('useAtom(')
    expect(JSON.parse(stdout).find((result) => result.filePath.endsWith('unicode.jsx'))).toMatchObject({
      messages: [],
      output: read(ours, 'unicode.jsx'),
    })
  })
})

describe('exit code', () => {
  test('is 0 when clean or with warnings, and 1 with errors or too many warnings', () => {
    const root = createProject({ 'clean.js': CLEAN, 'warns.jsx': WIDE_HOOK, 'fails.jsx': MUTATION })
    expect(run(root, 'clean.js')).toMatchObject({ status: 0, stdout: 'No problems. Checked 1 file.\n', stderr: '' })
    expect(run(root, 'warns.jsx', '--max-warnings', '1').status).toBe(0)
    expect(run(root, 'warns.jsx', '--max-warnings', '-1').status).toBe(0)
    expect(run(root, 'warns.jsx', '--max-warnings', '0').status).toBe(1)
    expect(run(root, 'warns.jsx', '--preset', 'strict').status).toBe(1)
    expect(run(root, 'fails.jsx').status).toBe(1)
  })

  test.each([
    [['missing'], 'No such file or folder: missing'],
    [['*.tsx'], 'No file matches *.tsx'],
    [['docs'], 'No files to check'],
    [['docs/a.md'], 'No files to check'],
    [['--fast'], 'Unknown flag --fast'],
    [['--fix=yes'], '--fix takes no value'],
    [['--since'], '--since needs a value'],
    [['--format', '--fix'], '--format needs a value'],
    [['--format', 'xml'], 'stylish, json, github, gitlab, sarif, markdown, not "xml"'],
    [['--preset', 'lax'], 'recommended, strict, all, not "lax"'],
    [['--max-warnings', 'few'], 'whole number'],
    [['--report', 'a.sarif'], '<format>=<file>'],
    [['--report', 'json=a.js/b'], 'Could not write a.js/b'],
    [['--since', 'main'], 'not a git repository'],
    [['init', 'docs'], 'init takes no path'],
  ])('is 2, with one line, for %j', (args, reason) => {
    expectRefusal(run(createProject({ 'a.js': CLEAN, 'docs/a.md': '' }), ...args), reason)
  })
})

test('--version and --help', () => {
  const root = createProject({})
  expect(run(root, '--version').stdout).toBe(`${JSON.parse(read(cli.CHECKOUT, 'package.json')).version}\n`)
  for (const command of [[], ['init'], ['explain'], ['graph']]) {
    const manual = read(cli.CHECKOUT, command[0] === 'graph' ? 'docs/graph.md' : 'docs/command.md')
    const { status, stdout } = run(root, ...command, '--help')
    expect(status).toBe(0)
    expect(stdout).toContain(['jotai-lint', ...command].join(' '))
    for (const flag of stdout.match(/--(?!help)[a-z-]+/g) ?? []) expect(manual).toContain(`\`${flag}`)
  }
})

test('shows progress on a terminal, and only there', () => {
  // The preloaded module makes stderr a terminal or not, and the run look long, whatever the machine's speed.
  const stderrOf = (isTTY) => {
    const preload = `process.stderr.isTTY = ${isTTY}; let now = 0; performance.now = () => (now += 1000)`
    const args = ['--import', `data:text/javascript,${preload}`, cli.BIN]
    return cli.node(createProject({ 'a.js': CLEAN, 'b.js': CLEAN }), args, { TERM: 'xterm' }).stderr
  }
  expect(stderrOf(true).split('\r\u001b[K')).toEqual(['', 'Checking 1/2', 'Checking 2/2', ''])
  expect(stderrOf(false)).toBe('')
})

test('stays quiet when the reader of its output has gone', () => {
  const options = { cwd: createProject({ 'a.jsx': MUTATION }), encoding: 'utf8' }
  expect(spawnSync('sh', ['-c', '"$0" "$1" | true', process.execPath, cli.BIN], options).stderr).toBe('')
})
