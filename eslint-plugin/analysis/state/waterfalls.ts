// Async atoms that could load together, but are asked for one after the other.
import { suspensionsInFile } from '../render/suspensions.js'
import { append } from '../syntax/cached.js'
import { localCapturesOf } from '../syntax/captures.js'
import { alwaysRuns } from '../syntax/control.js'
import { isFunction, outermost, ownerOf } from '../syntax/nodes.js'
import type { Call, Fn, Node } from '../syntax/nodes.js'
import { returnsOf } from '../syntax/outline.js'
import type { AtomValue, Evaluator } from '../values/value.js'
import { accessesInFile, atomOf } from './accesses.js'
import type { Access } from './accesses.js'
import { asyncnessOf } from './async.js'
import { closureOf, derivesFrom, isSameAtom } from './dependencies.js'

interface Wait {
  readonly call: Call
  readonly access: Access
  readonly atom: AtomValue
}

export interface Waterfall {
  readonly kind: 'render' | 'await'
  readonly first: Wait
  readonly second: Wait
}

/** The atoms that start work of their own when this one is first read. */
const loadersOf = (ev: Evaluator, atom: AtomValue): AtomValue[] =>
  closureOf(ev)(atom).filter((each) => {
    const async = asyncnessOf(ev, each)
    return async && async.restarts && async.isAlways && async.origin === each
  })

/** Whether the second needs nothing that comes from the first, or after it. */
function areIndependent(ev: Evaluator, first: Wait, second: Wait): boolean {
  const takesFromFirst = localCapturesOf(second.call).some(
    ({ binding }) =>
      binding.id.range[0] > first.call.range[0] ||
      (binding.id.parent.range[1] >= first.call.range[1] && binding.kind !== 'parameter') ||
      isDeclaredBy(binding.id, first.call),
  )
  if (
    takesFromFirst ||
    derivesFrom(ev, second.atom, first.atom) ||
    (derivesFrom(ev, first.atom, second.atom) && !first.atom.keptBy)
  )
    return false
  const [before, after] = [loadersOf(ev, first.atom), loadersOf(ev, second.atom)]
  return before.length > 0 && after.length > 0 && !after.some((each) => before.some((other) => isSameAtom(each, other)))
}

function isDeclaredBy(id: Node, call: Call): boolean {
  let declarator: Node | undefined = id
  while (declarator && declarator.type !== 'VariableDeclarator' && !isFunction(declarator))
    declarator = declarator.parent
  return (
    declarator?.type === 'VariableDeclarator' &&
    declarator.range[0] <= call.range[0] &&
    call.range[1] <= declarator.range[1]
  )
}

function waterfallsAmong(ev: Evaluator, kind: Waterfall['kind'], waits: Map<Fn, Wait[]>): Waterfall[] {
  return [...waits].flatMap(([fn, all]) => {
    const certain = all.filter(({ call }) => alwaysRuns(call, fn, returnsOf(fn)))
    return certain.flatMap((second, index) => {
      const earlier = certain.slice(0, index)
      const first = earlier.at(-1)
      return first && earlier.every((each) => areIndependent(ev, each, second)) ? [{ kind, first, second }] : []
    })
  })
}

export function findWaterfalls(ev: Evaluator): Waterfall[] {
  const rendered = new Map<Fn, Wait[]>()
  for (const { call, renderer, access } of suspensionsInFile(ev)) {
    const atom = atomOf(access.atom)
    if (atom) append(rendered, renderer, { call, access, atom })
  }
  const awaited = new Map<Fn, Wait[]>()
  const started: Wait[] = []
  for (const access of accessesInFile(ev)) {
    const { call, kind } = access
    const fn = ownerOf(call)
    const atom = kind === 'get' && fn && isFunction(fn) && fn.async ? atomOf(access.atom) : undefined
    if (!atom || !fn || !isFunction(fn)) continue
    // An earlier `get` without `await` has started it already.
    const wasStarted = started.some((each) => ownerOf(each.call) === fn && isSameAtom(each.atom, atom))
    if (outermost(call).parent?.type !== 'AwaitExpression') started.push({ call, access, atom })
    else if (!wasStarted) append(awaited, fn, { call, access, atom })
  }
  return [...waterfallsAmong(ev, 'render', rendered), ...waterfallsAmong(ev, 'await', awaited)]
}
