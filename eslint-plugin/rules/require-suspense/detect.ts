import {
  accessOf,
  atomsHydratedBy,
  hydrationsInFile,
  isSameAtom,
  suspends,
  suspensionOf,
} from '../../analysis/atoms/index.js'
import type { Access, Async } from '../../analysis/atoms/index.js'
import { callsDuring, callsInside, renderCallsInFile, renderRoleOf } from '../../analysis/flow/index.js'
import type { RenderCall } from '../../analysis/flow/index.js'
import { asksOnlyAboutParameters } from '../../analysis/react/index.js'
import { cached, runnerOf, unwrap } from '../../analysis/syntax/index.js'
import type { Call, Fn } from '../../analysis/syntax/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'

export interface Suspension {
  /** The read, or the call that hands the async atom to a hook that reads it. */
  readonly call: Call
  readonly renderer: Fn
  readonly access: Access
  readonly async: Async
}

/** Whether a hook's parameter picks the atom, as in `isLive ? liveAtom : savedAtom`. Its callers then decide. */
function isPickedByCaller(ev: Evaluator, { call, atom }: Access): boolean {
  const choice = atom.node && unwrap(atom.node)
  if (choice?.type !== 'ConditionalExpression' || renderRoleOf(ev, runnerOf(call)) !== 'hook') return false
  return asksOnlyAboutParameters(choice.test)
}

function suspensionAt(ev: Evaluator, each: RenderCall): Suspension | undefined {
  const { call, callee, renderer } = each
  const access = accessOf(ev, each)
  const async = access && suspends(access) && suspensionOf(ev, access.atom)
  if (async) return isPickedByCaller(ev, access) ? undefined : { call, renderer, access, async }
  if (callee.kind !== 'function' || renderRoleOf(ev, callee.node) !== 'hook') return undefined
  // A hook that names its async atom itself has the read; one that is handed the atom leaves it to this call.
  const isHandedAnAtom =
    Boolean(callee.frame) ||
    (callee.node.params.length > 0 &&
      callsDuring(callee.node).some(({ arguments: [first] }) => first?.type === 'ConditionalExpression')) ||
    call.arguments.some((argument) => ev.valuesOf(argument).some(({ kind }) => kind === 'atom'))
  for (const inner of isHandedAnAtom ? callsInside(ev, each) : []) {
    const read = accessOf(ev, inner)
    const found = read && suspends(read) && suspensionOf(ev, read.atom)
    const alone = found && accessOf(ev, { ...inner, frame: undefined })
    if (found && alone && (!suspensionOf(ev, alone.atom) || isPickedByCaller(ev, alone)))
      return { call, renderer, access: read, async: found }
  }
  return undefined
}

/** An async default never runs in a store that was given a value first. */
const isHydrated = (ev: Evaluator, atom: AtomValue): boolean =>
  hydrationsInFile(ev).some((hydration) => atomsHydratedBy(ev, hydration).some((each) => isSameAtom(each, atom)))

/** The reads of the linted file that suspend. */
export const suspensionsInFile = cached((ev: Evaluator): readonly Suspension[] =>
  renderCallsInFile(ev)
    .flatMap((each) => suspensionAt(ev, each) ?? [])
    .filter(({ async }) => !isHydrated(ev, async.origin)),
)
