// The plugin that oxlint runs. It gives each real rule the file's own options and settings, and keeps the reports,
// because oxlint's output has no fixes or suggestions and counts columns in bytes.
import type { Rule, SourceCode } from 'eslint'
import { BASE_SETTING, type Base, type Project } from '../../analysis/project.js'
import { embedded } from '../../embedded.js'
import { readSettings } from '../../project/settings.js'
import type { Related } from '../../rules/define-rule.js'
import { emit } from '../child.js'
import { byPosition, NAMESPACE, type FileResult, type Finding } from '../findings.js'
import type { FileConfig, RuleEntries } from '../plan.js'
import { presetRules, rules } from '../rules.js'
import { messageOf } from '../terminal.js'
import type { Cache } from './cache.js'
import { applyDirectives, readDirectives, withInlineConfig } from './comments.js'
import { relatedPlaces } from './related.js'
import { toFinding } from './report.js'
import { checkRules } from './rule-options.js'
import { sightOf } from './sight.js'
import { siteOf } from './site.js'
import { unusedDirectives } from './unused-directives.js'
import { Verdicts, type Verdict } from './verdicts.js'

export interface JobFile {
  readonly path: string
  /** What oxlint opens: the file, or a copy with the text to check. */
  readonly opened: string
  /** Its place in `configs`. */
  readonly config: number
}

export interface Job {
  readonly configs: readonly FileConfig[]
  readonly files: readonly JobFile[]
  readonly withSites: boolean
  readonly cache: Cache | undefined
  /** What counts in place of files' texts on disk. */
  readonly texts: readonly (readonly [path: string, text: string])[]
}

export interface Progress {
  readonly results: readonly FileResult[]
  readonly cacheFailure?: string
}

interface Setup {
  readonly config: FileConfig
  readonly entries: RuleEntries
}

const { openProject, session, takeControl } = embedded

const RULES = Object.entries(rules)
const RULE_IDS = new Set(RULES.map(([name]) => `${NAMESPACE}/${name}`))
// It reports only the change that breaks saved data, so a run without that change cannot call its comment unused.
RULE_IDS.delete(`${NAMESPACE}/stable-storage-shape`)
const FLUSH_MS = 100

const setups = new Map<string, readonly [string, Setup | undefined]>()
const finished: FileResult[] = []
let flushedAt = 0
let withSites = false
let verdicts: Verdicts | undefined

/** Hands over the results so far. One message for each file would cost more than most files do. */
function flush(cacheFailure?: string): void {
  emit<Progress>({ results: finished.splice(0), cacheFailure })
  flushedAt = performance.now()
}

function finish(verdict: Verdict, textOf: () => string | undefined): void {
  const hasFindings = verdict.messages.length + verdict.suppressedMessages.length > 0
  finished.push(hasFindings ? { ...verdict, source: textOf() } : verdict)
  if (performance.now() > flushedAt + FLUSH_MS) flush()
}

/** Hands over the verdicts that still stand, and returns the files that have to be checked. */
export function startJob(job: Job): JobFile[] {
  const shared = job.configs.map((config) => {
    checkRules(config)
    return { config, entries: { ...(config.preset && presetRules(config.preset)), ...config.rules } }
  })
  takeControl(new Map(job.texts))
  session.base = job.configs[0]?.settings[BASE_SETTING] as Base | undefined
  verdicts = job.cache && new Verdicts(job.cache)
  // A verdict that is kept may serve a comparison later.
  withSites = job.withSites || verdicts !== undefined
  return job.files.filter(({ path, opened, config }) => {
    const setup = shared[config]
    setups.set(opened, [path, setup])
    const verdict = setup && verdicts?.recall(path, setup.config)
    if (verdict) finish(verdict, () => session.textOf(path))
    return !verdict
  })
}

export function endJob(): void {
  try {
    verdicts?.save()
    flush()
  } catch (error) {
    flush(messageOf(error))
  }
}

function runRules(filename: string, sourceCode: SourceCode, setup: Setup, project: Project): Finding[] {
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

function checkFile(filePath: string, sourceCode: SourceCode, setup: Setup): Verdict {
  const { config } = setup
  const project = openProject(filePath, config.cwd, readSettings(config.settings.jotai))
  const found = runRules(filePath, sourceCode, setup, project)
  const directives = found.length > 0 || config.reportUnusedDirectives ? readDirectives(sourceCode, config) : []
  const unused = config.reportUnusedDirectives ? unusedDirectives(directives, found, RULE_IDS, sourceCode.text) : []
  const findings = [...found, ...unused].map((each) => (withSites ? { ...each, site: siteOf(each, sourceCode) } : each))
  const sight = sightOf(project, filePath, sourceCode)
  return { filePath, ...applyDirectives(findings.sort(byPosition), directives), sight }
}

const all: Rule.RuleModule = {
  create({ filename, sourceCode }) {
    const [path, setup] = setups.get(filename) ?? []
    if (!path || !setup) throw new Error('oxlint opened a file that it was not given')
    const check = (): Verdict => checkFile(path, sourceCode, setup)
    // A file that changed under the run, or is too large for the analysis to read, has no version to keep a verdict by.
    const verdict =
      verdicts && session.textOf(path) === sourceCode.text ? verdicts.record(path, setup.config, check) : check()
    finish(verdict, () => sourceCode.text)
    return {}
  },
}

export default { meta: { name: 'jotai-lint' }, rules: { all } }
