// What a message calls an atom: the name that its users write, not one inside the factory that makes it.
import { returnerOf } from '../flow/sinks.js'
import { bindingOf, referencesToName } from '../syntax/bindings.js'
import { calledName, givenName, isComponentName, isHookName, nameOfFunction } from '../syntax/names.js'
import {
  asArgument,
  declaredAs,
  isCall,
  isFunction,
  isType,
  keyOf,
  memberAccessOn,
  namesIn,
  outermost,
  parametersOf,
  unwrap,
} from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { accessPathOf, returnsOf } from '../syntax/outline.js'
import { excerptOf } from '../syntax/source.js'
import { frameAround } from '../values/frames.js'
import { sitesBehind } from '../values/sites.js'
import { ofKind } from '../values/value.js'
import type { AtomRef, AtomValue, Frame, Site } from '../values/value.js'

/** The key of an object or class under which an expression is put. */
function keyOver(node: Node): string | undefined {
  const { parent } = outermost(node)
  const isMember =
    isType(parent, 'Property', 'PropertyDefinition') ||
    (parent?.type === 'AssignmentExpression' && unwrap(parent.left).type === 'MemberExpression')
  return isMember && parent?.parent?.type !== 'ObjectPattern' ? givenName(node) : undefined
}

/** The variable that takes one member of a call's result: `const { key: name } = call` or `const name = call.key`. */
function takerOf(call: Node, key: string): Node | undefined {
  const member = memberAccessOn(call)
  if (member) return keyOf(member) === key ? declaredAs(member) : undefined
  const pattern = declaredAs(call)
  const properties = pattern?.type === 'ObjectPattern' ? pattern.properties : []
  return namesIn(properties.find((each) => each.type === 'Property' && keyOf(each) === key)?.value ?? null)[0]
}

/** Whether a variable is the own business of a hook or component, whose callers get something else. */
function isKeptToItself(variable: Node, { owner }: Frame): boolean {
  const name = nameOfFunction(owner)
  const isReturned = returnsOf(owner).some((each) => each && bindingOf(unwrap(each)) === bindingOf(variable))
  return (isHookName(name) || (isFunction(owner) && isComponentName(name))) && !isReturned
}

function nameAlong(sites: readonly Site[]): string | undefined {
  // The member of the call's result that holds the atom.
  let key: string | undefined
  for (const { node, frame } of sites) {
    const variable = key === undefined ? declaredAs(node) : takerOf(node, key)
    if (variable?.type !== 'Identifier') key ??= keyOver(node)
    else if (!frame) return variable.name
    else {
      key = referencesToName(variable).map(keyOver).find(Boolean)
      if (key === undefined && isKeptToItself(variable, frame)) return variable.name
    }
  }
  const outer = sites.at(-1)?.node
  const taken = namesIn((outer && declaredAs(outer)) ?? null).map(({ name }) => name)
  const owner = taken.find((name) => !isHookName(name)) ?? taken[0] ?? (outer && givenName(outer))
  // Where none of several names takes its key, the atom is private to what they name.
  if (key === undefined || taken.length > 1) return owner
  return owner === undefined || owner === key ? key : `${owner}.${key}`
}

/** An atom that is seen inside the family or function that returns it goes by that one's name. */
function nameOfMaker(node: Node): string | undefined {
  const maker = returnerOf(outermost(node))
  const family = maker && asArgument(maker)?.call
  const name = maker && (family ? givenName(family) : nameOfFunction(maker))
  return name && `${name}(…)`
}

/** What a reader of the code calls an atom: its variable or key, else the call that gives it. */
export function nameOfAtom(atom: AtomValue): string {
  const sites = sitesBehind(atom)
  const name = (atom.keptBy?.kind !== 'family' && nameAlong(sites)) || (!atom.frame && nameOfMaker(atom.node))
  return name || excerptOf((sites.at(-1) ?? atom).node)
}

/** `useMemo(() => family(id), [id])` is known as `family(id)`. */
function withoutMemo(node: Node): Node {
  const callback = isCall(node) && calledName(node) === 'useMemo' ? node.arguments[0] : undefined
  const [sole, other] = callback ? returnsOf(callback) : []
  return sole && !other ? unwrap(sole) : node
}

/** The `a` of `a.b(c).d`. */
function rootOf(node: Node): Node {
  const { root } = accessPathOf(node)
  return isCall(root) ? rootOf(root.callee) : root
}

/** The expression as the outermost caller wrote it. Undefined where only the inside of a called function names it. */
function spellingOf(code: Node, outer: Frame | undefined): Node | undefined {
  const node = withoutMemo(unwrap(code))
  const root = rootOf(node)
  const binding = bindingOf(root)
  const frame = frameAround(binding?.scope ?? node, outer)
  if (!frame || (!binding && root.type !== 'ThisExpression')) return node
  const parameters = root === node && isFunction(frame.owner) ? parametersOf(frame.owner) : []
  const position = parameters.findIndex((each) => each === binding?.id)
  const given = position < 0 ? undefined : frame.args.node(position)
  return given && spellingOf(given, frame.site.frame)
}

/** The atom as the code at hand spells it. */
export function nameOfRef(ref: AtomRef): string {
  const spelling = ref.node && spellingOf(ref.node, ref.frame)
  if (spelling) return excerptOf(spelling)
  const [atom] = ofKind(ref.values(), 'atom')
  if (atom) return nameOfAtom(atom)
  const call = ref.frame && sitesBehind(ref.frame.site).at(-1)?.node
  return call ? excerptOf(call) : 'the atom'
}
