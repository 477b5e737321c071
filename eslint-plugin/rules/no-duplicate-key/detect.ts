// Catches two atoms of one app on one storage key, one key of the URL, or the location: also where one factory or
// family makes both. Misses a key that is worked out at run time.
import { basename, dirname, sep } from 'node:path'
import {
  findUseThroughDerived,
  isSamePlace,
  isSavedCreator,
  nodeOfUse,
  savedAtomsInApp,
  savedAtomsMadeBy,
  savedPlaceOf,
} from '../../analysis/atoms/index.js'
import type { SavedAtom, SavedPlace } from '../../analysis/atoms/index.js'
import { callsInFile, rendererThroughMemos, returnerOf } from '../../analysis/flow/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import {
  asArgument,
  calledName,
  declaredAs,
  givenName,
  isComponentName,
  isFunction,
  isHookName,
  nameOfFunction,
  outermost,
  ownerOf,
  runnerOf,
  sourceOf,
  spanOf,
  testsOver,
} from '../../analysis/syntax/index.js'
import type { Call, Node, Span } from '../../analysis/syntax/index.js'
import { onlyOf } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

export type Clash = { readonly call: Call; readonly place: SavedPlace } & (
  | { readonly kind: 'rival'; readonly rival: SavedAtom }
  /** The atoms that calls of the factory around it make. */
  | { readonly kind: 'factory'; readonly made: readonly SavedAtom[] }
  | { readonly kind: 'family' }
)

const PLATFORMS: ReadonlySet<string> = new Set(['android', 'ios', 'native', 'web'])
const EXAMPLES: ReadonlySet<string> = new Set(['demo', 'demos', 'example', 'examples', 'playground', 'playgrounds'])

const isSameSpan = (a: Span, b: Span): boolean => a.file === b.file && a.start === b.start && a.end === b.end

/** `a.web.ts` and `a.native.ts` are never in one bundle. */
function moduleOf(path: string): string {
  const parts = basename(path).split('.').slice(0, -1)
  return [dirname(path), ...parts.filter((part, index) => index === 0 || !PLATFORMS.has(part))].join(sep)
}

/** Each example beside a library is an app of its own. */
function exampleOf(path: string): string {
  const folders = dirname(path).split(sep)
  const index = folders.findLastIndex((folder) => EXAMPLES.has(folder))
  return index < 0 ? '' : folders.slice(0, index + 2).join(sep)
}

function areRivals(a: SavedPlace, b: SavedPlace): boolean {
  if (!isSamePlace(a, b) || exampleOf(a.at.file) !== exampleOf(b.at.file)) return false
  if (a.at.file !== b.at.file) return moduleOf(a.at.file) !== moduleOf(b.at.file)
  return !isSameSpan(a.at, b.at) && (a.choice === undefined || a.choice !== b.choice)
}

/** An atom that a component makes lasts only as long as that is shown, and may never meet the other. */
const lasts = (ev: Evaluator, call: Node | undefined): boolean => call !== undefined && !rendererThroughMemos(ev, call)

/** Nothing imports its file, and nothing uses it there. */
function isLeftOver(ev: Evaluator, atom: SavedAtom): boolean {
  const { project } = ev
  if (project.importersOf(atom.file, '*').some((path) => !isTestFile(project, path))) return false
  const { use, doubt } = findUseThroughDerived(ev, atom, ({ user }) => user.kind !== 'atom')
  return !use && !doubt
}

/** Where only one of the two is in use, the other is the one to change. */
function outlives(ev: Evaluator, place: SavedPlace, other: SavedAtom, all: readonly SavedAtom[]): boolean {
  const own = all.find(({ savedIn }) => isSameSpan(savedIn.at, place.at))
  return own !== undefined && own.file !== other.file && isLeftOver(ev, other) && !isLeftOver(ev, own)
}

function isInAFamily(ev: Evaluator, call: Call): boolean {
  const create = runnerOf(call)
  const argument = create && isFunction(create) && create.params.length > 0 ? asArgument(create) : undefined
  return (
    argument !== undefined &&
    testsOver(call, argument.call).length === 0 &&
    onlyOf(ev.valuesOf(argument.call), 'family') !== undefined
  )
}

/** Made at the top of a module, with no condition on the way. Under one, a factory may hand back its first atom. */
function isAlwaysMade(ev: Evaluator, { sites, isFamily }: SavedAtom): boolean {
  const calls = sites.map((at) => nodeOfUse(ev, { at }))
  const home = calls.at(-1)
  if (isFamily || !home || ownerOf(home)) return false
  return calls.every((call) => call && testsOver(call, sourceOf(call).program).length === 0)
}

/** The atoms of one bundle that are made through a call in a factory. */
function madeThrough(ev: Evaluator, place: SavedPlace, all: readonly SavedAtom[]): SavedAtom[] {
  const made = all.filter((atom) => isSameSpan(atom.savedIn.at, place.at) && isAlwaysMade(ev, atom))
  const appOf = (file: string): string => `${ev.project.packageOf(file).directory} ${exampleOf(file)}`
  const areTogether = (a: SavedAtom, b: SavedAtom): boolean =>
    a !== b && appOf(a.file) === appOf(b.file) && (a.file === b.file || moduleOf(a.file) !== moduleOf(b.file))
  return made.filter((atom) => made.some((other) => areTogether(atom, other)))
}

/** A call at the top of a module or in a field, or one that a factory returns or names. */
function mayGiveAnAtomToKeep(call: Call): boolean {
  const runner = runnerOf(call)
  if (!runner || !isFunction(runner)) return true
  const isKept = returnerOf(outermost(call)) ?? declaredAs(call) ?? asArgument(call) ?? givenName(call)
  const isOuter = !isHookName(nameOfFunction(runner)) && !isComponentName(nameOfFunction(runner)) && !runner.async
  return isKept !== undefined && isOuter && call.arguments.length > 0 && !isHookName(calledName(call))
}

function placesInFile(ev: Evaluator): [Call, SavedPlace][] {
  return callsInFile(ev).flatMap(({ call, callee }) => {
    const isFactory = callee.kind === 'function' && mayGiveAnAtomToKeep(call)
    const atoms = (isFactory || isSavedCreator(callee)) && lasts(ev, call) ? savedAtomsMadeBy(ev, call) : []
    return atoms.flatMap((atom): [Call, SavedPlace][] => {
      const place = atom.keptBy ? undefined : savedPlaceOf(ev, atom)
      // A key that is written out in a factory is counted there, however many calls lead to it.
      return place && isSameSpan(place.at, spanOf(call)) ? [[call, place]] : []
    })
  })
}

/** The atoms of the linted file that share their place with another atom of the app. */
export function findClashes(ev: Evaluator): Clash[] {
  const own = isTestFile(ev.project, ev.project.current.path) ? [] : placesInFile(ev)
  if (own.length === 0) return []
  const all = savedAtomsInApp(ev)
  return own.flatMap(([call, place]): Clash[] => {
    const rival = all.find(
      (other) =>
        areRivals(place, other.savedIn) &&
        !(other.isFamily && other.sites.length > 1) &&
        lasts(ev, nodeOfUse(ev, other.savedIn)) &&
        !outlives(ev, place, other, all),
    )
    if (rival) return [{ kind: 'rival', call, place, rival }]
    if (isInAFamily(ev, call)) return [{ kind: 'family', call, place }]
    const made = madeThrough(ev, place, all)
    return made.length > 1 ? [{ kind: 'factory', call, place, made }] : []
  })
}
