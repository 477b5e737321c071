// An API client or a function cannot go into a key. It is known by how it is made, or by how it is used.
import { traceIngredients } from '../../analysis/flow/index.js'
import type { Code } from '../../analysis/flow/index.js'
import {
  callOf,
  declaredAs,
  globalNameOf,
  isFunction,
  isType,
  keyOf,
  memberAccessOn,
  referencesToName,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { heldBy, ofKind, onlyOf } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'
import type { Read } from './reads.js'

const isDataMethod = (name: string): boolean =>
  name !== 'get' && [String, Array, Number, Date, Map, Set].some(({ prototype }) => name in prototype)

/** Whether the atom gives an instance of a class that is not built in, even one that cannot be resolved. */
function isConstructed(ev: Evaluator, { creator, args, frame }: AtomValue): boolean {
  const node = creator.holds === 'own' ? args.node(creator.read ?? creator.initial ?? 0) : undefined
  let isFound = false
  const visit = (each: Code): Node[] | undefined => {
    if (each.node.type === 'NewExpression') isFound ||= globalNameOf(each.node.callee) === undefined
    const isHelper =
      each.node.type === 'CallExpression' && onlyOf(ev.valuesOf(each.node.callee, each.frame), 'function')
    const passesOn = isType(each.node, 'AwaitExpression', 'ConditionalExpression', 'Identifier')
    return isHelper || passesOn || isFunction(each.node) ? undefined : []
  }
  return node !== undefined && (!traceIngredients(ev, { node, frame }, { visit }) || isFound)
}

function isCalled(mention: Node): boolean {
  let target = mention
  for (let next = memberAccessOn(target); next; next = memberAccessOn(target)) target = next
  return callOf(target) !== undefined && (target.type !== 'MemberExpression' || !isDataMethod(String(keyOf(target))))
}

export function isService(ev: Evaluator, { call }: Read, atom: AtomValue): boolean {
  const value = call.parent.type === 'AwaitExpression' ? call.parent : call
  const id = declaredAs(value)
  if ((id ? referencesToName(id) : [value]).some(isCalled)) return true
  return ofKind(heldBy(ev, atom), 'function').length > 0 || isConstructed(ev, atom)
}
