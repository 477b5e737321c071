// Markup that is empty on a server and in the first render, whatever the data: its components wait for the mount.
import { componentOf, gateOver } from '../../analysis/react/index.js'
import {
  elementsIn,
  isCall,
  isFunction,
  isNullishCode,
  isType,
  methodOf,
  returnsOf,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Fn, Node } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

/** A component further down may be blank. */
const MAX_DEPTH = 10

const givesBlanks = (ev: Evaluator, fn: Fn, depth: number): boolean =>
  returnsOf(fn).every((result) => !result || gateOver(ev, result) === 'covered' || isBlank(ev, result, depth))

function isBlank(ev: Evaluator, written: Node, depth: number): boolean {
  const node = unwrap(written)
  if (node.type === 'ConditionalExpression')
    return isBlank(ev, node.consequent, depth) && isBlank(ev, node.alternate, depth)
  if (node.type === 'LogicalExpression') return node.operator === '&&' && isBlank(ev, node.right, depth)
  if (node.type === 'JSXElement') {
    const component = componentOf(ev, node)
    return component?.kind === 'function' && (depth >= MAX_DEPTH || givesBlanks(ev, component.node, depth + 1))
  }
  const [callback] = isCall(node) && methodOf(node)?.name === 'map' ? node.arguments.map(unwrap) : []
  return callback ? isFunction(callback) && givesBlanks(ev, callback, depth) : isNullishCode(node)
}

/** Whether a condition or a list only decides how many such components there are. */
export const isChoiceOfBlanks = (ev: Evaluator, node: Node): boolean =>
  (isCall(node) || isType(node, 'ConditionalExpression', 'LogicalExpression')) &&
  elementsIn(node).length > 0 &&
  isBlank(ev, node, 0)
