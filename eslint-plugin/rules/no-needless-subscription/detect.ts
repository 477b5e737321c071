// Catches a subscription whose value is never used, or only by event handlers, by `useAtomCallback` or by the commands that
// a hook returns. Misses a handler that is passed to a function, or to a prop that is not named like an event.
import type { TSESTree } from '@typescript-eslint/utils'
import { accessesInFile, momentOf, subscribes, tupleUsageOf } from '../../analysis/atoms/index.js'
import type { Access } from '../../analysis/atoms/index.js'
import { rendererOf, renderRoleOf, RETURN, returnerOf, RUN, sinksOf } from '../../analysis/flow/index.js'
import type { Path } from '../../analysis/flow/index.js'
import {
  atomCallbackBehind,
  hookDependingOn,
  memoKindOf,
  onlyGivesAValue,
  targetOf,
} from '../../analysis/react/index.js'
import {
  asArgument,
  callOf,
  declaredAs,
  isFunction,
  isHandlerName,
  isMarkedUnused,
  isNullishCode,
  isType,
  namesIn,
  outermost,
  ownerOf,
  referencesToName,
  returnsOf,
  unwrap,
  wordsOf,
} from '../../analysis/syntax/index.js'
import type { Fn, Name, Node } from '../../analysis/syntax/index.js'
import { mentionsOf, only } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

const MAX_DEPTH = 5

/** The dependency list of a `useCallback`, which only keeps the callback up to date. */
export const isCallbackDependency = (ev: Evaluator, mention: Node): boolean =>
  memoKindOf(ev, hookDependingOn(mention)) === 'callback'

function isNoResult(returned: Node | null): boolean {
  const node = returned && unwrap(returned)
  if (node?.type === 'LogicalExpression') return isNoResult(node.right)
  if (node?.type === 'ConditionalExpression') return isNoResult(node.consequent) && isNoResult(node.alternate)
  return (
    !node ||
    isType(node, 'AssignmentExpression', 'AwaitExpression', 'CallExpression', 'Literal', 'UnaryExpression') ||
    isNullishCode(node)
  )
}

/** `onRenderCell` and `onRow` are called while rendering, for what they return. */
function isEventProp({ name: { name } }: TSESTree.JSXAttribute, fn: Fn): boolean {
  return (
    typeof name === 'string' && isHandlerName(name) && wordsOf(name)[1] !== 'render' && returnsOf(fn).every(isNoResult)
  )
}

/** Whether a caller of the hook runs what it returns in a render or an effect, or runs an effect when that is renewed. */
function isTakenByARender(ev: Evaluator, hook: Fn, path: Path): boolean {
  return sinksOf(ev, hook, [RETURN, ...path]).some(({ node }) => {
    if (node.type === 'Program') return true
    const dependent = hookDependingOn(node)
    if (dependent) return memoKindOf(ev, dependent) !== 'callback'
    const call = callOf(node)
    return call !== undefined && ['render', 'effect'].includes(momentOf(ev, call))
  })
}

/** Whether a hook only returns a function that gives no result, which nothing that is rendered can then come from. */
function isReturnedCommand(ev: Evaluator, use: Node, fn: Fn, renderer: Fn): boolean {
  if (renderRoleOf(ev, renderer) !== 'hook' || !(fn.async || returnsOf(fn).every((each) => !each))) return false
  const sinks = sinksOf(ev, use, [RUN], { isLocal: true }).filter(({ node }) => !hookDependingOn(node))
  return (
    sinks.length > 0 &&
    sinks.every(({ node, path }) => returnerOf(node) === renderer && !isTakenByARender(ev, renderer, path))
  )
}

/** Whether code runs only when an event happens. */
function runsOnlyOnEvents(ev: Evaluator, node: Node, renderer: Fn, depth = 0): boolean {
  const owner = ownerOf(node)
  if (!owner || owner === renderer || !isFunction(owner) || depth > MAX_DEPTH) return false
  const isHandler = (use: Node): boolean => {
    const attribute = outermost(use).parent?.parent
    if (attribute?.type === 'JSXAttribute') return isEventProp(attribute, owner)
    const taker = asArgument(use)?.call
    if (taker && atomCallbackBehind(only(ev.valuesOf(taker)))) {
      const variable = declaredAs(taker)
      return areHandlers(variable ? referencesToName(variable) : [taker])
    }
    return ownerOf(use) === renderer
      ? isReturnedCommand(ev, use, owner, renderer)
      : runsOnlyOnEvents(ev, use, renderer, depth + 1)
  }
  const areHandlers = (mentions: readonly Node[]): boolean => {
    const uses = mentions.filter((each) => !declaredAs(each) && !isCallbackDependency(ev, each))
    return uses.length > 0 && uses.every(isHandler)
  }
  return areHandlers(mentionsOf(ev, owner))
}

export interface NeedlessRead {
  readonly kind: 'handlers' | 'unused'
  readonly access: Access
  readonly mentions: readonly Name[]
}

/** A call with no name, or with one that is marked as unused, is there to render the component again. */
function isUnused(access: Access, names: readonly TSESTree.Identifier[]): boolean {
  // Where the setter is used, the hook is to be narrowed and not removed.
  const isAllUnused = namesIn(declaredAs(access.call) ?? null).every((each) => referencesToName(each).length === 0)
  return (
    names.length > 0 && isAllUnused && !tupleUsageOf(access.call) && !names.some(({ name }) => isMarkedUnused(name))
  )
}

export function findNeedlessReads(ev: Evaluator): NeedlessRead[] {
  return accessesInFile(ev)
    .filter(subscribes)
    .flatMap((access): NeedlessRead[] => {
      const renderer = rendererOf(ev, access.call)
      if (!renderer) return []
      const names = namesIn(targetOf(access) ?? null)
      const mentions = names.flatMap(referencesToName)
      const reads = mentions.filter((each) => !isCallbackDependency(ev, each))
      const isForHandlers = reads.length > 0 && reads.every((each) => runsOnlyOnEvents(ev, each, renderer))
      const kind = isForHandlers ? 'handlers' : isUnused(access, names) ? 'unused' : undefined
      return kind && onlyGivesAValue(ev, access) ? [{ kind, access, mentions }] : []
    })
}
