// What a file takes from a module, in whichever way it loads it.
import type { TSESTree } from '@typescript-eslint/utils'
import { requiredBy } from '../../analysis/modules/index.js'
import {
  ANY,
  bindingOf,
  callOf,
  closest,
  declaredAs,
  equalityOf,
  exportName,
  isFunction,
  isType,
  keyOf,
  memberAccessOn,
  outermost,
  referencesToName,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'

export interface NameUse {
  readonly name: string
  /** An import or export specifier, a destructured property, or a member of the namespace. */
  readonly node: Node
  /** Where the code goes on to use it. Undefined where it is passed on to other files. */
  mentions(): readonly Node[] | undefined
  /** The code expects that it may be missing. */
  readonly isProbed?: boolean
}

export interface ModuleUse {
  /** The string that names the module. */
  readonly source: Node
  readonly names: readonly NameUse[]
  /** The code expects that loading it may fail. */
  readonly isProbed?: boolean
}

/** `typeof a.b`, `a.b ?? c`, `a.b?.()` or `if (a.b)`. */
function isTested(node: Node): boolean {
  const outer = outermost(node)
  const { parent } = outer
  switch (parent?.type) {
    case 'UnaryExpression':
    case 'LogicalExpression':
      return true
    case 'BinaryExpression':
      return equalityOf(parent) !== undefined
    case 'IfStatement':
    case 'ConditionalExpression':
      return parent.test === outer
    case 'CallExpression':
      return parent.callee === outer && parent.optional
    default:
      return false
  }
}

/** The members that the code reads from whatever a variable, parameter or pattern is given. */
export function namesInPattern(pattern: Node | undefined): NameUse[] {
  if (pattern?.type === 'Identifier') {
    return bindingOf(pattern)?.kind === 'let' ? [] : referencesToName(pattern).flatMap(namesTakenFrom)
  }
  if (pattern?.type !== 'ObjectPattern') return []
  return pattern.properties.flatMap((node) => {
    const name = node.type === 'Property' ? keyOf(node) : ANY
    if (name === ANY || node.type !== 'Property') return []
    return {
      name,
      node,
      mentions: () => referencesToName(node.value),
      isProbed: node.value.type === 'AssignmentPattern',
    }
  })
}

/** The names read from an expression that is the module. */
function namesTakenFrom(module: Node): NameUse[] {
  const { parent } = module
  if (parent?.parent?.type === 'JSXClosingElement') return []
  if (parent?.type === 'JSXMemberExpression')
    return [{ name: parent.property.name, node: parent, mentions: () => [parent] }]
  if (parent?.type === 'TSQualifiedName') return [{ name: parent.right.name, node: parent, mentions: () => [parent] }]
  const member = memberAccessOn(module)
  if (!member) return namesInPattern(declaredAs(module))
  const name = keyOf(member)
  return name === ANY ? [] : [{ name, node: member, mentions: () => [member], isProbed: isTested(member) }]
}

function namesAwaitedFrom(promise: Node): NameUse[] {
  const { parent } = outermost(promise)
  if (parent?.type === 'AwaitExpression') return namesTakenFrom(parent)
  const member = memberAccessOn(promise)
  const callback = member && keyOf(member) === 'then' ? callOf(member)?.arguments[0] : undefined
  return callback && isFunction(callback) ? namesInPattern(callback.params[0]) : []
}

function namesImportedBy(clause: TSESTree.ImportClause): NameUse[] {
  if (clause.type !== 'ImportSpecifier') return namesInPattern(clause.local)
  return [{ name: exportName(clause.imported), node: clause, mentions: () => referencesToName(clause.local) }]
}

function namesOfImportType({ qualifier }: TSESTree.TSImportType): NameUse[] {
  let first: Node | null = qualifier
  while (first?.type === 'TSQualifiedName') first = first.left
  return first?.type === 'Identifier' ? [{ name: first.name, node: first, mentions: () => [] }] : []
}

function isInTry(node: Node): boolean {
  const block = closest(node, (each): each is Node => isFunction(each) || each.parent?.type === 'TryStatement')
  return block?.parent?.type === 'TryStatement' && block.parent.block === block && block.parent.handler !== null
}

/** Undefined where the string loads no module. */
export function moduleUseAt(source: Node): ModuleUse | undefined {
  const parent = source.parent?.type === 'TSLiteralType' ? source.parent.parent : source.parent
  switch (parent?.type) {
    case 'ImportDeclaration':
      return { source, names: parent.specifiers.flatMap(namesImportedBy) }
    case 'ExportNamedDeclaration':
      return {
        source,
        names: parent.specifiers.map((node) => ({ name: exportName(node.local), node, mentions: () => undefined })),
      }
    case 'ExportAllDeclaration':
      return { source, names: [] }
    case 'ImportExpression':
      return { source, names: namesAwaitedFrom(parent), isProbed: isInTry(parent) }
    case 'CallExpression':
      return requiredBy(parent) ? { source, names: namesTakenFrom(parent), isProbed: isInTry(parent) } : undefined
    case 'TSExternalModuleReference':
      return {
        source,
        names: parent.parent.type === 'TSImportEqualsDeclaration' ? namesInPattern(parent.parent.id) : [],
      }
    case 'TSImportType':
      return { source, names: namesOfImportType(parent) }
    default:
      return undefined
  }
}

const isInType = ({ parent }: Node): boolean => isType(parent, 'TSQualifiedName', 'TSTypeQuery', 'TSTypeReference')

/** Whether the name is needed when the code runs, and is not just a part of its types. */
export function isNeededAtRunTime(use: NameUse): boolean {
  const { node } = use
  const mentions = use.mentions()
  if (mentions) return node.type !== 'TSQualifiedName' && mentions.some((mention) => !isInType(mention))
  return [node, node.parent].every((each) => !each || !('exportKind' in each) || each.exportKind !== 'type')
}
