// The values of code that gives one of several things.
import { conditionsOver, isLeftOver, rulesOut } from '../syntax/kind-tests.js'
import { contains, unwrap } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { NULLISH, UNKNOWN } from './value.js'
import type { Evaluator, Frame, Value, Values } from './value.js'

const isData = ({ kind }: Value): boolean => kind === 'state' || kind === 'object'
const withoutData = (values: Values): Values => values.flatMap((value) => (isData(value) ? UNKNOWN : value))
const mayBeACopy = ({ kind }: Value): boolean => kind !== 'primitive'

/** A branch that hands a value on only where the others had nothing to copy does not prove that it is shared. */
export function eitherOf(
  ev: Evaluator,
  branches: readonly (Node | null)[],
  top: Node,
  frame: Frame | undefined,
): Values {
  const given = branches.map((node) => ({ node, values: node ? ev.valuesOf(node, frame) : NULLISH }))
  const hasACopyBeside = (node: Node): boolean =>
    given.some((each) => each.node !== node && each.values.some(mayBeACopy))
  return given.flatMap(({ node, values }) =>
    node && values.some(isData) && hasACopyBeside(node) && isLeftOver(node, top) ? withoutData(values) : values,
  )
}

/** The branches of `a ? b : c ? d : e`. */
export function branchesOf(node: Node): Node[] {
  const inner = unwrap(node)
  return inner.type === 'ConditionalExpression' ? [inner.consequent, inner.alternate].flatMap(branchesOf) : [node]
}

/** What is left of a first value after `if (list) list = [...list]`. It goes by any of `names`. */
export function leftByWrites(values: Values, writes: readonly Node[], read: Node, names: readonly Node[]): Values {
  const skipsOnlyLeftOvers = (write: Node): boolean => {
    let top = write
    while (top.parent && !contains(top.parent, read)) top = top.parent
    return conditionsOver(write, top).some(({ test, holds }) =>
      names.some((name) => rulesOut({ test, holds: !holds }, name)),
    )
  }
  return values.some(isData) && writes.some(skipsOnlyLeftOvers) ? withoutData(values) : values
}
