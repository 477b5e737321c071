// The analysis is synchronous, so the server hears nothing while it works. Work therefore waits for its turn: one piece
// at a time, with the editor's messages read in between, and the less urgent only once the typing has paused.

/** How long each kind of work waits after a change, in milliseconds. */
export const WAIT = {
  /** Someone has asked for it, and is waiting. */
  request: 0,
  /** Long enough for the changes that an editor sends together. */
  editedFile: 10,
  otherFiles: 200,
  lens: 400,
  readAhead: 600,
} as const

/** Long work gives way after this many milliseconds. */
export const SLICE_MS = 20

interface Waiter {
  readonly waitOf: () => number
  readonly start: () => void
}

export class Turns {
  readonly #waiting: Waiter[] = []
  #changedAt = -Infinity
  #timer: NodeJS.Timeout | undefined

  noteChange(): void {
    this.#changedAt = performance.now()
    this.#schedule()
  }

  /** Resolves once there has been no change for `waitOf()` milliseconds, and nothing more urgent is waiting. */
  take(waitOf: () => number): Promise<void> {
    return new Promise((start) => {
      this.#waiting.push({ waitOf, start })
      this.#schedule()
    })
  }

  #schedule(): void {
    clearTimeout(this.#timer)
    const [next] = this.#waiting.sort((a, b) => a.waitOf() - b.waitOf())
    if (!next) return
    const start = (): void => {
      this.#waiting.shift()
      next.start()
      // By then the waiter has done its work, so the next one's timer cannot be due before messages are read.
      setImmediate(() => this.#schedule())
    }
    this.#timer = setTimeout(start, Math.max(this.#changedAt + next.waitOf() - performance.now(), 0))
  }
}
