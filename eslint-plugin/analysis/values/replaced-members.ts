// A shallow copy whose members are then replaced, as in `out.tags = [...doc.tags]; return out`. A replaced member no
// longer counts as shared with the original.
import type { TSESTree } from '@typescript-eslint/utils'
import { bindingOf, referencesTo } from '../syntax/bindings.js'
import type { Binding } from '../syntax/bindings.js'
import { runnerOf, runsInline } from '../syntax/control.js'
import {
  ANY,
  asArgument,
  callOf,
  isLoop,
  keyOf,
  memberAccessOn,
  methodOf,
  parametersOf,
  unwrap,
} from '../syntax/nodes.js'
import type { Argument, Node } from '../syntax/nodes.js'
import { accessPathOf, editsIn, ENTRY } from '../syntax/outline.js'
import type { AccessKey } from '../syntax/outline.js'
import { keysAssignedBy } from '../syntax/patches.js'
import { endOf, startOf } from '../syntax/position.js'
import { replacementsIn } from '../syntax/reaching.js'
import { frameAround } from './frames.js'
import { isData, isIndex, ITEM, ofKind, onlyOf, withoutData } from './value.js'
import type { Evaluator, Frame, Step, Values } from './value.js'

interface Edit {
  readonly keys: readonly AccessKey[]
  /** It runs in a loop, so it may replace every item and not only one. */
  readonly isRepeated?: boolean
  /** It adds items at the end, where only a computed index finds them. */
  readonly isAppended?: boolean
}

/** Resolved only when a member is asked for, because that can mean parsing a helper's file. */
type Edits = () => readonly Edit[]

/** The position of the first new item among a method's arguments. */
const INSERTS = new Map([
  ['push', 0],
  ['unshift', 0],
  ['fill', 0],
  ['splice', 2],
])

function isRepeatedIn(node: Node, scope: Node): boolean {
  for (let at = node.parent; at && at !== scope; at = at.parent) if (isLoop(at) || runsInline(at)) return true
  return false
}

const assignmentsTo = (binding: Binding, before: number): Edit[] =>
  replacementsIn(binding)
    .filter(({ node }) => endOf(node) <= before)
    .map(({ node, keys }) => ({ keys, isRepeated: isRepeatedIn(node, binding.scope) }))

function editsByCallee(ev: Evaluator, { call, index }: Argument, frame: Frame | undefined): Edits | undefined {
  const assigned = index === 0 ? keysAssignedBy(call) : undefined
  if (assigned) return () => assigned.map((key) => ({ keys: [key] }))
  if (call.parent.type !== 'ExpressionStatement') return undefined
  return () => {
    const callee = ev.valuesOf(call.callee, frame)
    if (index === 0 && onlyOf(callee, 'api')?.api.kind === 'mutator') return [{ keys: [ANY] }]
    const helper = onlyOf(callee, 'function')
    const parameter = helper && parametersOf(helper.node)[index]
    const binding = parameter && bindingOf(parameter)
    return binding ? assignmentsTo(binding, Infinity) : []
  }
}

function editsAt(ev: Evaluator, mention: Node, read: Node, outer: Frame | undefined): Edits | undefined {
  const argument = asArgument(mention)
  const member = memberAccessOn(mention)
  const setsLength =
    member &&
    keyOf(member) === 'length' &&
    member.parent.type === 'AssignmentExpression' &&
    member.parent.left === member
  // Any of the items that it first held may be gone.
  if (setsLength && endOf(member) <= startOf(read)) return () => [{ keys: [ANY], isRepeated: true }]
  const call = argument?.call ?? (member && callOf(member))
  if (!call || endOf(call) > startOf(read)) return undefined
  const frame = frameAround(call, outer)
  if (argument) return editsByCallee(ev, argument, frame)
  const name = methodOf(call)?.name ?? ''
  const items = call.arguments.slice(INSERTS.get(name) ?? Infinity)
  const isShared = (item: Node): boolean => ev.valuesOf(item, frame).every(({ kind }) => kind === 'state')
  return items.length > 0
    ? () => (items.every(isShared) ? [] : [{ keys: [ANY], isAppended: name === 'push' }])
    : undefined
}

function reaches({ keys: [key], isRepeated, isAppended }: Edit, step: Step): boolean {
  if (step === ITEM) return key === ANY && isRepeated === true
  if (key === ENTRY || isAppended) return step === ANY
  return key === step || key === ANY || (step === ANY && key !== undefined && isIndex(key))
}

function edited(values: Values, edits: Edits): Values {
  return values.map((value) => {
    if (value.kind !== 'object' || value.shape === 'live') return value
    const step = (key: Step): Values => {
      const found = value.step(key)
      const here = found.some(isData) ? edits().filter((edit) => reaches(edit, key)) : []
      if (here.some(({ keys }) => keys.length === 1)) return withoutData(found)
      return here.length > 0 ? edited(found, () => here.map((edit) => ({ ...edit, keys: edit.keys.slice(1) }))) : found
    }
    return { ...value, step }
  })
}

/** How many members deep `read` is used. `variables.ts` follows the assignments down to that depth, one by one. */
function depthOf(read: Node): number {
  const member = memberAccessOn(read)
  const call = member && callOf(member)
  if (call) return methodOf(call)?.name === 'get' ? 1 + depthOf(call) : 0
  return member ? 1 + depthOf(member) : 0
}

/** The objects of a local variable, as they are by the time of `read`. */
export function afterEdits(
  ev: Evaluator,
  values: Values,
  binding: Binding,
  read: Node,
  frame: Frame | undefined,
): Values {
  if (binding.scope.type === 'Program') return values
  if (!values.some((value) => value.kind === 'object' && value.shape !== 'live')) return values
  const assigned = assignmentsTo(binding, startOf(read)).filter(({ keys }) => keys.length > depthOf(read))
  const called = referencesTo(binding).flatMap((mention) => editsAt(ev, mention, read, frame) ?? [])
  if (assigned.length + called.length === 0) return values
  return edited(values, () => [...assigned, ...called.flatMap((edits) => edits())])
}

/** Whether a member of a copy was replaced through another name: `copies.forEach((each) => (each.children = []))`. */
export function isReplacedByAlias(ev: Evaluator, read: TSESTree.MemberExpression, frame: Frame | undefined): boolean {
  const copies = ofKind(ev.valuesOf(read.object, frame), 'object')
  const own = bindingOf(accessPathOf(read).root)
  if (copies.length === 0 || !own || own.scope.type === 'Program') return false
  const scope = runnerOf(own.id) ?? own.scope
  return editsIn(scope).some((edit) => {
    if (edit.type !== 'AssignmentExpression' || edit.operator !== '=' || endOf(edit) > startOf(read)) return false
    const target = unwrap(edit.left)
    if (target.type !== 'MemberExpression' || keyOf(target) !== keyOf(read)) return false
    const other = bindingOf(accessPathOf(target).root)
    if (!other || other === own || !replacementsIn(other).some(({ node }) => node === edit)) return false
    const targets = ofKind(ev.valuesOf(target.object, frameAround(target, frame)), 'object')
    return targets.some(({ node }) => copies.some((copy) => copy.node === node))
  })
}
