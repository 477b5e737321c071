import { commentParser } from './comment-parser.js'
import { noSuchRule, pageOf, withoutNamespace } from '../help/pages.js'
import { toRuleEntry, type RuleEntries, type RuleEntry } from './plan.js'
import { CliError } from '../system/terminal.js'

/** Reads the values of `--rule`, which are written like a configuration comment or as JSON. */
export function readRuleFlags(values: readonly string[]): RuleEntries {
  const entries: Record<string, RuleEntry> = {}
  for (const value of values) {
    const refusal = new CliError(
      `--rule takes a rule and a level, such as "jotai/no-atom-cycle: warn", not "${value}".`,
    )
    const parsed = commentParser().parseJSONLikeConfig(value.trim().replace(/^\{(.*)\}$/s, '$1'))
    if (!parsed.ok || Object.keys(parsed.config).length === 0) throw refusal
    for (const [id, level] of Object.entries(parsed.config)) {
      const entry = toRuleEntry(level)
      if (!entry) throw refusal
      if (!pageOf(id)) throw new CliError(noSuchRule(id))
      entries[withoutNamespace(id)] = entry
    }
  }
  return entries
}
