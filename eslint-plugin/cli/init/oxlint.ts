// oxlint reads no ESLint config and has no presets of plugins, so its config has to name each rule.
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Node } from 'oxc-parser'
import type { Preset } from '../system/args.js'
import { isJsonConfig, oxlintrcFinder } from '../config/oxlint-file.js'
import { readOxlintConfig } from '../config/oxlint.js'
import { isViteConfig, VITE_PLUS } from '../config/vite-plus.js'
import { NAMESPACE } from '../engine/findings.js'
import { installedPackage, PACKAGE_NAME, readManifest } from '../system/manifest.js'
import type { RuleEntry } from '../config/plan.js'
import { presetRules } from '../engine/rules.js'
import { CliError, messageOf } from '../system/terminal.js'
import { editFile } from './edit-file.js'
import { addedLines, nameOf, type Outcome } from './outcome.js'
import { whyOxlintIsSilent } from './oxlint-probe.js'
import { append, appendMembers, editJson, editScript, insert, member, type Edit } from './text-edit.js'

const LEVELS = ['off', 'warn', 'error'] as const

/** oxlint cannot find a package under Yarn's Plug'n'Play, but a file that it loads can. */
const SHIM = 'oxlint-jotai.mjs'
const SHIM_TEXT = `// oxlint cannot find a plugin under Plug'n'Play, but Node can.\nexport { default } from '${PACKAGE_NAME}'\n`

function ruleLine(id: string, [severity, ...options]: RuleEntry): string {
  const level = LEVELS[severity]
  const value = JSON.stringify(options.length > 0 ? [level, ...options] : level, null, 1)
  return `"${id}": ${value.replace(/(\[)\s+|\s+(\])/g, '$1$2').replace(/\s+/g, ' ')}`
}

/** A spread may bring a `rules` or `jsPlugins` that a new one would replace. */
const isPlain = (config: Node | undefined): boolean =>
  config?.type === 'ObjectExpression' && config.properties.every(({ type }) => type === 'Property')

/** Applies an edit to the `lint` block of a Vite config, unless a later spread may replace that. */
const inLintBlock =
  (edit: Edit): Edit =>
  (source, config) => {
    const block = member(config, 'lint')
    if (!block || config?.type !== 'ObjectExpression') return undefined
    return config.properties.some(({ type, start }) => type !== 'Property' && start > block.start)
      ? undefined
      : edit(source, block)
  }

const EMPTY_VITE_CONFIG = `import { defineConfig } from '${VITE_PLUS}'\n\nexport default defineConfig({})\n`

/** The config with a plugin and rules added, or nothing where its shape leaves any doubt about how. */
export function addToOxlintConfig(
  path: string,
  text: string,
  plugin: string | undefined,
  rules: readonly string[],
): string | undefined {
  const isJson = isJsonConfig(path)
  const quoted = (code: string): string => (!isJson && text.includes("'") ? code.replaceAll('"', "'") : code)
  const key = (name: string): string => (isJson ? `"${name}"` : name)
  const steps: Edit[] = [
    (source, config) => (isPlain(config) ? source : undefined),
    (source, config) => {
      const list = member(config, 'jsPlugins')
      if (!plugin) return source
      if (!list) return appendMembers(source, config, [`${key('jsPlugins')}: [${quoted(`"${plugin}"`)}]`])
      if (list.type !== 'ArrayExpression') return undefined
      return insert(source, append(source, list, list.elements, quoted(`"${plugin}"`)))
    },
    (source, config) => (member(config, 'rules') ? source : appendMembers(source, config, [`${key('rules')}: {}`])),
    (source, config) => (rules.length > 0 ? appendMembers(source, member(config, 'rules'), rules.map(quoted)) : source),
  ]
  const addBlock: Edit = (source, config) => {
    if (member(config, 'lint')) return source
    return isPlain(config) ? appendMembers(source, config, ['lint: {}']) : undefined
  }
  const all = isViteConfig(path) ? [addBlock, ...steps.map(inLintBlock)] : steps
  return all.reduce<string | undefined>(
    (source, step) => (isJson ? editJson(source, step) : editScript(path, source, step)),
    text,
  )
}

/** Adds what the config lacks of the preset. A rule that it names keeps its level, so a rerun brings only new rules. */
export async function setUpOxlint(path: string, preset: Preset, dryRun: boolean): Promise<Outcome> {
  const exists = existsSync(path)
  const config = exists
    ? await readOxlintConfig(path).catch((error) => {
        throw new CliError(`Could not load ${nameOf(path)}: ${messageOf(error)}`)
      })
    : undefined
  const [namespace = NAMESPACE] = config?.loadedAs ?? []
  const rules = Object.entries(presetRules(preset))
    .filter(([name]) => !config?.named.has(name))
    .map(([name, entry]) => ruleLine(`${namespace}/${name}`, entry))
  const plugin = config?.loadedAs.length ? undefined : process.versions.pnp ? `./${SHIM}` : PACKAGE_NAME
  if (!plugin && rules.length === 0) return { lines: [`${nameOf(path)} already has the rules. Nothing to change.`] }

  const edit = (text: string): string | undefined => addToOxlintConfig(path, text, plugin, rules)
  const whole = (isViteConfig(path) ? edit(EMPTY_VITE_CONFIG) : addToOxlintConfig('.json', '{}\n', plugin, rules)) ?? ''
  const heading = `${dryRun ? 'Would add' : 'Added'} the ${preset} preset to ${nameOf(path)}:`
  const outcome: Outcome = exists
    ? (editFile(path, heading, edit) ?? {
        lines: [`Could not edit ${nameOf(path)} safely, and left it as it is. It needs:`, '', whole.trimEnd()],
        left: [`Merge the lines above into ${nameOf(path)}.`],
      })
    : {
        lines: [`${dryRun ? 'Would write' : 'Wrote'} ${nameOf(path)}:`, ...addedLines('', whole)],
        writes: [{ path, text: whole }],
      }
  const shim = join(dirname(path), SHIM)
  if (plugin !== `./${SHIM}` || existsSync(shim)) return outcome
  const note = `${dryRun ? 'Would write' : 'Wrote'} ${nameOf(shim)}, through which oxlint finds the plugin.`
  return {
    ...outcome,
    lines: [...outcome.lines, note],
    writes: [...(outcome.writes ?? []), { path: shim, text: SHIM_TEXT }],
  }
}

/** The file through which oxlint gets the project's copy of the plugin. */
function pluginFile(folder: string): string {
  if (process.versions.pnp && existsSync(join(folder, SHIM))) return join(folder, SHIM)
  const home = installedPackage(PACKAGE_NAME, folder)
  return home ? join(home, String(readManifest(home).main)) : PACKAGE_NAME
}

/** What still keeps oxlint from reporting on `files`. */
export async function leftForOxlint(path: string, files: readonly string[]): Promise<string[]> {
  const silence = whyOxlintIsSilent(path, pluginFile(dirname(path)))
  const left = silence ? [silence] : []
  // Vite+ reads no nested configs.
  if (isViteConfig(path)) return left
  const findOxlintConfig = oxlintrcFinder()
  const top = findOxlintConfig(dirname(path))
  for (const other of new Set(files.map((file) => findOxlintConfig(dirname(file))))) {
    if (!other || other === path || other === top) continue
    const config = await readOxlintConfig(other).catch(() => undefined)
    if (!config?.choosesRules)
      left.push(`Run init in ${nameOf(dirname(other))} too, which has an oxlint config of its own.`)
  }
  return left
}
