// Rewrites a change in place as the making of a new value.
import type { TSESTree } from '@typescript-eslint/utils'
import { commonAnswer, halfOf, updaterArgumentOf } from '../../analysis/atoms/index.js'
import { calleeOf, changesIn, rendererThroughMemos } from '../../analysis/flow/index.js'
import type { Mutation } from '../../analysis/mutations/index.js'
import {
  accessPathOf,
  bindingOf,
  closest,
  contains,
  isCall,
  isFunction,
  isLoop,
  isSameCode,
  lookUp,
  outermost,
  ownerOf,
  parametersOf,
  referencesTo,
  runsInline,
  sourceOf,
  textOf,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { onlyOf } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { hasComment } from '../comments.js'
import { changedValue, copyOf, rebuild, withoutCopy } from './copies.js'
import { after, before, indentOf, newlineOf, removeLine, replace, semicolonOf } from '../edits.js'
import type { Edit } from '../edits.js'
import { freeName } from '../imports.js'

/** Whether an expression is an atom's whole value. */
const isWhole = (ev: Evaluator, node: Node): boolean => onlyOf(ev.valuesOf(node), 'state')?.path.length === 0

/** The value, or shallow copy of it, that the next statement returns or writes back. */
function handedBack(ev: Evaluator, statement: Node, root: Node): Node | undefined {
  const siblings: readonly Node[] = statement.parent?.type === 'BlockStatement' ? statement.parent.body : []
  const [next, ...rest] = siblings.slice(siblings.indexOf(statement) + 1)
  const call = next?.type === 'ExpressionStatement' && isCall(next.expression) ? next.expression : undefined
  const isWrite = call && ['setter', 'storeSetter'].includes(calleeOf(ev, call)?.kind ?? '')
  const binding = bindingOf(root)
  const isReadLater = binding && referencesTo(binding).some((each) => rest.some((later) => contains(later, each)))
  const value =
    next?.type === 'ReturnStatement' ? next.argument : isWrite && !isReadLater ? call.arguments.at(-1) : undefined
  return value && isSameCode(withoutCopy(value), root) ? value : undefined
}

/** A write that stands in for a change is right only where that is the function's one change, made once. */
function isTheOnlyChange(ev: Evaluator, { node, change }: Mutation): boolean {
  const handler = ownerOf(node)
  const loop = closest(node, (each): each is Node => isLoop(each))
  if (!handler || !isFunction(handler) || runsInline(handler) || (loop && contains(handler, loop))) return false
  const rootOf = (target: Node): Node => accessPathOf(target).root
  return changesIn(ev, handler).filter(({ target }) => isSameCode(rootOf(target), rootOf(change.target))).length === 1
}

/** How to write the atom at this place, given the text of a value. */
function writerAt(ev: Evaluator, { node, state }: Mutation): ((value: string) => string) | undefined {
  const handler = ownerOf(node)
  const isUnused = (id: Node | undefined): id is TSESTree.Identifier => {
    const binding = id?.type === 'Identifier' ? lookUp(id.name, node) : undefined
    return (
      binding !== undefined &&
      binding.id === id &&
      !referencesTo(binding).some((each) => handler && contains(handler, each))
    )
  }
  const setter = state.via === 'hook' ? halfOf(state.node, 1) : undefined
  if (isUnused(setter)) return rendererThroughMemos(ev, node) ? undefined : (value) => `${setter.name}(${value})`
  const set = state.via === 'get' && handler && isFunction(handler) ? parametersOf(handler)[1] : undefined
  const atom = state.atom.node
  const canSet =
    atom &&
    isUnused(set) &&
    onlyOf(ev.valuesOf(set), 'storeSetter') &&
    commonAnswer(ev, state.atom.values(), updaterArgumentOf) === 'value'
  return canSet ? (value) => `${set.name}(${textOf(atom)}, ${value})` : undefined
}

const lineBefore = (statement: Node, code: string): Edit =>
  before(statement, code + semicolonOf(sourceOf(statement)) + newlineOf(sourceOf(statement)) + indentOf(statement))

/** Copies the object just before it is changed, into the place that is handed back afterwards. */
function copyFirst(ev: Evaluator, mutation: Mutation, statement: Node): Edit[] | undefined {
  const { change, state } = mutation
  const copy = copyOf(ev, change.target)
  const copied = copy && rebuild(ev, change.target, copy(textOf(change.target)))
  const binding = copied && bindingOf(copied.root)
  if (!binding || !copy || statement.parent?.type !== 'BlockStatement' || ownerOf(binding.id) === undefined)
    return undefined
  // Within a copy, a member can simply be replaced.
  if (copied.place !== copied.root) return [lineBefore(statement, `${textOf(copied.place)} = ${copied.text}`)]
  const isHandedOn = referencesTo(binding).some((each) => each.range[0] > statement.range[1])
  if (!isHandedOn || !isWhole(ev, copied.root)) return undefined
  if (binding.id.parent === state.node && ownerOf(statement) === state.node)
    return [lineBefore(statement, `${binding.id.name} = ${copied.text}`)]
  const read = outermost(state.node)
  const [open = '', close = ''] = copy('\0').split('\0')
  if (state.via === 'get' && unwrap(change.target) === copied.root && read.parent === binding.id.parent)
    return [before(read, open), after(read, close)]
  const value = handedBack(ev, statement, copied.root)
  const name = freeName('next', statement)
  const { root } = copied
  return value && isTheOnlyChange(ev, mutation)
    ? [lineBefore(statement, `const ${name} = ${copied.text}`), replace(root, name), replace(value, name)]
    : undefined
}

/** The immutable form of a change that is a statement of its own, or all that an updater does. */
export function immutableForm(ev: Evaluator, mutation: Mutation): Edit[] | undefined {
  const { node, state, change } = mutation
  const statement = outermost(node).parent
  const found = statement && !hasComment(node) ? changedValue(ev, change) : undefined
  const changed = found && found.place === found.root && isWhole(ev, found.root) ? found : undefined
  // `add` and `set` give the collection back, so an updater may consist of one.
  const isChained =
    statement === state.node || (statement?.type === 'ReturnStatement' && ownerOf(statement) === state.node)
  if (isChained)
    return changed && ['add', 'set'].includes(change.method ?? '') && unwrap(change.target) === changed.root
      ? [replace(node, changed.text)]
      : undefined
  const isBody = statement?.type === 'ArrowFunctionExpression'
  if (statement?.type !== 'ExpressionStatement' && !isBody) return undefined
  const value = changed && handedBack(ev, statement, changed.root)
  if (value) return [removeLine(statement), replace(value, changed.text)]
  const write = changed && isTheOnlyChange(ev, mutation) ? writerAt(ev, mutation) : undefined
  return write && changed ? [replace(node, write(changed.text))] : copyFirst(ev, mutation, statement)
}
