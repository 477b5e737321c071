// A value that other code supplies, such as a prop or what a context holds, is unknown where it is used. Finding it can
// mean searching the project, so the unknown value carries a `trace`: a function that does the search. It is called only
// where the value is used as an atom.
import { isNullish, isUnseen, traced, UNKNOWN } from './value.js'
import type { Evaluator, Value, Values } from './value.js'

export const isAnySeen = (values: Values): boolean => values.some((value) => !isUnseen(value) && !isNullish(value))

/** A trace that runs once and remembers its result. */
export const traceTo = (ev: Evaluator, find: () => Values) => (): Values =>
  ev.memo(find, undefined, () => traced(find()))

export const unknownUntilTraced = (ev: Evaluator, find: () => Values): Values => [
  { kind: 'unknown', trace: traceTo(ev, find) },
]

/** The result of reading a member of an unknown value, or of calling it. */
export function furtherOn(ev: Evaluator, value: Value, next: (found: Values) => Values): Values {
  const trace = 'trace' in value ? value.trace : undefined
  return trace ? unknownUntilTraced(ev, () => next(trace())) : UNKNOWN
}
