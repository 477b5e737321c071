import { pageOf } from '../help/pages.js'
import { isInside, relativePath } from '../system/paths.js'
import { plural, printable } from '../system/terminal.js'
import { byRule, levelOf, locate, tally, type Located, type Report } from './report.js'

/** GitHub drops a job summary of more than 1 MiB. The rest is room for the closing line. */
const MAX_BYTES = 1024 * 1024 - 1024

/** A code span, in which nothing is markup, a mention or a link. */
export function code(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
  const fence = '`'.repeat(longest + 1)
  const padding = /^[` ]|[` ]$/.test(text) ? ' ' : ''
  return fence + padding + printable(text) + padding + fence
}

/** A message as text. What it quotes in backticks stays code. */
function prose(message: string): string {
  const escape = (text: string): string => printable(text).replace(/[\\`*_[\]<>&|~$#@!]/g, '\\$&')
  const parts = message.split('`')
  // Code that holds backticks of its own leaves no telling where a quotation ends.
  if (parts.length % 2 === 0 || parts.slice(1, -1).includes('')) return escape(message)
  return parts.map((part, index) => (index % 2 === 1 ? code(part) : escape(part))).join('')
}

/** Inside GitHub Actions, a place links to its line in the commit that was checked. */
function place({ path, line, column }: Located): string {
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository, GITHUB_SHA: commit } = process.env
  const label = code(`${path}:${line}:${column}`)
  if (!server || !repository || !commit) return label
  const encoded = path.split('/').map(encodeURIComponent).join('/').replaceAll('(', '%28').replaceAll(')', '%29')
  return `[${label}](${server}/${repository}/blob/${commit}/${encoded}#L${line})`
}

function item(finding: Located): string {
  const fixable = finding.fix ? ` Fixed by ${code('--fix')}.` : ''
  return `- **${levelOf(finding)}** ${place(finding)} ${prose(finding.message)}${fixable}`
}

function pageLines(rule: string, root: string): string[] {
  const page = pageOf(rule)
  return page && isInside(root, page) ? [`Explained in ${code(relativePath(root, page))}.`, ''] : []
}

export function render(report: Report): string[] {
  const findings = locate(report)
  const since = report.since === undefined ? '' : ` since ${code(report.since)}`
  const total = `${tally(findings, report)}${since}. Checked ${plural(report.results.length, 'file')}.`
  const lines = ['## jotai-lint', '', total]
  if (findings.length === 0) return lines

  const rules = byRule(findings).sort(([, [a]], [, [b]]) => (b?.severity ?? 0) - (a?.severity ?? 0))
  lines.push('', '| Rule | Problems |', '| --- | ---: |')
  for (const [rule, { length }] of rules) lines.push(`| ${code(rule)} | ${length} |`)
  let bytes = Buffer.byteLength(lines.join('\n'))
  let left = findings.length
  for (const [rule, group] of rules) {
    for (const [index, finding] of group.entries()) {
      const heading = index === 0 ? ['', `### ${code(rule)}`, '', ...pageLines(rule, report.root)] : []
      const added = [...heading, item(finding)]
      bytes += Buffer.byteLength(added.join('\n')) + 1
      if (bytes > MAX_BYTES) return [...lines, '', `${left} more did not fit. The other formats list them all.`]
      lines.push(...added)
      left--
    }
  }
  return lines
}
