import { visitorKeys } from 'oxc-parser'
import type { Node } from './nodes.js'

const KEYS: Readonly<Record<string, readonly string[] | undefined>> = visitorKeys

/**
 * Visits a tree in source order; `visit` returns false to skip a node's children.
 * It keeps its own stack, so no depth of code overflows it.
 */
export function walk(root: Node, visit: (node: Node, parent: Node | undefined) => boolean | void): void {
  const nodes: Node[] = [root]
  const parents: (Node | undefined)[] = [undefined]
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    if (visit(node, parents.pop()) === false) continue
    const keys = KEYS[node.type] ?? []
    for (let k = keys.length - 1; k >= 0; k--) {
      const child = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[keys[k] as string]
      if (Array.isArray(child)) {
        for (let i = child.length - 1; i >= 0; i--) {
          const item = child[i]
          if (!item) continue
          nodes.push(item)
          parents.push(node)
        }
      } else if (child) {
        nodes.push(child)
        parents.push(node)
      }
    }
  }
}
