// Runs the rules on one file. The command does so inside oxlint, and the language server on a tree of its own.
import type { Rule, SourceCode } from 'eslint'
import type { Project } from '../../analysis/project.js'
import type { Related } from '../../rules/define-rule.js'
import { byPosition, NAMESPACE, type FileResult, type Finding } from './findings.js'
import type { FileConfig, RuleEntries } from '../config/plan.js'
import { presetRules, rules } from './rules.js'
import { applyDirectives, readDirectives, withInlineConfig } from './comments.js'
import { relatedPlaces } from './related.js'
import { toFinding } from './report.js'
import { checkRules } from './rule-options.js'
import { unusedDirectives } from './unused-directives.js'

/** All of ESLint's `SourceCode` that a check needs. Its nodes and comments have `range` and `loc`. */
export type Code = Pick<SourceCode, 'text' | 'ast' | 'getAllComments' | 'getNodeByRangeIndex'>

/** A config, with its preset spelt out. */
export interface Setup {
  readonly config: FileConfig
  readonly entries: RuleEntries
}

const RULES = Object.entries(rules)
const RULE_IDS = new Set(RULES.map(([name]) => `${NAMESPACE}/${name}`))
// It reports only the change that breaks saved data, so a run without that change cannot call its comment unused.
RULE_IDS.delete(`${NAMESPACE}/stable-storage-shape`)

/** Throws where the config names a rule or an option that does not exist. */
export function setupOf(config: FileConfig): Setup {
  checkRules(config)
  return { config, entries: { ...(config.preset && presetRules(config.preset)), ...config.rules } }
}

function runRules(filename: string, sourceCode: Code, setup: Setup, project: Project): Finding[] {
  const { cwd, settings } = setup.config
  const entries = withInlineConfig(setup.entries, sourceCode, setup.config)
  const findings: Finding[] = []
  const listeners = RULES.map(([name, rule]) => {
    const [severity, ...options] = entries[name] ?? [0]
    if (severity === 0) return {}
    const report = (descriptor: Rule.ReportDescriptor & { related?: readonly Related[] }): void => {
      const related = descriptor.related && relatedPlaces(descriptor.related, project)
      findings.push({ ruleId: `${NAMESPACE}/${name}`, severity, ...toFinding(descriptor, rule, sourceCode), related })
    }
    const context = { cwd, filename, physicalFilename: filename, settings, sourceCode, options, report }
    return rule.create(context as unknown as Rule.RuleContext)
  })
  // `defineRule` listens for the program alone. Given to oxlint, a listener would cost a walk of every node.
  for (const listener of listeners) listener.Program?.(sourceCode.ast)
  return findings
}

/** A file's findings in order, apart from those that a comment disables. */
export function checkFile(
  path: string,
  code: Code,
  setup: Setup,
  project: Project,
): Pick<FileResult, 'messages' | 'suppressedMessages'> {
  const { config } = setup
  const found = runRules(path, code, setup, project)
  const directives = found.length > 0 || config.reportUnusedDirectives ? readDirectives(code, config) : []
  const unused = config.reportUnusedDirectives ? unusedDirectives(directives, found, RULE_IDS, code.text) : []
  return applyDirectives([...found, ...unused].sort(byPosition), directives)
}
