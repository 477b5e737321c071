import { contains } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'

/** A node and those around it, up to the one that also holds `other`. */
export function pathUpTo(node: Node, other: Node): Node[] {
  const path: Node[] = []
  for (let at: Node | undefined = node; at && !contains(at, other); at = at.parent) path.push(at)
  return path
}
