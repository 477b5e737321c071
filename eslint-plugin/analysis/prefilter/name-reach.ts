// Which code can hold a value that comes from certain names. It goes by spelling alone, so it is quick and says yes
// too often: it picks the few places that are worth a real question.
import { isFunction, namesIn, unwrap } from '../syntax/nodes.js'
import type { Name, Node } from '../syntax/nodes.js'
import { accessPathOf, outlineOf, within } from '../syntax/outline.js'

/** Whether a node mentions one of the names, or one that they flow into. */
export type Reach = (node: Node) => boolean

interface Progress {
  readonly names: ReadonlyMap<string, readonly Name[]>
  readonly scope: Node
  readonly reached: Set<string>
  /** The names whose functions have had their parameters reached. */
  readonly called: Set<string>
}

function reach({ reached }: Progress, pattern: Node | null): void {
  for (const { name } of namesIn(pattern)) reached.add(name)
}

/** A function that is passed along with such a value, or is given one as a prop, may receive it. */
function reachParameters(progress: Progress, node: Node): void {
  if (isFunction(node)) return node.params.forEach((each) => reach(progress, each))
  if (node.type === 'CallExpression' && node.arguments[0]) return reachParameters(progress, unwrap(node.arguments[0]))
  if ((node.type !== 'Identifier' && node.type !== 'JSXIdentifier') || progress.called.has(node.name)) return
  progress.called.add(node.name)
  for (const { parent } of within(progress.names.get(node.name) ?? [], progress.scope)) {
    if (parent.type === 'FunctionDeclaration') reachParameters(progress, parent)
    else if (parent.type === 'VariableDeclarator' && parent.init) reachParameters(progress, unwrap(parent.init))
  }
}

type Visit = (progress: Progress, node: never) => void

const reachId: Visit = (progress, node: { id: Node | null }) => reach(progress, node.id)
const reachLeft: Visit = (progress, node: { left: Node }) => reach(progress, accessPathOf(node.left).root)
const reachCallbacks: Visit = (progress, node: { arguments: Node[] }) =>
  node.arguments.forEach((each) => reachParameters(progress, unwrap(each)))

/** What follows from a node holding the value anywhere inside it. */
const WHEN_HOLDING = new Map<string, Visit>([
  ['AssignmentExpression', reachLeft],
  ['AssignmentPattern', reachLeft],
  ['ClassDeclaration', reachId],
  ['FunctionDeclaration', reachId],
  ['TSInterfaceDeclaration', reachId],
  ['TSTypeAliasDeclaration', reachId],
  ['VariableDeclarator', reachId],
])

/** What follows only where no function stands between the node and the value. */
const WHEN_PASSING = new Map<string, Visit>([
  ['AssignmentExpression', (progress, node: { right: Node }) => reachParameters(progress, unwrap(node.right))],
  ['CallExpression', reachCallbacks],
  ['NewExpression', reachCallbacks],
  [
    'ForOfStatement',
    (progress, { left }: { left: Node }) =>
      reach(progress, left.type === 'VariableDeclaration' ? left.declarations[0].id : left),
  ],
  ['JSXOpeningElement', (progress, node: { name: Node }) => reachParameters(progress, node.name)],
  ['TSTypeAnnotation', (progress, node: { parent: Node }) => reach(progress, node.parent)],
])

function climb(progress: Progress, mention: Node, seen: Set<Node>, visits: Map<string, Visit>): void {
  for (let node: Node | undefined = mention; node && !seen.has(node); node = node.parent) {
    if (visits === WHEN_PASSING && isFunction(node)) return
    seen.add(node)
    visits.get(node.type)?.(progress, node as never)
  }
}

export function reachOf(seeds: Iterable<string>, scope: Node): Reach {
  const progress = { names: outlineOf(scope).names, scope, reached: new Set(seeds), called: new Set<string>() }
  const [holders, passers] = [new Set<Node>(), new Set<Node>()]
  progress.reached.forEach((name) => {
    within(progress.names.get(name) ?? [], scope).forEach((mention) => {
      climb(progress, mention, passers, WHEN_PASSING)
      climb(progress, mention, holders, WHEN_HOLDING)
    })
  })
  // The fields of a class are reached through `this`.
  return (node) => holders.has(node) || (holders.size > 0 && accessPathOf(node).root.type === 'ThisExpression')
}
