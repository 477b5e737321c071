// Who it is that makes a call: a component, a hook, a function or the module.
import { calleeOf } from '../../flow/calls.js'
import type { ResolvedCall } from '../../flow/calls.js'
import { renderRoleOf } from '../../flow/components.js'
import { calledName, isHookName, nameOfFunction } from '../../syntax/names.js'
import { closest, isCall, isFunction, ownerOf } from '../../syntax/nodes.js'
import type { Call, Fn, Node } from '../../syntax/nodes.js'
import { sourceOf, spanOf } from '../../syntax/source.js'
import type { Evaluator } from '../../values/value.js'
import { keyOfNode, placeOf } from '../identity.js'
import type { User } from './facts.js'

export function isCreator(ev: Evaluator, call: Call): boolean {
  const callee = calleeOf(ev, call)
  return callee?.kind === 'api' && callee.api.kind === 'atom'
}

/** What an atom's own functions do is found from the atom. */
export function isInAtom(ev: Evaluator, node: Node): boolean {
  for (let fn = closest(node, isFunction); fn; fn = closest(fn, isFunction)) {
    if (isCall(fn.parent) && fn.parent.callee !== fn && isCreator(ev, fn.parent)) return true
  }
  return false
}

function userOf(fn: Fn, kind: User['kind']): User {
  const isRender = fn.parent.type === 'MethodDefinition' && kind === 'component'
  const name = nameOfFunction(isRender ? (ownerOf(fn) ?? fn) : fn) ?? `(unnamed ${kind})`
  return { key: keyOfNode(fn), name, kind, at: spanOf(fn), ...placeOf(fn) }
}

/** The nearest component or hook, else the outermost function with a name, else the file. */
export function userAround(ev: Evaluator, node: Node): User {
  let named: Fn | undefined
  for (let fn = closest(node, isFunction); fn; fn = closest(fn, isFunction)) {
    const role = renderRoleOf(ev, fn)
    if (role) return userOf(fn, role)
    if (nameOfFunction(fn)) named = fn
  }
  const file = sourceOf(node).path
  return named ? userOf(named, 'function') : { key: file, name: '(top level)', kind: 'module', file, line: 1 }
}

/** The hook or helper of the project that a call runs. */
export function userCalled(ev: Evaluator, { call, callee }: ResolvedCall): User | undefined {
  if (callee.kind !== 'function') return undefined
  const calledAs = calledName(call)
  // A function whose own name is a hook's has been judged by its code.
  const isCalledAsHook = isHookName(calledAs) && !isHookName(nameOfFunction(callee.node))
  const user = userOf(callee.node, isCalledAsHook || renderRoleOf(ev, callee.node) === 'hook' ? 'hook' : 'function')
  // What a factory returns, or a wrapper such as `debounce` holds, has no name but the one that it is called by.
  return (callee.frame || !nameOfFunction(callee.node)) && calledAs ? { ...user, name: calledAs } : user
}
