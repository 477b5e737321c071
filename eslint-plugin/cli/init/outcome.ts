import { currentFolder, relativePath } from '../system/paths.js'
import { printable } from '../system/terminal.js'

/** One step of init, before anything is written. */
export interface Outcome {
  readonly lines: readonly string[]
  readonly writes?: readonly { readonly path: string; readonly text: string }[]
  /** What the user still has to do before the linter reports our findings. */
  readonly left?: readonly string[]
}

export const nameOf = (path: string): string => printable(relativePath(currentFolder(), path))

/** The lines of `after` that `before` lacks, marked as in a diff. */
export function addedLines(before: string, after: string): string[] {
  const bare = (line: string): string => line.replace(/,?\s*$/, '')
  const old = new Set(before.split('\n').map(bare))
  return after.split('\n').flatMap((line) => (old.has(bare(line)) ? [] : `  + ${line.trimEnd()}`))
}
