// The changes in place that the linted file makes to atoms' values, and who misses each.
import { cached } from '../syntax/cached.js'
import type { Evaluator } from '../values/value.js'
import { findMutations } from './detect.js'
import type { Mutation } from './detect.js'
import { outcomeOf } from './outcome.js'
import type { Outcome } from './outcome.js'
import { whoMisses } from './readers.js'
import type { Reader } from './readers.js'

export interface JudgedMutation extends Mutation {
  readonly outcome: Outcome
  readonly missedBy: Reader | undefined
}

export const mutationsInFile = cached((ev: Evaluator): readonly JudgedMutation[] =>
  findMutations(ev).map((mutation) => {
    const outcome = outcomeOf(ev, mutation)
    return { ...mutation, outcome, missedBy: whoMisses(ev, mutation, outcome) }
  }),
)
