// Which writes can come after a component has rendered. Start-up code fills the store before the first render.
import { halfOf } from '../../analysis/atoms/accesses.js'
import { findWriteBehind, nodeOfUse } from '../../analysis/atoms/uses/index.js'
import type { Use } from '../../analysis/atoms/uses/index.js'
import { hookDependingOn } from '../../analysis/react/effects.js'
import { isDeferred, runsAtStartUp } from '../../analysis/react/start-up.js'
import { referencesToName } from '../../analysis/syntax/bindings.js'
import { runsOnlyInDevelopment } from '../../analysis/syntax/development.js'
import { declaredAs } from '../../analysis/syntax/nodes.js'
import type { Call, Node } from '../../analysis/syntax/nodes.js'
import { callsIn } from '../../analysis/syntax/outline.js'
import { endOf, startOf } from '../../analysis/syntax/position.js'
import type { Span } from '../../analysis/syntax/source.js'
import type { AtomValue, Evaluator } from '../../analysis/values/value.js'

/** The call that a use stands for. */
function callAt({ project }: Evaluator, { file, start, end }: Span): Call | undefined {
  const program = project.load(file)?.program
  return program && callsIn(program).findLast((call) => startOf(call) <= start && end <= endOf(call))
}

/** A hook that takes a setter counts by the places that use the setter. */
function isForDevelopment(ev: Evaluator, write: Use): boolean {
  const node = nodeOfUse(ev, write)
  if (!node) return false
  const hook = write.through === 'hook' ? callAt(ev, write.at) : undefined
  const setters = hook ? referencesToName(halfOf(hook, 1) ?? declaredAs(hook)) : []
  const isUnused = (each: Node): boolean => runsOnlyInDevelopment(each) || hookDependingOn(each) !== undefined
  return runsOnlyInDevelopment(node) || (setters.length > 0 && setters.every(isUnused))
}

export function findLaterWrite(ev: Evaluator, atom: AtomValue): Use | undefined {
  const unsure: Use[] = []
  const { use } = findWriteBehind(ev, atom, (write) => {
    if (write.action !== 'writes' || write.moment === 'render' || write.moment === 'read') return false
    if (isForDevelopment(ev, write)) return false
    const isSure = write.moment !== 'call' && write.moment !== 'load'
    if (!isSure) unsure.push(write)
    return isSure
  })
  const isLater = ({ at, moment }: Use): boolean => {
    const call = callAt(ev, at)
    return call !== undefined && (moment === 'load' ? isDeferred(call) : !runsAtStartUp(ev, call))
  }
  return use ?? unsure.find(isLater)
}
