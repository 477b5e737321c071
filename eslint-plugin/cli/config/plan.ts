import type { Preset } from '../system/args.js'
import type { ConfigFile } from './find.js'

/** A severity as ESLint numbers it, then the rule's options. */
export type RuleEntry = readonly [0 | 1 | 2, ...unknown[]]

/** By the rule's name without a namespace. */
export type RuleEntries = Readonly<Record<string, RuleEntry>>

/** How to check one file. Files that are checked alike share one object. */
export interface FileConfig {
  /** What the rules see as the working folder. */
  readonly cwd: string
  /** Decides the rules that `rules` does not mention. */
  readonly preset?: Preset
  readonly rules: RuleEntries
  /** What gave the rules, for an error message. */
  readonly source?: string
  readonly settings: Readonly<Record<string, unknown>>
  /** The names that the plugin goes by in comments. */
  readonly namespaces: readonly string[]
  /** The plugin's name in oxlint, where that runs the rules. */
  readonly nameInOxlint?: string
  readonly noInlineConfig?: boolean
  readonly reportUnusedDirectives?: boolean
  /** The project's ESLint config that all this came from. */
  readonly origin?: ConfigFile
}

/** The files to check, by absolute path. */
export type Plan = ReadonlyMap<string, FileConfig>

const SEVERITIES: Readonly<Record<string, RuleEntry[0]>> = { off: 0, warn: 1, error: 2, 0: 0, 1: 1, 2: 2 }

/** Reads any of ESLint's ways to write a rule's level and options. */
export function toRuleEntry(value: unknown): RuleEntry | undefined {
  const [level, ...options]: unknown[] = Array.isArray(value) ? value : [value]
  const severity = SEVERITIES[String(level).toLowerCase()]
  return severity === undefined ? undefined : [severity, ...options]
}

/** The rule's own name, where its id is in one of `namespaces`. */
export function ruleName(id: string | null, namespaces: readonly string[]): string | undefined {
  const namespace = namespaces.find((each) => id?.startsWith(`${each}/`))
  return namespace === undefined ? undefined : id?.slice(namespace.length + 1)
}

/** This plugin's part of a config's `rules`. */
export function ownRules(rules: object | undefined, namespaces: readonly string[]): Record<string, RuleEntry> {
  const own: Record<string, RuleEntry> = {}
  for (const [id, value] of Object.entries(rules ?? {})) {
    const [name, entry] = [ruleName(id, namespaces), toRuleEntry(value)]
    if (name && entry) own[name] = entry
  }
  return own
}

/** As in ESLint, a change that gives only a level keeps the rule's options. */
export function withChanges(entries: RuleEntries, changes: RuleEntries): RuleEntries {
  const changed = { ...entries }
  for (const [name, entry] of Object.entries(changes)) {
    changed[name] = entry.length > 1 ? entry : [entry[0], ...(entries[name]?.slice(1) ?? [])]
  }
  return changed
}

export function only(plan: Plan, keep: (file: string) => boolean): Plan {
  return new Map([...plan].filter(([file]) => keep(file)))
}
