// Repairs for an app that never sets `queryClientAtom`. Which of two clients of its own an app means, only it can say.
import { QUERY_PACKAGE } from '../../catalog/queries.js'
import { allProvidersOfApp } from '../../analysis/react/index.js'
import {
  asArgument,
  bindingOf,
  calledName,
  callOf,
  isCall,
  isFunction,
  isHookName,
  lookUp,
  memberAccessOn,
  methodOf,
  parametersOf,
  referencesTo,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Binding, Node } from '../../analysis/syntax/index.js'
import { onlyOf } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { endWithComment, hasComment } from '../../fixes/comments.js'
import { dropsAnEffect, removeDeadImports } from '../../fixes/dead-imports.js'
import { insertAt, newlineOf, replace, semicolonOf } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { spell } from '../../fixes/imports.js'
import type { Miss } from './detect.js'
import { mayReachOtherQueries } from './other-queries.js'

function clientVariableOf(call: Node): { mention: Node; binding: Binding; init?: Node } | undefined {
  const receiver = isCall(call) ? methodOf(call)?.receiver : undefined
  const binding = receiver && bindingOf(receiver)
  if (!receiver || (binding?.kind !== 'const' && binding?.kind !== 'import')) return undefined
  const { parent } = binding.id
  return { mention: receiver, binding, init: (parent.type === 'VariableDeclarator' && parent.init) || undefined }
}

/** Sets the atom right after the client is made, in an app whose hooks all use the default store. */
export function shareClient(ev: Evaluator, { node }: Miss): Edit[] | undefined {
  const { current } = ev.project
  const { binding, init } = clientVariableOf(node) ?? {}
  if (binding?.scope.type !== 'Program' || !init || unwrap(init).type !== 'NewExpression') return undefined
  const statement = current.program.body.find(({ range }) => range[1] >= init.range[1])
  if (!statement || allProvidersOfApp(ev, current.path).length > 0) return undefined
  const end = endWithComment(statement, current)
  if (current.text.slice(end).split('\n', 1)[0]?.trim()) return undefined
  const [store, atom] = [
    spell('jotai', 'getDefaultStore', statement),
    spell(QUERY_PACKAGE, 'queryClientAtom', statement),
  ]
  const line = `${store.text}().set(${atom.text}, ${binding.id.name})${semicolonOf(current)}`
  return [...store.edits, ...atom.edits, insertAt(end, newlineOf(current) + line)]
}

/** The `get` of an atom's function around a node. */
function getterAround(ev: Evaluator, node: Node): string | undefined {
  for (let at = node.parent; at; at = at.parent) {
    const [first] = isFunction(at) ? parametersOf(at) : []
    const isVisible = first?.type === 'Identifier' && lookUp(first.name, node)?.id === first
    if (isVisible && onlyOf(ev.valuesOf(first), 'getter')) return first.name
  }
  return undefined
}

function isDependency({ parent }: Node): boolean {
  const call = parent?.type === 'ArrayExpression' ? asArgument(parent)?.call : undefined
  return call !== undefined && isHookName(calledName(call))
}

/** Puts code in place of a node, and takes out the imports that only the node used. */
function swap(ev: Evaluator, node: Node, name: Node, text: string, imports: readonly Edit[]): Edit[] | undefined {
  const isGone = (mention: Node): boolean => mention === name
  if (hasComment(node) || dropsAnEffect(ev.project, isGone)) return undefined
  const removals = removeDeadImports(ev.project.current.program, isGone)
  // A new import may follow one that goes. It then takes that one's line.
  const placed = imports.map((edit) => {
    const [at] = edit.range
    const over = removals.find(({ range }) => range[0] < at && at < range[1])
    return over ? insertAt(over.range[0], edit.text.trimStart() + newlineOf(ev.project.current)) : edit
  })
  return [replace(node, text), ...placed, ...removals]
}

/** Writes to the atom's client in place of the app's, where no other query needs the write in the app's. */
export function writeToAtomsClient(ev: Evaluator, miss: Miss, all: readonly Miss[]): Edit[] | undefined {
  const { mention, binding, init } = clientVariableOf(miss.node) ?? {}
  if (!mention || !binding) return undefined
  const canMove = (call: Node | undefined): boolean =>
    all.some(({ node, kind, write }) => node === call && kind === 'unset' && !mayReachOtherQueries(ev, write))
  const atom = spell(QUERY_PACKAGE, 'queryClientAtom', mention)
  if (miss.write.client.kind !== 'context') {
    const get = getterAround(ev, mention)
    // A client of this file that only this call names would be left unused.
    const isLast = binding.kind === 'const' && referencesTo(binding).length === 1
    if (!get || isLast || !canMove(miss.node)) return undefined
    return swap(ev, mention, mention, `${get}(${atom.text})`, atom.edits)
  }
  const callee = init && isCall(init) && init.arguments.length === 0 ? init.callee : undefined
  if (!init || !callee || onlyOf(ev.valuesOf(callee), 'external')?.name !== 'useQueryClient') return undefined
  const movesAll = referencesTo(binding).every(
    (each) => isDependency(each) || canMove(callOf(memberAccessOn(each) ?? each)),
  )
  const isHidden = spell(QUERY_PACKAGE, 'queryClientAtom', init).text !== atom.text
  if (!movesAll || isHidden) return undefined
  const hook = spell('jotai', 'useAtomValue', init)
  return swap(ev, init, callee, `${hook.text}(${atom.text})`, [...hook.edits, ...atom.edits])
}
