// What the agent reads.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, relative } from 'node:path'
import { declares, findLinter, PACKAGE } from './linter.mjs'
import { foldersAbove, hashOf } from './system.mjs'

/** @import { Finding } from './linter.mjs' */

/** With the pages' paths, this stays below the 10,000 characters at which Claude Code swaps a reply for a preview. */
const MAX_FINDINGS_TEXT = 5000

/** @type {(heading: string, findings: Finding[], cwd: string) => string} */
export function describeFindings(heading, findings, cwd) {
  const shown = []
  let text = `${heading}\n`
  for (const finding of findings.toSorted((a, b) => b.severity - a.severity)) {
    const { filePath, line, column, severity, ruleId, message } = finding
    const place = `${relative(cwd, filePath)}:${line}:${column}`
    const entry = `${place} ${severity === 2 ? 'error' : 'warning'} ${ruleId}: ${message}`.replace(/\s/g, ' ')
    if (shown.length > 0 && text.length + entry.length > MAX_FINDINGS_TEXT) break
    text += `\n- ${entry.slice(0, MAX_FINDINGS_TEXT)}`
    shown.push(finding)
  }
  if (shown.length < findings.length) text += `\n- And ${findings.length - shown.length} more. jotai-lint lists them.`

  const pages = [...new Set(shown.map(({ page }) => page))].filter((page) => existsSync(page))
  const list = pages.map((page) => `\n- ${relative(cwd, page)}`).join('')
  return list ? `${text}\n\nEach rule's page has the repair:${list}` : text
}

/** As many as `jotai-lint graph --since` shows. */
const MAX_LINES = 7
const MAX_LINE_TEXT = 400

/** @type {(lines: import('./to-check.mjs').Line[], cwd: string) => string} */
export function describeToCheck(lines, cwd) {
  const items = lines.map(({ text, file, line }) => `${text.slice(0, MAX_LINE_TEXT)} ${relative(cwd, file)}:${line}`)
  const heading = 'What to check in your last change. These are facts, not errors: act only on what was not meant.'
  const list = items.slice(0, MAX_LINES).map((item) => `- ${item.replace(/\s/g, ' ')}`)
  if (items.length > MAX_LINES) list.push(`- And ${items.length - MAX_LINES} more.`)
  return items.length > 0 ? [heading, ...list].join('\n') : ''
}

/**
 * True only on the first call with this key. Where nothing can be remembered, never: silence beats nagging.
 * @param {string[]} key
 */
function isFirstTime(...key) {
  const name = `jotai-lint-1-${hashOf(...key)}`
  for (const folder of [process.env.CLAUDE_PLUGIN_DATA || [], tmpdir()].flat()) {
    try {
      mkdirSync(folder, { recursive: true })
      writeFileSync(join(folder, name), '', { flag: 'wx' })
      return true
    } catch {
      if (existsSync(join(folder, name))) return false
    }
  }
  return false
}

/**
 * How to add the package, once for each repository that uses Jotai without it.
 * @param {string} file
 */
export function adviseInstall(file) {
  const folders = foldersAbove(file)
  const project = folders.find((folder) => declares(folder, 'jotai'))
  if (!project || findLinter(file)) return undefined
  const repository = folders.find((folder) => existsSync(join(folder, '.git'))) ?? project
  if (!isFirstTime('install', repository)) return undefined
  const how = folders.some((folder) => declares(folder, PACKAGE))
    ? "It is in package.json, so installing the project's dependencies will add it."
    : `To add it, run "npm ci && npm pack" in a checkout of ${PACKAGE}, then add /path/to/${PACKAGE}-<version>.tgz ` +
      "to this project's devDependencies with its package manager. It is not published, so do not install it by name."
  return `This project uses Jotai, but ${PACKAGE} is not installed, so edits are not linted. Tell the user once. ${how}`
}
