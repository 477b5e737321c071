// Catches a read function whose result rests on a variable, collection or ref that other code changes, also through a
// helper. Misses changes made in a third file, and those to a field from outside its class.
import { accessOf, atomOf, dependenciesOf, isAction, mayDeriveFrom, momentOf } from '../../analysis/atoms/index.js'
import { allCallsInside, callsDuring, resolvedCalls } from '../../analysis/flow/index.js'
import { runsAtStartUp } from '../../analysis/react/index.js'
import {
  accessPathOf,
  bindingOf,
  callOf,
  callsIn,
  capturesOf,
  closest,
  contains,
  isClass,
  isFunction,
  keyOf,
  methodOf,
  outermost,
  referencesToName,
  runnerOf,
  runsDuring,
  sourceOf,
  unwrap,
  walk,
} from '../../analysis/syntax/index.js'
import type { Fn, Node } from '../../analysis/syntax/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'
import { changesBehind, declarationOf } from './mutables.js'
import { isAnAtomArgument } from './store-calls.js'

export interface Untracked {
  /** The mention, or the call of the helper that has it. */
  readonly node: Node
  readonly mention: Node
  readonly change: Node
  /** It changes only as the app starts, most likely before the first read. */
  readonly isDoubtful: boolean
}

const MAX_HELPER_DEPTH = 2

/** `get(versionAtom)` with its result dropped says that the author has a way to make the read run again. */
function isDropped(call: Node): boolean {
  const { parent } = outermost(call)
  if (parent?.type === 'SequenceExpression') return parent.expressions.at(-1) !== outermost(call)
  if (parent?.type === 'VariableDeclarator')
    return parent.id.type === 'Identifier' && referencesToName(parent.id).length === 0
  return parent?.type === 'ExpressionStatement' || (parent?.type === 'UnaryExpression' && parent.operator === 'void')
}

/** A statement of its own, such as a log, gives the read nothing, unless it fills something of the read's. */
function feedsTheResult(mention: Node, fn: Fn): boolean {
  const statement = closest(mention, (each): each is Node => each === fn || each.parent?.type === 'BlockStatement')
  if (statement?.type !== 'ExpressionStatement') return true
  const { expression } = statement
  const written = expression.type === 'AssignmentExpression' ? expression.left : methodOf(expression)?.receiver
  const binding = written && bindingOf(accessPathOf(written).root)
  return methodOf(expression)?.name === 'forEach' || (!!binding && contains(fn, binding.id))
}

/** The code around a change also writes an atom that the read depends on, or one that cannot be told. */
function tellsTheStore(ev: Evaluator, change: Node, reader: AtomValue): boolean {
  const writer = runnerOf(change)
  return resolvedCalls(ev, writer ? callsIn(writer) : []).some((each) => {
    const accesses = [each, ...allCallsInside(ev, each)].flatMap((call) => accessOf(ev, call) ?? [])
    return accesses.some(({ kind, atom: ref }) => {
      const atom = kind === 'set' ? atomOf(ref) : undefined
      return kind === 'set' && (!atom || isAction(atom) || mayDeriveFrom(ev, reader, atom))
    })
  })
}

function helpersCalledBy(ev: Evaluator, fn: Fn): [Node, Fn][] {
  return callsDuring(fn).flatMap((call): [Node, Fn][] => {
    const local = bindingOf(unwrap(call.callee))
    const id = local && declarationOf(ev, local)?.id
    const declared = id?.parent.type === 'VariableDeclarator' ? id.parent.init && unwrap(id.parent.init) : id?.parent
    const isHelper = declared && isFunction(declared) && !declared.async && !declared.params.some((each) => each === id)
    return isHelper && feedsTheResult(call, fn) ? [[call, declared]] : []
  })
}

/** The variables that a function takes from around it, and the fields of its class, each with what tells it from others. */
function outerNamesOf(fn: Fn): { mention: Node; id: Node | string }[] {
  const found: { mention: Node; id: Node | string }[] = capturesOf(fn).map(({ mention, binding }) => ({
    mention,
    id: binding.id,
  }))
  if (fn.type !== 'ArrowFunctionExpression' || !closest(fn, isClass)) return found
  walk(fn.body, (node) => {
    if (node.type === 'MemberExpression' && node.object.type === 'ThisExpression')
      found.push({ mention: node, id: String(keyOf(node)) })
  })
  return found
}

/** The read and the helpers that it runs, each with the call in the read that leads to it. */
function codeOf(ev: Evaluator, read: Fn): Map<Fn, Node | undefined> {
  const found = new Map<Fn, Node | undefined>([[read, undefined]])
  for (let depth = 0; depth < MAX_HELPER_DEPTH; depth++) {
    for (const [fn, entry] of [...found]) {
      for (const [call, helper] of helpersCalledBy(ev, fn)) {
        const isNear = sourceOf(fn) === sourceOf(read) || sourceOf(fn) === sourceOf(helper)
        if (isNear && !found.has(helper)) found.set(helper, entry ?? call)
      }
    }
  }
  return found
}

export function untrackedIn(ev: Evaluator, reader: AtomValue, read: Fn): Untracked[] {
  const code = codeOf(ev, read)
  const isOwn = (node: Node): boolean =>
    [...code.keys()].some((fn) => contains(fn, node) && sourceOf(fn) === sourceOf(node))
  const found = new Map<Node | string, Untracked>()
  for (const [fn, entry] of code) {
    for (const { mention, id } of outerNamesOf(fn)) {
      if (found.has(id) || (typeof id !== 'string' && isOwn(id)) || callOf(mention) || !runsDuring(mention, fn))
        continue
      if (isAnAtomArgument(ev, mention) || !feedsTheResult(mention, fn)) continue
      // Only one import is followed, so a helper's file without state of its own need not be opened.
      if (sourceOf(fn) !== sourceOf(read) && bindingOf(mention)?.kind === 'import') continue
      const changes = changesBehind(ev, mention)
      // What the read fills itself is a cache, or its memory of the last run.
      if (changes.some((each) => isOwn(each) || momentOf(ev, each) === 'read')) continue
      const change = changes[0]
      if (change && !changes.some((each) => tellsTheStore(ev, each, reader)))
        found.set(id, {
          node: entry ?? mention,
          mention,
          change,
          isDoubtful: changes.every((each) => runsAtStartUp(ev, each)),
        })
    }
  }
  const isVersioned = found.size > 0 && dependenciesOf(ev, reader).found.some(({ node }) => isDropped(node))
  return isVersioned ? [] : [...found.values()]
}
