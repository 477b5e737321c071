// The values of code that gives one of several things. A branch that cannot be shown to run proves nothing, so the data
// that it gives becomes unknown.
import { bindingOf } from '../syntax/bindings.js'
import { conditionsOver, partsOf } from '../syntax/conditions.js'
import type { Condition } from '../syntax/conditions.js'
import { isLeftOver, rulesOut } from '../syntax/kind-tests.js'
import { contains, keyOf, unwrap } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { accessPathOf } from '../syntax/outline.js'
import { isData, NULLISH, withoutData } from './value.js'
import type { Evaluator, Frame, Value, Values } from './value.js'

const truthOf = (value: Value): boolean | undefined =>
  value.kind === 'primitive' ? (value.isNullish ? false : value.truth) : undefined

/** Whether the flags that a call passes, or leaves out, keep a condition from being met. */
function isNeverMet(ev: Evaluator, condition: Condition, frame: Frame): boolean {
  return partsOf(condition).some(({ test, holds }) => {
    const binding = bindingOf(accessPathOf(test).root)
    if (!binding || binding.scope.type === 'Program') return false
    const isMissing =
      test.type === 'MemberExpression' && ev.step(ev.valuesOf(test.object, frame), keyOf(test)).length === 0
    return isMissing ? holds : ev.valuesOf(test, frame).every((value) => truthOf(value) === !holds)
  })
}

/** Whether one call of a function passes this node by. */
export const isSkippedIn = (ev: Evaluator, node: Node, frame: Frame | undefined): boolean =>
  !!frame && conditionsOver(node, frame.owner).some((each) => isNeverMet(ev, each, frame))

/** The branches of `a ? b : c ? d : e`. */
export function branchesOf(node: Node): Node[] {
  const inner = unwrap(node)
  return inner.type === 'ConditionalExpression' ? [inner.consequent, inner.alternate].flatMap(branchesOf) : [node]
}

/** What a conditional or a function gives. A null branch is a bare `return`. */
export function eitherOf(
  ev: Evaluator,
  branches: readonly (Node | null)[],
  top: Node,
  frame: Frame | undefined,
): Values {
  const given = branches.map((node) => ({ node, values: node ? ev.valuesOf(node, frame) : NULLISH }))
  const mayCopyBeside = (node: Node): boolean =>
    given.some((each) => each.node !== node && each.values.some(({ kind }) => kind !== 'primitive'))
  const isUnproven = (node: Node): boolean =>
    mayCopyBeside(node) && (isLeftOver(node, top) || isSkippedIn(ev, node, frame))
  return given.flatMap(({ node, values }) =>
    node && values.some(isData) && isUnproven(node) ? withoutData(values) : values,
  )
}

/** Whether a write before `read` is skipped only where that does not matter, as in `if (list) list = [...list]`. */
export function isAsGoodAsSure(
  ev: Evaluator,
  write: Node,
  read: Node,
  names: readonly Node[],
  frame: Frame | undefined,
): boolean {
  let top = write
  while (top.parent && !contains(top.parent, read)) top = top.parent
  return conditionsOver(write, top)
    .map(({ test, holds }) => ({ test, holds: !holds }))
    .some((skip) => names.some((name) => rulesOut(skip, name)) || (!!frame && isNeverMet(ev, skip, frame)))
}
