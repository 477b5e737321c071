// The values of code with several branches: a conditional, or a function with several returns.
import { conditionsOver } from '../syntax/conditions.js'
import type { Condition } from '../syntax/conditions.js'
import { isLeftOver, isNoPromise, rulesOut } from '../syntax/kind-tests.js'
import { contains, unwrap } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { isSkippedIn, outcomeOf } from './known-tests.js'
import { isData, isKind, isNullish, NULLISH, withoutData, withoutState } from './value.js'
import type { Evaluator, Frame, Value, Values } from './value.js'

const matters = (value: Value): boolean => isData(value) || isKind(value, 'atom', 'store', 'family')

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
  // A factory often picks its kind of atom by whether it is given a promise or nothing, so those branches count too.
  const mayDecide = given.some(({ values }) => values.some((value) => value.kind === 'promise' || isNullish(value)))
  return given.flatMap(({ node, values }) => {
    if (!node || given.length === 1) return values
    if ((mayDecide || values.some(matters)) && isSkippedIn(ev, node, frame)) return []
    if (!values.some(matters)) return values
    if (isNoPromise(node, top)) return withoutState(values)
    // In `list ? [...list] : list`, the original is returned only when there is nothing to copy, so it is not shared.
    return mayCopyBeside(node) && isLeftOver(node, top) ? withoutData(values) : values
  })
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
  const conditions = conditionsOver(write, top)
  const isHarmless = ({ test, holds }: Condition): boolean =>
    names.some((name) => rulesOut({ test, holds: !holds }, name)) || (!!frame && outcomeOf(ev, test, frame) === holds)
  return conditions.length > 0 && conditions.every(isHarmless)
}
