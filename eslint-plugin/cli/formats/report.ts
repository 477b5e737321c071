// What the formats are given, and what more than one of them says.
import { count, type FileResult, type Finding } from '../engine/findings.js'
import { relativePath } from '../system/paths.js'
import { plural } from '../system/terminal.js'

export interface Report {
  readonly results: readonly FileResult[]
  /** The repository, else the working folder. */
  readonly root: string
  /** The ref that the findings are new since. */
  readonly since?: string
  /** The results are those of fixes that were not saved. */
  readonly isDryRun?: boolean
  readonly color: boolean
  /** The width of the terminal, where the report goes to one. */
  readonly columns?: number
}

export interface Located extends Finding {
  /** From the root, with forward slashes. */
  readonly path: string
  /** The rule's id, or a stand-in for a finding of no rule. */
  readonly rule: string
}

export const PARSE_ERROR = 'parse-error'
export const UNUSED_DIRECTIVE = 'unused-directive'

export function ruleOf({ ruleId, fatal }: Finding): string {
  return ruleId ?? (fatal ? PARSE_ERROR : UNUSED_DIRECTIVE)
}

/** Every finding, errors first: hosts that show only the first few should show those. */
export function locate({ results, root }: Report): Located[] {
  return results
    .flatMap(({ filePath, messages }) =>
      messages.map((each) => ({ ...each, path: relativePath(root, filePath), rule: ruleOf(each) })),
    )
    .sort((a, b) => b.severity - a.severity)
}

/** The most frequent rule first. */
export function byRule(findings: readonly Located[]): [string, Located[]][] {
  const groups = new Map<string, Located[]>()
  for (const finding of findings) {
    if (!groups.has(finding.rule)) groups.set(finding.rule, [])
    groups.get(finding.rule)?.push(finding)
  }
  return [...groups].sort(([a, many], [b, more]) => more.length - many.length || a.localeCompare(b))
}

export function levelOf({ severity }: Finding): 'error' | 'warning' {
  return severity === 2 ? 'error' : 'warning'
}

/** Such as "3 new problems (2 errors, 1 warning)". */
export function tally(findings: readonly Finding[], { since }: Report): string {
  const noun = since === undefined ? 'problem' : 'new problem'
  if (findings.length === 0) return `No ${noun}s`
  const { errorCount, warningCount } = count(findings)
  return `${plural(findings.length, noun)} (${plural(errorCount, 'error')}, ${plural(warningCount, 'warning')})`
}
