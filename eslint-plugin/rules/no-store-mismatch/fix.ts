import type { Use } from '../../analysis/atoms/index.js'
import { declaredBy } from '../../analysis/flow/index.js'
import { callAt } from '../../analysis/react/index.js'
import type { Provider } from '../../analysis/react/index.js'
import { bindingOf, lookUp } from '../../analysis/syntax/index.js'
import type { Call } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import type { Edit } from '../../fixes/edits.js'
import { addAfter } from '../../fixes/imports.js'

/** Passes a hook the store of a Provider, where that has a name by the time that the hook runs. */
export function passStore(call: Call, { prop }: Provider): Edit[] | undefined {
  const binding = prop && bindingOf(prop)
  const [first, options] = call.arguments
  if (!binding || !first || options || lookUp(binding.id.name, call) !== binding) return undefined
  if (binding.scope.type !== 'Program' && binding.id.range[0] > call.range[0]) return undefined
  return [addAfter(first, binding.id.name === 'store' ? '{ store }' : `{ store: ${binding.id.name} }`)]
}

/** Passes a Jotai 1 hook the scope of another use, where this file has it under the same name. */
export function passScope(ev: Evaluator, call: Call, { at }: Use): Edit[] | undefined {
  const scope = callAt(ev, at)?.arguments[1]
  const [first, second] = call.arguments
  if (scope?.type !== 'Identifier' || !first || second) return undefined
  const [theirs, ours] = [bindingOf(scope), lookUp(scope.name, call)].map((binding) =>
    binding?.kind === 'import' ? bindingOf(declaredBy(ev, binding, undefined)?.node ?? binding.id) : binding,
  )
  return ours && ours === theirs ? [addAfter(first, scope.name)] : undefined
}
