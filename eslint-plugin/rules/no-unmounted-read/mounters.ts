// The storage atoms that give their default until they are mounted, and what in the app can make them load.
import {
  accessOf,
  closureOf,
  findUseThroughDerived,
  identify,
  mounts,
  nodeOfUse,
  savingOf,
  subscribes,
} from '../../analysis/atoms/index.js'
import type { Identity, Use } from '../../analysis/atoms/index.js'
import { callsDuring, evaluatorQuery, nodeQuery, resolvedCalls } from '../../analysis/flow/index.js'
import { hasFilesAbout } from '../../analysis/prefilter/index.js'
import { cached, calledName, isHookName } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { argumentFor, ofKind, onlyOf } from '../../analysis/values/index.js'
import type { AtomRef, AtomValue, Evaluator, Frame } from '../../analysis/values/index.js'
import { isNeverTracked } from './getters.js'

/** A Map or a Set is left out: it would load as an empty object, which is worse than not loading. */
export function loadsOnMount(ev: Evaluator, atom: AtomValue): boolean {
  if (atom.creator.storage === undefined || savingOf(ev, atom)?.loads !== 'mount') return false
  const shape = onlyOf(argumentFor(atom, 'initial'), 'object')?.shape
  const revives = onlyOf(argumentFor(atom, 'storage'), 'jsonStorage')?.args.count === 2
  return revives || (shape !== 'map' && shape !== 'set')
}

/** Those that an atom is, or derives from. */
export function lateAtomsBehind(ev: Evaluator, ref: Pick<AtomRef, 'values'>): AtomValue[] {
  const atom = onlyOf(ref.values(), 'atom')
  return atom ? closureOf(ev)(atom).filter((each) => loadsOnMount(ev, each)) : []
}

export const hasStorageAtoms = cached(({ project }: Evaluator): boolean => hasFilesAbout(project, 'storageKey'))

const MAX_HOOKS = 4

/** Whether a component or hook subscribes to one, itself or through the hooks that it calls. */
export function subscribesToLateAtom(ev: Evaluator, fn: Node, frame?: Frame, depth = 0): boolean {
  const hooks = callsDuring(fn).filter((call) => isHookName(calledName(call)))
  return resolvedCalls(ev, hooks, frame).some((each) => {
    const { call, callee } = each
    if (callee.kind !== 'function') {
      const access = accessOf(ev, each)
      return access !== undefined && subscribes(access) && lateAtomsBehind(ev, access.atom).length > 0
    }
    if (call.arguments.some((node) => isLateAtom(ev, node))) return true
    if (depth >= MAX_HOOKS) return false
    return callee.frame
      ? subscribesToLateAtom(ev, callee.node, callee.frame, depth + 1)
      : hookSubscribes(ev, callee.node, depth + 1)
  })
}

const hookSubscribes = nodeQuery('late hook', (ev, fn, depth: number): boolean =>
  subscribesToLateAtom(ev, fn, undefined, depth),
)

export const isLateAtom = (ev: Evaluator, node: Node): boolean =>
  ofKind(ev.valuesOf(node), 'atom').length > 0 &&
  hasStorageAtoms(ev) &&
  lateAtomsBehind(ev, { values: () => ev.valuesOf(node) }).length > 0

const isWithinReact = ({ moment }: Use): boolean => moment === 'render' || moment === 'effect' || moment === 'handler'

/** A use that may give the atom its value at a time that cannot be told. */
function mayFillEarly(ev: Evaluator, use: Use): boolean {
  const { action, through, store } = use
  // A helper's `get` may be that of a read function.
  if (action === 'reads' && through === 'accessor' && store.kind === 'unknown') {
    const get = nodeOfUse(ev, use)
    return !get || !isNeverTracked(ev, get)
  }
  if (action === 'listens') return !isWithinReact(use)
  return action === 'hydrates'
}

const findMounters = evaluatorQuery('mounters', (ev, _path, atom: Identity): readonly Use[] | undefined => {
  const mounters: Use[] = []
  const visit = (use: Use): boolean => {
    if (mounts(use)) mounters.push(use)
    return mayFillEarly(ev, use)
  }
  const { use, doubt } = findUseThroughDerived(ev, atom, visit, { throughHooks: true })
  return use || doubt ? undefined : mounters
})

/** The code that mounts an atom from within React. Undefined where something else may load it, or cannot be seen. */
export function mountersOf(ev: Evaluator, atom: AtomValue): readonly Use[] | undefined {
  const identity = identify(ev, atom)
  return findMounters(ev, identity.file, identity)
}
