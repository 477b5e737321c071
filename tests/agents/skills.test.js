import { execSync } from 'node:child_process'
import { existsSync, lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, join } from 'node:path'
import matter from 'gray-matter'
import { marked } from 'marked'
import { describe, expect, test } from 'vitest'
import { copiesFor, linksIn, skillNames, syncSkills } from '../../scripts/sync-skills.js'
import { PAIRS } from '../behaviour/projects.js'
import { pageNames, tokensOf } from '../pages/examples.js'
import { examplesOf, parseExamples, readTopic, TOPICS } from '../references/examples.js'
import { createProject, writeFiles } from '../support/project.js'
import { installPackage, ROOT, TOOLS } from './pack.js'
import { readFiles } from './tasks.js'

const encoding = createRequire(join(TOOLS, 'package.json'))('js-tiktoken').getEncoding('o200k_base')
const countTokens = (text) => encoding.encode(text).length
const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'))

const SKILLS = skillNames(ROOT).map((name) => {
  const text = readFileSync(join(ROOT, 'skills', name, 'SKILL.md'), 'utf8')
  const { data, content } = matter(text)
  return { name, text, data, content, links: linksIn(content, 'SKILL.md'), blocks: tokensOf(content, 'code') }
})

describe.for(SKILLS)('$name', ({ name, text, data, content, links, blocks }) => {
  test('has valid frontmatter', () => {
    expect(data).toEqual({ name, description: expect.stringMatching(/^[^<>]{1,1024}$/), license: 'MIT' })
    expect(name).toMatch(/^jotai(-[a-z0-9]+)+$/)
  })

  test('is under 200 lines and 2,000 tokens', () => {
    expect(text.split('\n').length).toBeLessThan(200)
    expect(countTokens(text)).toBeLessThan(2000)
  })

  test('starts with the version, ends with the lint loop, and says what to do without the linter', () => {
    expect(blocks[0].text).toContain('jotai/package.json')
    expect(tokensOf(content, 'heading').at(-1).text).toBe('Lint, fix, re-check')
    expect(blocks.at(-1).text).toContain('jotai-lint')
    expect(content).toContain('Without `eslint-plugin-jotai` installed')
  })

  test('holds exactly the pages that it needs, up to date (run "npm run skills")', () => {
    const folder = join(ROOT, 'skills', name)
    expect(readFiles(folder)).toEqual({ 'SKILL.md': text, ...Object.fromEntries(copiesFor(ROOT, name)) })
    const paths = readdirSync(folder, { recursive: true })
    expect(paths.filter((path) => lstatSync(join(folder, path)).isSymbolicLink())).toEqual([])
  })

  test('links to each rule that it names, and to each topic page that it holds', () => {
    const named = tokensOf(content, 'codespan').map((span) => span.text)
    const rules = named.filter((word) => /^(no|prefer|require|stable|valid)(-[a-z]+)+$/.test(word))
    const topics = [...copiesFor(ROOT, name).keys()].filter((path) => !path.includes('/rules/'))
    expect(links).toEqual(expect.arrayContaining([...rules.map((rule) => `references/rules/${rule}.md`), ...topics]))
  })

  test('has no code block that goes unchecked', () => {
    const others = blocks.filter(({ lang }) => lang !== 'sh')
    const headings = others.map((block) => tokensOf(block.text, 'heading').map((heading) => heading.text))
    expect(headings).toEqual(name === 'jotai-review' ? [['Jotai review', 'Must fix', 'Should fix', 'Not checked']] : [])
  })
})

test('every command in a skill runs', () => {
  const cart = `import { atom, useAtomValue } from 'jotai'
    export const cartAtom = atom(0)
    export const Cart = () => useAtomValue(cartAtom)\n`
  const cwd = createProject({ '.gitignore': 'node_modules\n', 'cart.tsx': cart })
  installPackage(cwd)
  symlinkSync(join(PAIRS.at(-1).folder, 'node_modules/jotai'), join(cwd, 'node_modules/jotai'), 'junction')
  const run = (command) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' })
  run('git init -b main && git add . && git -c user.name=Test -c user.email=test@example.com commit -m Start')
  // A warning, so that the output shows that the command and its flags reached the linter.
  const unused = `import { useAtom } from 'jotai'\nimport { cartAtom } from './cart'
    export function Total() { const [total] = useAtom(cartAtom); return total }\n`

  const lines = SKILLS.flatMap(({ blocks }) => blocks.filter(({ lang }) => lang === 'sh')).flatMap(({ text }) =>
    text.split('\n'),
  )
  for (const command of new Set(lines)) {
    writeFiles(cwd, { 'total.tsx': unused })
    const output = run(command)
    if (command.startsWith('node')) expect(output).toBe('3.0.2\n')
    else if (command.includes('graph')) expect(output).toContain('Total')
    else if (command.includes('--fix')) expect(readFileSync(join(cwd, 'total.tsx'), 'utf8')).toContain('useAtomValue')
    else expect(output, command).toContain('jotai/prefer-narrow-hook')
  }
})

test('every rule and every page is in a skill', async () => {
  const { default: plugin } = await import('../../dist/index.js')
  const rules = [...Object.keys(plugin.rules), ...pageNames()].map((rule) => `references/rules/${rule}.md`)
  const linked = new Set(SKILLS.flatMap(({ links }) => links))
  expect([...rules, ...TOPICS.map((topic) => `references/${topic}.md`)].filter((path) => !linked.has(path))).toEqual([])
})

test('each leaf of a decision tree has one default, and names its rule or says that there is none', () => {
  const tokens = marked.lexer(SKILLS.find(({ name }) => name === 'jotai-write').content)
  const parts = tokens.filter(({ type }) => type !== 'space')
  const trees = parts.filter((_, index) => parts[index - 1]?.type === 'heading' && parts[index - 1].text.endsWith('?'))
  expect(trees).toHaveLength(8)
  const leavesOf = ({ items }) =>
    items.flatMap((item) => item.tokens.filter(({ type }) => type === 'list').map(leavesOf)[0] ?? item)
  for (const { text } of trees.flatMap(leavesOf)) {
    expect(text).toMatch(new RegExp(`^[^→]+ → [^→]+ \\((no rule|[[\`](${pageNames().join('|')})[\\]\`].*)\\)$`))
  }
})

describe.for(TOPICS)('references/%s.md', (topic) => {
  test('is short enough to load whole', () => {
    expect(countTokens(readTopic(topic))).toBeLessThan(2000)
  })

  test('has a behaviour test that loads each of its examples', () => {
    const files = examplesOf(topic).map(({ file }) => file)
    const tests = readFileSync(join(ROOT, `tests/behaviour/references/pages/${topic}.jsx`), 'utf8')
    expect(files.filter((file) => !tests.includes(`'${file}'`) && !tests.includes(`'./${file}'`))).toEqual([])
    expect(files).toEqual([...new Set(files)])
    expect(files).not.toEqual([])
  })
})

test.for(['```ts\nexport {}', '```sh\n// a.ts\nls', '```ts\n// a.tsx\nexport {}', '```ts\n// a.ts\n// wrong, oops'])(
  'the block %j is refused',
  (block) => expect(() => parseExamples('page', `${block}\n\`\`\``)).toThrow('page.md has a badly marked code block'),
)

test('the manifests agree with package.json, and name files that exist', () => {
  const [plugin, market] = ['plugin', 'marketplace'].map((name) => readJson(`.claude-plugin/${name}.json`))
  expect(plugin.version).toBe(readJson('package.json').version)
  expect(market.plugins).toEqual([{ name: plugin.name, source: './', description: plugin.description }])
  const [{ hooks }] = readJson(plugin.hooks).hooks.PostToolUse
  expect(join(ROOT, /\$\{CLAUDE_PLUGIN_ROOT\}([^"]+)/.exec(hooks[0].command)[1])).toSatisfy(existsSync)
})

describe('npm run skills', () => {
  const pack = (link, pages = {}) =>
    createProject({
      'skills/demo/SKILL.md': `---\nname: demo\n---\n[Read](${link})`,
      'skills/demo/references/old.md': 'Old',
      'references/a.md': '[Rule](rules/b.md#examples), [site](https://jotai.org) and `[code](none.md)`',
      'references/rules/b.md': '[Back](../a.md)',
      'references/unused.md': 'Unused',
      ...pages,
    })

  test('copies and marks the linked pages, and removes the rest', () => {
    const root = pack('references/a.md')
    syncSkills(root)
    const copies = readFiles(join(root, 'skills/demo/references'))
    expect(Object.keys(copies).map((path) => basename(path))).toEqual(['a.md', 'b.md'])
    expect(copies['rules/b.md']).toMatch(/^<!-- Generated from references\/rules\/b\.md .*-->\n\n\[Back\]/)
  })

  test.for([
    ['references/none.md', {}, 'SKILL.md links to references/none.md, which is not a page'],
    ['../../references/a.md', {}, 'outside the skill'],
    ['/references/a.md', {}, 'outside the skill'],
    ['references/a.md', { 'references/a.md': '[Docs](../docs/agents.md)' }, 'a.md links to docs/agents.md, outside'],
  ])('refuses %s %j, and changes nothing', ([link, pages, message]) => {
    const root = pack(link, pages)
    expect(() => syncSkills(root)).toThrow(message)
    expect(readFiles(join(root, 'skills/demo/references'))).toEqual({ 'old.md': 'Old' })
  })
})
