import { createHash } from 'node:crypto'
import { locate, type Report } from './report.js'

/** A Code Quality report, which GitLab shows in a merge request. */
export function render(report: Report): string[] {
  const seen = new Map<string, number>()
  const issues = locate(report).map(({ path, rule, message, line, endLine = line, severity }) => {
    // GitLab compares branches by fingerprint and shows each one once. So it leaves out the line, which other edits
    // move, and the numbers in the message, which are often lines too. Findings that are then alike are counted.
    const kind = JSON.stringify([path, rule, message.replace(/\d+/g, '')])
    const occurrence = (seen.get(kind) ?? 0) + 1
    seen.set(kind, occurrence)
    return {
      description: message,
      check_name: rule,
      fingerprint: createHash('sha256').update(`${kind}${occurrence}`).digest('hex'),
      severity: severity === 2 ? 'major' : 'minor',
      location: { path, lines: { begin: line, end: endLine } },
    }
  })
  return [JSON.stringify(issues, null, 2)]
}
