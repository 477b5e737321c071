// Which subscriptions an edit may rewrite.
import type { Access } from '../analysis/atoms/index.js'
import { declaredAs, localCapturesOf, outermost } from '../analysis/syntax/index.js'
import type { Node } from '../analysis/syntax/index.js'
import { hasComment } from './comments.js'

const JOTAI_HOOKS = ['jotai', 'jotai/index', 'jotai/react']

/** The atom of a plain `useAtomValue(atom)` from Jotai itself, where the atom is the same for every instance. */
export function sharedAtomOf({ call, callee, hook }: Access): Node | undefined {
  const [atom, options] = call.arguments
  const isPlain =
    callee.kind === 'api' && !callee.isolation && JOTAI_HOOKS.includes(callee.from) && hook?.returns === 'value'
  const id = declaredAs(call)
  const isTyped =
    outermost(call) !== call ||
    Boolean(call.typeArguments) ||
    (id !== undefined && 'typeAnnotation' in id && Boolean(id.typeAnnotation))
  return isPlain && !isTyped && atom && !options && localCapturesOf(atom).length === 0 && !hasComment(call)
    ? atom
    : undefined
}
