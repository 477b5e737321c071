import { contains } from './nodes.js'
import type { Node } from './nodes.js'
import { sourceOf } from './source.js'

/** `contains`, for nodes that may be of different files. */
export const isInside = (inner: Node, outer: Node): boolean =>
  sourceOf(inner) === sourceOf(outer) && contains(outer, inner)
