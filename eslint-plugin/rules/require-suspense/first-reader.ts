// Only the first read of an atom on a render path suspends: the rest run once it has loaded.
import { suspends } from '../../analysis/atoms/accesses.js'
import { suspensionOf } from '../../analysis/atoms/async.js'
import { isSameAtom } from '../../analysis/atoms/dependencies.js'
import { keyOfCalls } from '../../analysis/atoms/identity.js'
import { rendererOf } from '../../analysis/flow/components.js'
import { lacksIt } from '../../analysis/react/ancestor-search.js'
import { ancestorsFor } from '../../analysis/react/ancestors.js'
import { boundarySearch } from '../../analysis/react/boundaries.js'
import { hooksOf } from '../../analysis/react/descendants.js'
import type { Node } from '../../analysis/syntax/nodes.js'
import { endOf, startOf } from '../../analysis/syntax/position.js'
import type { AtomValue, Evaluator } from '../../analysis/values/value.js'

/** Whether the component or hook that runs this code has already waited for the atom. */
function followsARead(ev: Evaluator, node: Node, atom: AtomValue): boolean {
  const renderer = rendererOf(ev, node)
  return (renderer ? hooksOf(ev, renderer) : []).some((hook) => {
    const async = endOf(hook.outer) <= startOf(node) && suspends(hook) && suspensionOf(ev, hook.atom)
    return async && isSameAtom(async.origin, atom)
  })
}

/** Whether some path with no boundary leads to this read without passing an earlier one, which has the report. */
export function isFirstReader(ev: Evaluator, read: Node, atom: AtomValue): boolean {
  const search = ancestorsFor(ev, {
    ...boundarySearch(ev),
    name: `boundary or reader of ${keyOfCalls(atom)}`,
    under: (node) => (followsARead(ev, node, atom) ? 'covered' : 'root'),
  })
  return lacksIt(search.ofCode(read))
}
