// ESLint's comments, read as ESLint reads them. oxlint has no `/* eslint rule: level */`, and does not know the other
// names that a config may give the plugin.
import type { AST, Linter, Rule } from 'eslint'
import { commentParser } from '../config/comment-parser.js'
import { byPosition, NAMESPACE, type FileResult, type Finding, type Region } from './findings.js'
import { ownRules, ruleName, withChanges, type FileConfig, type RuleEntries } from '../config/plan.js'
import type { Code } from './check-file.js'

export interface Directive {
  readonly tool: string
  readonly type: string
  /** Left out, it is about every rule. */
  readonly ruleIds?: readonly string[]
  /** Where it takes effect. */
  readonly line: number
  readonly column: number
  readonly justification: string
  /** Its rules, whoever they belong to: as one text, one by one, and ours by their ids. */
  readonly list: string
  readonly listed: readonly string[]
  readonly written: ReadonlyMap<string, string>
  /** Where the comment is. */
  readonly at: Region
  readonly comment: AST.Range
  /** The braces that hold nothing else, in JSX. */
  readonly container?: AST.Range
}

export function withInlineConfig(entries: RuleEntries, sourceCode: Code, config: FileConfig): RuleEntries {
  if (config.noInlineConfig || !/\/\*\s*eslint\s/.test(sourceCode.text)) return entries
  return sourceCode.getAllComments().reduce((changed, comment) => {
    const directive = comment.type === 'Block' ? commentParser().parseDirective(comment.value) : undefined
    const parsed = directive?.label === 'eslint' ? commentParser().parseJSONLikeConfig(directive.value) : undefined
    return parsed?.ok ? withChanges(changed, ownRules(parsed.config, config.namespaces)) : changed
  }, entries)
}

function containerOf([start, end]: AST.Range, sourceCode: Code): AST.Range | undefined {
  const node = sourceCode.getNodeByRangeIndex(start) as Rule.Node | null
  const isAlone = sourceCode.text[start - 1] === '{' && sourceCode.text[end] === '}'
  return isAlone && String(node?.type) === 'JSXEmptyExpression' ? [start - 1, end + 1] : undefined
}

export function readDirectives(sourceCode: Code, { namespaces, noInlineConfig }: FileConfig): Directive[] {
  if (noInlineConfig || !/lint-(disable|enable)/.test(sourceCode.text)) return []
  return sourceCode.getAllComments().flatMap(({ type: style, value: text, loc, range }): Directive[] => {
    const { label = '', value: list = '', justification = '' } = commentParser().parseDirective(text) ?? {}
    const [, tool, type] = /^(eslint|oxlint)-(enable|disable(?:-line|-next-line)?)$/.exec(label) ?? []
    if (!tool || !type || !loc || !range || (tool === 'eslint' && style === 'Line' && !type.endsWith('-line')))
      return []
    if (type === 'disable-line' && loc.start.line !== loc.end.line) return []
    const listed = Object.keys(commentParser().parseListConfig(list))
    const written = new Map<string, string>()
    for (const id of listed) {
      const name = ruleName(id, namespaces)
      if (name) written.set(`${NAMESPACE}/${name}`, id)
    }
    const ruleIds = listed.length > 0 ? [...written.keys()] : undefined
    const { start, end } = loc
    const at = { line: start.line, column: start.column + 1, endLine: end.line, endColumn: end.column + 1 }
    const line = type === 'disable-next-line' ? end.line + 1 : start.line
    const place = { line, column: at.column, at, comment: range, container: containerOf(range, sourceCode) }
    return [{ tool, type, ruleIds, justification, list, listed, written, ...place }]
  })
}

const isForOneLine = ({ type }: Directive): boolean => type.endsWith('-line')

export function suppressors(finding: Finding, directives: readonly Directive[]): Directive[] {
  const { ruleId } = finding
  const relevant = ruleId === null ? [] : directives.filter(({ ruleIds }) => ruleIds?.includes(ruleId) ?? true)
  const earlier = relevant.filter((each) => !isForOneLine(each) && byPosition(each, finding) <= 0)
  const stillOpen = earlier.slice(earlier.findLastIndex(({ type }) => type === 'enable') + 1)
  return [...stillOpen, ...relevant.filter((each) => isForOneLine(each) && each.line === finding.line)]
}

export function applyDirectives(
  findings: readonly Finding[],
  directives: readonly Directive[],
): Pick<FileResult, 'messages' | 'suppressedMessages'> {
  const messages: Finding[] = []
  const suppressedMessages: Linter.SuppressedLintMessage[] = []
  for (const finding of findings) {
    const suppressions = suppressors(finding, directives).map(({ justification }) => ({
      kind: 'directive',
      justification,
    }))
    if (suppressions.length === 0) messages.push(finding)
    else suppressedMessages.push({ ...finding, suppressions })
  }
  return { messages, suppressedMessages }
}
