// oxlint reads only UTF-8, and only from disk. Any other text is given to it in a temporary file.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { realPathOf } from '../paths.js'

/** Runs `work` with the path of a copy for each file of `texts`. */
export async function withCopies<T>(
  texts: ReadonlyMap<string, string>,
  work: (copies: ReadonlyMap<string, string>) => Promise<T>,
): Promise<T> {
  if (texts.size === 0) return work(new Map())
  const holder = realPathOf(mkdtempSync(join(tmpdir(), 'jotai-lint-')))
  const remove = (): void => rmSync(holder, { recursive: true, force: true })
  process.once('exit', remove)
  try {
    const copies = new Map<string, string>()
    for (const [file, text] of texts) {
      const folder = join(holder, String(copies.size))
      mkdirSync(folder)
      writeFileSync(join(folder, basename(file)), text)
      copies.set(file, join(folder, basename(file)))
    }
    return await work(copies)
  } finally {
    process.off('exit', remove)
    remove()
  }
}
