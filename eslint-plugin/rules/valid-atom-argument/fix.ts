import { bindingOf, lookUp, sourceOf, unwrap } from '../../analysis/syntax/index.js'
import { replace } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import type { WrongArgument } from './detect.js'

/** Passes the atom in place of its whole value, where its name means the same here. */
export function passTheAtom({ node, given }: WrongArgument): Edit[] | undefined {
  const named = given.kind === 'value' && given.state.path.length === 0 ? given.state.atom.node : undefined
  const name = named && sourceOf(named) === sourceOf(node) ? unwrap(named) : undefined
  return name?.type === 'Identifier' && lookUp(name.name, node) === bindingOf(name)
    ? [replace(node, name.name)]
    : undefined
}
