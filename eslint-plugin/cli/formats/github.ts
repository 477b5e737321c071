import { levelOf, locate, type Located, type Report } from './report.js'

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent)
}

function escapeProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent)
}

function annotation(finding: Located): string {
  const { path, rule, line, column, endLine = line, endColumn = column } = finding
  // GitHub takes columns only within one line.
  const columns = endLine === line ? { col: column, endColumn } : {}
  const properties = Object.entries({ file: path, line, endLine, ...columns, title: rule })
  const list = properties.map(([name, value]) => `${name}=${escapeProperty(String(value))}`).join(',')
  return `::${levelOf(finding)} ${list}::${escapeData(finding.message)}`
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export function render(report: Report): string[] {
  return locate(report).map(annotation)
}
