import { isQueryAtom } from '../../analysis/atoms/index.js'
import {
  bindingOf,
  capturesOf,
  contains,
  declaredAs,
  endOf,
  keyOf,
  lookUp,
  namesIn,
  sourceOf,
  startOf,
  textOf,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { onlyOf } from '../../analysis/values/index.js'
import { isPlainKey } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { addAfter } from '../../fixes/imports.js'
import type { Omission, ShortKey } from './detect.js'

/** How the value of a read is written in the key, if it can be reached from there. */
function spellingOf({ read: { call, atom }, field }: Omission, key: Node): string | undefined {
  const source = onlyOf(atom.values(), 'atom')
  // A promise in a key is the same as any other.
  if (sourceOf(call) !== sourceOf(key) || call.parent.type === 'AwaitExpression') return undefined
  if (field !== undefined && !isPlainKey(field)) return undefined
  const suffix = field === undefined ? (source && isQueryAtom(source) ? '.data' : '') : `.${field}`
  const pattern = declaredAs(call)
  const parts =
    field !== undefined && pattern?.type === 'ObjectPattern'
      ? pattern.properties
          .filter((each) => each.type === 'Property' && keyOf(each) === field)
          .map((each) => each.value ?? null)
      : [pattern ?? null]
  const names = parts.flatMap(namesIn)
  const isVisible = names.every((name) => lookUp(name.name, key) === bindingOf(name))
  if (pattern && names.length > 0 && isVisible && endOf(call) <= startOf(key))
    return pattern.type === 'Identifier' ? pattern.name + suffix : names.map(({ name }) => name).join(', ')
  const canBeRepeated = capturesOf(call).every(
    ({ mention, binding }) =>
      lookUp(mention.name, key) === binding && (binding.scope.type === 'Program' || endOf(binding.id) <= startOf(key)),
  )
  return canBeRepeated && !contains(key, call) ? textOf(call) + suffix : undefined
}

/** Only a suggestion: other code may name the old key in full. */
export function extendKey({ node, key, omissions }: ShortKey): Edit[] | undefined {
  const list = node === key.node ? unwrap(node) : undefined
  const last = list?.type === 'ArrayExpression' ? list.elements.at(-1) : undefined
  const added = omissions.map((each) => spellingOf(each, node))
  return last && added.every(Boolean) ? [addAfter(last, added.join(', '))] : undefined
}
