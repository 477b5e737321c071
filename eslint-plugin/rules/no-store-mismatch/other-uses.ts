// What the rest of the app does with the atoms of one read or write, and in which store.
import {
  accessOf,
  atomOf,
  findUseThroughDerived,
  findWrite,
  mounts,
  setsOfWrite,
  usesOf,
} from '../../analysis/atoms/index.js'
import type { Use } from '../../analysis/atoms/index.js'
import { callsInside, resolvedCalls } from '../../analysis/flow/index.js'
import { atomCallbackBehind } from '../../analysis/react/index.js'
import { callsIn } from '../../analysis/syntax/index.js'
import type { Call } from '../../analysis/syntax/index.js'
import { only } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'

const MAX_ATOMS = 20

export interface Others {
  readonly uses: readonly Use[]
  /** There may be more. */
  readonly isOpen: boolean
}

/** An atom, and those that its write function sets. */
export function atomsWrittenThrough(ev: Evaluator, atom: AtomValue | undefined): AtomValue[] {
  return [atom, ...setsOfWrite(ev, atom).map((each) => atomOf(each.atom))].filter((each) => each !== undefined)
}

/** What the function given to a `useAtomCallback` writes with its own `set`, and not through a store or a setter. */
export function atomsWrittenByCallback(ev: Evaluator, hook: Call): AtomValue[] {
  const fn = atomCallbackBehind(only(ev.valuesOf(hook)))?.fn
  return (fn ? resolvedCalls(ev, callsIn(fn.node), fn.frame) : [])
    .flatMap((outer) => [outer, ...callsInside(ev, outer, callsIn)])
    .flatMap((each) => (each.callee.kind === 'storeSetter' && !each.callee.store && accessOf(ev, each)) || [])
    .flatMap(({ atom }) => atomsWrittenThrough(ev, atomOf(atom)))
}

const isReader = (use: Use): boolean => mounts(use) || (use.action === 'reads' && use.store.kind !== 'own')

/** Who would see a write to these atoms. Undefined as soon as one of them passes `isEnough`. */
export function readersOf(
  ev: Evaluator,
  atoms: readonly AtomValue[],
  isEnough: (use: Use) => boolean,
): Others | undefined {
  const uses: Use[] = []
  let isOpen = atoms.length > MAX_ATOMS
  for (const atom of atoms.slice(0, MAX_ATOMS)) {
    const { use, doubt } = findUseThroughDerived(
      ev,
      atom,
      (each) => isReader(each) && uses.push(each) > 0 && isEnough(each),
    )
    if (use) return undefined
    isOpen ||= doubt !== undefined
  }
  return { uses, isOpen }
}

/** Who changes what an atom gives. A write function runs in the store of whoever writes its atom, so they stand for it. */
export function writersOf(ev: Evaluator, bases: readonly AtomValue[]): Others {
  const uses: Use[] = []
  let isOpen = bases.length > MAX_ATOMS
  const found: Use[] = []
  for (const atom of bases.slice(0, MAX_ATOMS)) {
    const { doubt } = findWrite(ev, atom, (each) => found.push(each) < 0)
    isOpen ||= doubt !== undefined
  }
  const actions = new Set<string>()
  for (const use of found) {
    const action = use.store.kind === 'own' && use.moment === 'write' ? use.user.atom : undefined
    // A setter writes to the store of the hook that gave it, wherever it is called, and that hook is a use too.
    if (use.through === 'setter' && use.store.kind === 'context') continue
    if (!action) uses.push(use)
    else if (actions.size > MAX_ATOMS) isOpen = true
    else if (!actions.has(action.key)) {
      actions.add(action.key)
      const callers = usesOf(ev, action)
      isOpen ||= callers.doubt !== undefined
      found.push(...callers.uses.filter((each) => each.action === 'writes' || each.action === 'hydrates'))
    }
  }
  return { uses, isOpen }
}
