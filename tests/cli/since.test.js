import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject, writeFiles } from '../support/project.js'
import { ASYNC_USER, CLEAN, flatConfig, MUTATION, SYNC_USER, userApp, WIDE_HOOK } from './samples.js'
import * as cli from './support.js'

const { commit, createRepository, expectRefusal, git, read, run } = cli
const since = (root, ...args) => cli.findings(root, '--since=main', ...args)

/** The new findings after `edits`, in which null deletes a file. */
function after(base, edits, ...args) {
  const root = createRepository(base)
  for (const [path, text] of Object.entries(edits)) if (text === null) rmSync(join(root, path))
  writeFiles(root, edits)
  const found = since(root, ...args)
  if (found.length === 0) expect(cli.findings(root), 'the old finding is still there').not.toEqual([])
  return found
}

const ADD = "  const add = () => { todos.push('b') }\n"
const [HEADER, COMPONENT] = MUTATION.split(/(?=export function)/)
const RENAMED = MUTATION.replaceAll('todos', 'items').replace('Todos', 'Items')

describe('is not new', () => {
  test.each([
    ['moved down', { 'a.jsx': `// One\n// Two\n${MUTATION}` }],
    ['reformatted', { 'a.jsx': MUTATION.replace("{ todos.push('b') }", '{\n todos\n.push(\n"b",\n);\n }') }],
    ['with other line ends', { 'a.jsx': MUTATION.replaceAll('\n', '\r\n') }],
    ['in a renamed file', { 'a.jsx': null, 'new folder/b é.tsx': MUTATION }],
    ['in a renamed component', { 'a.jsx': MUTATION.replace('Todos', 'List') }],
    ['on a renamed variable', { 'a.jsx': MUTATION.replaceAll('todos', 'items') }],
    ['with file, component and variable renamed at once', { 'a.jsx': null, 'b.jsx': RENAMED }],
    [
      'extracted into a hook',
      {
        'a.jsx': `${HEADER}function useAdd() {\n  const todos = useAtomValue(todosAtom)\n${ADD}  return add\n}
${COMPONENT.replace(ADD, '  const add = useAdd()\n')}`,
      },
    ],
    ['with an argument added', { 'a.jsx': MUTATION.replace("push('b')", "push('b', 'c')") }],
    [
      'in a component that moved to another file',
      {
        'a.jsx': HEADER,
        'b.jsx': `import { useAtomValue } from 'jotai'\nimport { todosAtom } from './a.jsx'\n${COMPONENT}`,
      },
    ],
  ])('an old finding %s', (_, edits) => {
    expect(after({ 'a.jsx': MUTATION }, edits)).toEqual([])
  })

  test('an old finding whose message changed because other files did', () => {
    const base = { ...userApp(), 'src/user.js': ASYNC_USER }
    const main = `\n\n${base['src/main.jsx'].replace('<Name />', '<App />')}function App() { return <Name /> }\n`
    expect(after(base, { 'src/main.jsx': null, 'src/index.jsx': main })).toEqual([])
  })

  test('an old finding whose imported atom was renamed, unlike one whose atom was swapped', () => {
    const base = { ...userApp(), 'src/user.js': `${ASYNC_USER}export const adminAtom = atom(async () => 'Root')\n` }
    const swap = (path, name) => ({ [path]: base[path].replaceAll('userAtom', name) })
    expect(after(base, { ...swap('src/Name.jsx', 'meAtom'), ...swap('src/user.js', 'meAtom') })).toEqual([])
    expect(after(base, swap('src/Name.jsx', 'adminAtom'))).toEqual(['src/Name.jsx:4 require-suspense'])
  })

  test('an old finding that rests on a generated file, which git ignores', () => {
    const base = { ...userApp('./gen/user.js'), '.gitignore': 'gen/\n', 'src/gen/user.js': ASYNC_USER }
    expect(after(base, { 'b.js': CLEAN })).toEqual([])
  })

  test('what main gained or mended after the branch left it', () => {
    const root = createRepository({ 'a.jsx': MUTATION })
    git(root, 'checkout', 'main')
    writeFiles(root, { 'a.jsx': CLEAN, 'b.jsx': WIDE_HOOK })
    commit(root)
    git(root, 'checkout', 'work')
    expect(run(root, '--since', 'main')).toMatchObject({
      status: 0,
      stdout: 'No new problems since main. Checked 1 file.\n',
    })
  })

  test('old code under a rule that the change turns on', () => {
    const off = flatConfig("jotai.configs.recommended, { rules: { 'jotai/no-atom-mutation': 'off' } }")
    const root = createRepository({ 'a.jsx': MUTATION, 'eslint.config.mjs': off })
    cli.link(root, { 'eslint-plugin-jotai': cli.CHECKOUT })
    writeFiles(root, { 'eslint.config.mjs': flatConfig(), 'b.jsx': WIDE_HOOK })
    expect(since(root)).toEqual(['b.jsx:4 prefer-narrow-hook'])
  })
})

describe('is new', () => {
  test('committed, staged, unstaged and untracked work', () => {
    const root = createRepository({ 'old.jsx': MUTATION, 'c.jsx': CLEAN })
    writeFiles(root, { 'a.jsx': MUTATION })
    commit(root)
    writeFiles(root, { 'b.jsx': MUTATION, 'c.jsx': MUTATION, 'd, 100% `é`.jsx': MUTATION })
    git(root, 'add', 'b.jsx')
    expect(since(root)).toEqual(['a', 'b', 'c', 'd, 100% `é`'].map((name) => `${name}.jsx:5 no-atom-mutation`))
  })

  test.each([
    ['a copy above the original', HEADER + COMPONENT.replace('Todos', 'Copy') + COMPONENT, 5],
    ['a copy below the original', MUTATION + COMPONENT.replace('Todos', 'Copy'), 10],
    ['a second one in the component', MUTATION.replace(ADD, ADD.replace('add', 'more') + ADD), 5],
    ['another mutation in place of the old', MUTATION.replace('push', 'unshift'), 5],
    [
      'the same code in another component, as the old one is repaired',
      MUTATION.replace("todos.push('b')", "save([...todos, 'b'])") + COMPONENT.replace('Todos', 'Other'),
      10,
    ],
    [
      'a component of the same shape on another atom, as the old one is deleted',
      `${HEADER}const tagsAtom = atom(['a'])\n${COMPONENT.replaceAll('todos', 'tags').replace('Todos', 'Tags')}`,
      6,
    ],
    [
      'the same mistake on another atom, as the old one is mended',
      `${MUTATION.replace(ADD, '')}const tagsAtom = atom(['a'])
export function Tags() {
  const tags = useAtomValue(tagsAtom)
  return <i onClick={() => { tags.push('b') }}>{tags.length}</i>
}`,
      10,
    ],
  ])('%s', (_, text, line) => {
    expect(after({ 'a.jsx': MUTATION }, { 'a.jsx': text })).toEqual([`a.jsx:${line} no-atom-mutation`])
  })

  test('a finding whose disable comment was removed', () => {
    const base = { 'a.jsx': `/* eslint-disable */\n${MUTATION}` }
    expect(after(base, { 'a.jsx': MUTATION })).toEqual(['a.jsx:5 no-atom-mutation'])
  })

  test('a reader in an untouched file, once its atom is async', () => {
    const base = { ...userApp(), 'src/user.js': SYNC_USER }
    expect(after(base, { 'src/user.js': ASYNC_USER })).toEqual(['src/Name.jsx:4 require-suspense'])
  })

  test('the same through an installed workspace package, whose link leads to the working tree', () => {
    const root = createRepository({
      ...userApp('@acme/state'),
      'state/package.json': { name: '@acme/state', main: 'index.js' },
      'state/index.js': SYNC_USER,
    })
    cli.link(root, { '@acme/state': '../../state' })
    writeFiles(root, { 'state/index.js': ASYNC_USER })
    expect(since(root, 'src')).toEqual(['src/Name.jsx:4 require-suspense'])
    commit(root)
    expect(cli.findings(root, '--since=HEAD')).toEqual([])
  })

  test('what an upgrade of Jotai breaks, though only the new version is installed', () => {
    const manifest = (jotai) => ({ private: true, dependencies: { jotai } })
    const base = { 'package.json': manifest('2.4.0'), 'a.js': "export { atomFamily } from 'jotai/utils'\n" }
    const upgrade = { 'package.json': manifest('3.0.2'), 'node_modules/jotai/package.json': { version: '3.0.2' } }
    expect(after(base, upgrade)).toEqual(['a.js:1 no-deprecated-api'])
  })

  test('a copy from outside the paths, but not a move', () => {
    const base = { 'a/x.jsx': MUTATION }
    expect(after(base, { 'a/x.jsx': `\n${MUTATION}`, 'b/x.jsx': MUTATION }, 'b')).toHaveLength(1)
    expect(after(base, { 'a/x.jsx': null, 'b/x.jsx': MUTATION }, 'b')).toEqual([])
  })

  test('a file that stopped parsing, while one that never did is only named', () => {
    const root = createRepository({ 'old.js': '(', 'a.js': CLEAN })
    writeFiles(root, { 'a.js': '(' })
    const result = run(root, '--since=main', '--format=json')
    expect(cli.listed(root, result)).toEqual(['a.js:1 fatal'])
    expect(result.stderr).toContain('Could not check old.js')
  })
})

test.each([
  ['a worktree', (root) => git(root, 'worktree', 'add', '--quiet', '-b', 'agent', 'agents/one')],
  ['a clone', (root) => git(root, 'clone', '--quiet', '.', 'agents/one')],
])('%s inside the project is not checked, and is not part of the change', (_, addCheckout) => {
  const saved = "import { atomWithStorage } from 'jotai/utils'\nexport const themeAtom = atomWithStorage('theme', '')\n"
  const root = createRepository({ 'a.jsx': MUTATION, 'saved.js': saved })
  addCheckout(root)
  writeFiles(root, { 'agents/one/b.jsx': WIDE_HOOK, 'c.jsx': WIDE_HOOK })
  expect(since(root, '--fix')).toEqual([])
  expect(read(root, 'agents/one/b.jsx')).toBe(WIDE_HOOK)
  expect(read(root, 'c.jsx')).not.toBe(WIDE_HOOK)
  expect(cli.findings(root, '--since=HEAD', 'agents/one')).toEqual(['agents/one/b.jsx:4 prefer-narrow-hook'])
})

test('an old finding that rests on a clone inside the project is not new', () => {
  const root = createRepository(userApp('../vendor/user.js'))
  writeFiles(root, { 'vendor/user.js': ASYNC_USER })
  git(join(root, 'vendor'), 'init', '--quiet')
  expect([cli.findings(root), since(root)]).toEqual([['src/Name.jsx:4 require-suspense'], []])
})

test('works from a folder inside the repository', () => {
  const root = createRepository({ 'web/a.jsx': MUTATION })
  renameSync(join(root, 'web/a.jsx'), join(root, 'web/b.jsx'))
  writeFiles(root, { 'web/c.jsx': WIDE_HOOK, 'api/d.jsx': WIDE_HOOK })
  const result = run(join(root, 'web'), '--since=main', '--format=json')
  expect(cli.listed(root, result)).toEqual(['web/c.jsx:4 prefer-narrow-hook'])
})

test('with --fix, fixes only what is new', () => {
  const root = createRepository({ 'old.jsx': WIDE_HOOK })
  writeFiles(root, { 'new.jsx': WIDE_HOOK })
  expect(since(root, '--fix')).toEqual([])
  expect(read(root, 'old.jsx')).toBe(WIDE_HOOK)
  expect(read(root, 'new.jsx')).toContain('useAtomValue(countAtom)')
})

test('writes nothing in the working tree or .git, and leaves no temporary files', () => {
  const root = createRepository({ 'a.jsx': MUTATION, 'b.js': CLEAN, 'node_modules/x/index.js': '' })
  writeFiles(root, { 'a.jsx': `\n${MUTATION}`, 'c.jsx': WIDE_HOOK })
  // This makes the index stale, which tempts git to rewrite it.
  utimesSync(join(root, 'b.js'), 1, 1)
  const snapshot = () =>
    readdirSync(root, { recursive: true }).map((name) => {
      const stats = statSync(join(root, name))
      return [
        name,
        stats.mtimeMs,
        stats.isFile() &&
          createHash('sha1')
            .update(readFileSync(join(root, name)))
            .digest('hex'),
      ]
    })
  const [before, TMPDIR] = [snapshot(), createProject({ 'package.json': null })]
  expect(cli.node(root, [cli.BIN, '--since=main'], { TMPDIR }).stdout).toContain('1 new problem')
  expect(snapshot()).toEqual(before)
  expect(readdirSync(TMPDIR)).toEqual([])
})

describe('cannot run', () => {
  test.each(['nope', '--output=x', 'main:a.js'])('with the ref %s', (ref) => {
    expectRefusal(run(createRepository({ 'a.js': CLEAN }), `--since=${ref}`), `"${ref}" is not a branch, tag or commit`)
  })

  test('without a common commit', () => {
    const root = createRepository({ 'a.js': CLEAN })
    git(root, 'checkout', '--orphan', 'alone')
    expectRefusal(run(root, '--since=main'), 'has none yet')
    writeFiles(root, { 'b.js': CLEAN })
    commit(root)
    expectRefusal(run(root, '--since=main'), 'no commit in common')
  })

  test.each([
    ['origin/main', '--single-branch'],
    ['origin/main', '--no-single-branch'],
    ['main', '--single-branch'],
  ])('in a shallow clone, until the command that it gives is run (%s, %s)', (ref, branches) => {
    const origin = createRepository({ 'a.jsx': MUTATION })
    writeFiles(origin, { 'b.jsx': WIDE_HOOK })
    commit(origin)
    const root = createProject({ 'package.json': null })
    git(root, 'clone', '--depth=1', branches, `file://${origin}`, '.')
    const result = run(root, '--since', ref)
    expectRefusal(result, /shallow clone.*fetch-depth: 0/)
    git(root, .../Run "git (.*?)"/.exec(result.stderr)[1].split(' '))
    expect(cli.findings(root, '--since', ref)).toEqual(['b.jsx:4 prefer-narrow-hook'])
  })
})
