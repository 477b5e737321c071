// Catches `setItem` and `removeItem` on the key of a storage atom: a tab gets no `storage` event for its own writes.
// Misses a key that reaches the storage through a helper's parameter, and `clear()`.
import {
  accessOf,
  atomOf,
  backendOf,
  closureOf,
  findUseThroughDerived,
  findWrite,
  holdsOnlyStrings,
  identify,
  isClosureCut,
  isInAtom,
  mounts,
  savedAtomsInApp,
} from '../../analysis/atoms/index.js'
import type { Access, SavedAtom, Use } from '../../analysis/atoms/index.js'
import { allCallsInside, resolvedCalls, RUN, sinksOf, traceIngredients } from '../../analysis/flow/index.js'
import type { Code } from '../../analysis/flow/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import { hasFilesAbout, mayBeAbout } from '../../analysis/prefilter/index.js'
import { areAllPlaced, isOnAnotherPage, placementsOf } from '../../analysis/react/index.js'
import type { Placement } from '../../analysis/react/index.js'
import {
  asArgument,
  callOf,
  callsIn,
  editsIn,
  encloses,
  givenName,
  globalNameOf,
  isComponentName,
  methodOf,
  runnerOf,
  sourceOf,
  spanOf,
} from '../../analysis/syntax/index.js'
import type { Call, Node } from '../../analysis/syntax/index.js'
import { constantText, functionsFor, ofKind, only, onlyOf } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

export interface Bypass {
  readonly call: Call
  readonly atom: SavedAtom
  readonly isRemoval: boolean
}

/** Further out than this, a caller may well tell the atom. */
const MAX_CALLERS = 5

/** After one of these, every atom loads again or hears of the change. */
const RELOADS: ReadonlySet<unknown> = new Set([
  'dispatchEvent',
  'document.location',
  'document.location.href',
  'document.location.reload',
  'location',
  'location.assign',
  'location.href',
  'location.pathname',
  'location.reload',
  'location.replace',
])

/** An action, or an atom that cannot be told, may write any other. */
function mayWrite(ev: Evaluator, access: Access | undefined, saved: SavedAtom): boolean {
  if (access?.kind !== 'set') return false
  const atom = atomOf(access.atom)
  if (!atom || functionsFor(atom, 'write').length > 0) return true
  return isClosureCut(ev, atom) || closureOf(ev)(atom).some((each) => identify(ev, each).key === saved.key)
}

/** Whether a function also writes the atom, is the updater of such a write, or loads the page again. */
function catchesUp(ev: Evaluator, fn: Node, saved: SavedAtom): boolean {
  const reloads = (code: Node): boolean =>
    callsIn(code).some(({ callee }) => RELOADS.has(globalNameOf(callee))) ||
    editsIn(code).some((edit) => 'left' in edit && RELOADS.has(globalNameOf(edit.left)))
  const helpers = callsIn(fn).flatMap(({ callee }) => ofKind(ev.valuesOf(callee), 'function'))
  if (reloads(fn) || helpers.some(({ node }) => reloads(node))) return true
  const taker = asArgument(fn)?.call
  const [write] = resolvedCalls(ev, taker ? [taker] : [])
  if (write && mayWrite(ev, accessOf(ev, write), saved)) return true
  return resolvedCalls(ev, callsIn(fn))
    .flatMap((outer) => [outer, ...allCallsInside(ev, outer)])
    .some((each) => mayWrite(ev, accessOf(ev, each), saved))
}

/** Whether the code can run in the middle of the app's life, with nothing after it that tells the atom. */
function goesUnheard(ev: Evaluator, node: Node, saved: SavedAtom, depth = 0): boolean {
  const fn = runnerOf(node)
  // What is written as the app starts, such as a migration, is there when the atom loads.
  if (!fn || isInAtom(ev, node) || catchesUp(ev, fn, saved)) return false
  if (['getItem', 'removeItem', 'setItem'].includes(givenName(fn) ?? '')) return false
  const sinks = sinksOf(ev, fn, [RUN]).filter((sink) => !isTestFile(ev.project, sourceOf(sink.node).path))
  // A function that nothing calls never runs, but a framework renders a page that nothing imports.
  if (sinks.length === 0) return isComponentName(givenName(fn) ?? '')
  return sinks.some((sink) => {
    const call = callOf(sink.node)
    // A caller that cannot be seen may tell the atom itself.
    if (!call) return sink.node.type !== 'Program' || isComponentName(givenName(fn))
    return depth < MAX_CALLERS && goesUnheard(ev, call, saved, depth + 1)
  })
}

/** Saving what an atom holds repeats what the storage atom does itself. */
function comesFromAnAtom(ev: Evaluator, value: Node | undefined): boolean {
  let isFound = false
  const visit = ({ node, frame }: Code): Node[] | undefined => {
    isFound ||= onlyOf(ev.valuesOf(node, frame), 'state') !== undefined
    return isFound ? [] : undefined
  }
  return value !== undefined && (!traceIngredients(ev, { node: value, frame: undefined }, { visit }) || isFound)
}

/** An atom that nothing writes only loads the key, which belongs to the code that saves it. */
function isWritten(ev: Evaluator, atom: SavedAtom): boolean {
  const { use, doubt } = findWrite(ev, atom)
  return use !== undefined || doubt?.reason === 'escapes'
}

/** An atom loads again each time that it is mounted, so one that only other pages show sees the write. */
function loadsAgain(ev: Evaluator, call: Call, atom: SavedAtom): boolean {
  const places = placementsOf(ev, call)
  if (places.length === 0 || places.some(({ pages }) => pages.length === 0)) return false
  const mounters: Use[] = []
  const collect = (use: Use): boolean => {
    if (mounts(use)) mounters.push(use)
    return false
  }
  const { doubt } = findUseThroughDerived(ev, atom, collect, { throughHooks: true })
  const isElsewhere = (here: Placement): boolean => areAllPlaced(ev, mounters, (each) => isOnAnotherPage(each, here))
  return !doubt && mounters.length > 0 && places.every(isElsewhere)
}

/** What is handed to the atom's own factory, such as a migration, is the atom's code and does not go behind its back. */
const isPartOf = (call: Call, { sites }: SavedAtom): boolean => sites.some((site) => encloses(site, spanOf(call)))

export function findBypasses(ev: Evaluator): Bypass[] {
  const { project } = ev
  if (!mayBeAbout(project, 'storageWrite') || isTestFile(project, project.current.path)) return []
  const found = callsIn(project.current.program).flatMap((call): Bypass[] => {
    const method = methodOf(call)
    const [keyed, value] = call.arguments
    if (!keyed || (method?.name !== 'setItem' && method?.name !== 'removeItem')) return []
    const storage = only(ev.valuesOf(method.receiver))
    const key = holdsOnlyStrings(storage) ? constantText(ev.valuesOf(keyed)) : undefined
    if (key === undefined || !runnerOf(call) || !hasFilesAbout(project, 'storageKey')) return []
    const { id } = backendOf(ev, storage)
    const atom = savedAtomsInApp(ev).find(({ savedIn }) => savedIn.id === id && savedIn.key === key)
    if (!atom || isPartOf(call, atom) || comesFromAnAtom(ev, value)) return []
    const isBypass = goesUnheard(ev, call, atom) && isWritten(ev, atom) && !loadsAgain(ev, call, atom)
    return isBypass ? [{ call, atom, isRemoval: method.name === 'removeItem' }] : []
  })
  // One function is mended as a whole, however often it touches the key.
  const isSame = (a: Bypass, b: Bypass): boolean => a.atom.key === b.atom.key && runnerOf(a.call) === runnerOf(b.call)
  return found.filter((each) => found.find((other) => isSame(each, other)) === each)
}
