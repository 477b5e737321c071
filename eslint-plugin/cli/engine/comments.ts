// ESLint's comments, read as ESLint reads them. oxlint has no `/* eslint rule: level */`, and does not know the other
// names that a config may give the plugin.
import { createRequire } from 'node:module'
import type { ConfigCommentParser } from '@eslint/plugin-kit'
import type { Linter, SourceCode } from 'eslint'
import { byPosition, NAMESPACE, type FileResult, type Finding } from '../findings.js'
import { ownRules, ruleName, type FileConfig, type RuleEntry } from '../plan.js'

export interface Directive {
  readonly type: string
  /** Left out, it is about every rule. */
  readonly ruleIds?: readonly string[]
  readonly line: number
  readonly column: number
  readonly justification: string
}

type Entries = Readonly<Record<string, RuleEntry>>

let parser: ConfigCommentParser | undefined

/** Loaded on demand, since few files need it. */
function commentParser(): ConfigCommentParser {
  return (parser ??= new (createRequire(import.meta.url)('@eslint/plugin-kit').ConfigCommentParser)())
}

export function withInlineConfig(entries: Entries, sourceCode: SourceCode, config: FileConfig): Entries {
  if (config.noInlineConfig || !/\/\*\s*eslint\s/.test(sourceCode.text)) return entries
  const changed = { ...entries }
  for (const comment of sourceCode.getAllComments()) {
    const directive = comment.type === 'Block' ? commentParser().parseDirective(comment.value) : undefined
    const parsed = directive?.label === 'eslint' ? commentParser().parseJSONLikeConfig(directive.value) : undefined
    if (!parsed?.ok) continue
    for (const [name, entry] of Object.entries(ownRules(parsed.config, config.namespaces))) {
      // A comment that gives only a level keeps the config's options.
      changed[name] = entry.length > 1 ? entry : [entry[0], ...(entries[name]?.slice(1) ?? [])]
    }
  }
  return changed
}

export function readDirectives(sourceCode: SourceCode, { namespaces, noInlineConfig }: FileConfig): Directive[] {
  if (noInlineConfig || !/lint-disable/.test(sourceCode.text)) return []
  return sourceCode.getAllComments().flatMap(({ type: style, value: text, loc }) => {
    const { label = '', value = '', justification = '' } = commentParser().parseDirective(text) ?? {}
    const [, tool, type] = /^(es|ox)lint-(enable|disable(?:-line|-next-line)?)$/.exec(label) ?? []
    if (!type || !loc || (tool === 'es' && style === 'Line' && !type.endsWith('-line'))) return []
    if (type === 'disable-line' && loc.start.line !== loc.end.line) return []
    const listed = Object.keys(commentParser().parseListConfig(value))
    const names = listed.flatMap((id) => ruleName(id, namespaces) ?? [])
    const ruleIds = listed.length > 0 ? names.map((name) => `${NAMESPACE}/${name}`) : undefined
    const line = type === 'disable-next-line' ? loc.end.line + 1 : loc.start.line
    return [{ type, ruleIds, line, column: loc.start.column + 1, justification }]
  })
}

function suppressors(finding: Finding, directives: readonly Directive[]): Directive[] {
  const relevant = directives.filter(({ ruleIds }) => ruleIds?.includes(finding.ruleId ?? '') ?? true)
  const earlier = relevant.filter((each) => !each.type.endsWith('-line') && byPosition(each, finding) <= 0)
  const stillOpen = earlier.slice(earlier.findLastIndex(({ type }) => type === 'enable') + 1)
  return [...stillOpen, ...relevant.filter(({ type, line }) => type.endsWith('-line') && line === finding.line)]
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
