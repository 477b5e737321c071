// Only the first read of an atom on a render path suspends: the rest run once it has loaded.
import { isSameAtom, suspends, suspensionOf } from '../../analysis/atoms/index.js'
import { rendererOf } from '../../analysis/flow/index.js'
import { loadAt } from '../../analysis/modules/index.js'
import { ancestorsFor, hooksOf, judgeForBoundary, lacksIt } from '../../analysis/react/index.js'
import { endOf, isFunction, startOf } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'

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
