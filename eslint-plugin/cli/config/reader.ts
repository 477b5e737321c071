// A child process: asks the project's ESLint what its config says about each file.
import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Linter } from 'eslint'
import { emit, serve } from '../system/child.js'
import { NAMESPACE } from '../engine/findings.js'
import { ownRules, type FileConfig } from './plan.js'
import { messageOf } from '../system/terminal.js'
import { configsFor, type ConfigFile } from './find.js'
import { mentionsPlugin } from './mentions.js'
import { namespacesOf, type HasPlugins } from './namespaces.js'
import { openEslint, workingFolder } from './project-eslint.js'
import { standInForTypeScript7 } from './typescript-stand-in.js'

export interface ReaderJob {
  readonly files: readonly string[]
}

export type ReaderEvent =
  /** Files that a config with this plugin governs. Without `config`, it ignores them or leaves them out. */
  | { readonly origin: ConfigFile; readonly files: readonly string[]; readonly config?: FileConfig }
  | { readonly broken: ConfigFile; readonly reason: string; readonly mentionsPlugin: boolean }

interface Calculated extends HasPlugins {
  rules?: Linter.RulesRecord
  settings?: Record<string, unknown>
  linterOptions?: { noInlineConfig?: boolean }
  noInlineConfig?: boolean
}

function toFileConfig(calculated: Calculated, origin: ConfigFile, cwd: string): FileConfig | undefined {
  const namespaces = namespacesOf(calculated)
  if (namespaces.length === 0) return undefined
  return {
    cwd,
    rules: ownRules(calculated.rules, namespaces),
    source: origin.path,
    settings: { jotai: calculated.settings?.jotai },
    namespaces: [...new Set([...namespaces, NAMESPACE])],
    noInlineConfig: calculated.linterOptions?.noInlineConfig ?? calculated.noInlineConfig,
    origin,
  }
}

/** Whether a flat config has the plugin in any entry, even one that matches none of the files at hand. */
async function loadsPluginAnywhere(config: ConfigFile): Promise<boolean> {
  try {
    const entries: Calculated[] = [await (await import(pathToFileURL(config.path).href)).default].flat(Infinity)
    return entries.some((entry) => namespacesOf(entry).length > 0)
  } catch {
    // A TypeScript config needs ESLint's own loader.
    return mentionsPlugin(config)
  }
}

/** Reports on `files` and returns true, unless this config has nothing to do with the plugin. */
async function read(origin: ConfigFile, files: readonly string[]): Promise<boolean> {
  const eslint = await openEslint(origin)
  const cwd = workingFolder(origin)
  const groups = new Map<string, { config?: FileConfig; files: string[] }>()
  let loadsPlugin = false
  for (const file of files) {
    const calculated: Calculated | undefined = await eslint.calculateConfigForFile(file)
    const own = calculated && toFileConfig(calculated, origin, cwd)
    loadsPlugin ||= own !== undefined
    const config = own && !(await eslint.isPathIgnored(file)) ? own : undefined
    const key = JSON.stringify(config ?? null)
    if (!groups.has(key)) groups.set(key, { config, files: [] })
    groups.get(key)?.files.push(file)
  }
  loadsPlugin ||= origin.kind === 'flat' ? await loadsPluginAnywhere(origin) : mentionsPlugin(origin)
  if (loadsPlugin) for (const group of groups.values()) emit<ReaderEvent>({ origin, ...group })
  return loadsPlugin
}

serve<ReaderJob>(async ({ files }) => {
  standInForTypeScript7()
  const known = new Map<string, ConfigFile[]>()
  const waiting = new Map(files.map((file) => [file, [...configsFor(dirname(file), known)]]))
  for (const [, configs] of waiting) {
    // Each turn settles the likeliest config for every file that has it next in line.
    for (let config = configs[0]; config; config = configs[0]) {
      const { path } = config
      const group = [...waiting].filter(([, each]) => each[0]?.path === path)
      let settled = false
      try {
        const members = group.map(([file]) => file)
        settled = await read(config, members)
      } catch (error) {
        emit<ReaderEvent>({ broken: config, reason: messageOf(error), mentionsPlugin: mentionsPlugin(config) })
      }
      for (const [, each] of group) each.splice(0, settled ? each.length : 1)
    }
  }
})
