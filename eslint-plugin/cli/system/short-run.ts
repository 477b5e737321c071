import { setFlagsFromString } from 'node:v8'

/** Room for a file's tree to die young; more costs its saving in page faults. These work only on the command line. */
export const SHORT_RUN_FLAGS = ['--min-semi-space-size=16', '--max-semi-space-size=16']

/**
 * Makes V8 optimise less eagerly. It tunes for servers, and in a run of a few seconds its compiler threads spend about
 * a third of the CPU on code that will not run long enough to repay it.
 */
export function tuneForShortRun(): void {
  setFlagsFromString('--no-turbo-inlining')
  // Later versions count calls, not bytes, and have a cheaper middle tier.
  if (parseInt(process.versions.node) === 20) setFlagsFromString('--interrupt-budget=1000000')
}
