// Catches an effect that does nothing but write a plain atom with a value computed from other atoms, where nothing else
// in the app writes that atom. Misses a write under a condition, which keeps an earlier value as no derived atom can.
import {
  accessesInFile,
  atomOf,
  findWrite,
  isDerived,
  mayDeriveFrom,
  suspensionOf,
  verdictOf,
} from '../../analysis/atoms/index.js'
import type { Access, Use } from '../../analysis/atoms/index.js'
import { dependenciesListedBy, effectsInFile, hookDependingOn, memoKindOf } from '../../analysis/react/index.js'
import type { Effect } from '../../analysis/react/index.js'
import {
  bindingOf,
  calledName,
  callOf,
  callsIn,
  capturesOf,
  closest,
  globalNameOf,
  isCall,
  isFunction,
  isHookName,
  isReassigned,
  isType,
  mentionsIn,
  ownerOf,
  referencesToName,
  sourceOf,
  spanOf,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Binding, Name, Node } from '../../analysis/syntax/index.js'
import { functionsFor, onlyOf, sitesBehind } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator, StateValue } from '../../analysis/values/index.js'
import { dependsOnItsFunction } from '../../fixes/edits.js'

export interface CopiedAtom {
  readonly effect: Effect
  readonly write: Access
  readonly atom: AtomValue
  /** The names through which the value takes other atoms. */
  readonly sources: readonly Input[]
}

interface Input {
  readonly mention: Name
  readonly state: StateValue
}

const PURE_GLOBALS = new Set([
  ...['Array', 'Boolean', 'Infinity', 'JSON', 'Map', 'Math', 'NaN', 'Number', 'Object', 'Set', 'String'],
  ...['isFinite', 'isNaN', 'parseFloat', 'parseInt', 'undefined'],
])

/** The same atom for every instance, read from the same store as the one that is written. */
const isShared = ({ atom, node }: StateValue): boolean => {
  const value = atomOf(atom)
  const isPlainHook = isCall(node) && node.arguments.length === 1
  return value !== undefined && isPlainHook && sitesBehind(value).every((site) => site.frame || !ownerOf(site.node))
}

/** The atoms that code is computed from; undefined where anything else goes into it. */
function sourcesOf(ev: Evaluator, code: Node, seen = new Set<Binding>()): Input[] | undefined {
  const isRandom = callsIn(code).some((call) => globalNameOf(call.callee) === 'Math.random')
  const takesTheWorld = mentionsIn(code).some(
    (each) => !bindingOf(each) && !isType(each.parent, 'TSTypeReference') && !PURE_GLOBALS.has(each.name),
  )
  if (isRandom || takesTheWorld || dependsOnItsFunction(code)) return undefined
  const found: Input[] = []
  for (const { mention, binding } of capturesOf(code)) {
    if (isReassigned(binding)) return undefined
    if (binding.scope.type === 'Program' || seen.has(binding)) continue
    const state = onlyOf(ev.valuesOf(mention), 'state')
    if (state?.via === 'hook' && isShared(state)) {
      found.push({ mention, state })
      continue
    }
    seen.add(binding)
    const init =
      binding.kind === 'const' ? closest(binding.id, (each) => isType(each, 'VariableDeclarator'))?.init : undefined
    const callsAHook =
      init && callsIn(init).some((call) => isHookName(calledName(call)) && memoKindOf(ev, call) !== 'result')
    const inner = init && !callsAHook ? sourcesOf(ev, init, seen) : undefined
    if (!inner) return undefined
    found.push(...inner)
  }
  return found
}

/** The writes of an effect that only declares constants and writes. */
function onlyWritesOf(ev: Evaluator, { callback: { body, async } }: Effect): Access[] {
  const parts = body.type === 'BlockStatement' ? body.body.filter(({ type }) => type !== 'VariableDeclaration') : [body]
  const writes = parts.flatMap((part) => {
    const code = part.type === 'ExpressionStatement' ? part.expression : part
    return accessesInFile(ev).filter(({ call, kind, hook }) => call === unwrap(code) && kind === 'set' && hook)
  })
  return !async && writes.length === parts.length ? writes : []
}

function isOnlyWriter(ev: Evaluator, atom: AtomValue, { call, callee }: Access): boolean {
  const own = [call, ...(callee.kind === 'setter' ? [callee.node] : [])].map(spanOf)
  const isOther = ({ at }: Use): boolean =>
    !own.some(({ file, start, end }) => at.file === file && at.start >= start && at.end <= end)
  // The setter must not go anywhere else either.
  const isHandedOn = referencesToName(unwrap(call.callee)).some(
    (each) => callOf(each) !== call && !hookDependingOn(each),
  )
  return !isHandedOn && verdictOf(findWrite(ev, atom, isOther)) === false
}

export function findCopiedAtoms(ev: Evaluator): CopiedAtom[] {
  return effectsInFile(ev).flatMap((effect) => {
    const listed = dependenciesListedBy(effect.call)
    return onlyWritesOf(ev, effect).flatMap((write) => {
      const atom = atomOf(write.atom)
      const isPlain =
        atom?.creator.writable === 'write' &&
        !atom.frame &&
        !ownerOf(atom.node) &&
        !isDerived(atom) &&
        functionsFor(atom, 'write').length === 0
      const sources =
        isPlain && write.value && !isFunction(unwrap(write.value)) ? sourcesOf(ev, write.value) : undefined
      if (!atom || !sources?.length || listed?.length === 0) return []
      // A derived atom could not read itself, and an async source would suspend its readers.
      const isDerivable = sources.every(
        ({ state }) => !mayDeriveFrom(ev, atomOf(state.atom) ?? atom, atom) && !suspensionOf(ev, state.atom),
      )
      // An atom of another package is a slot that its users fill, and cannot import them.
      const homeOf = ({ node }: AtomValue): string => ev.project.packageOf(sourceOf(node).path).directory
      const canImport = sources.every(({ state }) => homeOf(atomOf(state.atom) ?? atom) === homeOf(atom))
      return isDerivable && canImport && isOnlyWriter(ev, atom, write) ? [{ effect, write, atom, sources }] : []
    })
  })
}
