// An atom as its author sees it: where it is declared and what it is called, which no edit elsewhere alters.
import { returnerOf } from '../../flow/sinks.js'
import { detach } from '../../syntax/cached.js'
import { calledName, givenName, isHookName, nameOfFunction } from '../../syntax/names.js'
import {
  asArgument,
  closest,
  declaredAs,
  isCall,
  isClass,
  isFunction,
  literalText,
  namesIn,
  outermost,
  ownerOf,
  unwrap,
} from '../../syntax/nodes.js'
import type { Node } from '../../syntax/nodes.js'
import { spanOf } from '../../syntax/source.js'
import type { Span } from '../../syntax/source.js'
import { awaited, givenArguments, ofKind } from '../../values/value.js'
import type { AtomValue, Evaluator, Values } from '../../values/value.js'
import { keyOfNode, originOf, placeOf } from '../identity.js'
import type { Place } from '../identity.js'
import { userAround } from './users.js'

export interface Declaration extends Place {
  /** Each caller of a hook gets a copy of the atoms that it makes. The copies share this key. */
  readonly key: string
  readonly name: string
  /** No variable or property holds it, so its name is made from its call. */
  readonly isAnonymous: boolean
  /** The function that it is declared in. */
  readonly scope?: string
  /** The calls that make it, from its creator's out to the one that declares it. */
  readonly sites: readonly Span[]
  /** That last call gives this very atom, and not one that is built on it or an object that holds it. */
  readonly isResult: boolean
  /** It is seen from inside a function, whose calls may each make an atom of their own. */
  readonly isInFactory: boolean
}

/** A family stands for its members. */
export function withMembers(ev: Evaluator, values: Values): Values {
  const members = ofKind(values, 'family').flatMap((family) =>
    ev.call(family.args.values(family.creator.create), givenArguments(), family),
  )
  return [...values, ...members]
}

/** The variable that holds a call's result, also through `useMemo`, `useState` or `useRef`. */
function nameAt(ev: Evaluator, call: Node): string | undefined {
  const own = givenName(call) ?? namesIn(declaredAs(call) ?? null).find(({ name }) => !isHookName(name))?.name
  const keeper = own === undefined ? asArgument(returnerOf(outermost(call)) ?? call)?.call : undefined
  const isKept = keeper && ofKind(ev.valuesOf(keeper.callee), 'api').some(({ api }) => api.kind === 'memo')
  return isKept ? nameAt(ev, keeper) : own
}

/** Such as `selectAtom(userAtom)`. It is built from the tree, so that formatting does not change it. */
function nameOfCall(call: Node): string {
  if (!isCall(call)) return 'atom'
  const first = call.arguments[0] && unwrap(call.arguments[0])
  const text = literalText(first)
  const argument = first?.type === 'Identifier' ? first.name : text === undefined ? '…' : JSON.stringify(text)
  return `${calledName(call) ?? 'atom'}(${first ? argument : ''})`
}

export function declarationOf(ev: Evaluator, atom: AtomValue): Declaration {
  const origin = originOf(ev, atom)
  const end = origin.calls.findIndex((call) => ['hook', 'component'].includes(userAround(ev, call).kind))
  const calls = end < 0 ? origin.calls : origin.calls.slice(0, end + 1)
  const home = calls.at(-1) ?? atom.node
  const user = closest(home, isFunction) && userAround(ev, home)
  const scope = user?.kind === 'module' ? undefined : user?.name
  const given = awaited(withMembers(ev, ev.valuesOf(home)))
  const isResult = home === atom.node || ofKind(given, 'atom').some(({ node }) => node === atom.node)
  const cachedBy = origin.isFamily ? origin.name : undefined
  const own = cachedBy ?? nameAt(ev, home)
  const holder = closest(home, isClass)
  const prefix = (holder && nameOfFunction(holder)) ?? (own === undefined ? scope : undefined)
  const inner = isResult ? undefined : calls.slice(0, -1).map(givenName).find(Boolean)
  return {
    key: calls.map(keyOfNode).join(' '),
    name: detach(
      [...new Set([cachedBy ? undefined : prefix, own ?? nameOfCall(home), inner])].filter(Boolean).join('.'),
    ),
    isAnonymous: own === undefined,
    scope,
    sites: calls.map(spanOf),
    isResult,
    isInFactory: end < 0 && cachedBy === undefined && ownerOf(home) !== undefined,
    ...placeOf(home),
  }
}
