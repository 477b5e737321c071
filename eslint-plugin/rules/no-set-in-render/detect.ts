// Catches a write to an atom while a component renders: by a setter, a store, a helper, `useAtomCallback` or forced
// hydration. Misses a helper from elsewhere that writes only under a condition.
import { accessOf, atomOf, commonAnswer, onlyReads } from '../../analysis/atoms/index.js'
import type { Access } from '../../analysis/atoms/index.js'
import {
  callsDuring,
  callsInFile,
  callsInside,
  isUnconditional,
  rendererThroughMemos,
  renderRoleOf,
  resolvedCalls,
  touchesState,
} from '../../analysis/flow/index.js'
import { atomCallbackBehind, dependenciesListedBy, makerIn, memoKindOf } from '../../analysis/react/index.js'
import {
  asArgument,
  awaitsOf,
  callsIn,
  contains,
  editsIn,
  endOf,
  isFunction,
  isSameCode,
  ITERATORS,
  keyOf,
  knownAt,
  methodOf,
  parametersOf,
  referencesToName,
  runnerOf,
  sourceOf,
  testsOver,
} from '../../analysis/syntax/index.js'
import type { Call, Fn, Node } from '../../analysis/syntax/index.js'
import { functionsFor, isKind, onlyOf } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

export interface RenderWrite {
  /** The write, or the call of the function that makes it. */
  readonly call: Call
  readonly renderer: Fn
  readonly write: Access
}

/** An async function runs as part of its caller only up to its first `await`. */
function callsBeforeAwait(fn: Node): readonly Call[] {
  const end = Math.min(...awaitsOf(fn).map(endOf))
  return callsDuring(fn).filter((call) => endOf(call) <= end)
}

/** Filling a store that was just made tells no subscriber, because it has none yet. */
function fillsANewStore(ev: Evaluator, { store }: Access, outer: Call): boolean {
  const runner = runnerOf(outer)
  if (store?.origin !== 'created' || !runner) return false
  const hook = asArgument(runner)?.call
  const component = hook && runnerOf(hook)
  // An initialiser runs on the first render, as does the one that made the store.
  const runsOnce = hook && (dependenciesListedBy(hook)?.length === 0 || memoKindOf(ev, hook) === 'state')
  return store.keptBy
    ? Boolean(runsOnce && component && makerIn(store, component))
    : makerIn(store, runner) !== undefined
}

function isWrite(ev: Evaluator, access: Access | undefined, outer: Call): access is Access {
  // A bare `set` belongs to a write function, which no render runs by itself.
  const isOutside = access?.kind === 'set' && (access.hook !== undefined || access.store !== undefined)
  return isOutside && !fillsANewStore(ev, access, outer) && !commonAnswer(ev, access.atom.values(), onlyReads)
}

/** An action may set only under a condition, such as a miss in its cache. */
function isCertain(access: Access): boolean {
  const atom = atomOf(access.atom)
  const [write] = atom ? functionsFor(atom, 'write') : []
  const isTested = (set: Node): boolean => !!write && testsOver(set, write.node).length > 0
  return isUnconditional(access) && !(write && referencesToName(parametersOf(write.node)[1]).every(isTested))
}

/** The write that the result of `useAtomCallback` makes when it is called. */
function writeInAtomCallback(ev: Evaluator, callback: Fn): Access | undefined {
  return resolvedCalls(ev, callsBeforeAwait(callback))
    .map((each) => accessOf(ev, each))
    .find((access) => access?.kind === 'set')
}

/**
 * A write in the first render only is what `useHydrateAtoms` does. It stands in a `useState` initialiser, or under
 * `if (!ref.current) { ref.current = true; … }`.
 */
function isFirstRenderOnly(ev: Evaluator, { call, renderer }: RenderWrite): boolean {
  const runner = runnerOf(call)
  if (runner && memoKindOf(ev, asArgument(runner)?.call) === 'state') return true
  return knownAt(call, renderer).some(({ test, holds }) => {
    if (holds || test.type !== 'MemberExpression' || keyOf(test) !== 'current') return false
    const edits = editsIn(renderer).filter(
      (each) => each.type === 'AssignmentExpression' && isSameCode(each.left, test),
    )
    const [edit] = edits
    return (
      edits.length === 1 &&
      edit?.type === 'AssignmentExpression' &&
      edit.right.type === 'Literal' &&
      edit.right.value === true
    )
  })
}

/** `ids.forEach(set)` */
function writesByName(ev: Evaluator): RenderWrite[] {
  return callsIn(ev.project.current.program).flatMap((call) => {
    const [callback] = call.arguments
    const isByName =
      callback && ITERATORS.has(methodOf(call)?.name ?? '') && !isFunction(callback) && touchesState(ev)(callback)
    const callee = isByName && onlyOf(ev.valuesOf(callback), 'setter')
    const renderer = callee && rendererThroughMemos(ev, call)
    const write = renderer ? accessOf(ev, { call, callee }) : undefined
    return renderer && isWrite(ev, write, call) ? [{ call, renderer, write }] : []
  })
}

function writesByCall(ev: Evaluator): RenderWrite[] {
  return callsInFile(ev).flatMap((each): RenderWrite[] => {
    const { call, callee } = each
    const atomCallback = atomCallbackBehind(callee)
    const mayWrite = atomCallback || isKind(callee, 'setter', 'storeSetter', 'function', 'generated')
    const renderer = mayWrite ? rendererThroughMemos(ev, call) : undefined
    if (!renderer) return []
    if (atomCallback) {
      const write = writeInAtomCallback(ev, atomCallback.fn.node)
      return write ? [{ call, renderer, write }] : []
    }
    const own = accessOf(ev, each)
    if (isWrite(ev, own, call)) return [{ call, renderer, write: own }]
    // A hook's own writes are reported in the hook.
    if (callee.kind !== 'function' || renderRoleOf(ev, callee.node) || runnerOf(callee.node.body) !== callee.node)
      return []
    // A helper from elsewhere that writes only on some path may never do so from here.
    const isLocal = sourceOf(callee.node) === sourceOf(renderer) && contains(renderer, callee.node)
    for (const inner of callsInside(ev, each, (fn) => (renderRoleOf(ev, fn) ? [] : callsBeforeAwait(fn)))) {
      const write = accessOf(ev, inner)
      if (isWrite(ev, write, call) && (isLocal || isCertain(write))) return [{ call, renderer, write }]
    }
    return []
  })
}

export const findRenderWrites = (ev: Evaluator): RenderWrite[] =>
  [...writesByCall(ev), ...writesByName(ev)].filter((each) => !isFirstRenderOnly(ev, each))
