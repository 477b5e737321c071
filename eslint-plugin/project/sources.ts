import { createSource } from '../analysis/syntax/source.js'
import type { Source } from '../analysis/syntax/source.js'
import { explain } from './debug.js'
import { parse } from './parse.js'
import { readText, stampOf } from './text.js'

/** One version of a file on disk. It is parsed when first asked for. */
export interface DiskFile {
  readonly stamp: string
  readonly text: string | undefined
  source?: Source | null
}

// A tree takes about twenty times the memory of its text.
const TREE_WEIGHT = 20
const BUDGET = 40_000_000

/** The least recently used file comes first. */
const files = new Map<string, DiskFile>()
let weight = 0

const weightOf = ({ text, source }: DiskFile): number => 200 + (text?.length ?? 0) * (source ? TREE_WEIGHT : 1)

function forget(path: string): void {
  const file = files.get(path)
  if (file) weight -= weightOf(file)
  files.delete(path)
}

function keep(path: string, file: DiskFile): void {
  files.set(path, file)
  weight += weightOf(file)
  for (const oldest of files.keys()) {
    if (weight <= BUDGET) break
    forget(oldest)
  }
}

/** The file as it is on disk now. */
export function openFile(path: string): DiskFile | undefined {
  const stamp = stampOf(path)
  let file = files.get(path)
  forget(path)
  if (!stamp) return undefined
  if (file?.stamp !== stamp) {
    const text = readText(path)
    if (text instanceof Error) explain(`cannot read ${path}: ${text.message}`)
    file = { stamp, text: text instanceof Error ? undefined : text }
  }
  keep(path, file)
  return file
}

export function sourceOfFile(path: string, file: DiskFile): Source | undefined {
  if (file.source === undefined && file.text !== undefined) {
    const program = parse(path, file.text)
    if (program instanceof Error) explain(`cannot use ${path}: ${program.message}`)
    forget(path)
    file.source = program instanceof Error ? null : createSource(path, file.text, () => program)
    keep(path, file)
  }
  return file.source ?? undefined
}
