// The plugin that oxlint runs. It gives each real rule the file's own options and settings, and keeps the reports,
// because oxlint's output has no fixes or suggestions and counts columns in bytes.
import type { Rule, SourceCode } from 'eslint'
import { emit } from '../child.js'
import { byPosition, NAMESPACE, type FileResult, type Finding } from '../findings.js'
import type { FileConfig, RuleEntry } from '../plan.js'
import { presetRules, rules } from '../rules.js'
import { applyDirectives, readDirectives, withInlineConfig, type Directive } from './comments.js'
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

interface OpenFile extends Setup {
  readonly path: string
  readonly findings: Finding[]
  /** One for each rule so far, which waits for the others. */
  readonly held: Rule.RuleListener[]
  source?: string
  directives?: readonly Directive[]
}

const setups = new Map<string, Setup | undefined>()
let withSites = false
let open: OpenFile | undefined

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

export function finishFile(): void {
  if (!open) return
  const { path, findings, directives = [], source } = open
  emit<FileResult>({ filePath: path, ...applyDirectives(findings.sort(byPosition), directives), source })
  open = undefined
}

function openFile({ filename: path, sourceCode }: Rule.RuleContext): OpenFile {
  if (open?.path === path) return open
  finishFile()
  const setup = setups.get(path)
  if (!setup) throw new Error('oxlint opened a file that it was not given')
  const { config, entries } = setup
  open = { path, config, entries: withInlineConfig(entries, sourceCode, config), findings: [], held: [] }
  return open
}

function keep(file: OpenFile, finding: Finding, sourceCode: SourceCode): void {
  file.source ??= sourceCode.text
  file.directives ??= readDirectives(sourceCode, file.config)
  file.findings.push(withSites ? { ...finding, site: siteOf(finding, sourceCode) } : finding)
}

/** Lays the options that were given over the rule's defaults, as ESLint does. */
function withDefaults(given: readonly unknown[], defaults: readonly unknown[] = []): unknown[] {
  return Array.from({ length: Math.max(given.length, defaults.length) }, (_, index) => {
    const option = given[index] ?? defaults[index]
    return Object(option).constructor === Object && option ? { ...Object(defaults[index]), ...option } : option
  })
}

function listen(name: string, rule: Rule.RuleModule, file: OpenFile, context: Rule.RuleContext): Rule.RuleListener {
  const [severity, ...options] = file.entries[name] ?? [0]
  if (severity === 0) return {}
  const id = `${NAMESPACE}/${name}`
  const report = (descriptor: Rule.ReportDescriptor): void =>
    keep(file, { ruleId: id, severity, ...toFinding(descriptor, rule, context.sourceCode) }, context.sourceCode)
  const { cwd, settings } = file.config
  const own = {
    __proto__: context,
    id,
    cwd,
    settings,
    options: withDefaults(options, rule.meta?.defaultOptions),
    report,
  }
  return rule.create(own as unknown as Rule.RuleContext)
}

const RULE_COUNT = Object.keys(rules).length
const WHOLE_FILE = ['Program', 'Program:exit'] as const

/** Listeners for the program alone are called here. Given to oxlint, they would cost a walk of every node. */
function host(name: string, rule: Rule.RuleModule): Rule.RuleModule {
  return {
    create(context) {
      const file = openFile(context)
      const listener = listen(name, rule, file, context)
      const needsWalk = Object.keys(listener).some((event) => !WHOLE_FILE.some((each) => each === event))
      file.held.push(needsWalk ? {} : listener)
      if (file.held.length === RULE_COUNT) {
        for (const event of WHOLE_FILE) for (const each of file.held) each[event]?.(context.sourceCode.ast)
      }
      return needsWalk ? listener : {}
    },
  }
}

export default {
  meta: { name: 'jotai-lint' },
  rules: Object.fromEntries(Object.entries(rules).map(([name, rule]) => [name, host(name, rule)])),
}
