// The plugin that oxlint runs. It gives each real rule the file's own options and settings, and keeps the reports,
// because oxlint's output has no fixes or suggestions and counts columns in bytes.
import type { Rule } from 'eslint'
import { emit } from '../child.js'
import { byPosition, NAMESPACE, type FileResult, type Finding } from '../findings.js'
import type { FileConfig, RuleEntry } from '../plan.js'
import { presetRules, rules } from '../rules.js'
import { applyDirectives, readDirectives, withInlineConfig } from './comments.js'
import { toFinding } from './report.js'
import { siteOf } from './site.js'

export interface Job {
  readonly configs: readonly FileConfig[]
  /** Each with its place in `configs`. */
  readonly files: readonly (readonly [string, number])[]
  readonly withSites: boolean
}

interface Setup {
  readonly config: FileConfig
  readonly entries: Readonly<Record<string, RuleEntry>>
}

const RULES = Object.entries(rules)
const FLUSH_MS = 100

const setups = new Map<string, Setup | undefined>()
const finished: FileResult[] = []
let flushedAt = 0
let withSites = false

export function startJob(job: Job): void {
  const shared = job.configs.map((config) => {
    const entries = { ...(config.preset && presetRules(config.preset)), ...config.rules }
    const unknown = Object.keys(entries).find((name) => entries[name]?.[0] && !Object.hasOwn(rules, name))
    if (unknown) {
      throw new Error(`${config.origin?.path} turns on ${NAMESPACE}/${unknown}, which this version does not have.`)
    }
    return { config, entries }
  })
  for (const [file, index] of job.files) setups.set(file, shared[index])
  withSites = job.withSites
}

/** Hands over the results so far. One message for each file would cost more than most files do. */
export function flush(): void {
  emit<FileResult[]>(finished.splice(0))
  flushedAt = performance.now()
}

function checkFile({ filename, sourceCode }: Rule.RuleContext): FileResult {
  const setup = setups.get(filename)
  if (!setup) throw new Error('oxlint opened a file that it was not given')
  const { config } = setup
  const { cwd, settings } = config
  const entries = withInlineConfig(setup.entries, sourceCode, config)
  const findings: Finding[] = []
  const listeners = RULES.map(([name, rule]) => {
    const [severity, ...options] = entries[name] ?? [0]
    if (severity === 0) return {}
    const report = (descriptor: Rule.ReportDescriptor): void => {
      const finding = { ruleId: `${NAMESPACE}/${name}`, severity, ...toFinding(descriptor, rule, sourceCode) }
      findings.push(withSites ? { ...finding, site: siteOf(finding, sourceCode) } : finding)
    }
    const context = { cwd, filename, physicalFilename: filename, settings, sourceCode, options, report }
    return rule.create(context as unknown as Rule.RuleContext)
  })
  // `defineRule` listens for the program alone. Given to oxlint, a listener would cost a walk of every node.
  for (const listener of listeners) listener.Program?.(sourceCode.ast)
  if (findings.length === 0) return { filePath: filename, messages: [], suppressedMessages: [] }
  const kept = applyDirectives(findings.sort(byPosition), readDirectives(sourceCode, config))
  return { filePath: filename, ...kept, source: sourceCode.text }
}

const all: Rule.RuleModule = {
  create(context) {
    finished.push(checkFile(context))
    if (performance.now() > flushedAt + FLUSH_MS) flush()
    return {}
  },
}

export default { meta: { name: 'jotai-lint' }, rules: { all } }
