// The default format as a terminal gets it: each finding with its code, wrapped to the terminal's width.
import { pathToFileURL } from 'node:url'
import { wrapAnsi } from 'fast-wrap-ansi'
import { memoised } from '../../analysis/syntax/cached.js'
import { readText } from '../../project/text.js'
import { linesOf, type Finding, type Region } from '../engine/findings.js'
import { pageOf } from '../help/pages.js'
import { shownPath } from '../system/paths.js'
import { printable } from '../system/terminal.js'
import { frame } from './frame.js'
import { LEVEL_COLORS, painter } from './paint.js'
import { byRule, levelOf, locate, type Report } from './report.js'
import { fixLines, totalLine } from './stylish.js'

/** Prose is hard to read in longer lines, and a frame has no room in shorter ones. */
const MAX_PROSE = 100
const MIN_COLUMNS = 40
const MAX_RELATED = 3

const indented = (lines: readonly string[], by = 2): string[] => lines.map((line) => line && ' '.repeat(by) + line)

export function render(report: Report): string[] {
  const { color, results } = report
  const columns = Math.max(report.columns ?? 0, MIN_COLUMNS)
  const paint = painter(color)
  const sources = new Map(results.map(({ filePath, source }) => [filePath, source]))
  const linesIn = memoised((file: string) => {
    const text = sources.get(file) ?? readText(file)
    return text instanceof Error ? [] : linesOf(text)
  })

  const wrap = (text: string, by: number): string[] =>
    indented(wrapAnsi(text, Math.min(columns, MAX_PROSE) - by, { hard: true }).split('\n'), by)
  const prose = (text: string, by: number): string[] =>
    wrap(
      printable(text).replace(/`[^`]+`/g, (code) => paint('bold', code)),
      by,
    )
  // A path is never broken, so that the terminal can still open it.
  const place = (file: string, { line, column }: Region): string => `${printable(shownPath(file))}:${line}:${column}`
  const code = (file: string, region: Region, context: number, by: number): string[] =>
    indented(frame(linesIn(file), region, { context, width: columns - by, color }), by)
  const link = (rule: string): string => {
    const page = color && pageOf(rule)
    return page ? `\u001b]8;;${pathToFileURL(page).href}\u0007${rule}\u001b]8;;\u0007` : rule
  }

  const findingLines = (file: string, finding: Finding): string[] => {
    const { ruleId, related = [], fix, suggestions = [] } = finding
    const [at, level] = [place(file, finding), levelOf(finding)]
    const kind = paint(LEVEL_COLORS[level], level) + (ruleId ? ` ${paint('dim', link(ruleId))}` : '')
    const fits = `${at} ${level} ${ruleId ?? ''}`.length <= columns
    const more = related.length - MAX_RELATED
    const repairs = fix ? ['--fix repairs this.'] : suggestions.map(({ desc }) => `Suggestion: ${desc}`)
    return [
      ...(fits ? [`${paint('cyan', at)} ${kind}`] : [paint('cyan', at), `  ${kind}`]),
      ...prose(finding.message, 2),
      '',
      ...code(file, finding, 1, 2),
      ...related.slice(0, MAX_RELATED).flatMap((other) => {
        const [where, label] = [place(other.filePath, other), printable(other.label)]
        const heading =
          `${where} ${label}`.length <= columns - 4
            ? indented([`${paint('cyan', where)} ${label}`], 4)
            : [...indented([paint('cyan', where)], 4), ...wrap(label, 4)]
        return ['', ...heading, ...code(other.filePath, other, 0, 4)]
      }),
      ...(more > 0 ? [`    And ${more} more.`] : []),
      ...(repairs.length > 0 ? ['', ...repairs.flatMap((each) => wrap(paint('green', printable(each)), 2))] : []),
      '',
    ]
  }

  const findings = locate(report)
  const rules = byRule(findings)
  const countWidth = String(rules[0]?.[1].length).length
  const hasPages = rules.some(([rule]) => pageOf(rule))
  return [
    ...results.flatMap(({ filePath, messages }) => messages.flatMap((each) => findingLines(filePath, each))),
    ...wrap(totalLine(findings, report), 0),
    ...rules.map(([rule, { length }]) => `  ${String(length).padStart(countWidth)}  ${link(rule)}`),
    ...fixLines(findings, report),
    ...(hasPages ? wrap(paint('dim', '"jotai-lint explain <rule>" says why, and how to repair it.'), 0) : []),
  ]
}
