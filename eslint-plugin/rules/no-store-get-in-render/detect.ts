// Catches a store's `get` in a render, also in a helper that returns it, of an atom that the app writes later, where the value is shown
// and nothing that changes with it renders the component again. Misses a read in `useMemo`, which is most often meant as a
// snapshot, a value that only handlers and other hooks take, and an atom that only a package changes.
import type { TSESTree } from '@typescript-eslint/utils'
import { atomOf, closureOf, mayDeriveFrom, shapeOfRef, tupleUsageOf } from '../../analysis/atoms/index.js'
import type { Access, Use } from '../../analysis/atoms/index.js'
import { calleeOf, renderCallsInFile, rendererOf, RUN, sinksOf, sinksOfPattern } from '../../analysis/flow/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import { componentOf, isCompiled, memoKindOf, storeReadsBy, subscriptionsOf } from '../../analysis/react/index.js'
import {
  asArgument,
  calledName,
  callsIn,
  contains,
  editsIn,
  exits,
  isCall,
  isFunction,
  isHookName,
  isHostTag,
  isType,
  namesIn,
  parametersOf,
  referencesToName,
  runsInline,
  sourceOf,
} from '../../analysis/syntax/index.js'
import type { Call, Fn, Node } from '../../analysis/syntax/index.js'
import { isKind, isNullish, onlyOf, withWrappers } from '../../analysis/values/index.js'
import type { AtomRef, AtomValue, Evaluator } from '../../analysis/values/index.js'
import { findLaterWrite } from './later-writes.js'

export interface UnsubscribedRead {
  /** The read, or the call of the helper that makes it. */
  readonly call: Call
  readonly read: Access
  readonly renderer: Fn
  readonly write: Use
}

/** React reads these props of a form control only as it mounts. */
const FIRST_VALUE_PROPS: ReadonlySet<unknown> = new Set(['defaultChecked', 'defaultValue'])

/** With more components than this above a read, any of the rest may subscribe. */
const MAX_PARENTS = 100

/** A package's component may keep a prop as its first value, as the project's own do with `useState(initial)`. */
function showsProp(ev: Evaluator, { name: { name }, parent }: TSESTree.JSXAttribute, seen: Set<Node>): boolean {
  if (isHostTag(parent.name)) return !FIRST_VALUE_PROPS.has(name)
  const component = componentOf(ev, parent.parent)
  const [props] = component?.kind === 'function' ? parametersOf(component.node) : []
  if (component?.kind !== 'function' || !props) return false
  return sinksOfPattern(ev, props, [String(name)], { isLocal: true }).some(
    ({ node, path }) => path.length === 0 && !seen.has(node) && isShown(ev, node, component.node, seen.add(node)),
  )
}

/** Whether a value goes into what a component or hook returns, other than as a first value. */
function isShown(ev: Evaluator, node: Node, renderer: Fn, seen = new Set<Node>()): boolean {
  for (let at = node, { parent } = at; parent && at !== renderer; at = parent, { parent } = at) {
    if (
      isFunction(parent) &&
      parent !== renderer &&
      !runsInline(parent) &&
      memoKindOf(ev, asArgument(parent)?.call) !== 'result'
    )
      return false
    if (parent.type === 'ExpressionStatement') return false
    const isTest = parent.type === 'IfStatement' && parent.test === at
    if (parent.type === 'IfStatement' && isTest && (exits(parent.consequent) || exits(parent.alternate))) return true
    if (parent.type === 'JSXAttribute' && !showsProp(ev, parent, seen)) return false
    if (isCall(parent) && isHookName(calledName(parent)) && memoKindOf(ev, parent) !== 'result') return false
    if (isTest || isType(parent, 'VariableDeclarator', 'AssignmentExpression')) {
      if (seen.has(parent)) return false
      seen.add(parent)
      const edits = editsIn(parent)
      const targets =
        parent.type === 'VariableDeclarator'
          ? [parent.id]
          : edits.flatMap((each) => (each.type === 'AssignmentExpression' ? each.left : []))
      const mentions = targets.flatMap(namesIn).flatMap(referencesToName)
      return mentions.some((each) => contains(renderer, each) && isShown(ev, each, renderer, seen))
    }
  }
  return true
}

/** Whether something else may render the component when the atom changes: its own hooks, or those of all its parents. */
function isKeptUpToDate(ev: Evaluator, atom: AtomValue, renderer: Fn, seen = new Set<Fn>()): boolean {
  if (seen.has(renderer) || seen.add(renderer).size > MAX_PARENTS) return true
  const sources = closureOf(ev)(atom)
  const isRelated = (ref: AtomRef): boolean =>
    ref
      .values()
      .some((value) =>
        value.kind === 'atom' ? sources.some((source) => mayDeriveFrom(ev, value, source)) : !isNullish(value),
      )
  const listens = callsIn(renderer).some(
    (call) => calledName(call) === 'sub' && calleeOf(ev, call)?.kind === 'subscriber',
  )
  // React Compiler keeps the result of the read through any render in which no value that the component uses has changed.
  const isMemoised = seen.size === 1 && isCompiled(ev.project, renderer)
  const takesValue = (access: Access): boolean => !isMemoised || tupleUsageOf(access.call)?.half !== 'setter'
  if (listens || subscriptionsOf(ev, renderer).some((each) => takesValue(each) && isRelated(each.atom))) return true
  if (isMemoised || withWrappers(ev, renderer) !== renderer) return false
  const parents = sinksOf(ev, renderer, [RUN])
    .filter(({ node }) => !isTestFile(ev.project, sourceOf(node).path))
    .map(({ node }) => node)
  const maySubscribe = (node: Node): boolean => {
    const parent = rendererOf(ev, node)
    return parent ? isKeptUpToDate(ev, atom, parent, seen) : node.type === 'Program'
  }
  return parents.length > 0 && parents.every(maySubscribe)
}

/** An atom that holds a service or a model is read for its methods, which do not change. */
const holdsSomethingLive = (ev: Evaluator, { atom }: Access): boolean => shapeOfRef(ev, atom).kind === 'live'

export function findUnsubscribedReads(ev: Evaluator): UnsubscribedRead[] {
  if (isTestFile(ev.project, ev.project.current.path)) return []
  const found = renderCallsInFile(ev).flatMap(({ renderer, ...outer }) => {
    const { call } = outer
    // A class has no hook to subscribe with, and is rendered again by hand.
    if (!isKind(outer.callee, 'getter', 'function') || renderer.parent.type === 'MethodDefinition') return []
    // A helper that works something out most often looks up a setting, which the app does not expect to follow.
    if (!isShown(ev, call, renderer) || !onlyOf(ev.valuesOf(call), 'state')) return []
    for (const read of storeReadsBy(ev, outer)) {
      const atom = atomOf(read.atom)
      if (!atom || onlyOf(ev.valuesOf(call), 'state')?.node !== read.call || holdsSomethingLive(ev, read)) continue
      const write = isKeptUpToDate(ev, atom, renderer) ? undefined : findLaterWrite(ev, atom)
      if (write) return [{ call, read, renderer, write }]
    }
    return []
  })
  // The calls of one helper for one atom have one cause.
  return found.filter(
    ({ read }, index) =>
      !found
        .slice(0, index)
        .some((each) => each.read.call === read.call && atomOf(each.read.atom)?.node === atomOf(read.atom)?.node),
  )
}
