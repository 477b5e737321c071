// Catches a function that takes an updater, as a setter does, and runs it on the rendered value and not on the current one.
import type { Access } from '../../analysis/atoms/index.js'
import {
  bindingOf,
  equalityOf,
  isCall,
  isSameCode,
  testsOver,
  typeOfOperand,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { snapshotsIn } from './snapshots.js'
import type { Snapshot } from './snapshots.js'

/** The `count` of `setCount(typeof next === 'function' ? next(count) : next)`. */
export function snapshotGivenToUpdater(ev: Evaluator, { value, atom }: Access): Snapshot | undefined {
  const choice = value && unwrap(value)
  const branches = choice?.type === 'ConditionalExpression' ? [choice.consequent, choice.alternate] : [choice]
  for (const branch of branches) {
    const run = branch && unwrap(branch)
    const [given] = run && isCall(run) ? run.arguments : []
    const updater = run && isCall(run) ? bindingOf(unwrap(run.callee)) : undefined
    if (!run || !isCall(run) || !given || updater?.kind !== 'parameter') continue
    const asksItsType = (test: Node): boolean => {
      const operand = typeOfOperand(equalityOf(test)?.left ?? test)
      return operand !== undefined && isSameCode(operand, unwrap(run.callee))
    }
    const [snapshot] = testsOver(run, updater.scope).some(asksItsType) ? snapshotsIn(ev, given, atom) : []
    if (snapshot?.state.via === 'hook') return snapshot
  }
  return undefined
}
