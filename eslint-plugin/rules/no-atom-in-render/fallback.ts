import { sinksOf } from '../../analysis/flow/index.js'
import { effectsInFile, hookDependingOn } from '../../analysis/react/index.js'
import type { Creation } from '../../analysis/react/index.js'
import { asArgument, declaredAs, isType, referencesToName, unwrap } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { onlyOf } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

/**
 * Whether the atom only stands in for a missing one in `useSetAtom(given ?? atom(null))`. Nothing reads it, so the one
 * thing that a new one changes is the setter's identity, which matters only to an effect that depends on it.
 */
export function isIdleFallback(ev: Evaluator, { call }: Creation): boolean {
  const setters = sinksOf(ev, call, [], { isLocal: true }).map(({ node }) => {
    const hook = asArgument(node)?.call
    const isChoice =
      unwrap(node) !== call &&
      (isType(unwrap(node), 'LogicalExpression', 'ConditionalExpression') || ev.valuesOf(node).length > 1)
    return isChoice && hook && onlyOf(ev.valuesOf(hook), 'setter') ? hook : undefined
  })
  const rerunsAnEffect = (hook: Node): boolean =>
    referencesToName(declaredAs(hook)).some((each) =>
      effectsInFile(ev).some((effect) => effect.call === hookDependingOn(each)),
    )
  return setters.length > 0 && setters.every((hook) => hook && !rerunsAnEffect(hook))
}
