// Precision takes a reader: this prints what there is to read.
import { readFileSync } from 'node:fs'
import { dirname, relative } from 'node:path'
import { groupBy, sampleOf } from './apps.js'
import { filesWithFindings } from './command.js'

export function listFindings(folders, sampling) {
  const findings = folders.flatMap((folder) =>
    filesWithFindings(folder, 'recommended').flatMap(({ path, messages }) =>
      messages.map((message) => ({ ...message, path, place: `${relative(dirname(folder), path)}:${message.line}` })),
    ),
  )
  for (const [rule, all] of groupBy(findings, ({ ruleId }) => ruleId)) {
    const shown = sampleOf(all, ({ place, column }) => `${place}:${column}`, sampling).sort((a, b) =>
      a.place.localeCompare(b.place),
    )
    console.log(`\n${rule}: ${shown.length} of ${all.length}`)
    for (const { path, place, line, message } of shown) {
      console.log(`  ${place}\n    ${readFileSync(path, 'utf8').split('\n')[line - 1].trim()}\n    ${message}`)
    }
  }
}
