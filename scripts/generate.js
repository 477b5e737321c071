// Writes what repeats the rules: their index, each page's header and the README's list. `--check` only compares.
import { readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'
import buildIfStale from './build.js'
import { ruleIndex } from './rule-index.js'

await write('eslint-plugin/rules/index.ts', ruleIndex)
await buildIfStale()
const { default: plugin } = await import('../dist/index.js')

const rules = Object.entries(plugin.rules)

const presetOf = ({ docs }) =>
  ({ error: '`recommended`', warn: '`recommended`, as a warning' })[docs.recommended] ?? '`strict`'
const repairsOf = ({ fixable, hasSuggestions }) => [fixable && 'fix', hasSuggestions && 'suggestion'].filter(Boolean)

function withHeader(text, [name, { meta }]) {
  const repairs = repairsOf(meta).map((each) => ({ fix: 'automatic fixes', suggestion: 'editor suggestions' })[each])
  const header = `${meta.docs.description}. In ${presetOf(meta)}.${repairs.length > 0 ? ` Has ${repairs.join(' and ')}.` : ''}`
  return replaceBetween(text, `# jotai/${name}\n`, '<!-- end generated header -->', header)
}

/** The rules that the project is known for, which the README lists first and describes. */
const FOREMOST = ['no-atom-in-render', 'prefer-narrow-hook', 'no-atom-mutation', 'require-suspense']

const GROUPS = [
  ['More errors', 'error'],
  ['More warnings', 'warn'],
  ['Only in `strict`', false],
]

function withList(text) {
  const linkTo = (name) => `[${name}](references/rules/${name}.md)`
  const foremost = FOREMOST.map((name) => `- ${linkTo(name)}: ${plugin.rules[name].meta.docs.description}.`)
  const groups = GROUPS.map(([title, level]) => {
    const names = rules.filter(([name, { meta }]) => meta.docs.recommended === level && !FOREMOST.includes(name))
    return `**${title}:**\n${names.map(([name]) => linkTo(name)).join(',\n')}.`
  })
  const list = [foremost.join('\n'), ...groups].join('\n\n')
  return replaceBetween(text, '<!-- begin generated rules -->\n', '<!-- end generated rules -->', list)
}

function replaceBetween(text, start, end, content) {
  const [from, to] = [text.indexOf(start), text.indexOf(end)]
  if (from < 0 || to < from) throw new Error(`Expected "${start.trim()}" and then "${end}".`)
  return `${text.slice(0, from + start.length)}\n${content}\n\n${text.slice(to)}`
}

const pages = [
  ['README.md', withList],
  ...rules.map((rule) => [`references/rules/${rule[0]}.md`, (text) => withHeader(text, rule)]),
]

for (const [page, generate] of pages) await write(page, generate)

async function write(page, generate) {
  const filepath = fileURLToPath(new URL(`../${page}`, import.meta.url))
  const text = readFileSync(filepath, 'utf8')
  const generated = await format(generate(text), { ...(await resolveConfig(filepath)), filepath })
  if (generated === text) return
  if (!process.argv.includes('--check')) writeFileSync(filepath, generated)
  else {
    console.error(`${page} is stale. Run "npm run generate".`)
    process.exitCode = 1
  }
}
