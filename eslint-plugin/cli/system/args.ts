import { parseArgs, type ParseArgsConfig } from 'node:util'
import { CliError } from './terminal.js'

export const PRESETS = ['recommended', 'strict', 'all'] as const
export type Preset = (typeof PRESETS)[number]

type Flags = NonNullable<ParseArgsConfig['options']>
type Parsed<T extends Flags> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>

export function readArgs<T extends Flags>(args: string[], options: T, command: string): Parsed<T> {
  // The strict parser's own messages run to several lines, and it refuses a value such as -1.
  const { tokens, ...parsed } = parseArgs({ args, options, allowPositionals: true, strict: false, tokens: true })
  for (const token of tokens) {
    if (token.kind !== 'option') continue
    const type = Object.hasOwn(options, token.name) ? options[token.name]?.type : undefined
    if (!type) throw new CliError(`Unknown flag ${token.rawName}. "${command} --help" lists the flags.`)
    if (type === 'boolean' && token.value !== undefined) throw new CliError(`${token.rawName} takes no value.`)
    if (type === 'string' && (!token.value || (!token.inlineValue && token.value.startsWith('--')))) {
      throw new CliError(`${token.rawName} needs a value.`)
    }
  }
  return parsed as Parsed<T>
}

export function oneOf<T extends string>(flag: string, value: string, choices: readonly T[]): T {
  const choice = choices.find((each) => each === value)
  if (!choice) throw new CliError(`${flag} must be one of ${choices.join(', ')}, not "${value}".`)
  return choice
}
