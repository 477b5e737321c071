import { existsSync, lstatSync, readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import matter from 'gray-matter'
import { describe, expect, test } from 'vitest'
import { copiesFor, DIGEST, linksIn, skillNames, syncSkills } from '../../scripts/sync-skills.js'
import { pageNames, tokensOf } from '../pages/examples.js'
import { examplesOf, parseExamples, readTopic, TOPICS } from '../references/examples.js'
import { createProject } from '../support/project.js'
import { packagedSkills, ROOT, TOOLS } from './pack.js'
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

  test('starts with the set-up and the graph, ends with the lint loop, and says what to do without the linter', () => {
    expect(blocks[0].text).toMatch(/^jotai-lint info\njotai-lint graph/)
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

  test('names only rules that exist, and links to each page that it holds', () => {
    const named = tokensOf(content, 'codespan').map((span) => span.text)
    const rules = named.filter((word) => /^(no|prefer|require|stable|valid|exhaustive)(-[a-z]+)+$/.test(word))
    expect(rules.filter((rule) => !pageNames().includes(rule))).toEqual([])
    expect(links).toEqual(expect.arrayContaining([...copiesFor(ROOT, name).keys()]))
  })

  test('has a short digest of every rule', async () => {
    const { default: plugin } = await import('../../dist/index.js')
    const digest = readFileSync(join(ROOT, 'skills', name, DIGEST), 'utf8')
    for (const [rule, { meta }] of Object.entries(plugin.rules)) {
      expect(digest).toContain(`- \`${rule}\`: ${meta.docs.description}`)
    }
    expect(countTokens(digest)).toBeLessThan(2000)
  })

  test('has no code block that goes unchecked', () => {
    const others = blocks.filter(({ lang }) => lang !== 'sh')
    const headings = others.map((block) => tokensOf(block.text, 'heading').map((heading) => heading.text))
    expect(headings).toEqual(name === 'jotai-review' ? [['Jotai review', 'Must fix', 'Should fix', 'Not checked']] : [])
  })
})

test('the pack has at most 60 files', () => {
  expect(Object.keys(packagedSkills()).length).toBeLessThanOrEqual(60)
})

test('every topic page is in a skill', () => {
  const linked = new Set(SKILLS.flatMap(({ links }) => links))
  expect(TOPICS.filter((topic) => !linked.has(`references/${topic}.md`))).toEqual([])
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
  const [plugin, market] = ['skills/.claude-plugin/plugin.json', '.claude-plugin/marketplace.json'].map(readJson)
  expect(plugin.version).toBe(readJson('package.json').version)
  expect(plugin.skills).toEqual(skillNames(ROOT).map((name) => `./${name}`))
  expect(market.plugins).toEqual([{ name: plugin.name, source: './skills', description: plugin.description }])
  for (const [{ hooks }] of Object.values(readJson(join('skills', plugin.hooks)).hooks)) {
    expect(join(ROOT, 'skills', /\$\{CLAUDE_PLUGIN_ROOT\}([^"]+)/.exec(hooks[0].command)[1])).toSatisfy(existsSync)
  }
})

test('the plugin holds no package.json or lockfile, so a client installs no packages for it', () => {
  expect(readdirSync(join(ROOT, 'skills'))).toEqual(['.claude-plugin', ...skillNames(ROOT)])
})

describe('npm run skills', () => {
  const pack = (link, pages = {}) =>
    createProject({
      'skills/demo/SKILL.md': `---\nname: demo\n---\n[Read](${link})`,
      'skills/demo/references/old.md': 'Old',
      'references/a.md': '[Rule](rules/b.md#examples), [site](https://jotai.org) and `[code](none.md)`',
      'references/rules/b.md': '# jotai/b\n\nDisallow\nb.\n\n[More](../unused.md)',
      'references/rules/new.md': '# jotai/new\n\nRequire more.',
      'references/unused.md': 'Unused',
      ...pages,
    })

  test('copies and marks the linked pages, puts a digest of all rules in place of theirs, and removes the rest', () => {
    const root = pack('references/a.md')
    syncSkills(root)
    expect(readFiles(join(root, 'skills/demo/references'))).toEqual({
      'a.md': expect.stringMatching(/^<!-- Generated from references\/a\.md .*-->\n\n\[Rule\]\(rules\.md\), \[site\]/),
      'rules.md': expect.stringContaining('- `b`: Disallow b.\n- `new`: Require more.\n'),
    })
  })

  test.for([
    ['references/none.md', {}, 'SKILL.md links to references/none.md, which is not a topic page'],
    ['references/rules/b.md', {}, 'which is not a topic page'],
    ['references/a.md', { 'references/a.md': '[Rule](rules/none.md)' }, 'a.md links to references/rules/none.md'],
    ['../../references/a.md', {}, 'outside the skill'],
    ['/references/a.md', {}, 'outside the skill'],
    ['references/a.md', { 'references/a.md': '[Docs](../docs/agents.md)' }, 'a.md links to docs/agents.md, outside'],
  ])('refuses %s %j, and changes nothing', ([link, pages, message]) => {
    const root = pack(link, pages)
    expect(() => syncSkills(root)).toThrow(message)
    expect(readFiles(join(root, 'skills/demo/references'))).toEqual({ 'old.md': 'Old' })
  })
})
