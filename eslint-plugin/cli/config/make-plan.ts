import { dirname } from 'node:path'
import type { Preset } from '../args.js'
import { runChild } from '../child.js'
import { NAMESPACE } from '../findings.js'
import { installedMajor } from '../manifest.js'
import { shownPath } from '../paths.js'
import type { FileConfig, Plan } from '../plan.js'
import { CliError, messageOf, warn } from '../terminal.js'
import { configsFor, type ConfigFile } from './find.js'
import { mentionsPlugin } from './mentions.js'
import type { ReaderEvent, ReaderJob } from './reader.js'

export interface PlanOptions {
  /** The preset that the user named, if any. */
  readonly preset?: Preset
  readonly useConfig: boolean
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

/** Decides how each file is checked, and leaves out those that the project's config ignores. */
export async function makePlan(files: readonly string[], { preset, useConfig }: PlanOptions): Promise<Plan> {
  const cwd = process.cwd()
  const standard: FileConfig = {
    cwd,
    preset: preset ?? 'recommended',
    rules: {},
    settings: {},
    namespaces: [NAMESPACE],
  }
  const plan = new Map(files.map((file) => [file, standard]))
  const skipped = new Map<string, string>()
  for (const event of useConfig ? await readConfigs(files) : []) {
    if ('broken' in event) {
      const name = shownPath(event.broken.path)
      if (!event.mentionsPlugin) skipped.set(name, event.reason)
      else throw new CliError(`Could not load ${name}. Mend it, or pass --no-config to run without it: ${event.reason}`)
      continue
    }
    const config = event.config && { ...event.config, preset }
    for (const file of event.files) {
      if (config) plan.set(file, config)
      else plan.delete(file)
    }
  }
  const [first] = skipped
  if (first) {
    const others = skipped.size > 1 ? ` (and ${skipped.size - 1} more)` : ''
    warn(`Running without ${first[0]}${others}, which does not name this plugin and did not load: ${first[1]}`)
  }
  return plan
}
