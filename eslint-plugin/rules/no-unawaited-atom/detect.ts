// Catches places that treat the promise of an async atom as if it were its value. Misses an atom that is only
// sometimes async, and a promise that leaves the file other than as a helper's argument.
import {
  accessesInFile,
  asyncnessOfRef,
  atomBehindUpdater,
  atomsInFile,
  commonAnswer,
  readFunctionsInFile,
  writtenNearby,
} from '../../analysis/atoms/index.js'
import { assertedBy, calleeOf, returnerOf, sinksOf, sinksOfPattern } from '../../analysis/flow/index.js'
import type { Sink } from '../../analysis/flow/index.js'
import { isJotaiBefore, isTestFile } from '../../analysis/modules/index.js'
import {
  asArgument,
  bindingOf,
  callOf,
  equalityOf,
  globalNameOf,
  isCall,
  isFunction,
  isLogicalAssignment,
  isReassigned,
  isType,
  keyOf,
  literalText,
  memberAccessOn,
  outermost,
  parametersOf,
  promiseTestOf,
  referencesToName,
  runsDuring,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Call, Fn, Key, Node } from '../../analysis/syntax/index.js'
import { atomAt, functionsFor, only } from '../../analysis/values/index.js'
import type { AtomRef, Evaluator } from '../../analysis/values/index.js'

export interface Unawaited {
  readonly kind: 'value' | 'updater' | 'selector' | 'source'
  readonly node: Node
  readonly atom: AtomRef
  /** The read, where an `await` on it would suit every use of its result. */
  readonly awaitable?: Call
  readonly updater?: Fn
}

const GLOBALS_THAT_NEED_A_VALUE = new Set([
  ...['Array.from', 'Array.isArray', 'JSON.stringify', 'Object.entries', 'Object.keys', 'Object.values'],
  ...['Boolean', 'Date', 'Map', 'Number', 'Set', 'String', 'parseFloat', 'parseInt'],
])

const isPromiseMethod = (key: Key | undefined): boolean => key === 'then' || key === 'catch' || key === 'finally'

function isAskedIfPromise(value: Node): boolean {
  const { parent } = outermost(value)
  if (parent?.type === 'BinaryExpression' && parent.operator === 'in' && isPromiseMethod(literalText(parent.left)))
    return true
  // `Promise.resolve(value) === value`
  const sides = (parent && equalityOf(parent)) || undefined
  if (
    sides &&
    [sides.left, sides.right].some((side) => isCall(side) && globalNameOf(side.callee) === 'Promise.resolve')
  )
    return true
  const subject = parent && !callOf(parent) ? promiseTestOf(parent)?.subject : undefined
  return subject !== undefined && unwrap(subject) === unwrap(value)
}

function needsTheValue(ev: Evaluator, { node, path }: Sink, depth: number): boolean {
  const { parent } = node
  if (path.length > 0 || !parent) return false
  if (node.type === 'ObjectPattern' || node.type === 'ArrayPattern') return true
  switch (parent.type) {
    case 'MemberExpression':
      return parent.object !== node || !isPromiseMethod(keyOf(parent))
    case 'BinaryExpression':
      // Two promises can be compared, but a promise is never equal to a literal.
      return equalityOf(parent)
        ? [parent.left, parent.right].some((side) => side.type === 'Literal' && side.raw !== 'null')
        : parent.operator !== 'instanceof'
    case 'UnaryExpression':
      return parent.operator !== 'typeof' && parent.operator !== 'void'
    case 'ForOfStatement':
      return !parent.await
    case 'TemplateLiteral':
      return parent.parent.type !== 'TaggedTemplateExpression'
    case 'AssignmentExpression':
      return parent.operator !== '=' && !isLogicalAssignment(parent)
    case 'ForInStatement':
    case 'WhileStatement':
    case 'IfStatement':
    case 'ConditionalExpression':
    case 'LogicalExpression':
    case 'SpreadElement':
    case 'SwitchStatement':
    case 'VariableDeclarator':
      return true
  }
  const argument = asArgument(node)
  // A helper that is given a promise need not have anything to do with state, so `calleeOf` would skip it.
  const callee = argument && only(ev.valuesOf(argument.call.callee))
  if (callee?.kind === 'global')
    return GLOBALS_THAT_NEED_A_VALUE.has(callee.name) || callee.name.split('.')[0] === 'Math'
  return (
    callee?.kind === 'function' &&
    argument !== undefined &&
    depth < 2 &&
    misusesOfParameter(ev, callee.node, argument.index, depth + 1).length > 0
  )
}

/** React's `use` writes a promise's outcome on it. */
function readsTheOutcome(node: Node): boolean {
  const member = memberAccessOn(node)
  const test = member && keyOf(member) === 'status' ? outermost(member).parent : undefined
  return test?.type === 'BinaryExpression' && ['fulfilled', 'rejected'].includes(literalText(test.right) ?? '')
}

/** A call that may tell a promise from a value: one whose result is tested, or an assertion. */
function mayTellItApart(ev: Evaluator, node: Node): boolean {
  const argument = asArgument(node)
  if (!argument) return false
  const { call, index } = argument
  const callee = only(ev.valuesOf(call.callee))
  if (callee?.kind === 'global' && GLOBALS_THAT_NEED_A_VALUE.has(callee.name)) return false
  if (callee?.kind === 'function' && referencesToName(parametersOf(callee.node)[index]).some(isAskedIfPromise))
    return true
  return isType(call.parent, 'ConditionalExpression', 'IfStatement', 'UnaryExpression') || assertedBy(ev, call) === node
}

/** Code that asks what it has got knows what it is doing. */
function checksForPromise(ev: Evaluator, { node }: Sink): boolean {
  const { parent } = node
  const binding = bindingOf(unwrap(node))
  return (
    isAskedIfPromise(node) ||
    readsTheOutcome(node) ||
    (parent?.type === 'BinaryExpression' && parent.operator === 'instanceof') ||
    (parent?.type === 'UnaryExpression' && parent.operator === 'typeof') ||
    (binding !== undefined && isReassigned(binding)) ||
    mayTellItApart(ev, node)
  )
}

const isTest = ({ node: { parent } }: Sink): boolean =>
  isType(parent, 'ConditionalExpression', 'IfStatement', 'LogicalExpression') ||
  (parent?.type === 'UnaryExpression' && parent.operator === '!')

function misusesAmong(ev: Evaluator, sinks: readonly Sink[], depth: number): Sink[] {
  if (sinks.some((sink) => checksForPromise(ev, sink))) return []
  const misuses = sinks.filter((sink) => needsTheValue(ev, sink, depth))
  // `if (!promise) …` before an `await` is only a needless check.
  return misuses.length < sinks.length && misuses.every(isTest) ? [] : misuses
}

function misusesOfParameter(ev: Evaluator, fn: Fn, index: number, depth = 0): Sink[] {
  const parameter = parametersOf(fn)[index]
  return parameter ? misusesAmong(ev, sinksOfPattern(ev, parameter, [], { isLocal: true }), depth) : []
}

/** `return get(asyncAtom) ?? []` never falls back, whatever the promise resolves to. */
function hasUselessFallback(call: Call, sinks: readonly Sink[]): boolean {
  const { parent } = outermost(call)
  const isLeft = parent?.type === 'LogicalExpression' && parent.operator !== '&&' && unwrap(parent.left) === call
  return isLeft && sinks.length > 0 && sinks.every(({ node }) => returnerOf(node))
}

function isPromised(ev: Evaluator, atom: AtomRef, at: Node): boolean {
  const async = asyncnessOfRef(ev, atom)
  if (!async || !async.isAlways) return false
  const { origin } = async
  // A handler usually runs after a component has waited for the query.
  const isFirstToRead = (): boolean =>
    atomsInFile(ev).some(({ node }) => node === at) || readFunctionsInFile(ev).some((read) => runsDuring(at, read))
  if (origin.creator.settles && !isFirstToRead()) return false
  // A test arranges what is stored before it looks.
  if (origin.creator.async === 'storage' && isTestFile(ev.project, ev.project.current.path)) return false
  // One that is set to a plain value holds that from then on. A storage's next promise takes its place again.
  const isReplaced = origin.creator.async === 'value' && functionsFor(origin, 'write').length === 0
  return !(
    isReplaced && writtenNearby(ev, origin, atom.node).some(({ kind }) => kind === 'primitive' || kind === 'object')
  )
}

function inAccesses(ev: Evaluator): Unawaited[] {
  return accessesInFile(ev).flatMap(({ kind, call, callee, atom, hook, value }): Unawaited[] => {
    const updater = value && unwrap(value)
    if (updater && isFunction(updater)) {
      const stored = hook?.updater ? undefined : commonAnswer(ev, atom.values(), atomBehindUpdater)
      return stored && isPromised(ev, { node: atom.node, values: () => [stored] }, call)
        ? misusesOfParameter(ev, updater, 0)
            .slice(0, 1)
            .map(({ node }) => ({ kind: 'updater', node, atom, updater }))
        : []
    }
    const givesPromise =
      kind === 'get' ? !(callee.kind === 'getter' && callee.isEager) : hook?.returns === 'value' && !hook.suspends
    if (!givesPromise || !isPromised(ev, atom, call)) return []
    const sinks = sinksOf(ev, call, [], { isLocal: true })
    if (hasUselessFallback(call, sinks))
      return [{ kind: 'value', node: call, atom, awaitable: kind === 'get' ? call : undefined }]
    const misuses = misusesAmong(ev, sinks, 0)
    const awaitable = kind === 'get' && misuses.length === sinks.length ? call : undefined
    return misuses.map(({ node }) => ({ kind: 'value', node, atom, awaitable }))
  })
}

function inWrappers(ev: Evaluator): Unawaited[] {
  return atomsInFile(ev).flatMap((wrapper): Unawaited[] => {
    const { creator, args, node } = wrapper
    if (creator.source === undefined || (creator.selector === undefined && !creator.needsSyncSource)) return []
    const atom = atomAt(args, creator.source)
    if (
      (creator.awaitsSourceBefore && isJotaiBefore(ev.project, creator.awaitsSourceBefore)) ||
      !isPromised(ev, atom, node)
    )
      return []
    if (creator.needsSyncSource) return [{ kind: 'source', node, atom }]
    const selects = functionsFor(wrapper, 'selector').some(
      (selector) => misusesOfParameter(ev, selector.node, 0).length > 0,
    )
    return selects ? [{ kind: 'selector', node, atom }] : []
  })
}

/** Jotai 1 resolved an async atom before handing it to a read function, so nothing is found there. */
export function findUnawaited(ev: Evaluator): Unawaited[] {
  const found = [...inAccesses(ev), ...inWrappers(ev)]
  return found.length > 0 && isJotaiBefore(ev.project, '2.0.0') ? [] : found
}

/** Whether whatever calls a function can take a promise from it. An effect or a query's options cannot. */
export function mayBecomeAsync(ev: Evaluator, fn: Fn): boolean {
  const argument = asArgument(fn)
  const callee = argument && calleeOf(ev, argument.call)
  if (callee?.kind !== 'api' || callee.api.kind !== 'atom')
    return callee?.kind === 'api' && callee.api.kind === 'useAtomCallback'
  return argument?.index === callee.api.write || (argument?.index === callee.api.read && callee.api.async === 'value')
}
