import { readArgs } from '../system/args.js'
import { CliError } from '../system/terminal.js'

const HELP = `Answers one hook event of a coding agent, given as JSON on stdin. "jotai-lint init --hooks" sets it up.

Usage
  jotai-lint hook

Flags
  -h, --help   Show this

Exit code: 0 whatever the event leads to. Set JOTAI_LINT_DEBUG=1 to see why it is silent.`

const FLAGS = { help: { type: 'boolean', short: 'h' } } as const

/** The plugin's own script, which cannot be part of the build: a plugin installed from git has none. */
const SCRIPT = new URL('../../../skills/.claude-plugin/lint-edit.mjs', import.meta.url)

export async function hook(args: string[]): Promise<number> {
  const { values, positionals } = readArgs(args, FLAGS, 'jotai-lint hook')
  if (positionals.length > 0) throw new CliError('hook takes no path: it reads an event from stdin.')
  if (values.help || process.stdin.isTTY) console.log(HELP)
  else await import(SCRIPT.href)
  return 0
}
