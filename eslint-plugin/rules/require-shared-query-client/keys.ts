// Query keys, as far as they are constant, and the calls that change a client's cache by one.
import { CACHE_WRITERS } from '../../catalog/queries.js'
import { optionObjectsIn, optionOf } from '../../analysis/atoms/index.js'
import { callsIn, detach, methodOf } from '../../analysis/syntax/index.js'
import type { Call, Node } from '../../analysis/syntax/index.js'
import { constantText, onlyOf } from '../../analysis/values/index.js'
import type { Evaluator, Values } from '../../analysis/values/index.js'
import { clientOf } from './clients.js'
import type { Client } from './clients.js'

/** Plain data. A part that is not a constant string is undefined. */
export type Key = readonly (string | undefined)[]

export interface CacheWrite {
  readonly client: Client
  readonly key: Key
  /** Otherwise the key is a prefix. */
  readonly isExact: boolean
}

/** Undefined where even its length is unknown. */
export function keyIn(ev: Evaluator, values: Values, depth = 0): Key | undefined {
  const { node, frame } = onlyOf(values, 'object') ?? {}
  if (node?.type !== 'ArrayExpression' || depth > 8) return undefined
  const parts = node.elements.map((each): Key | undefined => {
    if (each?.type === 'SpreadElement') return keyIn(ev, ev.valuesOf(each.argument, frame), depth + 1)
    const text = each ? constantText(ev.valuesOf(each, frame)) : undefined
    return [text && detach(text)]
  })
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined
}

export function reaches({ key, isExact }: CacheWrite, target: Key): boolean {
  if (key[0] === undefined || key[0] !== target[0]) return false
  if (isExact ? key.length !== target.length : key.length > target.length) return false
  return key.every((part, index) => part === undefined || target[index] === undefined || part === target[index])
}

export function cacheWritesIn(ev: Evaluator, program: Node): [Call, CacheWrite][] {
  return callsIn(program).flatMap((call): [Call, CacheWrite][] => {
    const method = methodOf(call)
    const takes = method && CACHE_WRITERS.get(method.name)
    const [first] = call.arguments
    if (!method || !takes || !first) return []
    const given = ev.valuesOf(first)
    const [filters] = takes === 'filters' ? optionObjectsIn(given) : []
    const [named] = filters ? optionOf(ev, filters, 'queryKey') : []
    // Before version 5, the key came first in place of the filters.
    const key = keyIn(ev, named ? ev.valuesOf(named.node, named.frame) : given)
    if (!key || (filters && optionOf(ev, filters, 'predicate').length > 0)) return []
    const isExact = takes === 'key' || (filters !== undefined && optionOf(ev, filters, 'exact').length > 0)
    return [[call, { client: clientOf(ev, { node: method.receiver, frame: undefined }), key, isExact }]]
  })
}
