import type { TSESTree } from '@typescript-eslint/utils'
import { keyOf, literalText } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { sourceOf } from '../syntax/source.js'
import { branchesOf, eitherOf } from './branches.js'
import { resultOfCall } from './calls.js'
import { thisAt } from './classes.js'
import { isReplacedByAlias } from './replaced-members.js'
import { importedValues } from './imports.js'
import { arrayLiteral, objectAt, objectLiteral } from './objects.js'
import { orAnyEntry } from './tables.js'
import { awaited, constantText, isNullish, NULLISH, onlyOf, PRIMITIVE, UNKNOWN, withoutState } from './value.js'
import type { Evaluator, Frame, Values } from './value.js'
import { variableValues, withMemberWrites } from './variables.js'

const MAX_TEXT = 1_000

function joined(parts: readonly (string | undefined)[]): Values {
  const text = parts.every((part) => part !== undefined) ? parts.join('') : undefined
  return text === undefined || text.length > MAX_TEXT ? PRIMITIVE : [{ kind: 'primitive', text }]
}

/** Joins constant strings. The right side is usually shorter, so it is tried first: if it is no string, we are done. */
function sum(ev: Evaluator, { left, right }: TSESTree.BinaryExpression, frame: Frame | undefined): Values {
  const end = constantText(ev.valuesOf(right, frame))
  return end === undefined ? PRIMITIVE : joined([constantText(ev.valuesOf(left, frame)), end])
}

function template(ev: Evaluator, { quasis, expressions }: TSESTree.TemplateLiteral, frame: Frame | undefined): Values {
  const texts: string[] = []
  for (const each of expressions) {
    const text = constantText(ev.valuesOf(each, frame))
    if (text === undefined) return PRIMITIVE
    texts.push(text)
  }
  return joined(quasis.flatMap(({ value }, at) => [value.cooked ?? undefined, texts[at] ?? '']))
}

const enumMember = (node: TSESTree.TSEnumDeclaration, name: string): Node | undefined =>
  node.body?.members.find(({ id }) => id.type === 'Identifier' && id.name === name)?.initializer

function logical(ev: Evaluator, node: TSESTree.LogicalExpression, frame: Frame | undefined): Values {
  // `a && b` gives `a` only when `a` is falsy.
  const left = node.operator === '&&' ? NULLISH : ev.valuesOf(node.left, frame).filter((value) => !isNullish(value))
  const isAlwaysLeft =
    left.length > 0 &&
    ev.valuesOf(node.left, frame).length === left.length &&
    left.every(({ kind }) => kind === 'atom' || kind === 'function' || kind === 'store')
  return isAlwaysLeft ? left : [...left, ...ev.valuesOf(node.right, frame)]
}

function member(ev: Evaluator, node: TSESTree.MemberExpression, frame: Frame | undefined): Values {
  const values = ev.step(ev.valuesOf(node.object, frame), keyOf(node))
  return values.some(({ kind }) => kind === 'state') && isReplacedByAlias(ev, node, frame)
    ? withoutState(values)
    : values
}

/** What an expression can be. Type wrappers such as `as` are already stripped from the node. */
export function evaluate(ev: Evaluator, node: Node, frame: Frame | undefined): Values {
  switch (node.type) {
    case 'Identifier':
    case 'JSXIdentifier':
      return variableValues(ev, node, frame)
    case 'MemberExpression':
      return orAnyEntry(
        ev,
        node,
        frame,
        withMemberWrites(ev, node, frame, () => member(ev, node, frame)),
      )
    case 'JSXMemberExpression':
      return ev.step(ev.valuesOf(node.object, frame), node.property.name)
    case 'TSQualifiedName':
      return ev.step(ev.valuesOf(node.left, frame), node.right.name)
    case 'CallExpression':
    case 'NewExpression':
      return orAnyEntry(
        ev,
        node,
        frame,
        withMemberWrites(ev, node, frame, () => resultOfCall(ev, node, frame)),
      )
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
      return [{ kind: 'function', node, frame }]
    case 'ClassDeclaration':
    case 'ClassExpression':
      return [{ kind: 'class', node, frame }]
    case 'ObjectExpression':
      return objectLiteral(ev, node, frame)
    case 'ArrayExpression':
      return arrayLiteral(ev, node, frame)
    case 'JSXElement':
    case 'JSXFragment':
      return objectAt({ node, frame }, 'live', () => UNKNOWN)
    case 'TaggedTemplateExpression': {
      const tag = onlyOf(ev.valuesOf(node.tag, frame), 'external')
      return tag ? [{ ...tag, isResult: true }] : UNKNOWN
    }
    case 'TSEnumDeclaration':
      return [{ kind: 'generated', member: (key) => joined([literalText(enumMember(node, key))]) }]
    case 'ThisExpression':
      return thisAt(node, frame)
    case 'Literal':
      if ('regex' in node && node.regex) return objectAt({ node, frame }, 'live', () => UNKNOWN)
      if (typeof node.value === 'boolean' || typeof node.value === 'number')
        return [{ kind: 'primitive', literal: node.value }]
      return node.raw === 'null' ? NULLISH : joined([literalText(node)])
    case 'TemplateLiteral':
      return template(ev, node, frame)
    case 'BinaryExpression':
      return node.operator === '+' ? sum(ev, node, frame) : PRIMITIVE
    case 'UnaryExpression':
      return node.operator === 'void' ? NULLISH : PRIMITIVE
    case 'UpdateExpression':
      return PRIMITIVE
    case 'LogicalExpression':
      return logical(ev, node, frame)
    case 'ConditionalExpression':
      return eitherOf(ev, branchesOf(node), node, frame)
    case 'SequenceExpression':
      return ev.valuesOf(node.expressions.at(-1) ?? node, frame)
    case 'AssignmentExpression':
      return node.operator === '=' ? ev.valuesOf(node.right, frame) : [...UNKNOWN, ...ev.valuesOf(node.right, frame)]
    case 'AwaitExpression':
      return awaited(ev.valuesOf(node.argument, frame))
    case 'ImportExpression': {
      const specifier = literalText(node.source)
      const result = (): Values =>
        specifier ? importedValues(ev, { specifier, name: '*' }, sourceOf(node).path) : UNKNOWN
      return [{ kind: 'promise', node, frame, result }]
    }
    default:
      return UNKNOWN
  }
}
