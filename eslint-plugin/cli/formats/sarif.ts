import { readFileSync } from 'node:fs'
import { NAMESPACE, type Region } from '../engine/findings.js'
import { ownVersion } from '../system/manifest.js'
import { pageOf } from '../help/pages.js'
import { relativePath } from '../system/paths.js'
import { rules } from '../engine/rules.js'
import { byRule, levelOf, locate, PARSE_ERROR, UNUSED_DIRECTIVE, type Located, type Report } from './report.js'

const STAND_INS: Readonly<Record<string, string>> = {
  [PARSE_ERROR]: 'The file could not be parsed, so no rule has checked it',
  [UNUSED_DIRECTIVE]: 'A comment disables a rule that reports nothing there',
}

/** The page goes into the log itself, as its file is on no machine that will show the log. */
function describe(id: string): object {
  const text = STAND_INS[id] ?? rules[id.slice(NAMESPACE.length + 1)]?.meta?.docs?.description ?? id
  const page = pageOf(id)
  const markdown = page && readFileSync(page, 'utf8')
  return { id, shortDescription: { text }, fullDescription: { text }, help: { text: markdown ?? text, markdown } }
}

/** SARIF reads `{0}` in a message as a placeholder, and `[text](target)` as a link. */
function escaped(message: string): string {
  return message.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]')
}

const linkText = (label: string): string => label.replace(/[{}]/g, '$&$&').replace(/[\\[\]]/g, '\\$&')

function physicalLocation(path: string, { line, column, endLine = line, endColumn = column }: Region): object {
  return {
    artifactLocation: { uri: path.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' },
    region: { startLine: line, startColumn: column, endLine, endColumn },
  }
}

function toResult(finding: Located, ruleIndex: number, root: string): object {
  const related = finding.related?.map((place, index) => ({
    id: index + 1,
    physicalLocation: physicalLocation(relativePath(root, place.filePath), place),
    message: { text: escaped(place.label) },
  }))
  // GitHub shows a related location only where the message links to its id.
  const links = (finding.related ?? []).map(({ label }, index) => `\n[${linkText(label)}](${index + 1})`)
  return {
    ruleId: finding.rule,
    ruleIndex,
    level: levelOf(finding),
    message: { text: escaped(finding.message) + links.join('') },
    locations: [{ physicalLocation: physicalLocation(finding.path, finding) }],
    relatedLocations: related?.length ? related : undefined,
  }
}

export function render(report: Report): string[] {
  const findings = locate(report)
  const ids = byRule(findings).map(([id]) => id)
  const run = {
    tool: { driver: { name: 'jotai-lint', version: ownVersion(), rules: ids.map(describe) } },
    columnKind: 'utf16CodeUnits',
    results: findings.map((finding) => toResult(finding, ids.indexOf(finding.rule), report.root)),
  }
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }
  return [JSON.stringify(log, null, 2)]
}
