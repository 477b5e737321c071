// Turns what a rule passes to `context.report` into a message of ESLint's shape.
import type { AST, Linter, Rule, SourceCode } from 'eslint'
import type { Finding } from './findings.js'

type Ranged = { range?: AST.Range | undefined }

interface Worded {
  messageId?: string
  message?: string
  desc?: string
  data?: Readonly<Record<string, unknown>> | undefined
}

function rangeOf({ range }: Ranged): AST.Range {
  if (!range) throw new Error('A fix names a node that has no range')
  return range
}

const edit = (start: number, end: number, text: string): Rule.Fix => ({ range: [start, end], text })

const fixer: Rule.RuleFixer = {
  replaceTextRange: ([start, end], text) => edit(start, end, text),
  insertTextBeforeRange: ([start], text) => edit(start, start, text),
  insertTextAfterRange: ([, end], text) => edit(end, end, text),
  removeRange: ([start, end]) => edit(start, end, ''),
  replaceText: (node: Ranged, text) => fixer.replaceTextRange(rangeOf(node), text),
  insertTextBefore: (node: Ranged, text) => fixer.insertTextBeforeRange(rangeOf(node), text),
  insertTextAfter: (node: Ranged, text) => fixer.insertTextAfterRange(rangeOf(node), text),
  remove: (node: Ranged) => fixer.removeRange(rangeOf(node)),
}

export function byRange(a: Rule.Fix, b: Rule.Fix): number {
  return a.range[0] - b.range[0] || a.range[1] - b.range[1]
}

/** All of a report's edits as one, so that they are applied together or not at all. */
function mergedFix(makeFix: Rule.ReportFixer | null | undefined, source: string): Rule.Fix | undefined {
  const made = makeFix?.(fixer)
  if (!made) return undefined
  const [first, ...rest] = (Symbol.iterator in made ? [...made] : [made]).sort(byRange)
  return rest.reduce((merged, { range: [start, end], text }) => {
    if (!merged || start < merged.range[1]) throw new Error('The edits of one fix overlap')
    return edit(merged.range[0], end, merged.text + source.slice(merged.range[1], start) + text)
  }, first)
}

function wording({ messageId, message, desc, data = {} }: Worded, rule: Rule.RuleModule): string {
  const template = messageId ? rule.meta?.messages?.[messageId] : (message ?? desc)
  if (template === undefined) throw new Error(`The rule has no message "${messageId}"`)
  return template.replace(/\{\{\s*([^{}]+?)\s*\}\}/g, (all, key: string) => (key in data ? String(data[key]) : all))
}

function position(descriptor: Rule.ReportDescriptor): Pick<Finding, 'line' | 'column' | 'endLine' | 'endColumn'> {
  const loc = ('loc' in descriptor && descriptor.loc) || ('node' in descriptor && descriptor.node.loc)
  if (!loc) throw new Error('A report has no location')
  if (!('start' in loc)) return { line: loc.line, column: loc.column + 1 }
  return { line: loc.start.line, column: loc.start.column + 1, endLine: loc.end.line, endColumn: loc.end.column + 1 }
}

export function toFinding(
  descriptor: Rule.ReportDescriptor,
  rule: Rule.RuleModule,
  { text }: Pick<SourceCode, 'text'>,
): Omit<Finding, 'ruleId' | 'severity'> {
  const suggestions = (descriptor.suggest ?? []).flatMap(({ fix: makeFix, ...worded }): Linter.LintSuggestion[] => {
    const fix = mergedFix(makeFix, text)
    return fix ? [{ ...worded, fix, desc: wording(worded, rule) }] : []
  })
  return {
    message: wording(descriptor, rule),
    ...position(descriptor),
    messageId: 'messageId' in descriptor ? descriptor.messageId : undefined,
    fix: mergedFix(descriptor.fix, text),
    suggestions: suggestions.length > 0 ? suggestions : undefined,
  }
}
