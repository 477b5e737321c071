// Where React skips work because an object is the same one as in the last render.
import type { TSESTree } from '@typescript-eslint/utils'
import { isCompiled } from '../react/compiler.js'
import { isFresh } from '../react/freshness.js'
import { runsInline } from '../syntax/control.js'
import { calledName, isHookName } from '../syntax/names.js'
import { asArgument, callOf, isType, memberAccessOn, methodOf, ownerOf, unwrap } from '../syntax/nodes.js'
import type { Fn, Node } from '../syntax/nodes.js'
import { mentionsOf } from '../values/parameters.js'
import { hasSite, onlyOf } from '../values/value.js'
import type { Evaluator } from '../values/value.js'

/** The evaluator ignores `memo`, so this looks for it in the syntax. A custom comparator may compare anything. */
export function isMemoised(ev: Evaluator, component: Fn): boolean {
  const isInMemo = (node: Node): boolean =>
    node.type === 'CallExpression' &&
    node.arguments.length === 1 &&
    (onlyOf(ev.valuesOf(node.callee), 'api')?.name === 'memo' || node.arguments.some(isInMemo))
  return mentionsOf(ev, component).some(isInMemo)
}

/** A prop that is made on each render, as an inline handler is, makes a memoised component render all the same. */
export const hasAFreshProp = (ev: Evaluator, element: TSESTree.JSXElement, renderer: Fn): boolean =>
  element.children.some((child) => isType(child, 'JSXElement', 'JSXFragment')) ||
  element.openingElement.attributes.some(
    (each) =>
      each.type === 'JSXAttribute' &&
      each.value?.type === 'JSXExpressionContainer' &&
      ev.valuesOf(each.value.expression).some((value) => hasSite(value) && isFresh(ev, value, renderer)),
  )

/**
 * The object by which React Compiler decides whether to compute this use again: the `list` of `list.map(…)`,
 * `total(list)` or `<Table rows={list} />`. For `task.done` it compares the field itself, and so sees a change.
 */
export function compiledInputOf(ev: Evaluator, node: Node, renderer: Fn): Node | undefined {
  if (!isCompiled(ev.project, renderer)) return undefined
  let input = node
  for (let fn = ownerOf(input); fn && runsInline(fn); fn = ownerOf(fn)) input = asArgument(fn)?.call ?? input
  for (let method = methodOf(input); method; method = methodOf(input)) input = unwrap(method.receiver)
  const [member, call] = [memberAccessOn(input), asArgument(input)?.call]
  const isTakenWhole = member
    ? callOf(member) !== undefined
    : call
      ? !isHookName(calledName(call))
      : input.parent?.type === 'JSXExpressionContainer'
  return isTakenWhole ? input : undefined
}
