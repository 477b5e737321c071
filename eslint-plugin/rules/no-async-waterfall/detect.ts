// Catches async atoms that could load together, but are asked for one after the other. Misses waits in different
// components, and members of a family that may be one.
import type { TSESTree } from '@typescript-eslint/utils'
import {
  accessesInFile,
  asyncnessOf,
  asyncnessOfRef,
  atomOf,
  closureOf,
  isClosureCut,
  readFunctionsInFile,
  readsOf,
  suspends,
} from '../../analysis/atoms/index.js'
import type { Access } from '../../analysis/atoms/index.js'
import { renderCallsInFile } from '../../analysis/flow/index.js'
import { hooksOf } from '../../analysis/react/index.js'
import {
  alwaysRuns,
  append,
  bindingOf,
  closest,
  contains,
  endOf,
  isFunction,
  isLoop,
  isSameCode,
  isType,
  localCapturesOf,
  outermost,
  ownerOf,
  parametersOf,
  returnsOf,
  runsDuring,
  sourceOf,
  startOf,
  testsOver,
  unwrap,
  walk,
} from '../../analysis/syntax/index.js'
import type { Call, Fn, Node } from '../../analysis/syntax/index.js'
import { sitesBehind } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator, Frame } from '../../analysis/values/index.js'

interface Wait {
  /** The read, or the call of the hook that makes it. */
  readonly call: Call
  readonly access: Access
  readonly atom: AtomValue
}

export interface Waterfall {
  readonly kind: 'render' | 'await'
  readonly first: Wait
  readonly second: Wait
}

/** The expression that a call was given, followed out through the parameters that only pass it on. */
function spelledArgument(frame: Frame, index: number): Node | undefined {
  const node = frame.args.node(index)
  const outer = frame.site.frame
  const id = node && bindingOf(unwrap(node))?.id
  const position = outer && isFunction(outer.owner) ? parametersOf(outer.owner).findIndex((each) => each === id) : -1
  return outer && position >= 0 ? spelledArgument(outer, position) : node
}

/** Two members of a family differ where they are asked for by other constants, or in other words by one function. */
function areOtherMembers(a: Frame, b: Frame): boolean {
  const [one, other] = [spelledArgument(a, 0), spelledArgument(b, 0)]
  if (!one || !other || isSameCode(one, other)) return false
  const areConstants = [one, other].every((each) => unwrap(each).type === 'Literal')
  return areConstants || (sourceOf(one) === sourceOf(other) && ownerOf(one) === ownerOf(other))
}

function mayBeOneAtom(a: AtomValue, b: AtomValue): boolean {
  if (a.node !== b.node) return false
  if (!a.frame || !b.frame) return true
  if (a.keptBy?.kind === 'family') return !areOtherMembers(a.frame, b.frame)
  // A factory that is called in a function may hand back an atom that it keeps.
  const [one, other] = [a, b].map((atom) => sitesBehind(atom).at(-1)?.node)
  const mayBeKept = one === other || [one, other].some((call) => call && ownerOf(call))
  return mayBeKept && !areOtherMembers(a.frame, b.frame)
}

/** The atoms that start work of their own when this one is first read. */
const loadersOf = (ev: Evaluator, atom: AtomValue): AtomValue[] =>
  closureOf(ev)(atom).filter((each) => {
    const async = asyncnessOf(ev, each)
    return async && async.restarts && async.isAlways && async.origin === each
  })

const statementOf = (node: Node): Node =>
  closest(node, (each): each is Node => each.parent?.type === 'BlockStatement') ?? node

/** Whether the second needs nothing that comes from the first, or after it. */
function areIndependent(ev: Evaluator, first: Wait, second: Wait): boolean {
  const start = startOf(statementOf(first.call))
  if (localCapturesOf(second.call).some(({ binding }) => startOf(binding.id) >= start)) return false
  const reads = (one: Wait, other: Wait): boolean => readsOf(ev, one.atom).includes(other.atom)
  // The test by loaders finds this too, but only after it has followed both atoms to their ends.
  if (reads(first, second) || reads(second, first)) return false
  if (isClosureCut(ev, first.atom) || isClosureCut(ev, second.atom)) return false
  const [before, after] = [loadersOf(ev, first.atom), loadersOf(ev, second.atom)]
  return (
    before.length > 0 && after.length > 0 && !after.some((each) => before.some((other) => mayBeOneAtom(each, other)))
  )
}

/** An await for its own sake, or a statement between the two, may be there to put them in order. */
function onlyDeclaresUntil({ call }: Wait, second: Wait): boolean {
  const statement = statementOf(call)
  const siblings: readonly Node[] = statement.parent?.type === 'BlockStatement' ? statement.parent.body : []
  const until = siblings.slice(siblings.indexOf(statement)).filter((each) => endOf(each) <= startOf(second.call))
  return until.every(({ type }) => type === 'VariableDeclaration')
}

function waterfallsAmong(ev: Evaluator, kind: Waterfall['kind'], waits: readonly Wait[]): Waterfall[] {
  return waits.flatMap((second, index) => {
    const earlier = waits.slice(0, index)
    const first = earlier.at(-1)
    // Two reads inside one hook are reported in that hook.
    if (!first || first.call === second.call || (kind === 'await' && !onlyDeclaresUntil(first, second))) return []
    return earlier.every((each) => areIndependent(ev, each, second)) ? [{ kind, first, second }] : []
  })
}

function waitsInRender(ev: Evaluator, renderer: Fn): Wait[] {
  return hooksOf(ev, renderer).flatMap((access) => {
    const atom =
      access.isCertain && suspends(access) && asyncnessOfRef(ev, access.atom) ? atomOf(access.atom) : undefined
    return atom ? [{ call: access.outer, access, atom }] : []
  })
}

function waitsByAwait(ev: Evaluator): Wait[][] {
  const awaited = new Map<Fn, Wait[]>()
  const started: Wait[] = []
  for (const access of accessesInFile(ev)) {
    const { call, kind } = access
    const fn = ownerOf(call)
    const atom = kind === 'get' && fn && isFunction(fn) && fn.async ? atomOf(access.atom) : undefined
    if (!atom || !fn || !isFunction(fn)) continue
    // An earlier `get` without `await` has started it already.
    const wasStarted = started.some((each) => ownerOf(each.call) === fn && mayBeOneAtom(each.atom, atom))
    if (outermost(call).parent?.type !== 'AwaitExpression') started.push({ call, access, atom })
    else if (!wasStarted && alwaysRuns(call, fn, returnsOf(fn))) append(awaited, fn, { call, access, atom })
  }
  return [...awaited.values()]
}

/** Whether each turn of a loop runs this `await` and no other, and never ends the loop. */
function awaitsOnEachTurn(loop: TSESTree.ForOfStatement, wait: Node): boolean {
  let isPlain = !loop.await && testsOver(wait, loop).length === 0
  walk(loop.body, (node) => {
    if (
      node !== wait &&
      isType(
        node,
        'AwaitExpression',
        'BreakStatement',
        'ContinueStatement',
        'ReturnStatement',
        'ThrowStatement',
        'TryStatement',
        'YieldExpression',
      )
    )
      isPlain = false
    return !isFunction(node)
  })
  return isPlain
}

/** The `for…of` of a read function that awaits this call on each turn. In a write function, the order may be the point. */
function loopAwaiting(ev: Evaluator, call: Call): TSESTree.ForOfStatement | undefined {
  const wait = outermost(call).parent
  if (wait?.type !== 'AwaitExpression') return undefined
  const loop = closest(wait, (each): each is Node => isLoop(each) || isFunction(each))
  if (loop?.type !== 'ForOfStatement') return undefined
  const isInRead = readFunctionsInFile(ev).some((fn) => fn === ownerOf(wait))
  return isInRead && awaitsOnEachTurn(loop, wait) ? loop : undefined
}

/** Reads that load the members of a family one by one. */
export function findLoopedWaits(ev: Evaluator): Access[] {
  const reads = accessesInFile(ev).filter(({ kind }) => kind === 'get')
  return reads.filter(({ call, atom: ref }) => {
    const loop = loopAwaiting(ev, call)
    const atom = loop && atomOf(ref)
    if (!loop || !atom || !ref.node) return false
    // Any other variable may carry something from one turn to the next.
    const taken = localCapturesOf(ref.node)
    if (taken.length === 0 || !taken.every(({ binding }) => contains(loop.left, binding.id))) return false
    // Members that wait for one shared request take no longer than it does.
    const loaders = loadersOf(ev, atom)
    if (loaders.length === 0 || !loaders.every(({ keptBy }) => keptBy?.kind === 'family')) return false
    const earlier = reads.filter(
      (each) => endOf(each.call) <= startOf(loop.body) && runsDuring(each.call, ownerOf(loop) ?? loop),
    )
    return !earlier.some((each) => atomOf(each.atom)?.node === atom.node)
  })
}

export function findWaterfalls(ev: Evaluator): Waterfall[] {
  const renderers = new Set(renderCallsInFile(ev).map(({ renderer }) => renderer))
  return [
    ...[...renderers].flatMap((renderer) => waterfallsAmong(ev, 'render', waitsInRender(ev, renderer))),
    ...waitsByAwait(ev).flatMap((waits) => waterfallsAmong(ev, 'await', waits)),
  ]
}
