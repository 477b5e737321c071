import type { Api } from '../../catalog/api.js'
import { mayComeFromState } from '../prefilter/state-signs.js'
import type { Call } from '../syntax/nodes.js'
import { only } from './value.js'
import type { Evaluator, Value } from './value.js'

/** A call's callee, for callers that want only a global or a package's export. It skips files that cannot give one. */
export const outsideCalleeOf = (ev: Evaluator, { callee }: Call): Value | undefined =>
  mayComeFromState(ev.project, callee) ? only(ev.valuesOf(callee)) : undefined

/** The catalog's entry for what a call calls. */
export function apiCalledBy(ev: Evaluator, call: Call): Api | undefined {
  const callee = outsideCalleeOf(ev, call)
  return callee?.kind === 'api' ? callee.api : undefined
}
