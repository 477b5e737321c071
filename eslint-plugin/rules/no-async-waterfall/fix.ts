import type { TSESTree } from '@typescript-eslint/utils'
import { lookUp, sourceOf, textOf } from '../../analysis/syntax/index.js'
import type { Call } from '../../analysis/syntax/index.js'
import { commentsBetween } from '../../fixes/comments.js'
import { semicolonOf } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'

/** The declarator of `const name = await call`, where that is a statement of its own. */
function declaratorOf({ parent }: Call): TSESTree.VariableDeclarator | undefined {
  const declarator = parent.type === 'AwaitExpression' ? parent.parent : undefined
  if (declarator?.type !== 'VariableDeclarator' || declarator.id.typeAnnotation) return undefined
  return declarator.parent.kind === 'const' && declarator.parent.declarations.length === 1 ? declarator : undefined
}

/** Joins two awaits on neighbouring lines with `Promise.all`. */
export function awaitTogether(first: Call, second: Call): Edit[] | undefined {
  const [a, b] = [declaratorOf(first), declaratorOf(second)]
  if (!a || !b || lookUp('Promise', first)) return undefined
  const source = sourceOf(first)
  const range = [a.parent.range[0], b.parent.range[1]] as const
  if (source.text.slice(a.parent.range[1], b.parent.range[0]).trim() || commentsBetween(source, ...range).length > 0)
    return undefined
  const text = `const [${textOf(a.id)}, ${textOf(b.id)}] = await Promise.all([${textOf(first)}, ${textOf(second)}])`
  return [{ range, text: text + semicolonOf(source) }]
}
