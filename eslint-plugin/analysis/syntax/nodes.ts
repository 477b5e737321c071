import type { TSESTree } from '@typescript-eslint/utils'
import { endOf, startOf } from './position.js'

export type Node = TSESTree.Node
export type Call = TSESTree.CallExpression | TSESTree.NewExpression
export type Fn = TSESTree.ArrowFunctionExpression | TSESTree.FunctionExpression | TSESTree.FunctionDeclaration
export type Class = TSESTree.ClassDeclaration | TSESTree.ClassExpression
export type Name = TSESTree.Identifier | TSESTree.JSXIdentifier

/** Stands for a key that is computed, and for any item of a collection. */
export const ANY = Symbol.for('jotai-lint any key')
export type Key = string | typeof ANY

export type NodeType = `${Node['type']}`

/** Whether a node has one of these types. Unlike a pattern, `tsc` checks the names and narrows the node. */
export const isType = <T extends NodeType>(
  node: Node | null | undefined,
  ...types: readonly T[]
): node is Extract<Node, { type: T }> => node != null && (types as readonly string[]).includes(node.type)

const WRAPPERS = new Set<NodeType | 'ParenthesizedExpression'>([
  'ChainExpression',
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSInstantiationExpression',
  'TSNonNullExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
])

const isWrapper = (node: Node): node is TSESTree.TSAsExpression => WRAPPERS.has(node.type)

/** The expression inside `as`, `!`, `satisfies` and the like, which do not change a value. */
export function unwrap(node: Node): Node {
  while (isWrapper(node)) node = node.expression
  return node
}

/** The expression together with the wrappers around it. */
export function outermost(node: Node): Node {
  while (node.parent && isWrapper(node.parent)) node = node.parent
  return node
}

export const isFunction = (node: Node): node is Fn =>
  node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression' || node.type === 'FunctionDeclaration'

export const isClass = (node: Node): node is Class =>
  node.type === 'ClassDeclaration' || node.type === 'ClassExpression'

export const isCall = (node: Node): node is Call => node.type === 'CallExpression' || node.type === 'NewExpression'

export const isLoop = (node: Node): boolean =>
  isType(node, 'ForStatement', 'ForInStatement', 'ForOfStatement', 'WhileStatement', 'DoWhileStatement')

export const contains = (outer: Node, inner: Node): boolean =>
  startOf(outer) <= startOf(inner) && endOf(inner) <= endOf(outer)

export function closest<T extends Node>(node: Node, test: (node: Node) => node is T): T | undefined {
  for (let at = node.parent; at; at = at.parent) if (test(at)) return at
  return undefined
}

/** The function whose call runs the node, or the class whose fields it initialises. */
export const ownerOf = (node: Node): Fn | Class | undefined =>
  closest(node, (each): each is Fn | Class => isFunction(each) || isClass(each))

/** A string literal, or a template with nothing in it. */
export function literalText(node: Node | null | undefined): string | undefined {
  const inner = node && unwrap(node)
  if (inner?.type === 'Literal') return typeof inner.value === 'string' ? inner.value : undefined
  if (inner?.type === 'TemplateLiteral' && inner.expressions.length === 0) {
    return inner.quasis[0]?.value.cooked ?? undefined
  }
  return undefined
}

/** The key of a member access, a property or a class member. */
export function keyOf(node: { computed: boolean } & ({ key: Node } | { property: Node })): Key {
  const key = unwrap('key' in node ? node.key : node.property)
  if (key.type === 'PrivateIdentifier') return `#${key.name}`
  if (key.type === 'Identifier') return node.computed ? ANY : key.name
  return key.type === 'Literal' ? String(key.value) : (literalText(key) ?? ANY)
}

export const exportName = (node: TSESTree.Identifier | TSESTree.StringLiteral): string =>
  node.type === 'Identifier' ? node.name : node.value

export interface MethodCall {
  readonly receiver: Node
  readonly name: string
}

/** Splits `receiver.name(…)`. */
export function methodOf(node: Node): MethodCall | undefined {
  const callee = node.type === 'CallExpression' ? unwrap(node.callee) : undefined
  if (callee?.type !== 'MemberExpression') return undefined
  const name = keyOf(callee)
  return name === ANY ? undefined : { receiver: callee.object, name }
}

/** The call that calls the node. */
export function callOf(node: Node): Call | undefined {
  const outer = outermost(node)
  return outer.parent && isCall(outer.parent) && outer.parent.callee === outer ? outer.parent : undefined
}

export interface Argument {
  readonly call: Call
  readonly index: number
}

/** The call that takes the node as an argument. */
export function asArgument(node: Node): Argument | undefined {
  const outer = outermost(node)
  const call = outer.parent
  if (!call || !isCall(call) || call.callee === outer) return undefined
  return { call, index: call.arguments.findIndex((each) => each === outer) }
}

/** The member access whose object is the node. */
export function memberAccessOn(node: Node): TSESTree.MemberExpression | undefined {
  const outer = outermost(node)
  return outer.parent?.type === 'MemberExpression' && outer.parent.object === outer ? outer.parent : undefined
}

/** The variable or pattern that the node initialises. */
export function declaredAs(node: Node): Node | undefined {
  const outer = outermost(node)
  return outer.parent?.type === 'VariableDeclarator' && outer.parent.init === outer ? outer.parent.id : undefined
}

/** A function's parameters without TypeScript's `this`, which takes no argument. */
export function parametersOf(fn: Fn): readonly TSESTree.Parameter[] {
  const [first] = fn.params
  return first?.type === 'Identifier' && first.name === 'this' ? fn.params.slice(1) : fn.params
}

/** The names that a pattern declares or assigns. */
export function namesIn(pattern: Node | null): TSESTree.Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern]
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) => namesIn(each.type === 'Property' ? each.value : each))
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn)
    case 'AssignmentPattern':
      return namesIn(pattern.left)
    case 'RestElement':
      return namesIn(pattern.argument)
    case 'TSParameterProperty':
      return namesIn(pattern.parameter)
    default:
      return []
  }
}

/** The value of a JSX attribute; a bare attribute gives itself. */
export function attributeOf(element: TSESTree.JSXElement, name: string): Node | undefined {
  const found = element.openingElement.attributes.findLast(
    (each): each is TSESTree.JSXAttribute => each.type === 'JSXAttribute' && each.name.name === name,
  )
  return found?.value?.type === 'JSXExpressionContainer' ? found.value.expression : (found?.value ?? found)
}

export const hasSpreadAttribute = (element: TSESTree.JSXElement): boolean =>
  element.openingElement.attributes.some((each) => each.type === 'JSXSpreadAttribute')

/** `<div>`, as opposed to a component. */
export const isHostTag = (tag: Node): boolean =>
  tag.type === 'JSXNamespacedName' || (tag.type === 'JSXIdentifier' && /^[a-z]/.test(tag.name))
