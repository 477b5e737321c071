#!/usr/bin/env node
import { constants } from 'node:os'
import { isAboutBinding, whyNoBinding } from '../project/native.js'
import { CliError, messageOf, warn } from './system/terminal.js'

async function run(args: string[]): Promise<number> {
  const [command, ...rest] = args
  // Each command loads only its own code, because an agent's hook starts this after every edit.
  if (command === 'init') return (await import('./init/command.js')).init(rest)
  if (command === 'explain') return (await import('./help/explain.js')).explain(rest)
  if (command === 'info') return (await import('./help/info.js')).info(rest)
  if (command === 'hook') return (await import('./agents/hook.js')).hook(rest)
  if (command === 'graph') return (await import('./graph/command.js')).graph(rest)
  if (command === 'lsp') return (await import('./lsp/command.js')).lsp(rest)
  return (await import('./check/command.js')).check(args)
}

// A reader that stops early, such as `head`, is not a failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return
  warn(`Could not write the output: ${error.message}`)
  process.exit(2)
})

// Leaving through `exit` runs the listeners that end child processes and remove temporary folders. The handlers stay
// on meanwhile, since a terminal that closes sends its signal twice.
for (const signal of ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM'] as const) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]))
}

try {
  process.exitCode = await run(process.argv.slice(2))
} catch (error) {
  const message = messageOf(error)
  warn(isAboutBinding(message) ? whyNoBinding() : message)
  if (process.env.JOTAI_LINT_DEBUG && !(error instanceof CliError)) console.error(error)
  process.exitCode = 2
}
