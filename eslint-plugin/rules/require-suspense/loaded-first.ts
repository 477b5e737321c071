// A reader does not suspend where the app has waited for its atom before rendering it.
import { dependenciesOf, findUse, findUseThroughDerived } from '../../analysis/atoms/index.js'
import type { Use } from '../../analysis/atoms/index.js'
import { traceIngredients } from '../../analysis/flow/index.js'
import { callAt, mountsOf, ownerOfChildren } from '../../analysis/react/index.js'
import {
  conditionsOver,
  elementsIn,
  isHostTag,
  keyOf,
  memberAccessOn,
  mentionsIn,
  outermost,
  runnerOf,
  sourceOf,
  startOf,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'

const NEVER_SUSPEND: ReadonlySet<string> = new Set(['loadable', 'unwrap'])

/** `await store.get(atom)` before the app is mounted. An atom with dependencies may load again later. */
function isAwaitedBeforeMount(ev: Evaluator, atom: AtomValue): boolean {
  const isAwaited = ({ action, through, at }: Use): boolean => {
    const call = action === 'reads' && through === 'store' ? callAt(ev, at) : undefined
    const member = call && memberAccessOn(call)
    if (!call || !(outermost(call).parent?.type === 'AwaitExpression' || (member && keyOf(member) === 'then')))
      return false
    return mountsOf(ev, at.file).some(
      (mount) => mount && sourceOf(mount.call).path === at.file && startOf(mount.call) > at.start,
    )
  }
  return dependenciesOf(ev, atom).found.length === 0 && findUse(ev, atom, isAwaited).use !== undefined
}

function dependsOn(ev: Evaluator, test: Node, call: Node): boolean {
  let isFound = false
  const start = { node: test, frame: undefined }
  return !traceIngredients(ev, start, { visit: ({ node }) => void (isFound ||= node === call) }) || isFound
}

/** A component on the reader's path looks at the atom through `loadable` or `unwrap`, and renders on by what it sees. */
function isBehindAGate(ev: Evaluator, atom: AtomValue, trail: readonly string[]): boolean {
  const isGate = ({ action, at }: Use): boolean => {
    const call = action === 'subscribes' ? callAt(ev, at) : undefined
    const gate = call && runnerOf(call)
    if (!call || !gate) return false
    const leadsOn = elementsIn(gate).flatMap(({ openingElement: { name } }) =>
      !isHostTag(name) && name.type === 'JSXIdentifier' && trail.includes(name.name) ? [name] : [],
    )
    const children = mentionsIn(gate).filter((each) => ownerOfChildren(each) === gate)
    return [...leadsOn, ...children].some((node) =>
      conditionsOver(node, gate).some(({ test }) => dependsOn(ev, test, call)),
    )
  }
  const watchers = new Set<string>()
  const { use } = findUseThroughDerived(ev, atom, (each) => {
    const derived = each.action === 'derives' ? each.user.atom : undefined
    if (derived && (NEVER_SUSPEND.has(derived.creator) || watchers.has(each.atom))) watchers.add(derived.key)
    return watchers.has(each.atom) && isGate(each)
  })
  return use !== undefined
}

export const isLoadedFirst = (ev: Evaluator, atom: AtomValue, trail: readonly string[]): boolean =>
  isAwaitedBeforeMount(ev, atom) || isBehindAGate(ev, atom, trail)
