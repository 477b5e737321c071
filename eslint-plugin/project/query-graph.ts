// Records what each answer read. An earlier answer stays valid while each of its reads, asked again in the same order,
// gives the same result. A read that is computed again and comes out equal invalidates nothing.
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

/** The placeholder for a question that is still being answered, or is nested too deep. */
const [OPEN, TOO_DEEP] = [new Answer('open', ''), new Answer('too deep', '')]

function standIn({ key, options }: Question, answer: Answer): unknown {
  if (options.isReachability) return answer === TOO_DEEP
  if ('inCycle' in options) return options.inCycle
  throw new RangeError(`${key} leads back to itself, or too deep`)
}

export class QueryGraph {
  /** Whether `record` was called. If not, too little is new for the cache file to be worth writing. */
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

  /** Adds an earlier answer, whose reads are checked before it is used. */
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

  /** An earlier answer that is still valid, for a key that only the caller can compute, such as a verdict. */
  recall(key: string): Answer | undefined {
    return this.#final(key) ?? this.#recording(key, () => this.#findStanding(key), true)
  }

  /** Computes the answer for such a key, and records all that was read meanwhile. */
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
   * Each member of a cycle gets the answer of the cycle's first question, and depends on all that the cycle read.
   * Depending on that first question is not enough: an edit may take the member out of the cycle and leave the first
   * answer as it was.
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

  /** Moves the logged reads into the answer if it is final. Otherwise they stay in the log, and count as the asker's. */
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
    // Encoding it now makes our tests fail on any answer that a cache file could not hold.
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
      // The asker is then computed again, and gets the error itself if it still asks this question.
      return false
    }
  }
}
