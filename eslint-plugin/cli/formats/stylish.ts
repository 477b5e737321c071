// The default format as a pipe or a file gets it: one line for each finding.
import type { FileResult, Finding } from '../engine/findings.js'
import { pageOf } from '../help/pages.js'
import { shownPath } from '../system/paths.js'
import { plural, printable } from '../system/terminal.js'
import { LEVEL_COLORS, painter, type Paint } from './paint.js'
import { byRule, levelOf, locate, tally, type Report } from './report.js'

function widest(texts: readonly string[]): number {
  return texts.reduce((width, text) => Math.max(width, text.length), 0)
}

function fileLines({ filePath, messages }: FileResult, paint: Paint): string[] {
  if (messages.length === 0) return []
  const placeWidth = widest(messages.map(({ line, column }) => `${line}:${column}`))
  const levelWidth = widest(messages.map(levelOf))
  const rows = messages.map((each) => {
    const place = paint('dim', `${each.line}:${each.column}`.padEnd(placeWidth))
    const level = paint(LEVEL_COLORS[levelOf(each)], levelOf(each).padEnd(levelWidth))
    return ['', place, level, printable(each.message), ...(each.ruleId ? [paint('dim', each.ruleId)] : [])].join('  ')
  })
  return [paint('underline', printable(shownPath(filePath))), ...rows, '']
}

/** `findings` has its errors first. */
export function totalLine(findings: readonly Finding[], report: Report): string {
  const since = report.since === undefined ? '' : ` since ${printable(report.since)}`
  const total = `${tally(findings, report)}${since}. Checked ${plural(report.results.length, 'file')}.`
  return painter(report.color)(findings[0] ? LEVEL_COLORS[levelOf(findings[0])] : 'green', total)
}

export function fixLines(findings: readonly Finding[], { results, isDryRun }: Report): string[] {
  const fixed = results.filter((result) => result.output !== undefined).length
  const fixable = findings.filter((finding) => finding.fix).length
  return [
    ...(fixed > 0 ? [`${isDryRun ? 'Would fix' : 'Fixed'} ${plural(fixed, 'file')}.`] : []),
    ...(fixable > 0 ? [`--fix repairs ${plural(fixable, 'problem')}.`] : []),
  ]
}

export function render(report: Report): string[] {
  const paint = painter(report.color)
  const findings = locate(report)
  const rules = byRule(findings)
  const countWidth = String(rules[0]?.[1].length).length
  const ruleWidth = widest(rules.map(([rule]) => rule))
  const summary = rules.map(([rule, { length }]) => {
    const page = pageOf(rule)
    const name = page ? `${rule.padEnd(ruleWidth)}  ${paint('dim', printable(shownPath(page)))}` : rule
    return `  ${String(length).padStart(countWidth)}  ${name}`
  })
  return [
    ...report.results.flatMap((result) => fileLines(result, paint)),
    totalLine(findings, report),
    ...summary,
    ...fixLines(findings, report),
  ]
}
