import { oneOf, PRESETS, readArgs } from '../system/args.js'
import { readRuleFlags } from '../config/rule-flag.js'
import { CliError } from '../system/terminal.js'

const HELP = `Runs a language server: findings, repairs, and a card and a lens for each atom.

Usage
  jotai-lint lsp --stdio [flags]

Flags
  --stdio                    Talk to the editor over stdin and stdout
  --preset <name>            recommended (default), strict or all
  --rule '<rule>: <level>'   Set a rule's level and options (can be repeated)
  --no-config                Do not read the project's ESLint or oxlint config
  --clientProcessId <pid>    End when this process does
  -h, --help                 Show this`

const FLAGS = {
  stdio: { type: 'boolean' },
  preset: { type: 'string' },
  rule: { type: 'string', multiple: true },
  'no-config': { type: 'boolean' },
  // The protocol's library reads this one, and `--stdio`, from the command line itself.
  clientProcessId: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const

export async function lsp(args: string[]): Promise<number> {
  const { values, positionals } = readArgs(args, FLAGS, 'jotai-lint lsp')
  if (values.help) {
    console.log(HELP)
    return 0
  }
  if (positionals.length > 0) throw new CliError('"jotai-lint lsp" takes no paths. The editor names the folders.')
  if (!values.stdio) throw new CliError('An editor starts this command, as "jotai-lint lsp --stdio".')
  const options = {
    preset: values.preset === undefined ? undefined : oneOf('--preset', values.preset, PRESETS),
    rules: readRuleFlags(values.rule ?? []),
    useConfig: !values['no-config'],
  }
  const { serve } = await import('./server.js')
  serve(options)
  return 0
}
