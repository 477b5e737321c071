// Queries that evaluate code. Each has an evaluator of its own, and gives plain data.
import { withOwnEvaluator } from '../values/evaluator.js'
import type { Evaluator } from '../values/value.js'

/** Declares a query about a file. */
export function evaluatorQuery<A extends readonly unknown[], T>(
  name: string,
  compute: (ev: Evaluator, path: string, ...args: A) => T,
): (ev: Evaluator, path: string, ...args: A) => T {
  return (ev, path, ...args) =>
    ev.project.cacheUntilChange(JSON.stringify([name, path, args]), () =>
      withOwnEvaluator(ev, (own) => compute(own, path, ...args)),
    )
}
