// Memoises questions that can lead back to themselves. An answer that rests on a question still being worked out, or
// on a limit, depends on where the asking began. It serves until that question ends, and is then dropped.

/** An answer that is not final. */
export class Provisional<V> {
  constructor(
    readonly value: V,
    /** The earliest open question that it rests on, by the order of asking. */
    readonly restsOn: number,
  ) {}
}

export type Answers<K, V> = Map<K, V | Provisional<V>>

/**
 * Which members of a cycle keep an answer once it is closed.
 * - `first`: the one that was asked first.
 * - `none`: for answers that are shared between lints, which must not depend on who asked first.
 * - `all`: each takes the answer of the first. That is right for "does any path lead to a goal", as in Tarjan's algorithm.
 */
export type Keep = 'first' | 'none' | 'all'

/** Lies outside every question, so that none of them is kept. */
const LIMIT = -1

/** Working a larger cycle out again from each of its members would take seconds. All of them give up alike. */
const MAX_CYCLE = 200

interface Entry {
  readonly answers: Map<unknown, unknown>
  readonly key: unknown
  readonly inCycle: unknown
}

export class Memoiser {
  #asked = 0
  #depth = 0
  #restsOn = Infinity
  readonly #provisional: Entry[] = []

  /** Call it when an answer is cut short. */
  metLimit(): void {
    if (this.#depth > 0) this.#restsOn = LIMIT
  }

  #drop(first: number): void {
    for (const { answers, key } of this.#provisional.splice(first)) answers.delete(key)
  }

  /** Ends the cycle that `head` began, whose other members are the provisional entries from `first` on. */
  #close<V>(head: Entry, value: V, first: number, keep: Keep): V {
    const isTooLarge = keep === 'first' && this.#provisional.length - first > MAX_CYCLE
    if (keep === 'all' || isTooLarge) {
      for (const { answers, key, inCycle } of [head, ...this.#provisional.splice(first)]) {
        answers.set(key, isTooLarge ? inCycle : value)
      }
      return isTooLarge ? (head.inCycle as V) : value
    }
    this.#drop(first)
    if (keep === 'first') head.answers.set(head.key, value)
    else head.answers.delete(head.key)
    return value
  }

  /** Works an answer out once. Asked again in the meantime, it gives `inCycle`. */
  settle<K, V>(answers: Answers<K, V>, key: K, inCycle: V, compute: () => V, keep: Keep = 'first'): V {
    const known = answers.get(key)
    if (known instanceof Provisional) {
      this.#restsOn = Math.min(this.#restsOn, known.restsOn)
      return known.value
    }
    if (known !== undefined || answers.has(key)) return known as V
    const own = this.#asked++
    const outer = this.#restsOn
    const first = this.#provisional.length
    let value = inCycle
    answers.set(key, new Provisional(inCycle, own))
    this.#restsOn = Infinity
    this.#depth++
    try {
      value = compute()
    } catch (error) {
      this.#restsOn = LIMIT
      throw error
    } finally {
      const isOutermost = --this.#depth === 0
      const isOpen = this.#restsOn < own
      if (isOpen) {
        answers.set(key, new Provisional(value, this.#restsOn))
        this.#provisional.push({ answers, key, inCycle })
        if (isOutermost) this.#drop(first)
      } else if (this.#provisional.length > first) value = this.#close({ answers, key, inCycle }, value, first, keep)
      else answers.set(key, value)
      this.#restsOn = isOpen && !isOutermost ? Math.min(outer, this.#restsOn) : outer
    }
    return value
  }
}
