// Moves a call out of the render.
import { memoKindOf } from '../../analysis/react/index.js'
import {
  asArgument,
  globalNameOf,
  isFunction,
  isHandlerName,
  isType,
  outermost,
  ownerOf,
  returnsOf,
  runnerOf,
  runsInline,
  sourceOf,
  textOf,
  walk,
} from '../../analysis/syntax/index.js'
import type { Call, Fn, Node } from '../../analysis/syntax/index.js'
import { onlyOf } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { after, before, indentFurther, indentOf, newlineOf, semicolonOf } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { spell } from '../../fixes/imports.js'
import { canCallHookAt, dependencyList } from '../../fixes/memoise.js'
import { swapCallee } from '../../fixes/swap-hook.js'

/** `onClick={set(x)}` was meant to be `onClick={() => set(x)}`. */
export function asHandler(call: Call): Edit[] | undefined {
  const outer = outermost(call)
  const attribute = outer.parent?.type === 'JSXExpressionContainer' ? outer.parent.parent : undefined
  const isHandler = attribute?.type === 'JSXAttribute' && isHandlerName(textOf(attribute.name))
  const argument = asArgument(call)
  const isTimer =
    argument?.index === 0 && ['setTimeout', 'setInterval'].includes(globalNameOf(argument.call.callee) ?? '')
  return isHandler || isTimer ? [before(outer, '() => ')] : undefined
}

/** Whether the rest of the render depends on a statement having run. */
function affectsTheRender(statement: Node): boolean {
  let found = false
  walk(statement, (node) => {
    const isHoisted = node.type === 'VariableDeclaration' && node.kind === 'var'
    found ||= isHoisted || isType(node, 'AssignmentExpression', 'ReturnStatement', 'ThrowStatement', 'UpdateExpression')
    return !isFunction(node) || runsInline(node)
  })
  return found
}

/** A `useMemo` that gives nothing and whose result is unused was meant to be an effect. */
export function memoAsEffect(ev: Evaluator, call: Call): Edit[] | undefined {
  const callback = runnerOf(call)
  const memo = callback && asArgument(callback)?.call
  if (!callback || !isFunction(callback) || memo?.parent.type !== 'ExpressionStatement') return undefined
  // An effect would take what the callback returns for its clean-up.
  const isBare = callback.body === call
  if (memoKindOf(ev, memo) !== 'result' || callback.async || (!isBare && returnsOf(callback).some(Boolean)))
    return undefined
  const hook = onlyOf(ev.valuesOf(memo.callee), 'api')
  const swapped = hook && swapCallee(ev, memo.callee, hook, 'useEffect')
  return swapped && [...swapped, ...(isBare ? [before(call, 'void ')] : [])]
}

/** Wraps the statement of the component that holds a call in an effect. */
export function asEffect(ev: Evaluator, call: Call, renderer: Fn): Edit[] | undefined {
  let statement: Node = call
  while (statement.parent && statement.parent !== renderer.body) statement = statement.parent
  const isSimple = isType(statement, 'ExpressionStatement', 'IfStatement') && !affectsTheRender(statement)
  if (ownerOf(call) !== renderer || asArgument(call) || !isSimple || !canCallHookAt(statement, renderer))
    return undefined
  const dependencies = dependencyList(ev, statement, renderer)
  if (!dependencies) return undefined
  const source = sourceOf(call)
  const line = newlineOf(source) + indentOf(statement)
  const { text, edits } = spell('react', 'useEffect', call)
  return [
    ...edits,
    before(statement, `${text}(() => {${line}  `),
    ...indentFurther(statement),
    after(statement, `${line}}, ${dependencies})${semicolonOf(source)}`),
  ]
}
