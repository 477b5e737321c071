import type { Project } from '../../analysis/project.js'
import type { Related } from '../../rules/define-rule.js'
import { placeAt, type RelatedPlace } from './findings.js'

/** The other ends of a finding, as lines and columns. */
export function relatedPlaces(related: readonly Related[], project: Project): RelatedPlace[] {
  return related.flatMap(({ at, label }) => {
    const text = project.read(at.file)
    if (text === undefined || at.end > text.length) return []
    const end = placeAt(text, at.end)
    return [{ filePath: at.file, label, ...placeAt(text, at.start), endLine: end.line, endColumn: end.column }]
  })
}
