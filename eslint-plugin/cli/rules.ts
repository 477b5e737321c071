// The plugin as the command sees it.
import type { Linter, Rule } from 'eslint'
import type { Preset } from './args.js'
import { NAMESPACE } from './findings.js'
import { ownRules, type RuleEntry } from './plan.js'

const { default: plugin } = await import(new URL('../index.js', import.meta.url).href)

export const rules = plugin.rules as unknown as Readonly<Record<string, Rule.RuleModule>>

export function presetRules(preset: Preset): Record<string, RuleEntry> {
  return ownRules((plugin.configs[preset] as Linter.Config).rules, [NAMESPACE])
}
