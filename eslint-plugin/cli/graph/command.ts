import { oneOf, readArgs } from '../args.js'
import { makePlan } from '../config/make-plan.js'
import { selectFiles } from '../files.js'
import { tuneForShortRun } from '../short-run.js'
import { CliError } from '../terminal.js'
import { buildGraph } from './build.js'
import { focusOn, type View } from './focus.js'
import { toMermaid } from './mermaid.js'
import { toText } from './text.js'

const HELP = `Shows the atoms of this folder, what they derive from, and who reads and writes them.

Usage
  jotai-lint graph [flags]          Every atom
  jotai-lint graph <atom> [flags]   What re-renders when this atom changes. Write <file>#<atom> to pick one of several

Flags
  --format <name>   text (default), mermaid or json
  --no-config       Do not read the project's ESLint config
  -h, --help        Show this`

const FLAGS = {
  format: { type: 'string', short: 'f' },
  'no-config': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const

/** Goes up when a field of the JSON changes its meaning or goes away. */
const JSON_VERSION = 1

const FORMATS = {
  text: toText,
  mermaid: toMermaid,
  json: (view: View) => [JSON.stringify({ version: JSON_VERSION, ...view }, null, 2)],
}

export async function graph(args: string[]): Promise<number> {
  const { values, positionals } = readArgs(args, FLAGS, 'jotai-lint graph')
  if (values.help) {
    console.log(HELP)
    return 0
  }
  const format = oneOf('--format', values.format ?? 'text', ['text', 'mermaid', 'json'])
  const [atom, extra] = positionals
  if (extra !== undefined) throw new CliError(`graph takes one atom, and "${extra}" is a second.`)
  const { files } = await selectFiles(['.'])
  const plan = await makePlan(files, { useConfig: !values['no-config'] })
  if (plan.size === 0)
    throw new CliError('No files to read: found no JavaScript or TypeScript files that are not ignored.')
  tuneForShortRun()
  const whole = buildGraph(plan)
  console.log(
    FORMATS[format](atom === undefined ? whole : focusOn(whole, atom))
      .join('\n')
      .trimEnd(),
  )
  return 0
}
