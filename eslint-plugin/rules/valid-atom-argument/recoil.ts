// Catches one of Jotai's atoms given to Recoil's hooks, or to the `get` and `set` of its selectors and callbacks.
import { RECOIL, RECOIL_ACCESSORS, RECOIL_CALLERS, RECOIL_HOOKS } from '../../catalog/recoil.js'
import { touchesState } from '../../analysis/flow/index.js'
import { accessPathOf, bindingOf, callsIn, closest, isCall, keyOf, unwrap } from '../../analysis/syntax/index.js'
import type { Call, Node } from '../../analysis/syntax/index.js'
import { onlyOf } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

function callsRecoil(ev: Evaluator, call: Call, names: ReadonlySet<unknown>): boolean {
  const callee = onlyOf(ev.valuesOf(call.callee), 'external')
  return callee?.from === RECOIL && !callee.isResult && names.has(callee.name)
}

/** The `get` of `selector({ get: ({ get }) => … })`, also as `options.get`. */
function isAccessor(ev: Evaluator, callee: Node): boolean {
  const { root, keys } = accessPathOf(unwrap(callee))
  const binding = bindingOf(root)
  if (binding?.kind !== 'parameter') return false
  const { parent } = binding.id
  const path = parent.type === 'Property' ? [keyOf(parent), ...keys] : keys
  const taker = closest(binding.scope, isCall)
  return path.length === 1 && RECOIL_ACCESSORS.has(path[0]) && !!taker && callsRecoil(ev, taker, RECOIL_CALLERS)
}

export function findAtomsGivenToRecoil(ev: Evaluator): { call: Call; node: Node }[] {
  const { current } = ev.project
  if (!ev.project.linksOf(current.path)?.some(({ specifier }) => specifier === RECOIL)) return []
  const touches = touchesState(ev)
  return callsIn(current.program).flatMap((call) => {
    const [node] = call.arguments
    const takesOne = node && touches(node) && (callsRecoil(ev, call, RECOIL_HOOKS) || isAccessor(ev, call.callee))
    return takesOne && onlyOf(ev.valuesOf(node), 'atom') ? [{ call, node }] : []
  })
}
