// A Map or object that outlives a call, and is filled with one atom or model for each key.
import { bindingOf } from '../syntax/bindings.js'
import { isSameCode } from '../syntax/compare.js'
import { ANY, closest, isClass, keyOf, methodOf, unwrap } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { accessPathOf, callsIn, editsIn } from '../syntax/outline.js'
import { frameAround } from './frames.js'
import { unknownUntilTraced } from './traces.js'
import { kept, UNKNOWN } from './value.js'
import type { Evaluator, Frame, Values } from './value.js'

/** The `table` of `table[key]` or `table.get(key)`. */
function tableOf(entry: Node): Node | undefined {
  if (entry.type === 'MemberExpression') return keyOf(entry) === ANY ? entry.object : undefined
  const method = methodOf(entry)
  return method?.name === 'get' ? method.receiver : undefined
}

function entriesPutIn(table: Node, scope: Node): Node[] {
  const isTheTable = (node: Node | undefined): boolean => node !== undefined && isSameCode(node, table)
  const set = callsIn(scope).flatMap((call) => {
    const method = methodOf(call)
    return (method?.name === 'set' && isTheTable(method.receiver) && call.arguments[1]) || []
  })
  const assigned = editsIn(scope).flatMap((edit) =>
    edit.type === 'AssignmentExpression' && isTheTable(tableOf(unwrap(edit.left))) ? edit.right : [],
  )
  return [...set, ...assigned]
}

/** Where a read of one entry is unknown, takes it to be any of the entries that the table's own file puts in. */
export function orAnyEntry(ev: Evaluator, read: Node, frame: Frame | undefined, values: Values): Values {
  const table = tableOf(read)
  if (!table || !values.every((value) => value === UNKNOWN[0])) return values
  const { root } = accessPathOf(table)
  const binding = bindingOf(root)
  const scope = root.type === 'ThisExpression' ? closest(root, isClass) : binding?.scope
  if (!scope || (binding && binding.kind !== 'const' && binding.kind !== 'let')) return values
  return unknownUntilTraced(ev, () => {
    // Any call may have made the entry, so it is evaluated outside this one.
    const home = frameAround(scope, frame)
    const entries = entriesPutIn(table, scope).flatMap((node) => ev.valuesOf(node, home))
    return [...kept(entries, { kind: 'family', frame: home }), ...UNKNOWN]
  })
}
