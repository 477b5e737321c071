// The exact text that a rule's suggestions leave.
import { applyEdit } from '../measure/edits.js'
import { checkRule, linterFor } from './cases.js'
import { withoutMarks } from './marks.js'
import { createProject } from './project.js'

export const lines = (...parts) => `${parts.join('\n')}\n`

/** Checks a case as `checkRule` does, and returns one file, without its marks, after each suggestion for it. */
export function afterSuggestions(rule, files, path) {
  checkRule(rule, files)
  const text = withoutMarks(files[path])
  const { lint } = linterFor(createProject({ ...files, [path]: text }), { [`jotai/${rule}`]: 'error' })
  return lint(path).flatMap(({ suggestions = [] }) => suggestions.map(({ fix }) => applyEdit(text, fix)))
}
