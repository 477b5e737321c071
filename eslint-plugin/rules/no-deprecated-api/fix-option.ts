import { keyOf, textOf } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { replace } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'

/** Undefined where the option is not written here, or its object has the new name already. */
export function renameOption(node: Node, name: string): Edit[] | undefined {
  if (node.type !== 'Property') return undefined
  if (node.parent.properties.some((each) => each.type === 'Property' && keyOf(each) === name)) return undefined
  return [
    node.shorthand ? replace(node, `${name}: ${textOf(node)}`) : replace(node.key, node.computed ? `'${name}'` : name),
  ]
}
