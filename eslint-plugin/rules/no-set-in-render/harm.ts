// What follows from a write during a render.
import { atomOf, findUseThroughDerived, isAction, isSameRef, keyOfNode } from '../../analysis/atoms/index.js'
import type { Access, Use } from '../../analysis/atoms/index.js'
import { traceIngredients } from '../../analysis/flow/index.js'
import type { Code } from '../../analysis/flow/index.js'
import { changesEachTime, memoKindOf, subscriptionsOf } from '../../analysis/react/index.js'
import {
  awaitsOf,
  endOf,
  parametersOf,
  referencesToName,
  runnerOf,
  startOf,
  testsOver,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { functionsFor } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import type { RenderWrite } from './detect.js'

export type Harm =
  /** `restarts`: an async action starts again. `settles`: the writer alone renders once more, which React allows. */
  | { readonly kind: 'loops' | 'restarts' | 'settles' | 'unknown' }
  /** Where this subscriber is mounted, React warns that it is updated while another component renders. */
  | { readonly kind: 'warns'; readonly subscriber: Use }

/** Whether a test reads an atom, a state or a ref, so that it may come out otherwise in the next render. */
function mayChange(ev: Evaluator, test: Node, subscriptions: readonly Access[]): boolean {
  let isFound = false
  const visit = ({ node }: Code): undefined => {
    const kept = memoKindOf(ev, node)
    isFound ||= kept === 'state' || kept === 'ref' || subscriptions.some(({ call }) => call === node)
  }
  return !traceIngredients(ev, { node: test, frame: undefined }, { visit }) || isFound
}

/** The writer subscribes to the atom, stores another value each time, and comes to the write again in the next render. */
function loops(ev: Evaluator, { call, renderer, write }: RenderWrite): boolean {
  if (write.call !== call || runnerOf(call) !== renderer) return false
  const subscriptions = subscriptionsOf(ev, renderer)
  return (
    subscriptions.some(({ atom }) => isSameRef(atom, write.atom)) &&
    changesEachTime(ev, { access: write, calls: [call], runs: [] }, [], renderer) &&
    !testsOver(call, renderer).some((test) => mayChange(ev, test, subscriptions))
  )
}

/** An async action that sets nothing before its first `await` only starts its work during the render. */
function writesLater({ write }: RenderWrite): boolean {
  const atom = atomOf(write.atom)
  const [action] = atom ? functionsFor(atom, 'write') : []
  const [wait] = action ? awaitsOf(action.node) : []
  return !!action && !!wait && referencesToName(parametersOf(action.node)[1]).every((set) => startOf(set) > endOf(wait))
}

function harmToSubscribers(ev: Evaluator, { renderer, write }: RenderWrite): Harm {
  const atom = atomOf(write.atom)
  if (!atom || isAction(atom)) return { kind: 'unknown' }
  const key = keyOfNode(renderer)
  const subscribers: Use[] = []
  // The components that run the write: the renderer itself, or each that calls this hook.
  const writers = new Set<string>()
  const collect = (use: Use): boolean => {
    const { action, user, via } = use
    if (user.kind !== 'component') return false
    if ([user, ...via].some((each) => each.key === key)) writers.add(user.key)
    if (action === 'subscribes') subscribers.push(use)
    return false
  }
  const { doubt } = findUseThroughDerived(ev, atom, collect, { throughHooks: true })
  const subscriber = subscribers.find(({ user }) => [...writers].some((writer) => writer !== user.key))
  if (subscriber) return { kind: 'warns', subscriber }
  return { kind: doubt || writers.size === 0 || subscribers.length === 0 ? 'unknown' : 'settles' }
}

export function harmOf(ev: Evaluator, found: RenderWrite): Harm {
  if (writesLater(found)) return { kind: 'restarts' }
  return loops(ev, found) ? { kind: 'loops' } : harmToSubscribers(ev, found)
}
