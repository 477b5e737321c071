// Which writes can come after a component has rendered. Start-up code fills the store before the first render.
import { findWriteBehind, halfOf, nodeOfUse } from '../../analysis/atoms/index.js'
import type { Use } from '../../analysis/atoms/index.js'
import { hookDependingOn, isDeferred, runsAtStartUp } from '../../analysis/react/index.js'
import {
  callsIn,
  declaredAs,
  endOf,
  referencesToName,
  runsOnlyInDevelopment,
  startOf,
} from '../../analysis/syntax/index.js'
import type { Call, Node, Span } from '../../analysis/syntax/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'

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
