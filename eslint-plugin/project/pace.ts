// ESLint does not say whether it is linting a list of files or serving an editor, nor when a file is saved. This infers
// from the order of its lints how much of the disk to check again. In doubt, it checks everything.
import { changeTimeOf, stampOf } from './text.js'

/** After this long, someone may have saved a file. */
const PAUSE_MS = 1_000
/** An editor lints a few files in a row. More than this many are taken for a batch run. */
const RUN_LENGTH = 3
/** A file's time may lag the clock by this much. */
const CLOCK_LAG_MS = 50

export class Pace {
  /** The files that were linted since the last pause or repeat. */
  readonly #row = new Set<string>()
  #last: { readonly path: string; readonly text: string } | undefined
  #activeAt = -Infinity
  #lookedAt = -Infinity

  /** Call this when a lint ends, so that a long lint is not taken for a pause. */
  noteActivity(): void {
    this.#activeAt = performance.now()
  }

  /** A host that lints a file as soon as it is written is not working through a list. */
  #isNewerThanLook(path: string): boolean {
    const stamp = stampOf(path)
    const time = stamp === undefined ? Date.now() : changeTimeOf(stamp)
    return time > this.#lookedAt - CLOCK_LAG_MS && time <= Date.now()
  }

  /** What to check on disk before this lint. A batch run checks nothing, and sees each file as it first read it. */
  next(path: string, text: string): 'everything' | 'opened' | undefined {
    const isPaused = performance.now() > this.#activeAt + PAUSE_MS
    const isKeystroke = !isPaused && this.#last?.path === path && this.#last.text !== text
    this.#last = { path, text }
    this.noteActivity()
    if (isKeystroke) return 'opened'
    if (isPaused || this.#row.has(path)) this.#row.clear()
    if (this.#row.add(path).size > RUN_LENGTH && !this.#isNewerThanLook(path)) return undefined
    this.#lookedAt = Date.now()
    return 'everything'
  }
}
