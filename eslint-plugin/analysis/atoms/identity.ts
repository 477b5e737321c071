// Says which atom a value is in plain data, so that what different files see of one atom can be put together.
import { calleeOf } from '../flow/calls.js'
import { detach } from '../syntax/cached.js'
import { calledName, givenName, isHookName, nameOfFunction } from '../syntax/names.js'
import { closest, declaredAs, isCall, isClass, namesIn, ownerOf } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { endOf, startOf } from '../syntax/position.js'
import { excerptOf, lineOf, sourceOf, spanOf } from '../syntax/source.js'
import type { Span } from '../syntax/source.js'
import { sitesBehind } from '../values/sites.js'
import type { Evaluator, Frame, Site } from '../values/value.js'

export interface Place {
  readonly file: string
  readonly line: number
}

export interface Identity extends Place {
  /** The same in every file that sees the thing. */
  readonly key: string
  readonly name: string
  /** It stands for every atom that a family or a caching function gives. */
  readonly isFamily: boolean
  /** The calls that make it, from its creator's outwards. */
  readonly sites: readonly Span[]
}

/** Seen from inside its factory, an atom has only the start of its key. What holds there holds for every call. */
export const isSightingOf = (key: string, atom: Identity): boolean => `${atom.key} `.startsWith(`${key} `)

export const placeOf = (node: Node): Place => ({ file: sourceOf(node).path, line: lineOf(node) })

export const keyOfNode = (node: Node): string => `${sourceOf(node).path}:${startOf(node)}-${endOf(node)}`

/** Tells apart even the members of a family that different calls ask for, and evaluates nothing. */
export const keyOfCalls = (site: Site): string =>
  sitesBehind(site)
    .map(({ node }) => keyOfNode(node))
    .join(' ')

export interface Origin {
  /** From the creator's call outwards. */
  readonly calls: readonly Node[]
  readonly isFamily: boolean
  readonly name?: string
}

const isInstanceFrame = ({ owner }: Frame): boolean =>
  isClass(owner) || (owner.parent.type === 'MethodDefinition' && owner.parent.kind === 'constructor')

/** A function that sometimes returns something other than a new atom is handing back one that it kept. */
const isCaching = (ev: Evaluator, { site }: Frame): boolean =>
  ownerOf(site.node) !== undefined && ev.valuesOf(site.node, site.frame).length > 1

/** Each call of a factory makes another atom, but all members of a family, and a field of all instances, count as one. */
export function originOf(ev: Evaluator, { node, frame }: Site): Origin {
  if (!frame || isInstanceFrame(frame)) return { calls: [node], isFamily: false }
  const { site, owner } = frame
  const callee = isCall(site.node) ? calleeOf(ev, site.node, site.frame) : undefined
  const outer = originOf(ev, callee?.kind === 'family' ? callee : site)
  const role = callee?.kind === 'api' ? callee.api.kind : callee?.kind
  const isFamily = outer.isFamily || role === 'family'
  // `useMemo(() => atom(0))` is also met on its own, without the call around it.
  if (role === 'memo' && !site.frame) return { calls: [node], isFamily, name: givenName(site.node) }
  if (role === 'function' && !isFamily && !frame.closure && isCaching(ev, frame)) {
    return { calls: [node], isFamily: true, name: nameOfFunction(owner) }
  }
  return { ...outer, calls: [node, ...outer.calls], isFamily }
}

/** The call that stands for the atom: its creator's, its factory's or its family's. */
export const homeOf = (ev: Evaluator, site: Site): Node => originOf(ev, site).calls.at(-1) ?? site.node

export function identify(ev: Evaluator, site: Site): Identity {
  const { calls, isFamily, name } = originOf(ev, site)
  const home = calls.at(-1) ?? site.node
  const holder = closest(home, isClass)
  const taken = namesIn(declaredAs(home) ?? null).find((each) => !isHookName(each.name))?.name
  const given = calls.flatMap((call) => givenName(call) ?? ((call === home && taken) || []))
  const names = new Set([holder && given.length > 0 && nameOfFunction(holder), given.at(-1), given[0]].filter(Boolean))
  // A hook's call says nothing about an atom that it makes inside.
  const described = calls.findLast((call) => !(isCall(call) && isHookName(calledName(call)))) ?? home
  const key = calls.map(keyOfNode).join(' ')
  return {
    key,
    name: name ?? ([...names].join('.') || detach(excerptOf(described))),
    isFamily,
    sites: calls.map(spanOf),
    ...placeOf(home),
  }
}
