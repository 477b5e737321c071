// A value that other code supplies, such as a prop or what a context holds, is unknown where it is used. Finding it can
// mean searching the project, so it only carries a way to do that, which is taken when it stands where an atom must.
import { isNullish, isUnseen, traced, UNKNOWN } from './value.js'
import type { Evaluator, Value, Values } from './value.js'

export const isAnySeen = (values: Values): boolean => values.some((value) => !isUnseen(value) && !isNullish(value))

/** A trace that is followed once. */
export const traceTo = (ev: Evaluator, find: () => Values) => (): Values =>
  ev.memo(find, undefined, () => traced(find()))

export const unknownUntilTraced = (ev: Evaluator, find: () => Values): Values => [
  { kind: 'unknown', trace: traceTo(ev, find) },
]

/** What comes of taking a member of something unseen, or of calling it. */
export function furtherOn(ev: Evaluator, value: Value, next: (found: Values) => Values): Values {
  const trace = 'trace' in value ? value.trace : undefined
  return trace ? unknownUntilTraced(ev, () => next(trace())) : UNKNOWN
}
