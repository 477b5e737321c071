// The record of what each answer read. An earlier answer stands as long as each of its reads, asked again in the same
// order, gives the same. A read that has to be worked out again but comes out equal disturbs nothing above it.
import type { QueryOptions } from '../analysis/query.js'
import { Memoiser } from '../analysis/syntax/memoiser.js'
import type { Answers } from '../analysis/syntax/memoiser.js'
import { Answer } from './answer.js'

export interface Question {
  readonly key: string
  readonly options: QueryOptions<unknown>
  compute(): unknown
}

/** Enough for the working tree, the base that it is compared with, and the index. */
const MAX_VERSIONS = 3
/** Queries may ask each other this deep. Much deeper, the stack would overflow. */
const MAX_DEPTH = 300
/** An answer that no lint has wanted for this many revisions is forgotten. */
const MAX_AGE = 64

/** Stands in for the answer of a question that is still open, or that lies too deep. */
const [OPEN, TOO_DEEP] = [new Answer('open', ''), new Answer('too deep', '')]

function standIn({ key, options }: Question, answer: Answer): unknown {
  if (options.isReachability) return answer === TOO_DEEP
  if ('inCycle' in options) return options.inCycle
  throw new RangeError(`${key} leads back to itself, or too deep`)
}

export class QueryGraph {
  /** Whether `record` was called. Without that, there is too little new to be worth writing out. */
  hasRecorded = false
  /** The answers of any revision, latest first. */
  readonly #earlier = new Map<string, Answer[]>()
  /** Those of this revision. */
  #standing: Answers<string, Answer> = new Map()
  readonly #memoiser = new Memoiser()
  /** What the open questions have read so far, the outermost's first. */
  readonly #log: Answer[] = []
  #depth = 0
  #revision = 1

  /** `questionOf` gives undefined for a key whose answer cannot be worked out from the key alone. */
  constructor(private readonly questionOf: (key: string) => Question | undefined) {}

  /** From here on, any input may give another answer. */
  newRevision(): void {
    this.#standing = new Map()
    if (++this.#revision % MAX_AGE !== 0) return
    for (const [key, [latest]] of this.#earlier) {
      if (!latest || latest.usedAt < this.#revision - MAX_AGE) this.#earlier.delete(key)
    }
  }

  /** Adds an answer that may stand. */
  offer(answer: Answer): void {
    const others = this.#earlier.get(answer.key)?.filter((each) => each !== answer)
    this.#earlier.set(answer.key, others ? [answer, ...others].slice(0, MAX_VERSIONS) : [answer])
  }

  /** Latest first for each key. */
  all(): Answer[] {
    return [...this.#earlier.values()].flat()
  }

  forgetAll(): void {
    this.#earlier.clear()
  }

  ask(question: Question): unknown {
    const answer = this.#answerTo(question)
    if (answer === OPEN || answer === TOO_DEEP) return standIn(question, answer)
    if (!answer.hasValue) answer.value = question.compute()
    return answer.value
  }

  /** An earlier answer that still stands, for a question that only its asker can work out. */
  recall(key: string): Answer | undefined {
    return this.#final(key) ?? this.#recording(key, () => this.#findStanding(key), true)
  }

  /** Works such an answer out, and keeps it with all that was read meanwhile. */
  record<T>(key: string, compute: () => T): T {
    this.hasRecorded = true
    return this.#recording(key, () => this.#workOut({ key, options: {}, compute }), true).value as T
  }

  #final(key: string): Answer | undefined {
    const known = this.#standing.get(key)
    if (!(known instanceof Answer)) return undefined
    const answer = known.key === key ? known : this.#memberOfCycle(key, known)
    if (this.#depth > 0) this.#log.push(answer)
    return answer
  }

  /**
   * A member of a cycle has the answer of the first, and rests on all that the cycle read. It cannot rest on the first
   * itself, which may keep its answer through an edit that takes the member out of the cycle.
   */
  #memberOfCycle(key: string, first: Answer): Answer {
    const known = this.#standing.get(`cycle ${first.key}`)
    const isKnown = known instanceof Answer && known.reads === first.reads
    const cycle = isKnown ? known : this.#keep(new Answer(`cycle ${first.key}`, ''), first.reads)
    return this.#keep(Object.assign(new Answer(key), { value: first.value }), [cycle])
  }

  #keep(answer: Answer, reads: readonly Answer[]): Answer {
    answer.reads = reads
    answer.usedAt = this.#revision
    this.#standing.set(answer.key, answer)
    this.offer(answer)
    return answer
  }

  #answerTo(question: Question): Answer {
    const { key, options } = question
    const known = this.#final(key)
    if (known) return known
    if (options.isInput) {
      const answer = Object.assign(new Answer(key), { value: question.compute() })
      this.#standing.set(key, answer)
      return this.#final(key) ?? answer
    }
    if (this.#depth >= MAX_DEPTH) {
      this.#memoiser.metLimit()
      return TOO_DEEP
    }
    const find = (): Answer => this.#findStanding(key) ?? this.#workOut(question)
    const keep = options.isReachability ? 'all' : 'none'
    return this.#recording(key, () => this.#memoiser.settle(this.#standing, key, OPEN, find, keep))
  }

  /** A final answer takes what was read for it off the log. The reads of any other stay there, for its asker. */
  #recording<A extends Answer | undefined>(key: string, find: () => A, isFinal = false): A {
    const start = this.#log.length
    this.#depth++
    try {
      const answer = find()
      if (answer && (isFinal || this.#standing.get(key) === answer)) {
        this.#log.push(this.#keep(answer, [...new Set(this.#log.splice(start))]))
      }
      return answer
    } finally {
      if (--this.#depth === 0) this.#log.length = 0
    }
  }

  #workOut({ key, options, compute }: Question): Answer {
    const answer = Object.assign(new Answer(key, options.isTransient ? '' : undefined), { value: compute() })
    // The project's own tests are to fail on any answer that a cache file could not hold.
    if (process.env.JOTAI_LINT_THROW) void answer.json
    return answer
  }

  #findStanding(key: string): Answer | undefined {
    return this.#earlier.get(key)?.find(({ reads }) => reads.every((read) => this.#stands(read)))
  }

  #stands(read: Answer): boolean {
    const known = this.#final(read.key)
    if (known) return known.equals(read)
    const question = this.questionOf(read.key)
    try {
      const now = question ? this.#answerTo(question) : this.recall(read.key)
      return now !== undefined && this.#standing.get(read.key) === now && now.equals(read)
    } catch {
      // The asker is worked out again, and meets the error itself if it still asks this.
      return false
    }
  }
}
