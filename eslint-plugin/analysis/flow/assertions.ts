import { ASSERTION_PACKAGES } from '../../catalog/assertions.js'
import { referencesToName } from '../syntax/bindings.js'
import { testsOver } from '../syntax/control.js'
import { contains, parametersOf } from '../syntax/nodes.js'
import type { Call, Fn, Node } from '../syntax/nodes.js'
import { walk } from '../syntax/walk.js'
import { only } from '../values/value.js'
import type { Evaluator } from '../values/value.js'

function testsItsArgument(fn: Fn): boolean {
  const result = fn.returnType?.typeAnnotation
  if (result?.type === 'TSTypePredicate') return result.asserts
  const mentions = referencesToName(parametersOf(fn)[0])
  let isFound = false
  walk(fn.body, (node) => {
    const tests = node.type === 'ThrowStatement' ? testsOver(node, fn) : []
    isFound ||= tests.some((test) => mentions.some((each) => contains(test, each)))
  })
  return isFound
}

/** The `x` of a statement such as `invariant(x)`, which throws unless `x` passes a test. */
export function assertedBy(ev: Evaluator, call: Call): Node | undefined {
  const callee = call.parent.type === 'ExpressionStatement' ? only(ev.valuesOf(call.callee)) : undefined
  const asserts =
    callee?.kind === 'function'
      ? testsItsArgument(callee.node)
      : callee?.kind === 'external' && ASSERTION_PACKAGES.has(callee.from)
  return asserts ? call.arguments[0] : undefined
}
