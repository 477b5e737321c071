// The plugin that oxlint runs. It gives each real rule the file's own options and settings, and keeps the reports,
// because oxlint's output has no fixes or suggestions and counts columns in bytes.
import type { Rule, SourceCode } from 'eslint'
import { BASE_SETTING, type Base } from '../../analysis/project.js'
import { embedded } from '../../embedded.js'
import { readSettings } from '../../project/settings.js'
import { emit } from '../system/child.js'
import type { FileResult, Finding } from './findings.js'
import type { FileConfig } from '../config/plan.js'
import { messageOf } from '../system/terminal.js'
import type { Cache } from './cache.js'
import { checkFile, setupOf, type Setup } from './check-file.js'
import { sightOf } from './sight.js'
import { siteOf } from './site.js'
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

const { openProject, session, takeControl } = embedded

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
  const shared = job.configs.map(setupOf)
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

function verdictOn(filePath: string, sourceCode: SourceCode, setup: Setup): Verdict {
  const project = openProject(filePath, setup.config.cwd, readSettings(setup.config.settings.jotai))
  const { messages, suppressedMessages } = checkFile(filePath, sourceCode, setup, project)
  const sited = <T extends Finding>(each: T): T => (withSites ? { ...each, site: siteOf(each, sourceCode) } : each)
  const sight = sightOf(project, filePath, sourceCode)
  return { filePath, messages: messages.map(sited), suppressedMessages: suppressedMessages.map(sited), sight }
}

const all: Rule.RuleModule = {
  create({ filename, sourceCode }) {
    const [path, setup] = setups.get(filename) ?? []
    if (!path || !setup) throw new Error('oxlint opened a file that it was not given')
    const check = (): Verdict => verdictOn(path, sourceCode, setup)
    // A file that changed under the run, or is too large for the analysis to read, has no version to keep a verdict by.
    const verdict =
      verdicts && session.textOf(path) === sourceCode.text ? verdicts.record(path, setup.config, check) : check()
    finish(verdict, () => sourceCode.text)
    return {}
  },
}

export default { meta: { name: 'jotai-lint' }, rules: { all } }
