// Catches writes to read-only atoms, `RESET` and updaters that an atom does not understand, and `set` with no atom.
// Misses a setter that is handed to another file, and what a write function does through a helper.
import {
  accessesInFile,
  accessOf,
  atomOf,
  atomsHydratedBy,
  atomsInFile,
  commonAnswer,
  halfOf,
  hydrationsInFile,
  isDerived,
  isResettable,
  isTestedFirst,
  isWritable,
  nonAtomOf,
} from '../../analysis/atoms/index.js'
import type { Access } from '../../analysis/atoms/index.js'
import { resolvedCalls } from '../../analysis/flow/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import {
  bindingOf,
  contains,
  declaredAs,
  isCall,
  keyOf,
  memberAccessOn,
  parametersOf,
  referencesToName,
  sourceOf,
  unwrap,
  walk,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { argumentFor, functionsFor, isNullish, ofKind, onlyOf, returnedBy } from '../../analysis/values/index.js'
import type { AtomRef, AtomValue, Evaluator } from '../../analysis/values/index.js'
import { losesItsUpdater } from './uncalled-updater.js'

export interface InvalidWrite {
  readonly kind: 'readOnly' | 'itself' | 'reset' | 'updater' | 'noAtom'
  readonly node: Node
  readonly atom: AtomRef
}

/** A hook's setter throws only when it is called, so one that is never used is harmless. */
function takesASetter({ call, hook }: Access): boolean {
  const member = memberAccessOn(call)
  if (hook?.returns === 'pair' && member) return keyOf(member) === '1'
  const name = hook?.returns === 'pair' ? halfOf(call, 1) : declaredAs(call)
  return name ? hook?.returns !== 'value' && referencesToName(name).length > 0 : hook?.returns === 'setter'
}

/** Only an atom with an initial value has anywhere to keep what it sets on itself. */
const setsItself = ({ call }: Access, atom: AtomValue | undefined): boolean =>
  atom !== undefined &&
  !atom.frame &&
  isDerived(atom) &&
  functionsFor(atom, 'write').some(({ node }) => sourceOf(node) === sourceOf(call) && contains(node, call))

function isReset(ev: Evaluator, value: Node | undefined): boolean {
  const written = value ? ev.valuesOf(value) : []
  const returned = ofKind(written, 'function').flatMap((updater) => returnedBy(ev, updater))
  return ofKind([...written, ...returned], 'api').some(({ api }) => api.kind === 'RESET')
}

/** `atom<T | typeof RESET>` holds the symbol on purpose. */
function expectsReset(ev: Evaluator, atom: AtomValue | undefined): boolean {
  const types = atom && isCall(atom.node) ? atom.node.typeArguments : undefined
  let isNamed = false
  if (types) {
    walk(types, (node) => {
      const queried = node.type === 'TSTypeQuery' ? onlyOf(ev.valuesOf(node.exprName), 'api') : undefined
      isNamed ||= node.type === 'TSSymbolKeyword' || queried?.api.kind === 'RESET'
    })
  }
  return isNamed
}

/** `set(next)` in the write function of an atom that has a value. An action may well be handed an atom. */
function isWhatWasWritten(ev: Evaluator, { atom }: Access): boolean {
  const binding = atom.node && bindingOf(unwrap(atom.node))
  if (!atom.node || binding?.kind !== 'parameter' || binding.id.typeAnnotation || isTestedFirst(atom.node)) return false
  return atomsInFile(ev).some(
    (each) =>
      functionsFor(each, 'write').some(({ node }) => parametersOf(node)[2] === binding.id) &&
      !argumentFor(each, 'initial').every(isNullish),
  )
}

const lacksAnAtom = (ev: Evaluator, access: Access): boolean =>
  access.callee.kind === 'storeSetter' &&
  access.call.arguments.length === 1 &&
  (nonAtomOf(ev, access.atom) !== undefined || isWhatWasWritten(ev, access))

/** A setter is judged where a hook gives it, unless only this caller of a wrapper hook tells which atom it writes. */
function isReportedAtItsHook(ev: Evaluator, { callee }: Access): boolean {
  if (callee.kind !== 'setter' || !isCall(callee.node)) return false
  const [hook] = resolvedCalls(ev, [callee.node]).map((each) => accessOf(ev, each))
  return hook?.kind === 'hook' && commonAnswer(ev, hook.atom.values(), isWritable) === false
}

function kindOf(ev: Evaluator, access: Access): InvalidWrite['kind'] | undefined {
  const { kind, atom, hook, value, store } = access
  if (lacksAnAtom(ev, access)) return 'noAtom'
  const writes = kind === 'hook' ? takesASetter(access) : kind === 'set' && !isReportedAtItsHook(ev, access)
  if (writes && commonAnswer(ev, atom.values(), isWritable) === false)
    // `if ('write' in anAtom)` is how code takes atoms of both kinds.
    return atom.node && isTestedFirst(atom.node) ? undefined : 'readOnly'
  if (kind === 'set' && !hook && !store && setsItself(access, atomOf(atom))) return 'itself'
  if (losesItsUpdater(ev, access)) return 'updater'
  const resets = kind === 'hook' ? hook?.resets : isReset(ev, value)
  return resets && commonAnswer(ev, atom.values(), isResettable) === false && !expectsReset(ev, atomOf(atom))
    ? 'reset'
    : undefined
}

export function findInvalidWrites(ev: Evaluator): InvalidWrite[] {
  const written = accessesInFile(ev).flatMap((access) => {
    const kind = kindOf(ev, access)
    return kind ? [{ kind, node: access.call, atom: access.atom }] : []
  })
  const hydrated = hydrationsInFile(ev).flatMap((hydration): InvalidWrite[] => {
    const atom = atomsHydratedBy(ev, hydration).find((each) => isWritable(ev, each) === false)
    return atom ? [{ kind: 'readOnly', node: hydration.node, atom: { node: undefined, values: () => [atom] } }] : []
  })
  const found = [...written, ...hydrated]
  // A test may mock the atom's module, or be checking that the write throws.
  return found.length > 0 && isTestFile(ev.project, ev.project.current.path) ? [] : found
}
