import type { Access, TupleUsage } from '../../analysis/atoms/index.js'
import { declaredAs, outermost, sourceOf, textOf, unwrap } from '../../analysis/syntax/index.js'
import type { Call } from '../../analysis/syntax/index.js'
import type { ApiValue, Evaluator } from '../../analysis/values/index.js'
import { indexOfMark } from '../../fixes/comments.js'
import { commentsIn, indentOf, inventsNoName, replace } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { spell } from '../../fixes/imports.js'
import { swapCallee } from '../../fixes/swap-hook.js'
import { fitTypeArguments } from './type-arguments.js'

/** Takes the pair's brackets or indexes away. Undefined where a type or a default is written for the pair. */
function dropPair(call: Call, use: TupleUsage): Edit[] | undefined {
  const source = sourceOf(call)
  const target = declaredAs(call)
  if (outermost(call) !== call || (target && 'typeAnnotation' in target && target.typeAnnotation)) return undefined
  if ('indexed' in use) {
    return use.indexed.map(({ object, range, optional }) => {
      const start = indexOfMark(source, optional ? '?.' : '[', object.range[1], range[1])
      return { range: [start, range[1]], text: commentsIn(source, start, range[1]) }
    })
  }
  const { pattern, element } = use
  if (element.type === 'AssignmentPattern') return undefined
  const indent = `${indentOf(pattern)}  `
  const comments =
    commentsIn(source, pattern.range[0], element.range[0], indent) +
    commentsIn(source, element.range[1], pattern.range[1], indent)
  const isSpaced = source.text[pattern.range[0] - 1]?.trim() === ''
  return [replace(pattern, (isSpaced ? '' : ' ') + comments + textOf(element))]
}

export interface Narrowing {
  readonly edits: readonly Edit[]
  /**
   * False where the new hook has to come from the package, past the module that the file takes its hooks from, or where
   * the edit may change a type or has to invent a name.
   */
  readonly isSafe: boolean
}

/** Replaces a call that gives a pair with the hook that gives the half in use. */
export function narrowHook(
  ev: Evaluator,
  access: Access,
  hook: ApiValue,
  name: string,
  use: TupleUsage,
): Narrowing | undefined {
  const { call } = access
  const unpaired = dropPair(call, use)
  if (!unpaired) return undefined
  const types = fitTypeArguments(access, use.half)
  const dropped = [...unpaired, ...types.edits]
  const callee = unwrap(call.callee)
  const swapped = swapCallee(ev, callee, hook, name)
  if (swapped) return { edits: [...dropped, ...swapped], isSafe: types.isSafe && inventsNoName(swapped) }
  // The package's own hook would read another store than an isolated one does.
  if (hook.isolation) return undefined
  const from = (use.half === 'value' && access.hook?.narrowHooks?.valueFrom) || hook.from
  const { text, edits } = spell(from, name, call)
  return { edits: [...dropped, ...edits, replace(callee, text)], isSafe: false }
}
