import { isCall, keyOf, unwrap } from '../analysis/syntax/nodes.js'
import type { Node } from '../analysis/syntax/nodes.js'
import { sourceOf } from '../analysis/syntax/source.js'
import type { Evaluator, FamilyValue } from '../analysis/values/value.js'
import type { Edit } from './edits.js'
import { addAfter } from './imports.js'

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
    return name === undefined ? `[${index}]` : /^[A-Za-z_$][\w$]*$/.test(String(name)) ? `.${String(name)}` : undefined
  })
  return parts.length > 0 && parts.every((part) => part !== undefined) ? parts : undefined
}

/** Gives a family of this file a comparator over the fields of a key. */
export function addComparator(ev: Evaluator, family: FamilyValue, key: Node): Edit[] | undefined {
  const { node, frame } = family
  const [create, existing] = isCall(node) ? node.arguments : []
  const parts = partsOf(ev, key)
  if (!create || existing || frame || !parts || sourceOf(node) !== sourceOf(key)) return undefined
  return [addAfter(create, `(a, b) => ${parts.map((part) => `a${part} === b${part}`).join(' && ')}`)]
}
