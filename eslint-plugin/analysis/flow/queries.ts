// Queries that evaluate code. Each gets its own evaluator. A shared one would answer from its cache, and the files behind
// those answers would not be recorded as read.
import type { Project } from '../project.js'
import { query } from '../query.js'
import type { QueryOptions } from '../query.js'
import type { Node } from '../syntax/nodes.js'
import { addressOf, nodeAtAddress, sourceOf } from '../syntax/source.js'
import type { Address } from '../syntax/source.js'
import { createEvaluator } from '../values/evaluator.js'
import type { Evaluator } from '../values/value.js'
import { suppliers } from './suppliers.js'

export const evaluatorOf = (project: Project): Evaluator => createEvaluator(project, suppliers)

/** Declares a query about a file. */
export function evaluatorQuery<A extends readonly unknown[], T>(
  name: string,
  compute: (ev: Evaluator, path: string, ...args: A) => T,
  options?: QueryOptions<NoInfer<T>>,
): (ev: Evaluator, path: string, ...args: A) => T {
  const ask = query(name, (project, path, ...args: A) => compute(evaluatorOf(project), path, ...args), options)
  return ({ project }, path, ...args) => ask(project, path, ...args)
}

/** Declares a query about a node. */
export function nodeQuery<N extends Node, A extends readonly unknown[], T>(
  name: string,
  compute: (ev: Evaluator, node: N, ...args: A) => T,
  options?: QueryOptions<NoInfer<T>>,
): (ev: Evaluator, node: N, ...args: A) => T {
  const find = (ev: Evaluator, _path: string, address: Address, ...args: A): T =>
    compute(ev, nodeAtAddress(ev.project.current, address) as N, ...args)
  const ask = evaluatorQuery(name, find, options)
  return (ev, node, ...args) => ask(ev, sourceOf(node).path, addressOf(node), ...args)
}
