// Catches a saved atom whose value gains a required field or changes its kind under the same key, where nothing is seen
// to mend what users saved before. Misses keys and types that must be computed, and storages with logic of their own.
import type { Evaluator } from '../../analysis/values/index.js'
import { oldLayoutOf } from './base.js'
import { breaksBetween } from './layout.js'
import type { Break, Layout } from './layout.js'
import { unmended } from './repairs.js'
import { savedIn } from './saved.js'
import type { Saved } from './saved.js'
import { layoutOfAtom } from './values.js'

export interface Drift extends Saved {
  readonly breaks: readonly [Break, ...Break[]]
}

/** What a saved atom now needs that data in the old layout lacks. */
export function driftOf(ev: Evaluator, saved: Saved, old: Layout | undefined): Drift | undefined {
  const found = old ? breaksBetween(old, layoutOfAtom(ev, saved.atom)) : []
  const [first, ...rest] = found.length > 0 ? unmended(ev, saved.atom, found) : []
  return first && { ...saved, breaks: [first, ...rest] }
}

export const findDrifts = (ev: Evaluator): Drift[] =>
  savedIn(ev, ev.project.current).flatMap((saved) => driftOf(ev, saved, oldLayoutOf(ev.project, saved.key)) ?? [])
