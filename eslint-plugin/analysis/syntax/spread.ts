// Which code can hold a value that comes from certain names. It goes by spelling alone, so it is quick and says yes
// too often: it picks the few places that are worth a real question.
import { isCall, isFunction, namesIn, unwrap } from './nodes.js'
import type { Node } from './nodes.js'
import { accessPathOf, outlineOf, within } from './outline.js'

/** Whether a node mentions one of the names, or one that they flow into. */
export type Spread = (node: Node) => boolean

export function spreadFrom(seeds: Iterable<string>, scope: Node): Spread {
  const { names } = outlineOf(scope)
  const mentionsOf = (name: string): readonly Node[] =>
    scope.parent ? within(names.get(name) ?? [], scope) : (names.get(name) ?? [])
  const reached = new Set(seeds)
  const add = (pattern: Node | null): void => namesIn(pattern).forEach(({ name }) => reached.add(name))
  const called = new Set<string>()

  /** A function that is passed along with such a value, or is given one as a prop, may receive it. */
  function addParameters(node: Node): void {
    if (isFunction(node)) return node.params.forEach(add)
    if (node.type === 'CallExpression' && node.arguments[0]) return addParameters(unwrap(node.arguments[0]))
    if ((node.type !== 'Identifier' && node.type !== 'JSXIdentifier') || called.has(node.name)) return
    called.add(node.name)
    for (const { parent } of names.get(node.name) ?? []) {
      if (parent.type === 'FunctionDeclaration') addParameters(parent)
      else if (parent.type === 'VariableDeclarator' && parent.init) addParameters(unwrap(parent.init))
    }
  }

  const holders = new Set<Node>()
  const passing = new Set<Node>()
  for (const name of reached) {
    for (const mention of mentionsOf(name)) {
      // A value reaches a call's other arguments only from inside the same function.
      for (let node: Node | undefined = mention; node && !passing.has(node) && !isFunction(node); node = node.parent) {
        passing.add(node)
        if (isCall(node)) node.arguments.forEach((each) => addParameters(unwrap(each)))
        else if (node.type === 'JSXOpeningElement') addParameters(node.name)
        else if (node.type === 'TSTypeAnnotation') add(node.parent)
      }
      for (let node: Node | undefined = mention; node && !holders.has(node); node = node.parent) {
        holders.add(node)
        if (
          node.type === 'VariableDeclarator' ||
          node.type === 'FunctionDeclaration' ||
          node.type === 'ClassDeclaration'
        )
          add(node.id)
        else if (node.type === 'TSTypeAliasDeclaration' || node.type === 'TSInterfaceDeclaration') add(node.id)
        else if (node.type === 'AssignmentExpression' || node.type === 'AssignmentPattern')
          add(accessPathOf(node.left).root)
        else if (
          node.parent?.type === 'ForOfStatement' &&
          node.parent.right === node &&
          node.parent.left.type === 'VariableDeclaration'
        ) {
          add(node.parent.left.declarations[0].id)
        }
      }
    }
  }
  // The fields of a class are reached through `this`.
  return (node) => holders.has(node) || (holders.size > 0 && accessPathOf(node).root.type === 'ThisExpression')
}
