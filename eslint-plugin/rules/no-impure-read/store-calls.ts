// Catches a store's `get` or `set`, or a hook's setter, that runs while an atom is read, also inside helpers. Misses a
// helper that turns to a store only on some path, since it may never do so from here.
import { accessOf, atomOf, mayDeriveFrom } from '../../analysis/atoms/index.js'
import type { Access } from '../../analysis/atoms/index.js'
import { callsDuring, callsInside, isUnconditional, resolvedCalls } from '../../analysis/flow/index.js'
import type { ResolvedCall } from '../../analysis/flow/index.js'
import { makerIn } from '../../analysis/react/index.js'
import {
  accessPathOf,
  asArgument,
  awaitsOf,
  bindingOf,
  callOf,
  endOf,
  isFunction,
  isSameCode,
  memberAccessOn,
  ownerOf,
  parametersOf,
  referencesToName,
  sourceOf,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Call, Fn, Node } from '../../analysis/syntax/index.js'
import { apiCalledBy, calleesOf, isKind, ofKind, onlyOf, sitesBehind } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

export interface StoreCall {
  /** What must change: the store's `get` or `set`, or the call of the helper that uses it. */
  readonly call: Call
  readonly access: Access
  /** The function whose parameter is the getter to use instead. */
  readonly getter?: { readonly of: Fn; readonly position: number }
  /** It may be meant, and do no harm. */
  readonly isDoubtful: boolean
}

/** A second parameter that is used as, or named like, the `set` that only write functions get. */
export function setParameterOf(read: Fn): Node | undefined {
  const parameter = parametersOf(read)[1]
  if (parameter?.type !== 'Identifier') return undefined
  const mentions = referencesToName(parameter)
  return mentions.some(callOf) || (parameter.name === 'set' && !mentions.some(memberAccessOn)) ? parameter : undefined
}

/** By then the read has returned, so a write is like that of any callback, and Jotai does not warn. */
export const followsAnAwait = (node: Node): boolean =>
  awaitsOf(ownerOf(node) ?? node).some((each) => endOf(each) <= endOf(node))

export const isAnAtomArgument = (ev: Evaluator, node: Node): boolean => {
  const argument = asArgument(node)
  return argument !== undefined && onlyOf(calleesOf(ev, argument.call), 'getter') !== undefined
}

const pathTo = ({ call, frame }: Access): Node[] => sitesBehind({ node: call, frame }).map(({ node }) => node)

/** The parameter through which the function around this call was handed the read function's getter. */
function getterHandedTo({ frame }: Access): StoreCall['getter'] {
  if (!frame || !isFunction(frame.owner)) return undefined
  const position = parametersOf(frame.owner).findIndex((_, at) => {
    const getter = onlyOf(frame.args.values(at), 'getter')
    return getter !== undefined && !getter.store
  })
  return position < 0 ? undefined : { of: frame.owner, position }
}

const isOnThis = (node: Node | undefined): boolean => !!node && accessPathOf(node).root.type === 'ThisExpression'

/** An API client that looks up a token has no `get`, and should not run again. A model's own method is another matter. */
function isInAnAsyncClient(access: Access): boolean {
  const { frame, atom } = access
  if (!frame || getterHandedTo(access) || isOnThis(atom.node)) return false
  return sitesBehind({ node: access.call, frame }).some(({ frame: each }) => {
    const isAsync = each !== undefined && isFunction(each.owner) && each.owner.async
    return isAsync && !(each.site.node.type === 'CallExpression' && isOnThis(each.site.node.callee))
  })
}

function isOfTheSameAtom(a: Access, b: Access): boolean {
  const [one, other] = [a.atom.node, b.atom.node]
  // A method of a base class sees the same field as the class that extends it.
  if (one && other && isOnThis(one) && isSameCode(one, other)) return true
  return atomOf(a.atom) !== undefined && atomOf(a.atom)?.node === atomOf(b.atom)?.node
}

export function storeCallsIn(ev: Evaluator, read: Fn): StoreCall[] {
  const calls = resolvedCalls(ev, callsDuring(read))
  const own = calls.flatMap((each) => accessOf(ev, each) ?? [])
  const isTracked = (access: Access): boolean => {
    const atom = atomOf(access.atom)
    const covers = (each: Access): boolean =>
      isOnThis(each.atom.node) && isOfTheSameAtom(each, access)
        ? true
        : !!atom && ofKind(each.atom.values(), 'atom').some((other) => mayDeriveFrom(ev, other, atom))
    return own.some((each) => each.kind === 'get' && !each.store && covers(each))
  }
  // A read that keeps something in an atom would start itself again if it depended on that.
  const isItsOwnMemory = (access: Access): boolean =>
    own.some((each) => each.kind === 'set' && isOfTheSameAtom(each, access))
  const goesAround = (access: Access | undefined): access is Access => {
    if (access?.callee.kind === 'setter') return true
    // A store that the read makes for itself is nobody else's state.
    if (!access?.store || (access.store.origin === 'created' && makerIn(access.store, read))) return false
    return access.kind === 'set' || !(isTracked(access) || isItsOwnMemory(access))
  }
  const isDoubtful = (access: Access): boolean =>
    isInAnAsyncClient(access) || (access.kind === 'set' && pathTo(access).some(followsAnAwait))

  function inHelper(outer: ResolvedCall): StoreCall[] {
    if (outer.callee.kind !== 'function') return []
    // A helper that looks up an atom or a model finds the same one each time.
    const givesAModel = ev.valuesOf(outer.call).some((value) => isKind(value, 'atom', 'instance'))
    if (givesAModel || isAnAtomArgument(ev, outer.call)) return []
    const found: StoreCall[] = []
    for (const inner of callsInside(ev, outer)) {
      const access = accessOf(ev, inner)
      if (!goesAround(access)) continue
      const getter = access.kind === 'get' ? getterHandedTo(access) : undefined
      const isIgnored = getter && referencesToName(parametersOf(getter.of)[getter.position]).length === 0
      if (!isIgnored && !isUnconditional(access)) continue
      const isHere = getter && sourceOf(access.call) === ev.project.current
      found.push({
        access,
        isDoubtful: isDoubtful(access),
        ...(isHere ? { call: access.call, getter } : { call: outer.call }),
      })
    }
    // An atom that is known says most about what goes stale.
    const rank = (each: StoreCall): number => Number(each.isDoubtful) * 2 + Number(!atomOf(each.access.atom))
    return found.sort((a, b) => rank(a) - rank(b))
  }

  return calls.flatMap((outer): StoreCall[] => {
    const access = accessOf(ev, outer)
    if (!access) return inHelper(outer)
    return goesAround(access)
      ? [{ call: outer.call, access, getter: { of: read, position: 0 }, isDoubtful: isDoubtful(access) }]
      : []
  })
}

/** The calls of a setter that `useState` or `useReducer` gave. */
export function stateSettersIn(ev: Evaluator, read: Fn): Call[] {
  return callsDuring(read).filter((call) => {
    const id = bindingOf(unwrap(call.callee))?.id
    const pair = id?.parent.type === 'ArrayPattern' && id.parent.elements[1] === id ? id.parent.parent : undefined
    const hook = pair?.type === 'VariableDeclarator' && pair.init ? unwrap(pair.init) : undefined
    const api = hook?.type === 'CallExpression' ? apiCalledBy(ev, hook) : undefined
    return api?.kind === 'memo' && api.returns === 'state'
  })
}
