// Catches an atom at the top of a module whose value nothing reads. Misses atoms that only read each other, members of
// objects, and atoms that are made in functions.
import { findUse, isDerived, nodeOfUse } from '../../analysis/atoms/index.js'
import type { Use } from '../../analysis/atoms/index.js'
import { callsInFile, sinksOf } from '../../analysis/flow/index.js'
import type { Sink } from '../../analysis/flow/index.js'
import { exportedNamesOf, exportTableOf, isTestFile } from '../../analysis/modules/index.js'
import { hasKnownRoot } from '../../analysis/react/index.js'
import {
  bindingOf,
  callsIn,
  declaredAs,
  isCall,
  isFunction,
  isType,
  memberAccessOn,
  outermost,
  ownerOf,
  sourceOf,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { argumentFor, givenArguments, isNullish, only, onlyOf, sitesBehind } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'

export interface UnusedAtom {
  /** Its name in its declaration. */
  readonly id: Node & { readonly name: string }
  /** Empty where nothing uses it at all. */
  readonly writes: readonly Use[]
}

/** The atom that a call makes. A family stands for its members. */
function atomMadeBy(ev: Evaluator, call: Node): AtomValue | undefined {
  const value = only(ev.valuesOf(call))
  if (value?.kind !== 'atom' && value?.kind !== 'family') return undefined
  if (sitesBehind(value).at(-1)?.node !== call || value.keptBy) return undefined
  if (value.kind === 'atom') return value
  const member = onlyOf(ev.call(value.args.values(value.creator.create), givenArguments(), value), 'atom')
  return member?.frame && member
}

/** A write to it does more than keep the value, or code outside Jotai may read what it saves. */
function isExempt(atom: AtomValue): boolean {
  const { savedAt, write, async } = atom.creator
  const isFromSettings = async === undefined && atom.creator.read === undefined
  return (
    savedAt !== undefined || isFromSettings || (write !== undefined && !argumentFor(atom, 'write').every(isNullish))
  )
}

/** Only a later read can tell that it was written. */
const onlyKeeps = (atom: AtomValue): boolean =>
  atom.creator.holds === 'own' && !atom.creator.mounts && atom.creator.reducer === undefined && !isDerived(atom)

/** Where no app is seen to start, an export of a file that nothing imports is there for code out of sight. */
function mayBeAnEntryPoint(ev: Evaluator, id: Node): boolean {
  const { project } = ev
  const { current } = project
  const binding = bindingOf(id)
  if (!binding || exportedNamesOf(current, binding).length === 0) return false
  const isImported = [...exportTableOf(current).named.keys()].some(
    (name) => project.importersOf(current.path, name).length > 0,
  )
  return !isImported && !hasKnownRoot(ev, current.path)
}

/** Code that names the atom without using its value, such as a type or an object of selectors, would break without it. */
function isNeededAllTheSame(ev: Evaluator, creation: Node): boolean {
  const stopsAt = ({ node }: Sink): boolean =>
    node !== outermost(creation) &&
    node.type !== 'Program' &&
    !isType(node.parent, 'ExportSpecifier', 'ExportDefaultDeclaration') &&
    memberAccessOn(node)?.parent.type !== 'AssignmentExpression'
  return sinksOf(ev, creation, [], { stopsAt }).some(
    (sink) => stopsAt(sink) && !isTestFile(ev.project, sourceOf(sink.node).path),
  )
}

export function findUnusedAtoms(ev: Evaluator): UnusedAtom[] {
  if (isTestFile(ev.project, ev.project.current.path)) return []
  return callsInFile(ev).flatMap(({ call }) => {
    const id = ownerOf(call) ? undefined : declaredAs(call)
    const atom = id?.type === 'Identifier' ? atomMadeBy(ev, call) : undefined
    if (id?.type !== 'Identifier' || !atom || isExempt(atom)) return []
    const writes: Use[] = []
    const { use, doubt } = findUse(ev, atom, (each) => {
      const isWrite = each.action === 'writes' || each.action === 'hydrates'
      if (isWrite) writes.push(each)
      return isWrite ? !onlyKeeps(atom) || actsOnTheValue(ev, each) : each.action !== 'onMount'
    })
    if (use || doubt || mayBeAnEntryPoint(ev, id)) return []
    return writes.length === 0 && isNeededAllTheSame(ev, call) ? [] : [{ id, writes }]
  })
}

/** An updater that calls anything may act on what the atom held, as one that clears the last timer does. */
function actsOnTheValue(ev: Evaluator, use: Use): boolean {
  const call = nodeOfUse(ev, use)
  const updater = call && isCall(call) ? call.arguments.at(-1) : undefined
  if (!updater || !isFunction(updater)) return false
  return callsIn(updater).some((each) => outermost(each).parent?.type === 'ExpressionStatement')
}
