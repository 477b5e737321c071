// Catches a storage atom that is read before it has loaded, and an `onMount` on an atom that nothing mounts.
// Misses a read whose timing turns on run-time order: in a handler, a timer, or after an `await`, where the same page
// subscribes to the atom, and an `onMount` that a function gives to an atom that it does not make.
import {
  atomsInEachCall,
  findUseThroughDerived,
  isMounted,
  onMountsIn,
  onMountTargetOf,
  storageMissingOnDevice,
} from '../../analysis/atoms/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import { ownerOf, testsOver } from '../../analysis/syntax/index.js'
import type { Node, Span } from '../../analysis/syntax/index.js'
import { onlyOf } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator, Values } from '../../analysis/values/index.js'
import type { Related } from '../define-rule.js'
import { findFirstRenderHarms } from './first-render.js'
import { findOneOffReads } from './one-off-reads.js'

export interface EarlyRead {
  readonly kind:
    | ('neverMounted' | 'startUp' | 'loader' | 'otherPage' | 'childEffect')
    | ('overwrites' | 'redirects' | 'raisesFlag' | 'runsOnce' | 'keptInState')
  readonly node: Node
  /** The storage atom. */
  readonly atom: AtomValue

  readonly other?: Related
}

export interface IdleOnMount {
  readonly node: Node
  readonly atom: AtomValue
  /** A use that does not mount it. */
  readonly at: Span
}

export function findEarlyReads(ev: Evaluator): EarlyRead[] {
  const { project } = ev
  if (isTestFile(project, project.current.path)) return []
  // Where nothing can be saved, the storage is what has to change.
  const found = [...findOneOffReads(ev), ...findFirstRenderHarms(ev)].filter(
    ({ atom }) => !storageMissingOnDevice(ev, atom),
  )
  return found.filter((each, index) => found.findIndex(({ node }) => node === each.node) === index)
}

/** The atom that gets an `onMount` in each call of the factory that makes it. Undefined for a call in a function. */
function atomsOfFactory(ev: Evaluator, edit: Node, inside: Values): (AtomValue | undefined)[] {
  const [factory, target, made] = [ownerOf(edit), onMountTargetOf(edit), onlyOf(inside, 'atom')]
  if (!factory || !target || !made || ownerOf(made.node) !== factory) return []
  return testsOver(edit, factory).length > 0 ? [] : atomsInEachCall(ev, target)
}

/** An atom that nothing uses at all is dead code, and does no harm. */
export function findIdleOnMounts(ev: Evaluator): IdleOnMount[] {
  const { current } = ev.project
  if (isTestFile(ev.project, current.path)) return []
  return onMountsIn(ev, current).flatMap(({ node, atoms }) => {
    const given = ownerOf(node) ? atomsOfFactory(ev, node, atoms) : [onlyOf(atoms, 'atom')]
    // An `onMount` that runs for some of a factory's atoms is there for those.
    const idle = given.filter((atom) => atom !== undefined)
    if (idle.length < given.length || !idle.every((atom) => isMounted(ev, atom) === false)) return []
    for (const atom of idle) {
      const { use } = findUseThroughDerived(
        ev,
        atom,
        ({ action, moment }) => (action === 'reads' || action === 'writes') && moment !== 'mount',
      )
      if (use) return [{ node, atom, at: use.at }]
    }
    return []
  })
}
