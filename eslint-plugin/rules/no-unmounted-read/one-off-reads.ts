// Reads that mount nothing: `store.get`, the `get` of a write function or a callback, and an updater.
import { accessOf, findUse, isSameAtom, nodeOfUse, updaterArgumentOf, usesOf } from '../../analysis/atoms/index.js'
import type { Access, Use } from '../../analysis/atoms/index.js'
import {
  callsDuring,
  callsInFile,
  callsInside,
  resolvedCalls,
  RUN,
  sinksOf,
  touchesState,
} from '../../analysis/flow/index.js'
import type { ResolvedCall } from '../../analysis/flow/index.js'
import { areAllPlaced, isOnAnotherPage, placementsOf } from '../../analysis/react/index.js'
import type { Placement } from '../../analysis/react/index.js'
import {
  accessPathOf,
  ANY,
  asArgument,
  callsIn,
  endOf,
  isType,
  methodOf,
  namesIn,
  referencesToName,
  runnerOf,
  sourceOf,
  spanOf,
  startOf,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Call, Node } from '../../analysis/syntax/index.js'
import { functionsFor, isKind, ofKind, onlyOf } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'
import type { EarlyRead } from './detect.js'
import { hasUntrackedGet, writeFunctionAround } from './getters.js'
import { hasStorageAtoms, isLateAtom, lateAtomsBehind, mountersOf } from './mounters.js'
import { mayRunAtStartUp, startsOf } from './timing.js'

interface OneOff {
  /** The call to report. */
  readonly node: Call
  /** The call in the linted file that leads to the read, which may be that of a helper. */
  readonly entry: Call
  readonly access: Access
  /** The atom whose write function makes the read, where a factory made that. */
  readonly action?: AtomValue
}

const MAX_ACTIONS = 3

/** Whether a write builds on what the atom held. */
function updates(ev: Evaluator, { atom: ref, value, frame, hook }: Access): boolean {
  const updater = value && onlyOf(ev.valuesOf(value, frame), 'function')
  const isUsed = namesIn(updater?.node.params[0] ?? null).some((name) => referencesToName(name).length > 0)
  const atom = onlyOf(ref.values(), 'atom')
  if (!atom || hook?.updater === 'none') return false
  // A write to one part of a value copies the rest.
  if (atom.creator.source !== undefined && atom.creator.holds === 'data') return true
  return isUsed && (atom.creator.updater === 'draft' || updaterArgumentOf(ev, atom) === 'value')
}

function readsOnce(ev: Evaluator, node: Node, access: Access): boolean {
  // A hook that gives the value as well has mounted the atom.
  if (access.kind === 'hook' || access.hook?.returns === 'pair') return false
  const isUntracked = access.kind === 'set' || access.store !== undefined || hasUntrackedGet(ev, node)
  if (!isUntracked || !hasStorageAtoms(ev) || lateAtomsBehind(ev, access.atom).length === 0) return false
  return access.kind === 'get' || updates(ev, access)
}

/** The reads in a helper that turn on what this call gives it: the atom, or the `get` and `set`. */
function readsThroughHelper(ev: Evaluator, outer: ResolvedCall): OneOff[] {
  const { call } = outer
  const given = call.arguments.filter(
    (each) => isType(unwrap(each), 'Identifier', 'MemberExpression', 'CallExpression') && touchesState(ev)(each),
  )

  const isAccessor = (node: Node): boolean => ev.valuesOf(node).some((value) => isKind(value, 'getter', 'storeSetter'))
  const isOfUse = (each: Node): boolean =>
    isLateAtom(ev, each) || (isAccessor(each) && hasUntrackedGet(ev, call) && hasStorageAtoms(ev))
  if (!given.some(isOfUse)) return []
  return [...callsInside(ev, outer)].flatMap((each) => {
    const access = accessOf(ev, each)
    if (!access?.atom.node || !readsOnce(ev, call, access)) return []
    const namesTheAtom = onlyOf(ev.valuesOf(access.atom.node), 'atom') !== undefined
    // What a helper reads whoever calls it is reported in the helper.
    const [alone] = namesTheAtom ? resolvedCalls(ev, [each.call]).map((inner) => accessOf(ev, inner)) : []
    if (alone && readsOnce(ev, each.call, alone)) return []
    const isHere = namesTheAtom && sourceOf(each.call) === ev.project.current
    return [{ node: isHere ? each.call : call, entry: call, access }]
  })
}

const readsInFile = (ev: Evaluator): OneOff[] =>
  callsInFile(ev).flatMap((each) => {
    if (each.callee.kind === 'function') return readsThroughHelper(ev, each)
    const access = accessOf(ev, each)
    return access && readsOnce(ev, each.call, access) ? [{ node: each.call, entry: each.call, access }] : []
  })

/** The same function has just given the atom a value of its own. */
function isOverwritten(ev: Evaluator, { call: node, frame }: Access, atom: AtomValue): boolean {
  const runner = runnerOf(node)
  const earlier = runner ? callsDuring(runner).filter((call) => endOf(call) <= startOf(node)) : []
  return resolvedCalls(ev, earlier, frame).some((each) => {
    const access = accessOf(ev, each)
    const written = access?.kind === 'set' ? onlyOf(access.atom.values(), 'atom') : undefined
    return access && written && isSameAtom(written, atom) && !updates(ev, access)
  })
}

/** Start-up code decides the value itself, so what was saved does not count. */
function isSetAtStart(ev: Evaluator, atom: AtomValue): boolean {
  const isFirst = (use: Use): boolean => {
    const node = use.action === 'writes' && use.through === 'store' ? nodeOfUse(ev, use) : undefined
    const value = node?.type === 'CallExpression' ? node.arguments[1] : undefined
    if (!node || !value || onlyOf(ev.valuesOf(value), 'function')) return false
    const isBuiltOnIt = findUse(ev, atom, ({ action, user }) => action === 'reads' && user.key === use.user.key).use
    return !isBuiltOnIt && mayRunAtStartUp(ev, node)
  }
  return findUse(ev, atom, isFirst).use !== undefined
}

/** The code that sets a read off: the read itself, or for one in a write function, what writes that atom. */
function triggersOf(ev: Evaluator, node: Node, depth = 0): Node[] {
  const write = writeFunctionAround(ev, node)
  if (!write) return [node]
  const creator = asArgument(write)?.call
  const action = creator && depth < MAX_ACTIONS && runnerOf(node) === write && onlyOf(ev.valuesOf(creator), 'atom')
  return action ? triggersOfAction(ev, action, depth) : []
}

function triggersOfAction(ev: Evaluator, action: AtomValue, depth = 0): Node[] {
  const writes = usesOf(ev, action).uses.filter((use) => use.action === 'writes')
  return writes.flatMap((use) => nodeOfUse(ev, use) ?? []).flatMap((each) => triggersOf(ev, each, depth + 1))
}

/** An interceptor of an HTTP client runs for the requests of every page. */
function isInInterceptor(ev: Evaluator, node: Node): boolean {
  const runner = runnerOf(node)
  return (runner ? sinksOf(ev, runner, [RUN], { isLocal: true }) : []).some((sink) => {
    const call = asArgument(sink.node)?.call
    return call && methodOf(call)?.name === 'use' && accessPathOf(call.callee).keys.includes('interceptors')
  })
}

/** A child's effect runs before those of the components above it, which is where they subscribe. */
const isAbove = ({ components: [owner] }: Placement, here: Placement): boolean =>
  owner !== undefined && here.components.indexOf(owner) > 0

/** Why a read can come before any of the code that mounts its atom. */
function reasonFor(
  ev: Evaluator,
  { entry, action }: OneOff,
  mounters: readonly Use[],
): Pick<EarlyRead, 'kind' | 'other'> | undefined {
  const [first] = mounters
  if (!first) return { kind: 'neverMounted' }
  const triggers = action ? triggersOfAction(ev, action) : triggersOf(ev, entry)
  const starts = triggers.flatMap((each) => startsOf(ev, each))
  for (const { kind, node } of starts) {
    if (kind !== 'effect') return { kind, other: { at: spanOf(node), label: 'runs before the first render' } }
  }
  const other = { at: first.at, label: 'subscribes to it' }
  const pages = new Set<string>()
  if (areAllPlaced(ev, mounters, (each) => each.isKnown && each.pages.map((page) => pages.add(page)).length > 0)) {
    const isUnmountedAt = (here: Placement): boolean =>
      areAllPlaced(ev, mounters, (each) => isOnAnotherPage(each, here))
    const isElsewhere =
      (pages.size === 1 && isInInterceptor(ev, entry)) ||
      triggers.some((each) => placementsOf(ev, each).some(isUnmountedAt))
    if (isElsewhere) return { kind: 'otherPage', other }
  }
  const isFirst = (here: Placement): boolean =>
    here.isAtOnce && areAllPlaced(ev, mounters, (each) => isAbove(each, here) || isOnAnotherPage(each, here))
  return starts.some(({ node }) => placementsOf(ev, node).some(isFirst)) ? { kind: 'childEffect', other } : undefined
}

function judge(ev: Evaluator, read: OneOff, atom: AtomValue): EarlyRead | undefined {
  const mounters = isOverwritten(ev, read.access, atom) ? undefined : mountersOf(ev, atom)
  const reason = mounters && reasonFor(ev, read, mounters)
  return reason && !isSetAtStart(ev, atom) ? { ...reason, node: read.node, atom } : undefined
}

/** Whether a factory's write function reads an unloaded atom turns on how each of its atoms is used. */
function readsThroughFactories(ev: Evaluator): OneOff[] {
  return callsInFile(ev).flatMap(({ call, callee }) => {
    const isCandidate = callee.kind === 'function' && !runnerOf(call) && hasStorageAtoms(ev)
    const made = isCandidate ? ev.valuesOf(call) : []
    const atoms = ofKind([...made, ...ev.step(ofKind(made, 'object'), ANY)], 'atom')
    const writes = atoms.flatMap((action) => functionsFor(action, 'write').map((write) => ({ ...write, action })))
    return writes
      .filter(({ frame }) => frame)
      .flatMap(({ node: write, frame, action }) =>
        resolvedCalls(ev, callsIn(write), frame).flatMap((each): OneOff[] => {
          const access = accessOf(ev, each)
          if (!access || (access.kind === 'set' ? !updates(ev, access) : access.kind !== 'get')) return []
          const alone = accessOf(ev, { ...each, frame: undefined })
          const isJudgedAlone = alone && lateAtomsBehind(ev, alone.atom).some((atom) => mountersOf(ev, atom))
          const isHere = sourceOf(each.call) === ev.project.current
          return isJudgedAlone ? [] : [{ node: isHere ? each.call : call, entry: call, access, action }]
        }),
      )
  })
}

export function findOneOffReads(ev: Evaluator): EarlyRead[] {
  return [...readsInFile(ev), ...readsThroughFactories(ev)].flatMap((read) => {
    for (const atom of lateAtomsBehind(ev, read.access.atom)) {
      const found = judge(ev, read, atom)
      if (found) return [found]
    }
    return []
  })
}
