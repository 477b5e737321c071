import { isFunction, sourceOf, walk } from '../../analysis/syntax/index.js'
import { endWithComment } from '../../fixes/comments.js'
import { before, breakBeside, indentOf, insertAt, newlineOf, semicolonOf, startsLine } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { freeName } from '../../fixes/imports.js'
import type { Leak } from './detect.js'

/** Makes the subscription's result the cleanup of its effect, or part of the cleanup that it has. */
export function returnCleanup({ call, subscription, host: { fn, kind } }: Leak): Edit[] | undefined {
  const statement = call.parent
  const { body } = fn
  const isOwnStatement = statement.type === 'ExpressionStatement' && statement.parent === body
  const canReturn = kind !== 'render' && !fn.async && fn.parent.type !== 'MethodDefinition'
  if (!isOwnStatement || !canReturn || subscription.call !== call || body.type !== 'BlockStatement') return undefined
  const last = body.body.at(-1) ?? statement
  if (last === statement) return [before(statement, 'return ')]
  // Any other way out would skip the cleanup.
  let leavesEarly = false
  walk(body, (node) => {
    leavesEarly ||= node.type === 'ReturnStatement' && node !== last && node.range[0] > call.range[0]
    return !isFunction(node)
  })
  if (leavesEarly) return undefined
  const name = freeName('unsubscribe', call)
  const kept = before(statement, `const ${name} = `)
  if (last.type !== 'ReturnStatement') {
    const source = sourceOf(call)
    const gap = startsLine(last)
      ? newlineOf(source) + indentOf(last)
      : source.text[last.range[1] - 1] === ';'
        ? ' '
        : '; '
    return [kept, insertAt(endWithComment(last, source), `${gap}return ${name}${semicolonOf(source)}`)]
  }
  const cleanup = last.argument && isFunction(last.argument) ? last.argument.body : undefined
  const [first] = cleanup?.type === 'BlockStatement' ? cleanup.body : []
  return first && freeName(name, first) === name ? [kept, before(first, `${name}()${breakBeside(first)}`)] : undefined
}
