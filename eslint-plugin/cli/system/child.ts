// Work that runs in a process of its own: oxlint owns the stdout of its process, and a project's ESLint config may
// print, exit or leave timers running.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { SHORT_RUN_FLAGS } from './short-run.js'
import { CliError, messageOf } from './terminal.js'

type Envelope<Event> = { event: Event } | { failure: string } | { done: true }

export class NativeCrash extends CliError {}

/** Runs a module that calls `serve`, hands each of its events to `onEvent`, and resolves to what it printed. */
export async function runChild<Job extends object, Event>(
  module: URL,
  job: Job,
  onEvent: (event: Event) => void,
): Promise<string> {
  const child = fork(module, { stdio: ['ignore', 'pipe', 'pipe', 'ipc'], execArgv: SHORT_RUN_FLAGS })
  const stop = (): boolean => child.kill()
  process.once('exit', stop)
  let [stdout, stderr, done] = ['', '', false]
  let failure: string | undefined
  child.stdout?.setEncoding('utf8').on('data', (text: string) => (stdout += text))
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    stderr += text
    if (process.env.JOTAI_LINT_DEBUG) process.stderr.write(text)
  })
  child.on('message', (envelope: Envelope<Event>) => {
    if ('event' in envelope) onEvent(envelope.event)
    else if ('failure' in envelope) failure = envelope.failure
    else done = true
  })
  // A child that dies before it has read its job is reported below, with the reason that it gave.
  child.send(job, () => {})
  const [code, signal] = await once(child, 'close')
  process.off('exit', stop)
  if (done) return stdout
  if (signal === 'SIGSEGV' || signal === 'SIGBUS') throw new NativeCrash(`A child process crashed (${signal}).`)
  const reason = /^(\w*Error\b|FATAL ERROR|.*panicked).*$/m.exec(stderr)?.[0] ?? stderr.trim().split('\n')[0]
  throw new CliError(failure ?? `A child process stopped early (${signal ?? `exit code ${code}`}). ${reason}`.trim())
}

export function emit<Event>(event: Event): void {
  process.send?.({ event })
}

/** The child's side of `runChild`. */
export function serve<Job>(work: (job: Job) => Promise<void>): void {
  const finish = (envelope: Envelope<never>): unknown => process.send?.(envelope, () => process.exit(0))
  process.once('message', (job: Job) => {
    work(job).then(
      () => finish({ done: true }),
      (error: unknown) => finish({ failure: messageOf(error) }),
    )
  })
}
