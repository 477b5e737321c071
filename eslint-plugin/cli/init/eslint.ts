import { readFileSync } from 'node:fs'
import { dirname, extname, join } from 'node:path'
import { append } from '../../analysis/syntax/cached.js'
import type { Preset } from '../system/args.js'
import { runChild } from '../system/child.js'
import { configsFor, type ConfigFile } from '../config/find.js'
import { readConfigs } from '../config/make-plan.js'
import { mentionsPlugin } from '../config/mentions.js'
import { installedMajor, installedPackage, readManifest } from '../system/manifest.js'
import { isInside } from '../system/paths.js'
import { CliError, messageOf, printable } from '../system/terminal.js'
import { editFile } from './edit-file.js'
import type { Gap, ProbeJob } from './eslint-probe.js'
import { addToEslintrc, LEGACY_PRESET } from './eslintrc.js'
import { addToFlatConfig, importLine } from './flat.js'
import { newConfig, TYPESCRIPT_PARSER } from './new-config.js'
import { addedLines, nameOf, type Outcome } from './outcome.js'

const MAX_SAMPLES = 20

function manualSteps({ path, kind }: ConfigFile, preset: Preset): Outcome {
  const isModule = !/\bmodule\.exports\b/.test(readFileSync(path, 'utf8'))
  const steps =
    kind === 'flat'
      ? [`  ${importLine('jotai', isModule)}`, '', 'and, as an entry of the config:', '', `  jotai.configs.${preset},`]
      : [`  "${LEGACY_PRESET}"`, '', 'to its "extends" list.']
  const lines = [`Could not edit ${nameOf(path)} safely, and left it as it is. Add:`, '', ...steps]
  return { lines, left: [`Add the lines above to ${nameOf(path)}.`] }
}

/** A shared config may bring the plugin in, and a second preset after it would undo the team's levels. */
async function hasPlugin(config: ConfigFile): Promise<boolean> {
  const { path } = config
  // ESLint finds a config of another name only where a script names it.
  if (!configsFor(dirname(path)).some((each) => each.path === path)) return mentionsPlugin(config)
  const [first] = await readConfigs([join(dirname(path), 'index.js')])
  if (first && 'broken' in first) return first.broken.path === path && first.mentionsPlugin
  return first?.origin.path === path
}

async function editConfig(config: ConfigFile, preset: Preset, dryRun: boolean): Promise<Outcome> {
  const { path, kind } = config
  if (await hasPlugin(config)) return { lines: [`${nameOf(path)} already loads the plugin. Nothing to change.`] }
  if (kind === 'eslintrc' && preset !== 'recommended') {
    throw new CliError(`The ${preset} preset needs a flat config, and this project has ${nameOf(path)}.`)
  }
  const heading = `${dryRun ? 'Would add' : 'Added'} the ${preset} preset to ${nameOf(path)}:`
  const edit = (text: string): string | undefined =>
    kind === 'flat' ? addToFlatConfig(path, text, preset) : addToEslintrc(path, text)
  return editFile(path, heading, edit) ?? manualSteps(config, preset)
}

/** Edits `found`, or writes a config in `folder` where ESLint would read none. */
export async function setUpEslint(
  found: ConfigFile | undefined,
  folder: string,
  preset: Preset,
  dryRun: boolean,
): Promise<Outcome & { readonly config: ConfigFile }> {
  const eslint = installedMajor('eslint', folder) ?? 0
  if (found && (found.kind === 'flat' || eslint < 10))
    return { ...(await editConfig(found, preset, dryRun)), config: found }
  const path = join(folder, readManifest(folder).type === 'module' ? 'eslint.config.js' : 'eslint.config.mjs')
  const text = await newConfig(folder, preset)
  const unread = found ? [`ESLint ${eslint} does not read ${nameOf(found.path)}.`] : []
  const lines = [`${dryRun ? 'Would write' : 'Wrote'} ${nameOf(path)}:`, ...addedLines('', text), ...unread]
  return { lines, writes: [{ path, text }], config: { path, kind: 'flat' } }
}

function remedyFor({ file, cause }: Gap, { path }: ConfigFile): string {
  const [folder, kind] = [dirname(path), extname(file)]
  const subject = `${kind} files such as ${nameOf(file)}`
  if (cause === 'no rules') return `Apply the preset to ${subject} in ${nameOf(path)}, which turns no rule on for them.`
  const problem = `ESLint ${cause === 'no parser' ? 'cannot parse' : 'passes over'} ${subject}`
  const typescript = installedMajor('typescript', folder) ?? 0
  const isTyped = kind.includes('ts')
  if (isTyped && typescript >= 7) {
    return `Add "jotai-lint" to the lint script: ${problem}, as typescript-eslint does not load beside TypeScript ${typescript}.`
  }
  const hasParser = ['typescript-eslint', TYPESCRIPT_PARSER].some((name) => installedPackage(name, folder))
  if (isTyped && !hasParser) return `Install ${TYPESCRIPT_PARSER}, or add "jotai-lint" to the lint script: ${problem}.`
  return `Cover them in ${nameOf(path)}, or add "jotai-lint" to the lint script: ${problem}.`
}

async function probe(config: ConfigFile, files: readonly string[]): Promise<Gap[] | Error> {
  const byKind = new Map<string, string[]>()
  for (const file of files) append(byKind, extname(file), file)
  const job = { config, kinds: [...byKind.values()].map((each) => each.slice(0, MAX_SAMPLES)) }
  const gaps: Gap[] = []
  try {
    await runChild<ProbeJob, Gap>(new URL('./eslint-probe.js', import.meta.url), job, (gap) => gaps.push(gap))
    return gaps
  } catch (error) {
    return new Error(printable(messageOf(error)))
  }
}

/** What still keeps ESLint from reporting on `files`, which it is asked itself. */
export async function leftForEslint(main: ConfigFile, files: readonly string[]): Promise<string[]> {
  const top = dirname(main.path)
  if (!installedPackage('eslint', top)) return ['Install eslint, or add "jotai-lint" to the lint script.']
  const groups = new Map<string, string[]>([[main.path, []]])
  const known = new Map<string, ConfigFile[]>()
  for (const file of files) {
    const [nearest = main] = configsFor(dirname(file), known)
    const isNested = nearest.kind === main.kind && !isInside(dirname(nearest.path), top)
    append(groups, isNested ? nearest.path : main.path, file)
  }
  const left: string[] = []
  for (const [path, group] of groups) {
    const config = { path, kind: main.kind }
    const gaps = await probe(config, group)
    if (gaps instanceof Error) {
      left.push(`Mend ${nameOf(path)}, or add "jotai-lint" to the lint script. ESLint cannot run it: ${gaps.message}`)
    } else if (path !== main.path && gaps.some(({ cause }) => cause === 'no rules')) {
      left.push(`Run init in ${nameOf(dirname(path))} too, which has an ESLint config of its own.`)
    } else left.push(...gaps.slice(0, 1).map((gap) => remedyFor(gap, config)))
  }
  return left
}
