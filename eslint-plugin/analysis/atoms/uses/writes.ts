// Where exactly an atom is written: each call of a setter, in which handler, and with what.
import { calleeOf } from '../../flow/calls.js'
import { renderRoleOf } from '../../flow/components.js'
import type { Code } from '../../flow/ingredients.js'
import { returnerOf, sinksOf } from '../../flow/sinks.js'
import type { Path } from '../../flow/sinks.js'
import { bindingOf, globalNameOf, isGlobal } from '../../syntax/bindings.js'
import { detach } from '../../syntax/cached.js'
import { isSameCode } from '../../syntax/compare.js'
import { runnerOf, runsInline } from '../../syntax/control.js'
import { calledName, givenName, isHookName, nameOfFunction } from '../../syntax/names.js'
import {
  asArgument,
  callOf,
  closest,
  isFunction,
  isType,
  literalText,
  outermost,
  parametersOf,
  unwrap,
} from '../../syntax/nodes.js'
import type { Node } from '../../syntax/nodes.js'
import { excerptOf, spanOf } from '../../syntax/source.js'
import type { Span } from '../../syntax/source.js'
import { argumentFor } from '../../values/atom-arguments.js'
import { ofKind, only } from '../../values/value.js'
import type { AtomValue, Evaluator, Frame, Value } from '../../values/value.js'
import type { Access } from '../accesses.js'
import { closureOf } from '../dependencies.js'
import { placeOf } from '../identity.js'
import type { Place } from '../identity.js'
import { isHarmless } from './spread.js'
import { userAround } from './users.js'

/** The function around a write that a reader would name. */
export interface Handler extends Place {
  /** Its variable or prop. Left out for an effect, and for a callback that has none. */
  readonly name?: string
  readonly isEffect: boolean
  readonly at: Span
}

export interface WriteSite extends Place {
  readonly at: Span
  /** The key of the user whose own code it is in. */
  readonly owner: string
  readonly handler?: Handler
  /** The block that it is in. The writes of one block happen together. */
  readonly block: Span
  /** The code of what is written. */
  readonly argument?: string
  /** `initial`: `RESET` or the atom's first value. `empty`: `null`, `false`, `[]` and the like. */
  readonly value?: 'initial' | 'empty' | 'constant'
  /** The setter is not called here but handed on, to a prop or a function of this name, or to `other code`. */
  readonly handedTo?: string
}

const propTaking = (node: Node): string | undefined => {
  const attribute = node.parent?.type === 'JSXExpressionContainer' ? node.parent.parent : undefined
  return attribute?.type === 'JSXAttribute' && attribute.name.type === 'JSXIdentifier' ? attribute.name.name : undefined
}

/** A function together with the hooks around it, as in `useAtomCallback(useCallback(fn))`. */
function withHooks(fn: Node): Node {
  const argument = asArgument(fn)
  return argument?.index === 0 && isHookName(calledName(argument.call)) ? withHooks(argument.call) : outermost(fn)
}

/** The name of a function, also where it is wrapped in hooks or is a prop's value. */
export const nameOfHandler = (fn: Node): string | undefined =>
  nameOfFunction(fn) ?? givenName(withHooks(fn)) ?? propTaking(withHooks(fn))

function handlerAround(ev: Evaluator, node: Node): Handler | undefined {
  let found: Handler | undefined
  for (let fn = closest(node, isFunction); fn && !renderRoleOf(ev, fn); fn = closest(fn, isFunction)) {
    if (runsInline(fn)) continue
    const taker = asArgument(fn)?.call
    const callee = taker && calleeOf(ev, taker)
    const kind = callee?.kind === 'api' ? callee.api.kind : undefined
    const name = kind === 'atom' ? undefined : nameOfHandler(fn)
    found = { name, isEffect: kind === 'useEffect', at: spanOf(fn), ...placeOf(fn) }
    if (name !== undefined || kind === 'useEffect' || kind === 'atom') break
  }
  return found
}

function isEmpty(node: Node): boolean {
  if (node.type === 'ArrayExpression') return node.elements.length === 0
  if (node.type === 'ObjectExpression') return node.properties.length === 0
  if (node.type === 'NewExpression')
    return node.arguments.length === 0 && ['Map', 'Set'].includes(globalNameOf(node.callee) ?? '')
  return node.type === 'Literal' ? !node.value : isGlobal(node, 'undefined') || literalText(node) === ''
}

function isConstant(code: Node | null): boolean {
  const node = code && unwrap(code)
  if (node?.type === 'ArrayExpression') return node.elements.every(isConstant)
  if (node?.type === 'ObjectExpression')
    return node.properties.every((each) => each.type === 'Property' && isConstant(each.value))
  if (node?.type === 'UnaryExpression') return isConstant(node.argument)
  return node !== null && (node.type === 'Literal' || isEmpty(node))
}

function isSameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (a?.kind === 'object' && b?.kind === 'object') return a.node === b.node
  if (a?.kind !== 'primitive' || b?.kind !== 'primitive') return false
  return (a.text ?? a.literal) !== undefined && (a.text ?? a.literal) === (b.text ?? b.literal)
}

function isInitial(ev: Evaluator, atom: AtomValue, node: Node, value: Value | undefined): boolean {
  // The first value of a factory's atom is that of the atom inside it.
  return (atom.frame ? closureOf(ev)(atom) : [atom]).some((each) => {
    const initial = each.creator.initial === undefined ? undefined : each.args.node(each.creator.initial)
    return (initial && isSameCode(initial, node)) || isSameValue(only(argumentFor(each, 'initial')), value)
  })
}

function kindOfValue(ev: Evaluator, access: Access, given: Node | undefined, frame?: Frame): WriteSite['value'] {
  if (access.hook?.resets) return 'initial'
  if (!given) return undefined
  const [node, value] = [unwrap(given), only(ev.valuesOf(given, frame))]
  if (value?.kind === 'api' && value.api.kind === 'RESET') return 'initial'
  if (ofKind(access.atom.values(), 'atom').some((atom) => isInitial(ev, atom, node, value))) return 'initial'
  if (isEmpty(node)) return 'empty'
  // `true` switches something on, which is no way back.
  if (value?.kind === 'primitive' && value.literal === true) return undefined
  const isKnown = value?.kind === 'primitive' && (value.text ?? value.literal) !== undefined
  return isKnown || isConstant(node) ? 'constant' : undefined
}

function blockAround(node: Node): Node {
  const runner = runnerOf(node)
  const block = closest(node, (each): each is Node => {
    if (each === runner) return true
    return isType(each, 'BlockStatement', 'SwitchCase') && !runsInline(each.parent)
  })
  return block ?? node
}

const siteAt = (ev: Evaluator, node: Node): WriteSite => ({
  at: spanOf(node),
  owner: userAround(ev, node).key,
  handler: handlerAround(ev, node),
  block: spanOf(blockAround(node)),
  ...placeOf(node),
})

/** The call that leads straight to this one. A helper that only passes a write on is part of its caller's handler. */
function outermostCall(call: Node, frame: Frame | undefined): Node {
  return frame && runnerOf(call) === frame.owner && !isHookName(nameOfFunction(frame.owner))
    ? outermostCall(frame.site.node, frame.site.frame)
    : call
}

/** For a helper's parameter, what its caller wrote. */
function asGiven(node: Node, frame: Frame | undefined): Code {
  const id = bindingOf(unwrap(node))?.id
  const index = frame && isFunction(frame.owner) ? parametersOf(frame.owner).findIndex((each) => each === id) : -1
  const given = index < 0 ? undefined : frame?.args.node(index)
  return given ? asGiven(given, frame?.site.frame) : { node, frame }
}

function siteOfCall(ev: Evaluator, access: Access, call: Node, value: Node | undefined, frame?: Frame): WriteSite {
  const { handler, block } = siteAt(ev, outermostCall(call, frame))
  const given = value && asGiven(value, frame)
  const argument = given && detach(excerptOf(given.node))
  return { ...siteAt(ev, call), handler, block, argument, value: kindOfValue(ev, access, given?.node, given?.frame) }
}

/** Follows a setter from its hook, and out of the custom hooks that return it, to where it is called or handed on. */
function sitesOfSetter(ev: Evaluator, access: Access, from: Node, start: Path, frame: Frame | undefined): WriteSite[] {
  return sinksOf(ev, from, start, { isLocal: true }).flatMap(({ node, path }) => {
    const [returner, call] = [returnerOf(node), path.length === 0 ? callOf(node) : undefined]
    if (call) return siteOfCall(ev, access, call, call.arguments[0], frame)
    if (returner && returner === frame?.owner) return sitesOfSetter(ev, access, frame.site.node, path, frame.site.frame)
    // Each caller of the hook is followed in turn.
    if (renderRoleOf(ev, returner) === 'hook' || isHarmless(node)) return []
    const taker = asArgument(node)?.call
    const handedTo = propTaking(node) ?? (taker && calledName(taker)) ?? 'other code'
    return { ...siteAt(ev, node), handedTo, value: kindOfValue(ev, access, undefined) }
  })
}

/** The writes that a call makes or, for a hook, leads to. */
export function writeSitesOf(ev: Evaluator, access: Access): WriteSite[] {
  const { kind, call, frame, hook, value } = access
  if (kind === 'set') return [siteOfCall(ev, access, call, value, frame)]
  if (kind === 'get' || hook?.returns === 'value') return []
  return sitesOfSetter(ev, access, call, hook?.returns === 'pair' ? ['1'] : [], frame)
}
