// A project that lints with oxlint, as Vite's templates do, never reads the ESLint config that init sets up.
import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import type { Preset } from '../args.js'
import { NAMESPACE } from '../findings.js'
import { PACKAGE_NAME } from '../manifest.js'
import { relativePath } from '../paths.js'
import { presetRules } from '../rules.js'
import { printable } from '../terminal.js'

const CONFIG_NAMES = ['.oxlintrc.json', '.oxlintrc.jsonc', 'oxlint.config.ts']
const LEVELS = ['off', 'warn', 'error'] as const

/** What to add to the first oxlint config in `folders`, unless there is none or it names the plugin. */
export function oxlintSteps(folders: readonly string[], preset: Preset): string[] {
  const path = folders
    .flatMap((folder) => CONFIG_NAMES.map((name) => join(folder, name)))
    .find((each) => statSync(each, { throwIfNoEntry: false })?.isFile())
  if (!path || readFileSync(path, 'utf8').includes(PACKAGE_NAME)) return []
  const rules = Object.entries(presetRules(preset)).map(([name, [severity, ...options]]) => {
    const level = LEVELS[severity]
    return [`${NAMESPACE}/${name}`, options.length > 0 ? [level, ...options] : level]
  })
  const additions = JSON.stringify({ jsPlugins: [PACKAGE_NAME], rules: Object.fromEntries(rules) }, null, 2)
  const name = printable(relativePath(process.cwd(), path))
  return [
    '',
    `oxlint does not read ESLint's config. To run the rules in oxlint, merge this into ${name}:`,
    '',
    additions,
  ]
}
