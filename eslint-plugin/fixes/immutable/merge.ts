import { shapeOfState } from '../../analysis/atoms/index.js'
import type { Mutation } from '../../analysis/mutations/index.js'
import { globalNameOf, isCall, outermost } from '../../analysis/syntax/index.js'
import { onlyOf } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { before } from '../edits.js'
import type { Edit } from '../edits.js'

/** Those of lodash's that take any number of sources. es-toolkit's `merge` takes one. */
const MERGES: readonly unknown[] = ['assign', 'assignIn', 'defaults', 'defaultsDeep', 'extend', 'merge']

/** Where the result of `merge(value, patch)` is used, `merge({}, value, patch)` gives the same and changes nothing. */
export function mergeIntoNewObject(ev: Evaluator, { node, change, state }: Mutation): Edit[] | undefined {
  if (!isCall(node) || change.method || outermost(node).parent?.type === 'ExpressionStatement') return undefined
  const api = onlyOf(ev.valuesOf(node.callee), 'api')
  const merges = api
    ? MERGES.includes(api.name) && api.from.startsWith('lodash')
    : globalNameOf(node.callee) === 'Object.assign'
  return merges && shapeOfState(ev, state).kind !== 'array' ? [before(change.target, '{}, ')] : undefined
}
