// The plugin as the command sees it.
import type { Rule } from 'eslint'
import { embedded } from '../../embedded.js'
import type { Preset } from '../system/args.js'
import { NAMESPACE } from './findings.js'
import { ownRules, type RuleEntry } from '../config/plan.js'

export const rules: Record<string, Rule.RuleModule> = embedded.rules

export function presetRules(preset: Preset): Record<string, RuleEntry> {
  return ownRules(embedded.configs[preset].rules, [NAMESPACE])
}
