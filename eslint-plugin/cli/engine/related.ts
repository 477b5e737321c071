import { readText } from '../../project/text.js'
import type { Related } from '../../rules/define-rule.js'
import { placeAt, type RelatedPlace } from '../findings.js'
import { realPathOf } from '../paths.js'

/** The other ends of a finding, as lines and columns. */
export function relatedPlaces(related: readonly Related[], linted: string, lintedText: string): RelatedPlace[] {
  return related.flatMap(({ at, label }) => {
    const filePath = at.file === linted || at.file === realPathOf(linted) ? linted : at.file
    const text = filePath === linted ? lintedText : readText(filePath)
    if (text instanceof Error || at.end > text.length) return []
    const end = placeAt(text, at.end)
    return [{ filePath, label, ...placeAt(text, at.start), endLine: end.line, endColumn: end.column }]
  })
}
