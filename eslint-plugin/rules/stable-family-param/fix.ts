import { sinksOf } from '../../analysis/flow/index.js'
import {
  callOf,
  capturesOf,
  declaredAs,
  isCall,
  isFunction,
  keyOf,
  lookUp,
  outermost,
  referencesToName,
  sourceOf,
  textOf,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { shapeOfType } from '../../analysis/values/index.js'
import type { Evaluator, FamilyValue } from '../../analysis/values/index.js'
import { hasComment } from '../../fixes/comments.js'
import { isPlainKey, removeLine, replace } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { addAfter } from '../../fixes/imports.js'
import type { SharedMember } from './shared.js'

/** The members of a key that `===` can compare, as they are written after `a` or `b`. */
function partsOf(ev: Evaluator, key: Node): string[] | undefined {
  const [value] = ev.valuesOf(key)
  const literal = value?.kind === 'object' ? unwrap(value.node) : undefined
  const entries =
    literal?.type === 'ObjectExpression'
      ? literal.properties
      : literal?.type === 'ArrayExpression'
        ? literal.elements
        : []
  const parts = entries.map((entry, index) => {
    const held = entry?.type === 'Property' ? entry.value : entry
    if (
      !held ||
      held.type === 'SpreadElement' ||
      ev.valuesOf(held).some(({ kind }) => kind === 'object' || kind === 'function')
    )
      return undefined
    const name = entry?.type === 'Property' ? keyOf(entry) : undefined
    return name === undefined ? `[${index}]` : typeof name === 'string' && isPlainKey(name) ? `.${name}` : undefined
  })
  return parts.length > 0 && parts.every((part) => part !== undefined) ? parts : undefined
}

/** Gives a family of this file a comparator over the fields of a key. */
export function addComparator(ev: Evaluator, family: FamilyValue, key: Node): Edit[] | undefined {
  const { node, frame } = family
  const [create, existing] = isCall(node) ? node.arguments : []
  const parts = partsOf(ev, key)
  if (!create || existing || frame || !parts || sourceOf(node) !== sourceOf(key)) return undefined
  // A comparator that missed a field would make two different keys share an atom.
  const uses = sinksOf(ev, node)
  const others = uses.flatMap((sink) => callOf(sink.node)?.arguments[0] ?? [])
  const [parameter] = isFunction(create) ? create.params : []
  const type = parameter && 'typeAnnotation' in parameter ? parameter.typeAnnotation : undefined
  if (!type && uses.some((use) => use.node.type === 'Program')) return undefined
  const declared = type ? shapeOfType(ev, type).keys?.map((name) => `.${name}`) : parts
  const isWhole = (each: readonly string[] | undefined): boolean =>
    String(each?.toSorted()) === String(parts.toSorted())
  if (!isWhole(declared) || !others.every((other) => isWhole(partsOf(ev, other)))) return undefined
  return [addAfter(create, `(a, b) => ${parts.map((part) => `a${part} === b${part}`).join(' && ')}`)]
}

/** Moves the atom's creation into the family's function, where nothing else uses that atom. */
export function createInside({ returned, atom: { node, frame } }: SharedMember): Edit[] | undefined {
  const id = declaredAs(node)
  const statement = id?.parent?.parent
  const isPrivate =
    statement?.type === 'VariableDeclaration' &&
    statement.declarations.length === 1 &&
    statement.parent.type === 'Program'
  if (frame || !isPrivate || sourceOf(node) !== sourceOf(returned) || referencesToName(id).length > 1) return undefined
  const isShadowed = capturesOf(node).some(({ binding }) => lookUp(binding.id.name, returned) !== binding)
  const isTyped = outermost(node) !== node || (id?.type === 'Identifier' && id.typeAnnotation)
  return isShadowed || isTyped || hasComment(statement)
    ? undefined
    : [removeLine(statement), replace(returned, textOf(node))]
}
