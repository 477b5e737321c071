import './project/require-binding.js'
import { readFileSync } from 'node:fs'
import type { ESLint, Linter, Rule } from 'eslint'
import { PACKAGE_ROOT } from './package-root.js'
import { rules } from './rules/index.js'

interface Plugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string }
  rules: Record<string, Rule.RuleModule>
  configs: {
    /** The rules that report mistakes. */
    recommended: Linter.Config
    /** Every rule as an error, with the options that also report what is doubtful. */
    strict: Linter.Config
    /** Every rule as an error, with default options. */
    all: Linter.Config
    /** `recommended` for an `.eslintrc` file. */
    'recommended-legacy': { plugins: string[]; rules: Linter.RulesRecord }
  }
}

const { name, version } = JSON.parse(readFileSync(new URL('package.json', PACKAGE_ROOT), 'utf8')) as Plugin['meta']

function levels(levelOf: (recommended: 'error' | 'warn' | false) => Linter.RuleEntry | false): Linter.RulesRecord {
  const entries = Object.entries(rules).map(
    ([id, rule]) => [`jotai/${id}`, levelOf(rule.meta.docs?.recommended ?? false)] as const,
  )
  return Object.fromEntries(entries.flatMap(([id, level]) => (level ? [[id, level]] : [])))
}

// The rules' own types are typescript-eslint's, which ESLint's `defineConfig` does not accept.
const plugin = { meta: { name, version, namespace: 'jotai' }, rules, configs: {} } as unknown as Plugin

const preset = (title: string, entries: Linter.RulesRecord): Linter.Config => ({
  name: `jotai/${title}`,
  plugins: { jotai: plugin },
  rules: entries,
})

const recommended: Linter.RulesRecord = {
  ...levels((level) => level),
  'jotai/no-set-in-render': ['warn', { reportDoubtful: false }],
  'jotai/no-stale-set': ['warn', { reportDoubtful: false }],
  'jotai/no-atom-mutation': ['error', { reportUnproven: false }],
}
const all = levels(() => 'error')

plugin.configs = {
  recommended: preset('recommended', recommended),
  strict: preset('strict', {
    ...all,
    'jotai/no-atom-mutation': ['error', { checkTests: true }],
    'jotai/no-impure-read': ['error', { reportDoubtful: true }],
  }),
  all: preset('all', all),
  'recommended-legacy': { plugins: ['jotai'], rules: recommended },
}

export default plugin

/**
 * Makes `require` give the plugin itself, as CommonJS configs and `.eslintrc` expect.
 * @internal
 */
export { plugin as 'module.exports' }
