// The code that changes an object in place, whatever the object is.
import { bindingOf } from '../syntax/bindings.js'
import { append } from '../syntax/cached.js'
import { keyOf, methodOf, unwrap } from '../syntax/nodes.js'
import type { Call, Key, Node } from '../syntax/nodes.js'
import { accessPathOf, callsIn, editsIn } from '../syntax/outline.js'
import type { Reach } from '../prefilter/name-reach.js'
import { outsideCalleeOf } from '../values/package-calls.js'
import type { Evaluator, Shape } from '../values/value.js'

export interface Change {
  readonly node: Node
  /** The object that is changed. */
  readonly target: Node
  /** The built-in method that does it; left out for an assignment or a function. */
  readonly method?: string
  /** The member that is assigned or deleted. */
  readonly key?: Key
}

const DATE_SETTERS = ['Date', 'FullYear', 'Hours', 'Milliseconds', 'Minutes', 'Month', 'Seconds'].flatMap((part) => [
  `set${part}`,
  `setUTC${part}`,
])

const METHODS: readonly [Shape['kind'], readonly string[]][] = [
  ['array', ['copyWithin', 'fill', 'pop', 'push', 'reverse', 'shift', 'sort', 'splice', 'unshift']],
  ['map', ['set', 'clear', 'delete']],
  ['set', ['add', 'clear', 'delete']],
  ['date', [...DATE_SETTERS, 'setTime']],
]

const KINDS_BY_METHOD = new Map<string, Shape['kind'][]>()
for (const [kind, names] of METHODS) for (const name of names) append(KINDS_BY_METHOD, name, kind)

/** The kinds of object that a method of this name changes. */
export const kindsChangedBy = (method: string): readonly Shape['kind'][] => KINDS_BY_METHOD.get(method) ?? []

const MUTATING_GLOBALS = new Set([
  ...['Object.assign', 'Object.defineProperty', 'Object.defineProperties', 'Reflect.set', 'Reflect.deleteProperty'],
  ...['push', 'splice', 'unshift'].flatMap((name) => [`Array.prototype.${name}.apply`, `Array.prototype.${name}.call`]),
])

function assignedMembers(node: Node, pattern: Node | null): Change[] {
  const target = pattern && unwrap(pattern)
  switch (target?.type) {
    case 'MemberExpression':
      return [{ node, target: target.object, key: keyOf(target) }]
    case 'ArrayPattern':
      return target.elements.flatMap((each) => assignedMembers(node, each))
    case 'ObjectPattern':
      return target.properties.flatMap((each) =>
        assignedMembers(node, each.type === 'Property' ? each.value : each.argument),
      )
    default:
      return []
  }
}

function changedByCall(ev: Evaluator, node: Call, touches: Reach): Change[] {
  const [target] = node.arguments
  const kind = bindingOf(accessPathOf(node.callee).root)?.kind
  const isFromElsewhere = kind === undefined || kind === 'import' || kind === 'const'
  const callee = target && touches(target) && isFromElsewhere ? outsideCalleeOf(ev, node) : undefined
  const isMutator =
    callee?.kind === 'global'
      ? MUTATING_GLOBALS.has(callee.name)
      : callee?.kind === 'api' && callee.api.kind === 'mutator'
  if (isMutator) return target && node.arguments.length > (callee?.kind === 'global' ? 1 : 0) ? [{ node, target }] : []
  const method = methodOf(node)
  return method && kindsChangedBy(method.name).length > 0
    ? [{ node, target: method.receiver, method: method.name }]
    : []
}

/** `touches` is a cheap test that picks the code worth evaluating. */
export function changesIn(ev: Evaluator, scope: Node, touches: Reach = () => true): Change[] {
  return [
    ...editsIn(scope).flatMap((edit) =>
      assignedMembers(edit, edit.type === 'AssignmentExpression' ? edit.left : edit.argument),
    ),
    ...callsIn(scope).flatMap((call) =>
      touches(call) || touches(call.callee) ? changedByCall(ev, call, touches) : [],
    ),
  ].filter(({ target }) => touches(target))
}
