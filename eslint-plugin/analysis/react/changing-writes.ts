// Whether a write gives its atom another value each time that it runs, and so renders the atom's subscribers again.
import { atomOf } from '../atoms/accesses.js'
import type { Access } from '../atoms/accesses.js'
import { isSameRef } from '../atoms/same-ref.js'
import { shapeOfRef } from '../atoms/shape.js'
import { exits, runnerOf } from '../syntax/control.js'
import { unwrap } from '../syntax/nodes.js'
import type { Call, Fn, Node } from '../syntax/nodes.js'
import { returnsOf } from '../syntax/outline.js'
import { ofKind, onlyOf } from '../values/value.js'
import type { AtomRef, Evaluator, Frame, Step, Value } from '../values/value.js'
import { makerIn } from './freshness.js'

export interface TracedWrite {
  readonly access: Access
  /** The calls that lead to it, from the one in the effect or render to the write itself. */
  readonly calls: readonly Call[]
  /** The functions that run on the way. */
  readonly runs: readonly Fn[]
}

/** What a write stores: its argument, or what its updater returns. */
interface Stored {
  readonly nodes: readonly (Node | null)[]
  readonly frame: Frame | undefined
  /** The functions whose every run makes their objects anew. */
  readonly makers: readonly Node[]
}

function storedBy(
  ev: Evaluator,
  { access: { value, frame }, calls, runs }: TracedWrite,
  renderer: Fn,
): Stored | undefined {
  if (!value) return undefined
  const updater = onlyOf(ev.valuesOf(value, frame), 'function')
  if (!updater)
    return { nodes: [value], frame, makers: [renderer, ...runs, ...calls.flatMap((call) => runnerOf(call) ?? [])] }
  const { node } = updater
  return exits(node.body) || node.body.type !== 'BlockStatement'
    ? { nodes: returnsOf(node), frame: updater.frame, makers: [node] }
    : undefined
}

/** `count + 1` and `!isOn`, of the atom's own value. */
function stepsOn(ev: Evaluator, code: Node, frame: Frame | undefined, atom: AtomRef): boolean {
  const isOwn = (node: Node): boolean => {
    const state = onlyOf(ev.valuesOf(node, frame), 'state')
    return state?.path.length === 0 && isSameRef(state.atom, atom)
  }
  const node = unwrap(code)
  if (node.type === 'UnaryExpression') return node.operator === '!' && isOwn(node.argument)
  const isSum = node.type === 'BinaryExpression' && (node.operator === '+' || node.operator === '-')
  return isSum && isOwn(node.left) && Boolean(onlyOf(ev.valuesOf(node.right, frame), 'primitive')?.literal)
}

/** Whether the part of the atom at `path` is another value after each run of the write. */
export function changesEachTime(ev: Evaluator, write: TracedWrite, path: readonly Step[], renderer: Fn): boolean {
  const { atom, hook } = write.access
  // A reducer or a draft may give back what was there.
  if (hook?.updater || atomOf(atom)?.creator.updater !== 'value') return false
  const stored = storedBy(ev, write, renderer)
  if (!stored || stored.nodes.length === 0) return false
  const isNew = (value: Value): boolean =>
    value.kind === 'object' &&
    value.shape !== 'sequence' &&
    !value.keptBy &&
    stored.makers.some((fn) => makerIn(value, fn))
  return stored.nodes.every((node) => {
    if (!node) return false
    if (path.length === 0 && stepsOn(ev, node, stored.frame, atom)) return true
    const values = path.reduce((each, step) => ev.step(each, step), ev.valuesOf(node, stored.frame))
    // Parsed JSON is a new object only where the atom holds one.
    const mayBePrimitive = ofKind(values, 'object').some(({ shape }) => shape === 'json')
    return (
      values.length > 0 &&
      values.every(isNew) &&
      (!mayBePrimitive || ['array', 'record'].includes(shapeOfRef(ev, atom).kind))
    )
  })
}
