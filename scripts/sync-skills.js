// Copies into each skill the topic pages that it needs, and a digest in place of the rules' pages. Installers copy a
// skill's folder alone, and npm and Codex drop symbolic links, so only real copies survive every route.
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import matter from 'gray-matter'
import { marked } from 'marked'

export const skillNames = (root) =>
  readdirSync(join(root, 'skills'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith('.'))
    .map(({ name }) => name)

/** The local files that `text`, which is at `path`, links to, as paths from the same root. */
export function linksIn(text, path) {
  const links = []
  marked.walkTokens(marked.lexer(text), ({ type, href }) => {
    if ((type !== 'link' && type !== 'image') || /^(https?:|#)/.test(href)) return
    const target = decodeURI(href.split('#')[0])
    links.push(target.startsWith('/') ? target : posix.join(posix.dirname(path), target))
  })
  return links
}

const RULES = 'references/rules'
export const DIGEST = `${RULES}.md`

/** One line for each rule's page: the paragraph under its title, which says what it reports and in which preset. */
function digestOf(root) {
  const lines = readdirSync(join(root, RULES))
    .sort()
    .map((file) => {
      const tokens = marked.lexer(readFileSync(join(root, RULES, file), 'utf8'))
      const summary = tokens.find(({ type }) => type === 'paragraph')
      if (!summary) throw new Error(`${RULES}/${file} has no paragraph that says what the rule does.`)
      return `- \`${posix.basename(file, '.md')}\`: ${summary.text.replace(/\s+/g, ' ')}`
    })
  const lead = '`jotai-lint explain <rule>` prints a whole page, with wrong and right code.'
  return `# Rules\n\n${lead}\n\n${lines.join('\n')}\n`
}

/** `text`, which is at `path`, with each link to a rule's page pointing at the digest. */
function linkingToDigest(root, text, path) {
  let result = text
  marked.walkTokens(marked.lexer(text), (token) => {
    const [target] = token.type === 'link' ? linksIn(token.raw, path) : []
    if (!target?.startsWith(`${RULES}/`) || !existsSync(join(root, target))) return
    result = result.replace(token.raw, () => `[${token.text}](${posix.relative(posix.dirname(path), DIGEST)})`)
  })
  return result
}

/**
 * The copies that one skill needs, by their path in it: the pages that it links to, and whatever those link to.
 * Throws on a link that would not work once the skill is installed.
 */
export function copiesFor(root, skill) {
  const copies = new Map()
  function follow(text, from) {
    for (const path of linksIn(text, from)) {
      if (copies.has(path)) continue
      if (!path.startsWith('references/')) throw new Error(`${skill}: ${from} links to ${path}, outside the skill.`)
      const isTopic = posix.dirname(path) === 'references' && path.endsWith('.md') && existsSync(join(root, path))
      if (!isTopic && path !== DIGEST) throw new Error(`${skill}: ${from} links to ${path}, which is not a topic page.`)
      const page = isTopic ? linkingToDigest(root, readFileSync(join(root, path), 'utf8'), path) : digestOf(root)
      const origin = isTopic ? path : RULES
      copies.set(path, `<!-- Generated from ${origin} of eslint-plugin-jotai by "npm run skills". -->\n\n${page}`)
      follow(page, path)
    }
  }
  follow(matter(readFileSync(join(root, 'skills', skill, 'SKILL.md'), 'utf8')).content, 'SKILL.md')
  return copies
}

export function syncSkills(root) {
  // Every link is checked before anything is removed.
  const skills = skillNames(root).map((skill) => [join(root, 'skills', skill), copiesFor(root, skill)])
  for (const [folder, copies] of skills) {
    rmSync(join(folder, 'references'), { recursive: true, force: true })
    for (const [path, text] of copies) {
      mkdirSync(dirname(join(folder, path)), { recursive: true })
      writeFileSync(join(folder, path), text)
    }
  }
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  syncSkills(join(import.meta.dirname, '..'))
}
