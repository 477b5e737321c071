// Whether a hook keeps a function while the atom's value that it closes over changes.
import { isSameRef } from '../../analysis/atoms/index.js'
import { effectsInFile, memoKindOf } from '../../analysis/react/index.js'
import type { Effect } from '../../analysis/react/index.js'
import {
  asArgument,
  calledName,
  closest,
  isFunction,
  isType,
  localCapturesOf,
  outermost,
  runsInline,
} from '../../analysis/syntax/index.js'
import type { Binding, Call, Node } from '../../analysis/syntax/index.js'
import { isKind, mentionsOf, ofKind, onlyOf } from '../../analysis/values/index.js'
import type { AtomRef, Evaluator } from '../../analysis/values/index.js'

/** Whether a dependency is, or is made from, the atom's value. */
export function follows(ev: Evaluator, dependency: Node, atom: AtomRef, seen = new Set<Binding>()): boolean {
  return localCapturesOf(dependency).some(({ mention, binding }) => {
    if (seen.has(binding)) return false
    seen.add(binding)
    const values = ev.valuesOf(mention)
    if (ofKind(values, 'state').some((each) => isSameRef(each.atom, atom))) return true
    // A function that is not memoised is new on each render.
    if (values.some((each) => isKind(each, 'function', 'object') && !each.keptBy)) return true
    const declarator =
      binding.kind === 'parameter' ? undefined : closest(binding.id, (each) => isType(each, 'VariableDeclarator'))
    return Boolean(declarator?.init && !onlyOf(values, 'setter') && follows(ev, declarator.init, atom, seen))
  })
}

/** The effect or memoised callback that keeps a closure from one render to the next. */
export function keeperOf(
  ev: Evaluator,
  path: readonly Node[],
): { callback: Node; hook: Call; effect?: Effect } | undefined {
  const callback = path.findLast(isFunction)
  const hook = callback && asArgument(callback)?.call
  const effect = effectsInFile(ev).find((each) => each.call === hook)
  return callback && hook && (effect || memoKindOf(ev, hook) === 'callback') ? { callback, hook, effect } : undefined
}

/** Whether a function is handed to something that calls it again and again, such as a socket or an interval. */
export function isListener(node: Node, ev: Evaluator): boolean {
  const isHanded = (use: Node): boolean => {
    const argument = asArgument(use)
    if (!argument) return outermost(use).parent?.type === 'AssignmentExpression'
    const isOnce = ['then', 'catch', 'finally', 'setTimeout', 'requestAnimationFrame'].includes(
      calledName(argument.call) ?? '',
    )
    return !isOnce && argument.call.type === 'CallExpression'
  }
  return isFunction(node) && !runsInline(node) && mentionsOf(ev, node).some(isHanded)
}
