import { createSource } from '../analysis/syntax/source.js'
import type { Source } from '../analysis/syntax/source.js'
import { explain } from './debug.js'
import { parse } from './parse.js'
import { Recent } from './recent.js'
import { readText, stampOf } from './text.js'

/** One version of a file on disk. It is parsed when first asked for. */
export interface DiskFile {
  readonly stamp: string
  readonly text: string | undefined
  source?: Source | null
}

// Both budgets count characters. A tree takes over thirty times the memory of its text.
const parsed = new Recent<DiskFile>(1_000_000)
const unparsed = new Recent<DiskFile>(1_000_000)

const weightOf = ({ text }: DiskFile): number => 100 + (text?.length ?? 0)

/** The file as it is on disk now. */
export function openFile(path: string): DiskFile | undefined {
  const stamp = stampOf(path)
  const known = parsed.get(path) ?? unparsed.get(path)
  if (known && known.stamp === stamp) return known
  parsed.delete(path)
  if (!stamp) return undefined
  const text = readText(path, stamp)
  if (text instanceof Error) explain(`cannot read ${path}: ${text.message}`)
  const file = { stamp, text: text instanceof Error ? undefined : text }
  unparsed.set(path, file, weightOf(file))
  return file
}

export function sourceOfFile(path: string, file: DiskFile): Source | undefined {
  if (file.source === undefined && file.text !== undefined) {
    const program = parse(path, file.text)
    if (program instanceof Error) explain(`cannot use ${path}: ${program.message}`)
    file.source = program instanceof Error ? null : createSource(path, file.text, () => program)
    unparsed.delete(path)
    parsed.set(path, file, weightOf(file))
  }
  return file.source ?? undefined
}
