// A function that is given to `atom` as its value, and becomes its read function.
import { atomsInFile, isDerived, isNoAtomShape } from '../../analysis/atoms/index.js'
import {
  callOf,
  isCall,
  isType,
  keyOf,
  lookUpType,
  memberAccessOn,
  outermost,
  parametersOf,
  referencesToName,
} from '../../analysis/syntax/index.js'
import type { Fn, Node } from '../../analysis/syntax/index.js'
import { functionsFor, isKind, returnedBy, shapeOfType } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator, FunctionValue } from '../../analysis/values/index.js'

const FUNCTION_MEMBERS: readonly unknown[] = ['apply', 'bind', 'call']

function isUsedAsData(mention: Node): boolean {
  const member = memberAccessOn(mention)
  if (member) return !FUNCTION_MEMBERS.includes(keyOf(member))
  const { parent } = outermost(mention)
  if (parent?.type === 'BinaryExpression')
    return ['+', '-', '*', '/', '%', '<', '>', '<=', '>='].includes(parent.operator)
  return (
    parent?.type === 'TemplateLiteral' ||
    (parent?.type === 'JSXExpressionContainer' && parent.parent.type === 'JSXElement')
  )
}

/** Its first parameter cannot be `get`. */
function expectsData(ev: Evaluator, fn: Fn): boolean {
  const [first] = parametersOf(fn)
  if (first?.type !== 'Identifier') return isType(first, 'ObjectPattern', 'ArrayPattern')
  const mentions = referencesToName(first)
  if (mentions.some(callOf)) return false
  return mentions.some(isUsedAsData) || isNoAtomShape(shapeOfType(ev, first.typeAnnotation))
}

function isFunctionType(type: Node): boolean {
  const name = type.type === 'TSTypeReference' && type.typeName.type === 'Identifier' ? type.typeName.name : undefined
  const alias = name === undefined ? undefined : lookUpType(name, type)?.id.parent
  return (alias?.type === 'TSTypeAliasDeclaration' ? alias.typeAnnotation : type).type === 'TSFunctionType'
}

/** `atom<() => void>(() => {})` passes the type checker, and holds what the function returns. */
function shouldHoldAFunction(ev: Evaluator, { node }: AtomValue, read: FunctionValue): boolean {
  const type = isCall(node) ? node.typeArguments?.params[0] : undefined
  if (!type || !isFunctionType(type)) return false
  return returnedBy(ev, read).every((value) => isKind(value, 'primitive', 'promise'))
}

export function findFunctionValues(ev: Evaluator): AtomValue[] {
  return atomsInFile(ev).filter(
    (atom) =>
      isDerived(atom) &&
      functionsFor(atom, 'read').some((read) => expectsData(ev, read.node) || shouldHoldAFunction(ev, atom, read)),
  )
}
