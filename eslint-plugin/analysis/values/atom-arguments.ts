import { returnedBy } from './frames.js'
import { asAtoms, awaited, ofKind, UNKNOWN } from './value.js'
import type { AtomValue, Evaluator, FunctionValue, Values } from './value.js'

type Role = 'read' | 'write' | 'lazy' | 'selector' | 'effect' | 'reducer'

/** The argument of an atom's creator that has this role. Empty where the creator takes none. */
export function argumentFor(atom: AtomValue, role: Role | 'initial' | 'source' | 'storage' | 'options'): Values {
  const index = atom.creator[role]
  if (index === undefined) return []
  return role === 'source' ? asAtoms(atom.args.values(index)) : atom.args.values(index)
}

export const functionsFor = (atom: AtomValue, role: Role): FunctionValue[] =>
  ofKind(argumentFor(atom, role), 'function')

/** What an atom's own code gives it: its initial value, or what its read function or selector returns. */
export function givenTo(ev: Evaluator, atom: AtomValue): Values {
  const { creator } = atom
  const role = (['selector', 'lazy', 'read', 'initial'] as const).find((each) => creator[each] !== undefined)
  if (!role) return UNKNOWN
  return argumentFor(atom, role).flatMap((value) => {
    if (role === 'initial') return [value]
    if (value.kind === 'function') return returnedBy(ev, value)
    return creator.initial === creator[role] ? [value] : UNKNOWN
  })
}

/** An atom's first value. Later writes replace it, but seldom with another kind of value. */
export function heldBy(ev: Evaluator, atom: AtomValue): Values {
  return ev.memo(atom.args, undefined, () => (atom.creator.holds === 'own' ? awaited(givenTo(ev, atom)) : UNKNOWN))
}
