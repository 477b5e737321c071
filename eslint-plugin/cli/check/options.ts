// The flags of the plain `jotai-lint` command.
import { oneOf, PRESETS, readArgs } from '../system/args.js'
import type { PlanOptions } from '../config/make-plan.js'
import { readRuleFlags } from '../config/rule-flag.js'
import type { CacheOptions } from '../engine/cache.js'
import type { SelectOptions } from './files.js'
import { FORMATS, type Format } from '../formats/index.js'
import { noSuchRule, pageOf, withoutNamespace } from '../help/pages.js'
import type { SuppressionOptions } from './suppressions.js'
import { CliError } from '../system/terminal.js'

export const HELP = `Finds Jotai bugs across files, with or without an ESLint or oxlint config.

Usage
  jotai-lint [paths...] [flags]   Check files and folders (default: this folder)
  jotai-lint init                 Add the rules to the project's own linter
  jotai-lint explain [rule]       Print a rule's page, or list the rules
  jotai-lint graph [atom]         Show atoms, their sources and their users
  jotai-lint info                 Show each package's Jotai version and set-up
  jotai-lint hook                 Answer a coding agent's hook event
  jotai-lint lsp --stdio          Serve an editor, as a language server

What to check
  --since <ref>              Only what is new since the merge base with <ref>
  --staged                   Only what the index adds to HEAD, for a commit hook
  --preset <name>            recommended (default), strict or all
  --rule '<rule>: <level>'   Set a rule's level and options (can be repeated)
  --ignore-pattern <glob>    Skip these files (can be repeated)
  --no-config                Do not read the project's ESLint or oxlint config
  --report-unused-disable-directives
                             Report comments that disable a rule for nothing
  --no-error-on-unmatched-pattern
                             Do not fail on a path that has nothing to check

Fixes
  --fix                      Apply the safe fixes
  --fix-dry-run              Report what --fix would leave, and write nothing

Old errors
  --suppress-all             Accept today's errors, in ESLint's or oxlint's file
  --suppress-rule <rule>     Accept those of one rule (can be repeated)
  --prune-suppressions       Forget the accepted errors that are gone
  --suppressions-location <file>
                             Use this file for them

Speed
  --cache                    Check only the files whose verdict may have changed
  --cache-location <path>    The cache's file or folder (default: node_modules/.cache)

Output
  --quiet                    Report errors only
  --max-warnings <n>         Fail on more than n warnings
  --format <name>            stylish (default), json, github, gitlab, sarif or markdown
  --report <format>=<file>   Also write a report to a file (can be repeated)
  -h, --help                 Show this; each command has its own
  -v, --version              Show the version

Exit code: 0 clean, 1 findings, 2 could not run.`

const FLAGS = {
  since: { type: 'string' },
  staged: { type: 'boolean' },
  preset: { type: 'string' },
  rule: { type: 'string', multiple: true },
  'ignore-pattern': { type: 'string', multiple: true },
  'no-config': { type: 'boolean' },
  'report-unused-disable-directives': { type: 'boolean' },
  'no-error-on-unmatched-pattern': { type: 'boolean' },
  fix: { type: 'boolean' },
  'fix-dry-run': { type: 'boolean' },
  'suppress-all': { type: 'boolean' },
  'suppress-rule': { type: 'string', multiple: true },
  'prune-suppressions': { type: 'boolean' },
  'suppressions-location': { type: 'string' },
  cache: { type: 'boolean' },
  'cache-location': { type: 'string' },
  quiet: { type: 'boolean' },
  'max-warnings': { type: 'string' },
  format: { type: 'string', short: 'f' },
  report: { type: 'string', multiple: true },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

type Flag = keyof typeof FLAGS

const WRITE_SUPPRESSIONS: readonly Flag[] = ['suppress-all', 'suppress-rule', 'prune-suppressions']

/** Each flag with those that it rules out. Suppressions must count all of a file's errors, as it is on disk. */
const CONFLICTS: readonly (readonly [Flag, readonly Flag[]])[] = [
  ['fix-dry-run', ['fix', ...WRITE_SUPPRESSIONS]],
  ['since', WRITE_SUPPRESSIONS],
  ['staged', ['since', 'fix', 'fix-dry-run', ...WRITE_SUPPRESSIONS]],
  ['suppress-all', ['suppress-rule']],
]

export interface CheckOptions extends CacheOptions, PlanOptions, SelectOptions {
  readonly paths: readonly string[]
  readonly since: string | undefined
  readonly staged: boolean
  readonly fix: 'write' | 'dry-run' | undefined
  readonly suppressions: SuppressionOptions
  readonly quiet: boolean
  readonly maxWarnings: number
  readonly format: Format
  readonly reports: readonly { readonly name: Format; readonly file: string }[]
}

function readMaxWarnings(value = '-1'): number {
  if (!/^(\d+|-1)$/.test(value)) throw new CliError(`--max-warnings must be a whole number, not "${value}".`)
  return value === '-1' ? Infinity : Number(value)
}

function readReport(value: string): CheckOptions['reports'][number] {
  const [, name, file] = /^(\w+)=(.+)$/s.exec(value) ?? []
  if (!name || !file) throw new CliError(`--report takes <format>=<file>, such as sarif=jotai.sarif, not "${value}".`)
  return { name: oneOf("--report's format", name, FORMATS), file }
}

function readRuleName(rule: string): string {
  if (!pageOf(rule)) throw new CliError(noSuchRule(rule))
  return withoutNamespace(rule)
}

export function readCheckOptions(args: string[]): CheckOptions | 'help' | 'version' {
  const { values, positionals } = readArgs(args, FLAGS, 'jotai-lint')
  if (values.help) return 'help'
  if (values.version) return 'version'
  for (const [flag, others] of CONFLICTS) {
    const other = values[flag] && others.find((each) => values[each])
    if (other) throw new CliError(`--${flag} and --${other} cannot be used together.`)
  }
  return {
    paths: positionals.length > 0 ? positionals : ['.'],
    since: values.since,
    staged: values.staged ?? false,
    preset: values.preset === undefined ? undefined : oneOf('--preset', values.preset, PRESETS),
    rules: readRuleFlags(values.rule ?? []),
    ignorePatterns: values['ignore-pattern'],
    useConfig: !values['no-config'],
    reportUnusedDirectives: values['report-unused-disable-directives'],
    allowUnmatched: values['no-error-on-unmatched-pattern'],
    fix: values.fix ? 'write' : values['fix-dry-run'] ? 'dry-run' : undefined,
    suppressions: {
      location: values['suppressions-location'],
      add: values['suppress-all'] ? 'all' : (values['suppress-rule'] ?? []).map(readRuleName),
      prune: values['prune-suppressions'] ?? false,
    },
    useCache: values.cache ?? false,
    cacheLocation: values['cache-location'],
    quiet: values.quiet ?? false,
    maxWarnings: readMaxWarnings(values['max-warnings']),
    format: oneOf('--format', values.format ?? 'stylish', FORMATS),
    reports: (values.report ?? []).map(readReport),
  }
}
