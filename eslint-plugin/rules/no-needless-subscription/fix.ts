import {
  calledName,
  callsIn,
  contains,
  declaredAs,
  isFunction,
  isHookName,
  memberAccessOn,
  ownerOf,
  sourceOf,
  textOf,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { hasComment, indexOfMark } from '../../fixes/comments.js'
import { after, before, breakBeside, removeLine, replace } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { freeName } from '../../fixes/imports.js'
import { sharedAtomOf } from '../../fixes/subscriptions.js'
import { swapCallee } from '../../fixes/swap-hook.js'
import { isCallbackDependency } from './detect.js'
import type { NeedlessRead } from './detect.js'

/** The function of the component that holds a read: its handler, or what that calls. */
function handlerAround(mention: Node, call: Node): Node | undefined {
  let handler = ownerOf(mention)
  while (handler && ownerOf(handler) !== ownerOf(call)) handler = ownerOf(handler)
  return handler
}

export function removeSubscription({ access: { call } }: NeedlessRead): Edit[] | undefined {
  const statement = declaredAs(call)?.parent?.parent
  const isAlone = statement?.type === 'VariableDeclaration' && statement.declarations.length === 1
  const callsAHook = callsIn(call).some((each) => each !== call && isHookName(calledName(each)))
  return isAlone && !callsAHook && !hasComment(statement) ? [removeLine(statement)] : undefined
}

/** Reads the atom from the store as each handler starts, so that the handler still sees one value throughout. */
export function readOnDemand(ev: Evaluator, { access, mentions }: NeedlessRead): Edit[] | undefined {
  const { call, callee } = access
  const atom = sharedAtomOf(access)
  const id = declaredAs(call)
  const dependencies = mentions.filter((each) => isCallbackDependency(ev, each))
  const swapped = callee.kind === 'api' ? swapCallee(ev, unwrap(call.callee), callee, 'useStore') : undefined
  if (!atom || id?.type !== 'Identifier' || !swapped || dependencies.some(memberAccessOn)) return undefined
  const store = mentions.reduce((name, mention) => freeName(name, mention), freeName('store', call))
  const source = sourceOf(call)
  const edits = [...swapped, replace(id, store), replace(atom, ''), ...dependencies.map((each) => replace(each, store))]
  const reads = mentions.filter((each) => !dependencies.includes(each))
  for (const handler of new Set(reads.map((each) => handlerAround(each, call)))) {
    if (
      !handler ||
      !isFunction(handler) ||
      reads.some((each) => contains(handler, each) && !contains(handler.body, each))
    )
      return undefined
    const { body } = handler
    const read = `const ${id.name} = ${store}.get(${textOf(atom)})`
    const [first] = body.type === 'BlockStatement' ? body.body : []
    if (first) edits.push(before(first, read + breakBeside(first)))
    // An empty block reads nothing, and a body in parentheses ends before its function does.
    else if (body.range[1] !== handler.range[1]) return undefined
    else edits.push(before(body, `{ ${read}; return `), after(body, ' }'))
  }
  return indexOfMark(source, ',', atom.range[1], call.range[1]) < 0 ? edits : undefined
}
