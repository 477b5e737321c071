// Catches a subscription, made directly or by a hook of the project, to an object of which one field is used, or to a
// collection in which one entry is looked up. Misses two or more fields, and an object whose fields nothing shows.
import { accessesInFile, atomOf, shapeOfRef, subscribes, suspensionOf } from '../../analysis/atoms/index.js'
import type { Access } from '../../analysis/atoms/index.js'
import { renderCallsInFile, rendererOf, rendererThroughMemos } from '../../analysis/flow/index.js'
import {
  hookDependingOn,
  isSubscribedElsewhere,
  keysUsedOf,
  keysUsedOfResult,
  memoKindOf,
  partsTakenBy,
  targetOf,
  wrapperCallOf,
} from '../../analysis/react/index.js'
import type { HandedOn, WrapperCall } from '../../analysis/react/index.js'
import {
  ANY,
  callOf,
  closest,
  contains,
  declaredAs,
  equalityOf,
  isCall,
  isLoop,
  isNullishCode,
  isSameCode,
  keyOf,
  memberAccessOn,
  methodOf,
  outermost,
  ownerOf,
  referencesToName,
  runsInline,
} from '../../analysis/syntax/index.js'
import type { Call, Node } from '../../analysis/syntax/index.js'
import { onlyOf } from '../../analysis/values/index.js'
import type { Evaluator, Step, Values } from '../../analysis/values/index.js'

export interface PartialRead {
  /** The hook call in the component. */
  readonly call: Call
  /** The subscription, which may be inside the hook that is called. */
  readonly access: Access
  readonly target: Node | undefined
  readonly part: { readonly field: string } | { readonly lookup: Node }
}

/** Where the whole value arrives in a component: in a name or pattern, or else as the call itself. */
type Arrival = Omit<PartialRead, 'part'>

const LOOKUPS = new Set(['find', 'findLast', 'get', 'has', 'includes', 'some'])

/** A query's result or an async value changes as a whole, so a part of it would re-render just as often. */
const changesInParts = (ev: Evaluator, { atom }: Access): boolean =>
  atomOf(atom)?.creator.holds === 'own' && !suspensionOf(ev, atom)

function soleFieldAmong(ev: Evaluator, access: Access, used: readonly Step[]): string | undefined {
  const [field, ...others] = new Set(used)
  if (typeof field !== 'string' || others.length > 0 || !changesInParts(ev, access)) return undefined
  const { kind, keys = [] } = shapeOfRef(ev, access.atom)
  return kind === 'record' && keys.includes(field) && keys.length > 1 ? field : undefined
}

/** `list.find(…)`, `ids.has(id)` or `byId[id]`. */
function lookupOn(mention: Node): Node | undefined {
  const member = memberAccessOn(mention)
  const key = member && keyOf(member)
  if (!member || key === undefined) return undefined
  if (key === ANY)
    return member.parent.type === 'AssignmentExpression' && member.parent.left === member ? undefined : member
  return LOOKUPS.has(key) ? callOf(member) : undefined
}

/** Whether the code only asks if the collection is there yet. */
function isPresenceTest(mention: Node): boolean {
  const { parent } = outermost(mention)
  const sides = parent && equalityOf(parent)
  return sides
    ? [sides.left, sides.right].some(isNullishCode)
    : parent?.type === 'UnaryExpression' && parent.operator === '!'
}

/** The key or the test that picks the entry. */
const selectorOf = (lookup: Node | undefined): Node | undefined =>
  lookup?.type === 'MemberExpression' ? lookup.property : lookup && isCall(lookup) ? lookup.arguments[0] : undefined

/** `byId.has(id) && byId.get(id)` looks up one entry. */
function soleLookupAmong(ev: Evaluator, arrival: Arrival, mentions: readonly Node[]): Node | undefined {
  const reads = mentions.filter((each) => !isPresenceTest(each) && memoKindOf(ev, hookDependingOn(each)) !== 'result')
  const [first, ...others] = reads.map((each) => selectorOf(lookupOn(each)))
  if (!first || !others.every((each) => each && isSameCode(each, first))) return undefined
  const lookups = reads.map((each) => lookupInRender(ev, arrival, each))
  return lookups.includes(undefined) ? undefined : lookups[0]
}

/** The lookup that a mention makes, where it runs at most once in a render. */
function lookupInRender(ev: Evaluator, { call, access }: Arrival, read: Node): Node | undefined {
  const lookup = lookupOn(read)
  const owner = lookup && ownerOf(lookup)
  const renderer = ownerOf(call)
  if (!lookup || !owner || (owner !== renderer && (runsInline(owner) || rendererThroughMemos(ev, lookup) !== renderer)))
    return undefined
  const loop = closest(lookup, (each): each is Node => isLoop(each))
  if ((loop && contains(owner, loop)) || !changesInParts(ev, access)) return undefined
  // A string has `includes` too, and any object can have a `get`.
  const { kind } = shapeOfRef(ev, access.atom)
  const method = methodOf(lookup)?.name
  const isListMethod = method === 'find' || method === 'findLast' || method === 'some'
  return isListMethod || ['array', 'map', 'set'].includes(kind) || (!method && kind === 'record') ? lookup : undefined
}

function partOf(ev: Evaluator, arrival: Arrival): PartialRead[] {
  const { call, access, target } = arrival
  const mentions: readonly Node[] = target ? referencesToName(target) : [call]
  const isMethodCall = mentions.some((each) => callOf(memberAccessOn(each) ?? each))
  const field = isMethodCall
    ? undefined
    : soleFieldAmong(ev, access, keysUsedOf(target ? { pattern: target } : { expression: call }))
  if (field !== undefined) return [{ ...arrival, part: { field } }]
  const lookup = soleLookupAmong(ev, arrival, mentions)
  return lookup ? [{ ...arrival, part: { lookup } }] : []
}

function partsThrough(ev: Evaluator, { call, renderer }: WrapperCall, { access, keys }: HandedOn): PartialRead[] {
  const pathIn = (values: Values): readonly Step[] | undefined => {
    const state = onlyOf(values, 'state')
    return state?.node === access.call ? state.path : undefined
  }
  const pattern = declaredAs(call)
  const find = (): PartialRead[] => {
    // A hook that picks a part itself has its own report.
    if (keys.has(ANY))
      return pathIn(ev.valuesOf(call))?.length === 0 ? partOf(ev, { call, access, target: pattern }) : []
    const taken = keysUsedOfResult(call)
    const used = [...new Set(taken.filter((key) => keys.has(key)))]
    const paths = taken.includes(ANY) ? [] : used.map((key) => pathIn(ev.step(ev.valuesOf(call), key)))
    if (paths.length === 1 && paths[0]?.length === 0) {
      const [, target] = (pattern && partsTakenBy(pattern).find(([key]) => key === used[0])) ?? []
      return target ? partOf(ev, { call, access, target }) : []
    }
    const field =
      keys.size > used.length
        ? soleFieldAmong(
            ev,
            access,
            paths.map((path) => path?.[0] ?? ANY),
          )
        : undefined
    return field === undefined ? [] : [{ call, access, target: undefined, part: { field } }]
  }
  return find().filter(() => !isSubscribedElsewhere(ev, renderer, access))
}

export function findPartialReads(ev: Evaluator): PartialRead[] {
  const direct = accessesInFile(ev)
    .filter((access) => subscribes(access) && rendererOf(ev, access.call))
    .flatMap((access) => {
      const target = targetOf(access)
      return target || access.hook?.returns === 'value' ? partOf(ev, { call: access.call, access, target }) : []
    })
  const wrapped = renderCallsInFile(ev)
    .flatMap((each) => wrapperCallOf(ev, each))
    .flatMap((wrapper) => wrapper.handedOn.flatMap((each) => partsThrough(ev, wrapper, each)).slice(0, 1))
  return [...direct, ...wrapped]
}
