import { requiredBy } from '../modules/exports.js'
import { methodOf } from '../syntax/nodes.js'
import type { Call } from '../syntax/nodes.js'
import { sourceOf } from '../syntax/source.js'
import { callApi } from './api-calls.js'
import { callGlobal, callMethod, constructGlobal, hasBuiltInMethods } from './built-ins.js'
import { enter, returnedBy } from './frames.js'
import { heldBy } from './atom-arguments.js'
import { requiredValues } from './imports.js'
import { objectAt } from './objects.js'
import { furtherOn } from './traces.js'
import { argumentsOf, atomAt, fromEach, kept, NULLISH, ofKind, stateOf, UNKNOWN } from './value.js'
import type { Arguments, Evaluator, Frame, Site, Value, Values } from './value.js'

export function callValue(ev: Evaluator, callee: Value, args: Arguments, site: Site): Values {
  switch (callee.kind) {
    case 'api':
      return callApi(ev, callee, args, site)
    case 'function': {
      const frame = enter(callee, args, site)
      return frame ? returnedBy(ev, callee, frame) : UNKNOWN
    }
    case 'family':
      return kept(ev.call(callee.args.values(callee.creator.create), args, site), { kind: 'family', frame: site.frame })
    case 'getter':
      return stateOf(atomAt(args, 0), callee.isEager ? 'hook' : 'get', site.node)
    case 'global':
      return callGlobal(ev, callee.name, args, site)
    case 'generated':
      return callee.call?.(args, site) ?? UNKNOWN
    case 'external':
      return [{ ...callee, isResult: true, given: [...(callee.given ?? []), args] }]
    case 'unknown':
    case 'declared':
      return furtherOn(ev, callee, (found) => ev.call(found, args, site))
    case 'primitive':
      return callee.isNullish ? NULLISH : UNKNOWN
    default:
      return UNKNOWN
  }
}

function construct(ev: Evaluator, callee: Value, args: Arguments, site: Site): Values {
  if (callee.kind === 'class') return [{ kind: 'instance', of: callee, args, ...site }]
  if (callee.kind === 'external') return [{ ...callee, isResult: true }]
  if (callee.kind === 'api') return callApi(ev, callee, args, site)
  return constructGlobal(ev, callee.kind === 'global' ? callee.name : '', args, site)
}

const isStoreMethod = (key: unknown): key is string => key === 'get' || key === 'set' || key === 'sub'

/** A `get` or `set` known by its type alone, or that of a store which an atom holds. */
function asAccessor(ev: Evaluator, value: Value): Values {
  if (value.kind === 'declared' && (value.key === undefined || isStoreMethod(value.key))) {
    return value.resolve() ?? [value]
  }
  const [key, ...deeper] = value.kind === 'state' ? value.path : []
  if (value.kind !== 'state' || deeper.length > 0 || !isStoreMethod(key)) return [value]
  const stores = ofKind(value.atom.values(), 'atom').flatMap((atom) => ofKind(heldBy(ev, atom), 'store'))
  return stores.length > 0
    ? ev.step(
        stores.slice(0, 1).map((store) => ({ ...store, origin: 'unknown' })),
        key,
      )
    : [value]
}

/** The values that a call's callee can be. */
export function calleesOf(ev: Evaluator, call: Call, frame?: Frame): Values {
  const values = ev.valuesOf(call.callee, frame)
  return values.some(({ kind }) => kind === 'declared' || kind === 'state')
    ? values.flatMap((value) => asAccessor(ev, value))
    : values
}

export function resultOfCall(ev: Evaluator, node: Call, frame: Frame | undefined): Values {
  const required = requiredBy(node)
  if (required !== undefined) return requiredValues(ev, required, sourceOf(node).path)
  const args = argumentsOf(ev, node, frame)
  const site = { node, frame }
  const callees = calleesOf(ev, node, frame)
  if (node.type === 'NewExpression') return callees.flatMap((callee) => construct(ev, callee, args, site))
  const method = methodOf(node)
  if (!method || callees.some(({ kind }) => kind === 'getter' || kind === 'function'))
    return ev.call(callees, args, site)
  return fromEach(ev.valuesOf(method.receiver, frame), (receiver) => {
    if (receiver.kind === 'primitive' && receiver.isNullish) return []
    if (receiver.kind === 'function' && method.name === 'bind') return objectAt(site, 'live', () => UNKNOWN)
    const isAccessor = receiver.kind === 'getter' || receiver.kind === 'storeSetter'
    if (isAccessor && method.name === 'bind' && args.count === 1) return [receiver]
    const isBuiltIn = hasBuiltInMethods(receiver) || method.name === 'then'
    return (
      (isBuiltIn && callMethod(ev, receiver, method.name, args, site)) ||
      ev.call(ev.step([receiver], method.name), args, site)
    )
  })
}
