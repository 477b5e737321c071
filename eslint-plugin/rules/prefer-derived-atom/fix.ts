import {
  bindingOf,
  contains,
  isCall,
  localCapturesOf,
  referencesTo,
  sourceOf,
  textOf,
  unwrap,
  usesLocalTypes,
} from '../../analysis/syntax/index.js'
import type { Binding, Node } from '../../analysis/syntax/index.js'
import { hasComment } from '../../fixes/comments.js'
import { removeDeadImports } from '../../fixes/dead-imports.js'
import { removeLine, rename, replace } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { freeName } from '../../fixes/imports.js'
import { parenthesesForBody } from '../../fixes/memoise.js'
import type { CopiedAtom } from './detect.js'

/** The statement that declares one variable and nothing else. */
function soleDeclarationOf({ id }: Binding): Node | undefined {
  const declarator = id.parent
  return declarator.type === 'VariableDeclarator' && declarator.parent.declarations.length === 1
    ? declarator.parent
    : undefined
}

/** Derives the atom where this file defines it, and removes the effect with the hooks that only it needed. */
export function deriveInstead({ effect, write, atom, sources }: CopiedAtom): Edit[] | undefined {
  const { value, call } = write
  const statement = effect.call.parent
  const [initial] = isCall(atom.node) && sourceOf(atom.node) === sourceOf(call) ? atom.node.arguments : []
  const { body } = effect.callback
  const isAlone = statement.type === 'ExpressionStatement' && (body.type !== 'BlockStatement' || body.body.length === 1)
  if (!value || !initial || !isAlone || !isCall(atom.node) || usesLocalTypes(value)) return undefined
  const get = freeName('get', value)
  const reads = localCapturesOf(value).map(({ mention }) => {
    const { state } = sources.find((each) => each.mention === mention) ?? {}
    const node = state?.path.length === 0 && !state.atom.frame ? state.atom.node : undefined
    return node && localCapturesOf(node).length === 0 ? rename(mention, `${get}(${textOf(node)})`) : undefined
  })
  const setter = bindingOf(unwrap(call.callee))
  const unused = [...new Set(localCapturesOf(value).map(({ binding }) => binding))].filter((binding) =>
    referencesTo(binding).every((each) => contains(statement, each)),
  )
  const removed = [
    statement,
    setter && soleDeclarationOf(setter),
    ...unused.flatMap((each) => soleDeclarationOf(each) ?? []),
  ]
  if (
    !reads.every((each) => each !== undefined) ||
    !removed.every((each) => each !== undefined) ||
    removed.some(hasComment)
  )
    return undefined
  const { text } = sourceOf(value)
  const pieces = reads.map(
    ({ range, text: read }, at) => text.slice(reads[at - 1]?.range[1] ?? value.range[0], range[0]) + read,
  )
  const [open, close] = parenthesesForBody(value)
  const derived = `(${get}) => ${open}${pieces.join('')}${text.slice(reads.at(-1)?.range[1], value.range[1])}${close}`
  const moved = [value, ...sources.flatMap(({ state }) => state.atom.node ?? [])]
  // What moves into the atom keeps its imports.
  const isGone = (mention: Node): boolean =>
    removed.some((each) => contains(each, mention)) && !moved.some((each) => contains(each, mention))
  return [replace(initial, derived), ...removed.map(removeLine), ...removeDeadImports(sourceOf(call).program, isGone)]
}
