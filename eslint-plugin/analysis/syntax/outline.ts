import type { TSESTree } from '@typescript-eslint/utils'
import { append, cached } from './cached.js'
import { isFunction, isHostTag, keyOf, methodOf, namesIn, unwrap } from './nodes.js'
import type { Call, Key, Name, Node, NodeType } from './nodes.js'
import { endOf, startOf } from './position.js'
import { cachedPerNode, sourceOf } from './source.js'
import type { Source } from './source.js'
import { walk } from './walk.js'

export type Edit = TSESTree.AssignmentExpression | TSESTree.UpdateExpression | TSESTree.UnaryExpression

/** The nodes of a file that questions start from, each list in source order. One walk serves every rule. */
export interface Outline {
  readonly calls: readonly Call[]
  readonly elements: readonly TSESTree.JSXElement[]
  readonly imports: readonly TSESTree.ImportExpression[]
  /** Assignments, updates and `delete`. */
  readonly edits: readonly Edit[]
  /** Every identifier that can name a variable, by name. */
  readonly names: ReadonlyMap<string, readonly Name[]>
  /** Assignments and `.set(key, value)` calls, by the variable that their target starts from. */
  readonly writes: ReadonlyMap<string, readonly (Edit | TSESTree.CallExpression)[]>
}

/** In an access path: `.get(key)`. */
export const ENTRY = Symbol('entry')
export type AccessKey = Key | typeof ENTRY

export interface AccessPath {
  readonly root: Node
  readonly keys: readonly AccessKey[]
}

/** Splits `a.b[i].get(k)` into `a` and its keys. */
export function accessPathOf(node: Node): AccessPath {
  const keys: AccessKey[] = []
  for (let root = unwrap(node); ;) {
    const method = methodOf(root)
    if (root.type === 'MemberExpression') {
      keys.push(keyOf(root))
      root = unwrap(root.object)
    } else if (method?.name === 'get') {
      keys.push(ENTRY)
      root = unwrap(method.receiver)
    } else return { root, keys: keys.reverse() }
  }
}

const NO_NAMES: readonly Name[] = []

function namesAVariable(node: Name, parent: Node): boolean {
  switch (parent.type) {
    case 'MemberExpression':
      return parent.object === node || parent.computed
    case 'Property':
    case 'PropertyDefinition':
    case 'MethodDefinition':
    case 'TSPropertySignature':
    case 'TSMethodSignature':
      return parent.key !== node || parent.computed || ('value' in parent && parent.value === node)
    case 'JSXOpeningElement':
      return !isHostTag(node)
    case 'JSXMemberExpression':
      return parent.object === node
    case 'TSQualifiedName':
      return parent.left === node
    case 'ExportSpecifier':
      return parent.local === node && !(parent.parent as TSESTree.ExportNamedDeclaration).source
    case 'LabeledStatement':
    case 'BreakStatement':
    case 'ContinueStatement':
    case 'MetaProperty':
      return false
    default:
      return node.type === 'Identifier'
  }
}

/** The variables that an assignment, an update or a `.set(key, value)` call starts from. */
function namesWrittenBy(node: Node): readonly Name[] {
  if (node.type === 'AssignmentExpression') return namesIn(accessPathOf(node.left).root)
  if (node.type === 'UpdateExpression') return namesIn(accessPathOf(node.argument).root)
  const method = node.type === 'CallExpression' && node.arguments.length === 2 ? methodOf(node) : undefined
  return method?.name === 'set' ? namesIn(accessPathOf(method.receiver).root) : NO_NAMES
}

const outlineOfSource = cached(({ program }: Source): Outline => {
  const calls: Call[] = []
  const elements: TSESTree.JSXElement[] = []
  const imports: TSESTree.ImportExpression[] = []
  const edits: Edit[] = []
  const names = new Map<string, Name[]>()
  const writes = new Map<string, (Edit | TSESTree.CallExpression)[]>()
  const addWrite = (node: Edit | TSESTree.CallExpression): void => {
    for (const { name } of namesWrittenBy(node)) append(writes, name, node)
  }
  walk(program, (node, parent = node.parent) => {
    switch (node.type) {
      case 'Identifier':
      case 'JSXIdentifier':
        if (parent && namesAVariable(node, parent)) append(names, node.name, node)
        break
      case 'CallExpression':
        calls.push(node)
        addWrite(node)
        break
      case 'NewExpression':
        calls.push(node)
        break
      case 'JSXElement':
        elements.push(node)
        break
      case 'ImportExpression':
        imports.push(node)
        break
      case 'AssignmentExpression':
      case 'UpdateExpression':
        edits.push(node)
        addWrite(node)
        break
      case 'UnaryExpression':
        if (node.operator === 'delete') edits.push(node)
        break
      case 'ImportDeclaration':
        return false
    }
    return true
  })
  return { calls, elements, imports, edits, names, writes }
})

/** The outline of the whole file that holds the node. */
export const outlineOf = (node: Node): Outline => outlineOfSource(sourceOf(node))

/** The `key` of `this.key = …`. */
function ownKeyAssignedBy(node: Node): Key | undefined {
  const target = node.type === 'AssignmentExpression' ? node.left : undefined
  return target?.type === 'MemberExpression' && unwrap(target.object).type === 'ThisExpression'
    ? keyOf(target)
    : undefined
}

/** Each `this.key = …` inside a node. */
export const assignmentsToOwnKey = (code: Node, key: string): TSESTree.AssignmentExpression[] =>
  editsIn(code).filter((node): node is TSESTree.AssignmentExpression => ownKeyAssignedBy(node) === key)

/** The part of a list in source order that lies inside a node. */
export function within<T extends Node>(nodes: readonly T[], outer: Node): T[] {
  const start = startOf(outer)
  const end = endOf(outer)
  let low = 0
  for (let high = nodes.length; low < high;) {
    const middle = (low + high) >> 1
    if (startOf(nodes[middle] as T) < start) low = middle + 1
    else high = middle
  }
  const found: T[] = []
  for (let node = nodes[low]; node && startOf(node) < end; node = nodes[++low]) {
    if (endOf(node) <= end) found.push(node)
  }
  return found
}

export const callsIn = (node: Node): Call[] => within(outlineOf(node).calls, node)

export const editsIn = (node: Node): Edit[] => within(outlineOf(node).edits, node)

export const elementsIn = (node: Node): TSESTree.JSXElement[] => within(outlineOf(node).elements, node)

/** The statements that hold others. */
const COMPOUND = new Set<NodeType>([
  'BlockStatement',
  'CatchClause',
  'DoWhileStatement',
  'ForInStatement',
  'ForOfStatement',
  'ForStatement',
  'IfStatement',
  'LabeledStatement',
  'Program',
  'SwitchCase',
  'SwitchStatement',
  'TryStatement',
  'WhileStatement',
  'WithStatement',
])

/** The statements of a function or file at any depth, and their heads. */
export function statementsOf(scope: Node): Node[] {
  const found: Node[] = []
  walk(isFunction(scope) ? scope.body : scope, (node) => (found.push(node), COMPOUND.has(node.type)))
  return found
}

/** What a function returns, one expression for each `return`; null stands for a bare one. */
export const returnsOf = cachedPerNode((fn: Node): readonly (Node | null)[] => {
  if (!isFunction(fn)) return []
  if (fn.body.type !== 'BlockStatement') return [fn.body]
  return statementsOf(fn).flatMap((node) => (node.type === 'ReturnStatement' ? [node.argument] : []))
})
