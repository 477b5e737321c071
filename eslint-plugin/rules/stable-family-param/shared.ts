import { isStateless } from '../../analysis/atoms/index.js'
import { callsInFile } from '../../analysis/flow/index.js'
import { accessPathOf, bindingOf, contains, isReassigned, returnsOf, sourceOf } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { onlyOf } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator, FamilyValue } from '../../analysis/values/index.js'

export interface SharedMember {
  /** The name that the family's function returns. */
  readonly returned: Node
  readonly atom: AtomValue
  readonly family: FamilyValue
}

/** The families of the linted file whose function gives the same atom with state whatever its parameter is. */
export function findSharedMembers(ev: Evaluator): SharedMember[] {
  return callsInFile(ev).flatMap(({ call, callee }) => {
    const family =
      callee.kind === 'api' && callee.api.kind === 'family' ? onlyOf(ev.valuesOf(call), 'family') : undefined
    const create = family && onlyOf(family.args.values(family.creator.create), 'function')?.node
    const [returned, ...others] = create && sourceOf(create) === sourceOf(call) ? returnsOf(create) : []
    if (!family || !create || !returned || others.length > 0) return []
    const { root, keys } = accessPathOf(returned)
    const binding = bindingOf(root)
    const isOuter =
      binding && !contains(create, binding.id) && !isReassigned(binding) && keys.every((key) => typeof key === 'string')
    const atom = isOuter ? onlyOf(ev.valuesOf(returned), 'atom') : undefined
    // A family of one read-only atom is a stand-in where an interface asks for a family.
    return atom && !isStateless(atom) ? [{ returned, atom, family }] : []
  })
}
