// The rules' pages, which ship in the package.
import { existsSync, readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { PACKAGE_ROOT } from '../../package-root.js'
import { NAMESPACE } from '../engine/findings.js'

const FOLDER = fileURLToPath(new URL('references/rules', PACKAGE_ROOT))

/** The name of every rule, be it the plugin's or one that only the command has. */
export function ruleNames(): string[] {
  return readdirSync(FOLDER)
    .filter((name) => name.endsWith('.md'))
    .map((name) => basename(name, '.md'))
    .sort()
}

/** A rule's name, from its id or from the name itself. */
export function withoutNamespace(rule: string): string {
  return rule.startsWith(`${NAMESPACE}/`) ? rule.slice(NAMESPACE.length + 1) : rule
}

/** The installed page of a rule. */
export function pageOf(rule: string): string | undefined {
  const name = withoutNamespace(rule)
  const page = join(FOLDER, `${name}.md`)
  return basename(name) === name && existsSync(page) ? page : undefined
}

/** What to tell someone who named a rule that does not exist. */
export function noSuchRule(rule: string): string {
  const typed = withoutNamespace(rule)
  const pieces = [...typed.slice(2)].map((_, index) => typed.slice(index, index + 3))
  const shared = (name: string): number => pieces.filter((piece) => name.includes(piece)).length
  const [nearest = ''] = ruleNames().sort((a, b) => shared(b) - shared(a))
  const guess = shared(nearest) > pieces.length * 0.6 ? ` Did you mean ${nearest}?` : ''
  return `There is no rule "${rule}".${guess} "jotai-lint explain" lists the rules.`
}
