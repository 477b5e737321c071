// oxlint reads only UTF-8, and only from disk. Any other text is given to it in a temporary file.
import { writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { temporaryFolder } from '../system/temporary.js'

/** The path of a copy for each file of `texts`. */
export function writeCopies(texts: ReadonlyMap<string, string>): Map<string, string> {
  const copies = new Map<string, string>()
  for (const [file, text] of texts) {
    const copy = join(temporaryFolder(), basename(file))
    writeFileSync(copy, text)
    copies.set(file, copy)
  }
  return copies
}
