import { decode, encode } from './plain-data.js'

const UNKNOWN = Symbol('not worked out')

/** What one question gave, with the answers that it read on the way, in the order of reading. */
export class Answer {
  reads: readonly Answer[] = []
  /** The last revision in which it was valid. Zero if this process has not used it. */
  usedAt = 0
  #value: unknown = UNKNOWN
  #json: string | undefined

  /** An empty `json` marks a transient answer. Its value is never stored, so it equals no stored answer. */
  constructor(
    readonly key: string,
    json?: string,
  ) {
    this.#json = json
  }

  /** False for a transient answer from a cache file. Its reads can be checked, but its value must be computed again. */
  get hasValue(): boolean {
    return this.#value !== UNKNOWN || Boolean(this.#json)
  }

  get value(): unknown {
    if (this.#value === UNKNOWN && this.#json) [this.#value] = decode(this.#json)
    return this.#value
  }

  set value(value: unknown) {
    this.#value = value
  }

  get json(): string {
    try {
      return (this.#json ??= encode([this.#value]))
    } catch (error) {
      if (process.env.JOTAI_LINT_THROW) throw new Error(`the answer to ${this.key} cannot be kept`, { cause: error })
      return (this.#json = '')
    }
  }

  equals(other: Answer): boolean {
    if (this === other || (this.#value !== UNKNOWN && this.#value === other.#value)) return true
    return this.json !== '' && this.json === other.json
  }
}
