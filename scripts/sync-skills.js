// Copies into each skill the pages of references/ that it needs. Installers copy a skill's folder alone, and npm and
// Codex drop symbolic links, so only real copies survive every route.
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import matter from 'gray-matter'
import { marked } from 'marked'

export const skillNames = (root) =>
  readdirSync(join(root, 'skills'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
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
      if (!path.endsWith('.md') || !existsSync(join(root, path))) {
        throw new Error(`${skill}: ${from} links to ${path}, which is not a page.`)
      }
      const page = readFileSync(join(root, path), 'utf8')
      copies.set(path, `<!-- Generated from ${path} of eslint-plugin-jotai by "npm run skills". -->\n\n${page}`)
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
