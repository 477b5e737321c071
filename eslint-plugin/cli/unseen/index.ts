// A rule is silent about what it cannot see, so a run that saw too little must not pass for a clean one.
import type { Selection } from '../check/files.js'
import type { FileResult } from '../engine/findings.js'
import type { Plan } from '../config/plan.js'
import { warn } from '../system/terminal.js'

/** Says in one line what hid atoms from the rules. A check of single files says nothing: a hook runs one on each edit. */
export async function warnOfUnseen({ folders }: Selection, plan: Plan, results: readonly FileResult[]): Promise<void> {
  if (folders.length === 0 || results.length === 0) return
  const unresolved = results.flatMap(
    ({ filePath: from, sight }) => sight?.unresolved.map((specifier) => ({ specifier, from })) ?? [],
  )
  const hidden = unresolved.length > 0 && (await import('./imports.js')).describeUnresolved(unresolved, plan)
  const seesAtom = results.some(({ sight }) => sight?.seesAtom)
  const notice = hidden || (!seesAtom && (await (await import('./no-atoms.js')).describeNoAtoms(folders, plan)))
  if (notice) warn(notice)
}
