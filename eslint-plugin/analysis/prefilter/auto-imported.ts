import type { Link, Project } from '../project.js'
import { query } from '../query.js'

const mentionedIn = query('auto-imports mentioned', (project, path): Link[] => {
  const words = new Set(project.read(path)?.match(/[\p{ID_Continue}$]+/gu))
  return [...project.autoImportsOf(path)]
    .filter(([local]) => words.has(local))
    .map(([local, imported]) => ({ ...imported, local, isType: false, isImplicit: true }))
})

/** The auto-imported names that a file may use, because its text has them as words. */
export const autoImportsMentionedIn = (project: Project, path: string): readonly Link[] =>
  project.autoImportsOf(path).size > 0 ? mentionedIn(project, path) : []
