import { readFileSync } from 'node:fs'
import { readArgs } from '../system/args.js'
import { NAMESPACE } from '../engine/findings.js'
import { noSuchRule, pageOf, ruleNames } from './pages.js'
import { CliError } from '../system/terminal.js'

const HELP = `Prints a rule's page: what it reports, why, and how to repair it.

Usage
  jotai-lint explain             List the rules
  jotai-lint explain <rule...>   Print each rule's page. The "jotai/" may be left out

Flags
  -h, --help   Show this`

const FLAGS = { help: { type: 'boolean', short: 'h' } } as const

/** The paragraphs of a rule's page. The first is its title, and the second says what it does. */
export function paragraphsOf(rule: string): string[] {
  const page = pageOf(rule)
  if (!page) throw new CliError(noSuchRule(rule))
  const paragraphs = readFileSync(page, 'utf8')
    .trimEnd()
    .split(/\r?\n\r?\n/)
  return paragraphs.filter((each) => each !== '<!-- end generated header -->')
}

function list(): string[] {
  const entries = ruleNames().map((name) => `${NAMESPACE}/${name}\n  ${paragraphsOf(name)[1]?.replace(/\s+/g, ' ')}`)
  return [entries.join('\n'), '"jotai-lint explain <rule>" prints the page of one.']
}

export function explain(args: string[]): number {
  const { values, positionals } = readArgs(args, FLAGS, 'jotai-lint explain')
  if (values.help) console.log(HELP)
  else console.log((positionals.length > 0 ? positionals.flatMap(paragraphsOf) : list()).join('\n\n'))
  return 0
}
