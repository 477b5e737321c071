import { dirname } from 'node:path'
import { memoised } from '../../analysis/syntax/cached.js'
import type { Preset } from '../system/args.js'
import { runChild } from '../system/child.js'
import { NAMESPACE } from '../engine/findings.js'
import { installedMajor } from '../system/manifest.js'
import { currentFolder, shownPath } from '../system/paths.js'
import { withChanges, type FileConfig, type Plan, type RuleEntries } from './plan.js'
import { CliError, messageOf, warn } from '../system/terminal.js'
import { configsFor, type ConfigFile } from './find.js'
import { fileMentionsPlugin, mentionsPlugin } from './mentions.js'
import { oxlintConfigFinder } from './oxlint-file.js'
import { ignoreFilesMatcher } from './oxlint-globs.js'
import { readOxlintConfig, type OxlintConfig } from './oxlint.js'
import type { ReaderEvent, ReaderJob } from './reader.js'

export interface PlanOptions {
  /** The preset that the user named, if any. */
  readonly preset?: Preset
  readonly useConfig: boolean
  /** From `--rule`. They beat any config. */
  readonly rules?: RuleEntries
  readonly reportUnusedDirectives?: boolean
}

function isReadable({ path, kind }: ConfigFile): boolean {
  return kind === 'flat' || (installedMajor('eslint', dirname(path)) ?? Infinity) < 10
}

/** What the project's ESLint configs say about those of `files` that have one. */
export async function readConfigs(files: readonly string[]): Promise<ReaderEvent[]> {
  const known = new Map<string, ConfigFile[]>()
  const verdicts = new Map<ConfigFile, boolean>()
  const matters = (config: ConfigFile): boolean => {
    if (!verdicts.has(config)) verdicts.set(config, isReadable(config) || mentionsPlugin(config))
    return verdicts.get(config) ?? true
  }
  const job = { files: files.filter((file) => configsFor(dirname(file), known).some(matters)) }
  const events: ReaderEvent[] = []
  if (job.files.length === 0) return events
  try {
    await runChild<ReaderJob, ReaderEvent>(new URL('./reader.js', import.meta.url), job, (event) => events.push(event))
  } catch (error) {
    throw new CliError(`Could not read the ESLint config, which --no-config skips: ${messageOf(error)}`)
  }
  return events
}

/** A config that did not load. Running without the team's settings would mislead, but only if it has any for us. */
type OnBroken = (path: string, reason: string, mentionsPlugin: boolean) => void

/** For each file that an ESLint config with this plugin governs, how to check it, or nothing if it is left out. */
async function fromEslint(files: readonly string[], onBroken: OnBroken): Promise<Map<string, FileConfig | undefined>> {
  const configs = new Map<string, FileConfig | undefined>()
  for (const event of await readConfigs(files)) {
    if ('broken' in event) onBroken(event.broken.path, event.reason, event.mentionsPlugin)
    else for (const file of event.files) configs.set(file, event.config)
  }
  return configs
}

async function fromOxlint(
  files: readonly string[],
  onBroken: OnBroken,
  cwd: string,
): Promise<Map<string, OxlintConfig | undefined>> {
  const read = memoised((path: string) =>
    readOxlintConfig(path).catch((error) => void onBroken(path, messageOf(error), fileMentionsPlugin(path))),
  )
  const find = oxlintConfigFinder(cwd)
  const configs = new Map<string, OxlintConfig | undefined>()
  for (const file of files) {
    const path = find(dirname(file))
    if (path) configs.set(file, await read(path))
  }
  return configs
}

/** Lays an oxlint config over what else decides for a file. */
function withOxlint(base: FileConfig, oxlint: OxlintConfig, file: string): FileConfig {
  const hasSettings = oxlint.settings !== undefined
  return {
    ...base,
    cwd: hasSettings ? dirname(oxlint.path) : base.cwd,
    preset: oxlint.choosesRules ? undefined : base.preset,
    rules: { ...base.rules, ...oxlint.rulesFor(file) },
    source: shownPath(oxlint.path),
    settings: hasSettings ? { jotai: oxlint.settings } : base.settings,
    namespaces: [...new Set([...base.namespaces, ...oxlint.loadedAs])],
    nameInOxlint: oxlint.choosesRules ? oxlint.loadedAs[0] : undefined,
  }
}

async function withFlags(config: FileConfig, options: PlanOptions): Promise<FileConfig> {
  const { preset = config.preset, rules = {}, reportUnusedDirectives } = options
  if (Object.keys(rules).length === 0) return { ...config, preset, reportUnusedDirectives }
  const filledIn = { ...(preset && (await import('../engine/rules.js')).presetRules(preset)), ...config.rules }
  const source = config.source ? `${config.source} or --rule` : '--rule'
  return { ...config, preset, rules: withChanges(filledIn, rules), source, reportUnusedDirectives }
}

/** Decides how each file is checked, and leaves out those that the project's configs ignore. */
export async function makePlan(files: readonly string[], options: PlanOptions, cwd = currentFolder()): Promise<Plan> {
  const skipped = new Map<string, string>()
  const onBroken: OnBroken = (path, reason, mentions) => {
    const name = shownPath(path)
    if (mentions)
      throw new CliError(`Could not load ${name}. Mend it, or pass --no-config to run without it: ${reason}`)
    skipped.set(name, reason)
  }
  const configured = options.useConfig ? files : []
  const [eslint, oxlint] = [await fromEslint(configured, onBroken), await fromOxlint(configured, onBroken, cwd)]
  const [first] = skipped
  if (first) {
    const others = skipped.size > 1 ? ` (and ${skipped.size - 1} more)` : ''
    warn(`Running without ${first[0]}${others}, which does not name this plugin and did not load: ${first[1]}`)
  }

  const standard: FileConfig = { cwd, preset: 'recommended', rules: {}, settings: {}, namespaces: [NAMESPACE] }
  const isInIgnoreFile = ignoreFilesMatcher(cwd)
  const decide = (file: string): FileConfig | undefined => {
    const [base, layer] = [eslint.has(file) ? eslint.get(file) : standard, oxlint.get(file)]
    // Where only ESLint runs this plugin, what oxlint ignores is not our business.
    if (!layer || (eslint.has(file) && !layer.concernsPlugin)) return base
    if (layer.ignores(file) || (layer.loadedAs.length > 0 && isInIgnoreFile(file))) return undefined
    if (!layer.concernsPlugin) return base
    // oxlint may run the rules on files that ESLint leaves out, such as TypeScript that it cannot parse.
    return base || layer.choosesRules ? withOxlint(base ?? standard, layer, file) : undefined
  }
  const plan = new Map<string, FileConfig>()
  const shared = new Map<string, FileConfig>()
  for (const file of files) {
    const config = decide(file)
    if (!config) continue
    const key = JSON.stringify(config)
    const complete = shared.get(key) ?? (await withFlags(config, options))
    shared.set(key, complete)
    plan.set(file, complete)
  }
  return plan
}
