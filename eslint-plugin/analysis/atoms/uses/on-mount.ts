// The atoms that a file gives an `onMount`, by assignment or with `Object.assign`.
import { frameOf } from '../../flow/calls.js'
import { RUN, sinksOf } from '../../flow/sinks.js'
import { bindingOf } from '../../syntax/bindings.js'
import { callOf, isCall, isFunction, keyOf, unwrap } from '../../syntax/nodes.js'
import type { Node } from '../../syntax/nodes.js'
import { outlineOf } from '../../syntax/outline.js'
import type { Source } from '../../syntax/source.js'
import type { Evaluator, Values } from '../../values/value.js'
import { onMountTargetOf } from './moment.js'

export interface OnMount {
  /** The assignment or call. */
  readonly node: Node
  readonly atoms: Values
}

const hasOnMount = (node: Node): boolean =>
  node.type === 'ObjectExpression' &&
  node.properties.some((each) => each.type === 'Property' && keyOf(each) === 'onMount')

/** What a target is, which for a helper's parameter is whatever its callers pass. */
function valuesOfTarget(ev: Evaluator, target: Node): Values {
  const binding = bindingOf(unwrap(target))
  if (binding?.kind !== 'parameter' || !isFunction(binding.scope)) return ev.valuesOf(target)
  const callee = { kind: 'function', node: binding.scope, frame: undefined } as const
  const calls = sinksOf(ev, binding.scope, [RUN]).flatMap(({ node }) => callOf(node) ?? [])
  return [...ev.valuesOf(target), ...calls.flatMap((call) => ev.valuesOf(target, frameOf(ev, { call, callee })))]
}

function targetOf(node: Node): Node | undefined {
  const [first, ...rest] = isCall(node) ? node.arguments : []
  return rest.some(hasOnMount) ? first : onMountTargetOf(node)
}

/** Most files that say `onMount` mean a prop, which their syntax shows. */
export const maySetOnMount = ({ program }: Source): boolean =>
  [...outlineOf(program).edits, ...outlineOf(program).calls].some(targetOf)

export function onMountsIn(ev: Evaluator, { program }: Source): OnMount[] {
  const { edits, calls } = outlineOf(program)
  return [...edits, ...calls].flatMap((node) => {
    const target = targetOf(node)
    return target ? [{ node, atoms: valuesOfTarget(ev, target) }] : []
  })
}
