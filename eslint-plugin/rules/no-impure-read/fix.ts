import {
  isFunction,
  localCapturesOf,
  lookUp,
  parametersOf,
  sourceOf,
  textOf,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { indexOfMark } from '../../fixes/comments.js'
import { dependsOnItsFunction, insertAt, replace, semicolonOf } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { declareAtModuleScope } from '../../fixes/hoist.js'
import { freeName } from '../../fixes/imports.js'
import type { Endless } from './endless.js'
import type { StoreCall } from './store-calls.js'

/** Replaces `store.get` with the getter at hand, giving a read function that parameter where it has none. */
export function useGetter({ call, access, getter }: StoreCall): Edit[] | undefined {
  if (!getter || access.kind !== 'get' || access.store?.origin === 'unknown') return undefined
  const parameter = parametersOf(getter.of)[getter.position]
  if (parameter) {
    const isVisible = parameter.type === 'Identifier' && lookUp(parameter.name, call)?.id === parameter
    return isVisible ? [replace(call.callee, parameter.name)] : undefined
  }
  const { range, body } = getter.of
  const name = freeName('get', call)
  return [insertAt(indexOfMark(sourceOf(call), '(', range[0], body.range[0]) + 1, name), replace(call.callee, name)]
}

/** Declares the whole `unwrap(…)` once, which keeps the types that its fallback gets from the source. */
export function hoistWrapper(
  { project }: Evaluator,
  { wrapper: { node, frame }, fallback }: Endless,
): Edit[] | undefined {
  if (!fallback || !isFunction(unwrap(fallback)) || frame || sourceOf(node) !== project.current) return undefined
  if (localCapturesOf(node).length > 0 || dependsOnItsFunction(node)) return undefined
  const name = freeName('unwrappedAtom', node)
  return [
    declareAtModuleScope(`const ${name} = ${textOf(node)}${semicolonOf(sourceOf(node))}`, node),
    replace(node, name),
  ]
}
