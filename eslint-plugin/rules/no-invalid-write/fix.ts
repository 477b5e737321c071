import { isCall, sourceOf } from '../../analysis/syntax/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'
import { replace } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { spell } from '../../fixes/imports.js'

/** Turns a plain `atom(value)` of the linted file into `atomWithReset(value)`. */
export function makeResettable(ev: Evaluator, atom: AtomValue | undefined): Edit[] | undefined {
  const call = atom?.name === 'atom' && isCall(atom.node) ? atom.node : undefined
  if (call?.arguments.length !== 1 || sourceOf(call) !== ev.project.current) return undefined
  const { text, edits } = spell('jotai/utils', 'atomWithReset', call)
  return [...edits, replace(call.callee, text)]
}
