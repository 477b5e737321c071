import { installAgentHooks } from '../agents/hook-settings.js'
import { installInstructions } from '../agents/instructions.js'
import { installAgentSkills } from '../agents/skills.js'
import { oneOf, PRESETS, readArgs } from '../system/args.js'
import { currentFolder } from '../system/paths.js'
import { replaceFile } from '../system/replace-file.js'
import { CliError, messageOf } from '../system/terminal.js'
import { adviceOnOldErrors } from './old-errors.js'
import { nameOf } from './outcome.js'
import { planSetUp } from './set-up.js'

const HELP = `Makes the project's lint script report Jotai mistakes: through ESLint, through
oxlint, or else by running jotai-lint. Safe to run twice.

Usage
  jotai-lint init [flags]

Flags
  --preset <name>     recommended (default), strict or all
  --agents            Also install the skills for coding agents, and a short block in AGENTS.md
  --no-instructions   With --agents, leave that block out
  --hooks             Also add the hooks for coding agents to the project's settings
  --dry-run           Say what would change, and write nothing
  -h, --help          Show this

Exit code: 0 done, 1 something is left to do, which is printed, 2 could not run.`

const FLAGS = {
  preset: { type: 'string' },
  agents: { type: 'boolean' },
  'no-instructions': { type: 'boolean' },
  hooks: { type: 'boolean' },
  'dry-run': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const

function write(path: string, text: string): void {
  try {
    replaceFile(path, text)
  } catch (error) {
    throw new CliError(`Could not write ${nameOf(path)}: ${messageOf(error)}`)
  }
}

export async function init(args: string[]): Promise<number> {
  const { values, positionals } = readArgs(args, FLAGS, 'jotai-lint init')
  if (values.help) {
    console.log(HELP)
    return 0
  }
  if (positionals[0] !== undefined) throw new CliError(`init takes no path: run it inside "${positionals[0]}".`)
  const [cwd, dryRun] = [currentFolder(), values['dry-run'] ?? false]
  const preset = oneOf('--preset', values.preset ?? 'recommended', PRESETS)
  const { steps, verify, next, lintRun } = await planSetUp(cwd, preset, dryRun)
  for (const { lines, writes = [] } of steps) {
    for (const { path, text } of dryRun ? [] : writes) write(path, text)
    for (const line of lines) console.log(line)
  }
  if (values.agents) console.log(installAgentSkills({ cwd, dryRun }).join('\n'))
  if (values.agents && !values['no-instructions']) console.log(installInstructions({ cwd, dryRun }).join('\n'))
  if (values.hooks) console.log(installAgentHooks({ cwd, dryRun }).join('\n'))

  const left = steps.flatMap((step) => step.left ?? [])
  if (left.length === 0 && !dryRun) left.push(...(await verify()))
  if (left.length > 0) console.log(['', 'Not finished. Left to do:', ...left.map((each) => `  - ${each}`)].join('\n'))
  else if (!dryRun) {
    console.log(`\n${next}`)
    // The set-up is done, whether or not today's errors can be counted.
    const advice = await adviceOnOldErrors(lintRun).catch((error) => [
      `Could not count today's errors: ${messageOf(error)}`,
    ])
    for (const line of advice) console.log(line)
  }
  return left.length > 0 ? 1 : 0
}
