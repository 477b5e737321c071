// What a project's oxlint config says about this plugin, read as oxlint reads it.
import { dirname, resolve } from 'node:path'
import { asJson, stringsIn, type Json } from '../../project/manifests.js'
import { readText } from '../../project/text.js'
import { NAMESPACE } from '../engine/findings.js'
import { PACKAGE_NAME, readManifest } from '../system/manifest.js'
import { ancestors, relativePath } from '../system/paths.js'
import { ruleName, toRuleEntry, type RuleEntries, type RuleEntry } from './plan.js'
import { listOf, loadOxlintConfig, type Layer } from './oxlint-file.js'
import { ignorePatternsMatcher, overrideMatcher } from './oxlint-globs.js'

export interface OxlintConfig {
  readonly path: string
  /** The names under which `jsPlugins` loads this plugin. */
  readonly loadedAs: readonly string[]
  /** Whether it says anything about this plugin. */
  readonly concernsPlugin: boolean
  /** Whether oxlint runs some of our rules with it. It then runs no others, and neither does the command. */
  readonly choosesRules: boolean
  /** The rules that it gives a level anywhere. */
  readonly named: ReadonlySet<string>
  /** `settings.jotai`. */
  readonly settings: unknown
  rulesFor(file: string): RuleEntries
  /** By its `ignorePatterns`. */
  ignores(file: string): boolean
}

const SYNONYMS: Json = { allow: 'off', deny: 'error' }

function isThisPlugin(specifier: unknown, folder: string): boolean {
  if (typeof specifier !== 'string') return false
  if (specifier.split(/[\\/]/).includes(PACKAGE_NAME)) return true
  const path = resolve(folder, specifier)
  if (!specifier.startsWith('.') && path !== specifier) return false
  // A path leads into a copy of the package, or to a file that passes the plugin on.
  const isCopy = ancestors(path)
    .slice(0, 3)
    .some((each) => readManifest(each).name === PACKAGE_NAME)
  return isCopy || String(readText(path)).includes(PACKAGE_NAME)
}

const overridesOf = ({ data }: Layer): Json[] => listOf(data.overrides).map(asJson)

function namesIn(layer: Layer): string[] {
  const plugins = [layer.data, ...overridesOf(layer)].flatMap(({ jsPlugins }) => listOf(jsPlugins))
  return plugins.flatMap((entry) => {
    const { name = NAMESPACE, specifier = entry } = asJson(entry)
    return isThisPlugin(specifier, layer.folder) ? String(name) : []
  })
}

function ownRulesIn({ rules }: Json, namespaces: readonly string[]): RuleEntries {
  const own: Record<string, RuleEntry> = {}
  for (const [id, value] of Object.entries(asJson(rules))) {
    const name = ruleName(id, [...namespaces, PACKAGE_NAME])
    if (name === undefined) continue
    const [level, ...options]: unknown[] = Array.isArray(value) ? value : [value]
    const entry = toRuleEntry([SYNONYMS[String(level)] ?? level, ...options])
    if (!entry) throw new Error(`the level of ${id} must be "off", "warn" or "error", not ${JSON.stringify(level)}`)
    own[name] = entry
  }
  return own
}

export async function readOxlintConfig(path: string): Promise<OxlintConfig> {
  const folder = dirname(path)
  const layers = await loadOxlintConfig(path)
  const loadedAs = [...new Set(layers.flatMap(namesIn))]
  const namespaces = [...loadedAs, NAMESPACE]
  const general: RuleEntries = Object.assign({}, ...layers.map(({ data }) => ownRulesIn(data, namespaces)))
  const overrides = layers.flatMap(overridesOf).flatMap((each) => {
    const rules = ownRulesIn(each, namespaces)
    if (Object.keys(rules).length === 0) return []
    return { rules, has: overrideMatcher(stringsIn(each.files)), lacks: overrideMatcher(stringsIn(each.excludeFiles)) }
  })
  const lists = [general, ...overrides.map(({ rules }) => rules)]
  const entries = lists.flatMap((rules) => Object.values(rules))
  // oxlint inherits neither of these through `extends`.
  const { settings, ignorePatterns } = layers.at(-1)?.data ?? {}
  const isIgnored = ignorePatternsMatcher(stringsIn(ignorePatterns))
  return {
    path,
    loadedAs,
    concernsPlugin: loadedAs.length > 0 || entries.length > 0 || NAMESPACE in asJson(settings),
    choosesRules: loadedAs.length > 0 && entries.some(([severity]) => severity > 0),
    named: new Set(lists.flatMap((rules) => Object.keys(rules))),
    settings: asJson(settings)[NAMESPACE],
    rulesFor(file) {
      const name = relativePath(folder, file)
      const applying = overrides.filter(({ has, lacks }) => has(name) && !lacks(name))
      return Object.assign({}, general, ...applying.map(({ rules }) => rules))
    },
    ignores: (file) => isIgnored(relativePath(folder, file)),
  }
}
