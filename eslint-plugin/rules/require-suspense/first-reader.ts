// Only the first read of an atom on a render path suspends: the rest run once it has loaded.
import { suspends } from '../../analysis/atoms/accesses.js'
import { suspensionOf } from '../../analysis/atoms/async.js'
import { isSameAtom } from '../../analysis/atoms/dependencies.js'
import { rendererOf } from '../../analysis/flow/components.js'
import { loadAt } from '../../analysis/modules/load-at.js'
import { ancestorsFor, lacksIt } from '../../analysis/react/ancestor-search.js'
import { judgeForBoundary } from '../../analysis/react/boundaries.js'
import { hooksOf } from '../../analysis/react/descendants.js'
import { isFunction } from '../../analysis/syntax/nodes.js'
import type { Node } from '../../analysis/syntax/nodes.js'
import { endOf, startOf } from '../../analysis/syntax/position.js'
import type { AtomValue, Evaluator } from '../../analysis/values/value.js'

/** Whether a component or hook has waited for the atom by the time that it runs this code, or renders its content. */
function followsARead(ev: Evaluator, node: Node, atom: AtomValue): boolean {
  const renderer = isFunction(node) ? node : rendererOf(ev, node)
  return (renderer ? hooksOf(ev, renderer) : []).some((hook) => {
    const isEarlier = node === renderer || endOf(hook.outer) <= startOf(node)
    const async = isEarlier && suspends(hook) && suspensionOf(ev, hook.atom)
    return async && isSameAtom(async.origin, atom)
  })
}

/** Whether some path with no boundary leads to this read without passing an earlier one, which has the report. */
export function isFirstReader(ev: Evaluator, read: Node, atom: AtomValue): boolean {
  const search = ancestorsFor(ev, (step) => {
    const code = step.kind === 'use' || step.kind === 'wrapper' ? loadAt(ev.project, step.at) : undefined
    return code && followsARead(ev, code, atom) ? 'covered' : judgeForBoundary(ev, step)
  })
  return !followsARead(ev, read, atom) && lacksIt(search.ofCode(read))
}
