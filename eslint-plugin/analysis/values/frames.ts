import { contains } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { returnsOf } from '../syntax/outline.js'
import { eitherOf } from './branches.js'
import { NULLISH, UNKNOWN } from './value.js'
import type { Arguments, ClassValue, Evaluator, Frame, FunctionValue, Site, Value, Values } from './value.js'

const MAX_CALL_DEPTH = 24

/** The innermost frame whose function contains the node: this one, or one that it closes over. */
export function frameAround(node: Node, frame: Frame | undefined): Frame | undefined {
  while (frame && !contains(frame.owner, node)) frame = frame.closure
  return frame
}

/** The frame of one call. Undefined for recursion, which the analysis does not follow. */
export function enter(
  callee: FunctionValue | ClassValue,
  args: Arguments,
  site: Site,
  self?: Value,
): Frame | undefined {
  const depth = (site.frame?.depth ?? 0) + 1
  if (depth > MAX_CALL_DEPTH) return undefined
  for (let at = site.frame; at; at = at.site.frame) if (at.owner === callee.node) return undefined
  self ??= callee.kind === 'function' ? callee.self : undefined
  return { owner: callee.node, args, self, site, closure: callee.frame, depth, results: new Map() }
}

/** What a function returns. Outside a call, its parameters are inferred from how the function is used. */
export function returnedBy(ev: Evaluator, fn: FunctionValue, frame = fn.frame): Values {
  const { node } = fn
  if (node.generator) return UNKNOWN
  const result = (): Values => {
    const returns = returnsOf(node)
    return returns.length === 0 ? NULLISH : eitherOf(ev, returns, node, frame)
  }
  const type = node.returnType?.typeAnnotation
  const isPromise =
    type?.type === 'TSTypeReference' && type.typeName.type === 'Identifier' && type.typeName.name === 'Promise'
  if (!node.async && !isPromise) return result()
  const settled = (): Values => result().flatMap((value) => (value.kind === 'promise' ? value.result() : value))
  return [{ kind: 'promise', node: node.body, frame, result: () => ev.memo(node.params, frame, settled) }]
}
