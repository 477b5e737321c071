import { factsOfFile } from '../../analysis/atoms/uses/index.js'
import { readSettings } from '../../project/settings.js'
import { evaluateFile } from '../../rules/evaluate-file.js'
import { guarded } from '../../rules/lint.js'
import type { FileConfig } from '../config/plan.js'

/** Whether the analysis sees a file make or use an atom. */
export function showsAtom(path: string, { cwd, settings }: FileConfig): boolean {
  const facts = guarded(path, () => {
    const ev = evaluateFile(path, cwd, readSettings(settings.jotai))
    return ev && factsOfFile(ev, ev.project.current.path)
  })
  return facts !== undefined && facts.atoms.length + facts.others.length > 0
}
