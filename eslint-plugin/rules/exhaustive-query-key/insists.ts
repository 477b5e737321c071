// A query that fails while a value is missing has no early result to cache.
import { assertedBy } from '../../analysis/flow/index.js'
import type { Code } from '../../analysis/flow/index.js'
import { isCall, walk } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { ofKind } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import type { Read } from './reads.js'

/** The `x` of `invariant(x)`, or of `if (!x) throw …`. */
function demandedBy(ev: Evaluator, node: Node): Node | undefined {
  if (isCall(node)) return assertedBy(ev, node)
  if (node.type !== 'IfStatement' || node.test.type !== 'UnaryExpression' || node.test.operator !== '!')
    return undefined
  const last = node.consequent.type === 'BlockStatement' ? node.consequent.body.at(-1) : node.consequent
  return last?.type === 'ThrowStatement' ? node.test.argument : undefined
}

/** Whether the code that makes a query throws unless what a read gives is there. */
export function insistsOn(ev: Evaluator, { call }: Read, { node, frame }: Code): boolean {
  let isFound = false
  walk(node, (each) => {
    const demanded = isFound ? undefined : demandedBy(ev, each)
    if (demanded) isFound = ofKind(ev.valuesOf(demanded, frame), 'state').some((state) => state.node === call)
  })
  return isFound
}
