import {
  asArgument,
  closest,
  contains,
  isFunction,
  isType,
  outermost,
  ownerOf,
  referencesToName,
  runsInline,
  sourceOf,
} from '../../analysis/syntax/index.js'
import type { Call, Fn, Node } from '../../analysis/syntax/index.js'
import { after, before, rename, semicolonOf } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'

export interface Awaiting {
  readonly edits: readonly Edit[]
  /** The function was async already, so its callers see no change. */
  readonly wasAsync: boolean
}

/** Awaits a call, making the function around it async where that is only a keyword away. */
export function addAwait(call: Call, canBeAsync: (fn: Fn) => boolean): Awaiting | undefined {
  const fn = ownerOf(call)
  if (!fn || !isFunction(fn) || !contains(fn.body, call)) return undefined
  const isMethod =
    fn.parent.type === 'MethodDefinition' ||
    (fn.parent.type === 'Property' && (fn.parent.method || fn.parent.kind !== 'init'))
  if (!fn.async && (isMethod || fn.generator || fn.returnType || runsInline(fn) || !canBeAsync(fn))) return undefined
  const isBare =
    outermost(call) === call &&
    (asArgument(call) ||
      isType(call.parent, 'ForOfStatement', 'IfStatement', 'SpreadElement', 'TemplateLiteral', 'VariableDeclarator'))
  // A statement that starts with a parenthesis would join the line before it.
  let start: Node = call
  while (start.parent?.range[0] === call.range[0]) start = start.parent
  const open =
    start.type === 'ExpressionStatement' && start.parent.type === 'BlockStatement' && !semicolonOf(sourceOf(call))
      ? ';('
      : '('
  const awaited = isBare ? [before(call, 'await ')] : [before(call, `${open}await `), after(call, ')')]
  return { edits: fn.async ? awaited : [before(fn, 'async '), ...awaited], wasAsync: fn.async }
}

/** Makes an updater async, and awaits its parameter wherever it is used. */
export function awaitPrevious(updater: Fn): Edit[] | undefined {
  const [parameter] = updater.params
  if (parameter?.type !== 'Identifier' || parameter.typeAnnotation || updater.returnType || updater.generator)
    return undefined
  const mentions = referencesToName(parameter)
  const canBeAwaited = (mention: Node): boolean => {
    // A statement that starts with a parenthesis would join the line before it.
    const statement = closest(mention, (each) => isType(each, 'ExpressionStatement'))
    return ownerOf(mention) === updater && statement?.range[0] !== mention.range[0]
  }
  if (!mentions.every(canBeAwaited) || mentions.some((each) => each.parent.type === 'AssignmentExpression'))
    return undefined
  const awaited = mentions.map((each) => rename(each, `(await ${each.name})`))
  return updater.async ? awaited : [before(updater, 'async '), ...awaited]
}
