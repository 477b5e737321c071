// Catches a storage atom whose value gains a required field or changes its kind under the same key, where nothing is seen
// to mend what users saved before. Misses keys and types that must be computed, and storages with logic of their own.
import type { Evaluator } from '../../analysis/values/value.js'
import { oldLayoutOf } from './base.js'
import { breaksBetween } from './layout.js'
import type { Break } from './layout.js'
import { unmended } from './repairs.js'
import { savedIn } from './saved.js'
import type { Saved } from './saved.js'
import { layoutOfAtom } from './values.js'

export interface Drift extends Saved {
  readonly breaks: readonly [Break, ...Break[]]
}

export function findDrifts(ev: Evaluator): Drift[] {
  return savedIn(ev, ev.project.current).flatMap((saved) => {
    const old = oldLayoutOf(ev.project, saved.key)
    const found = old ? breaksBetween(old, layoutOfAtom(ev, saved.atom)) : []
    const [first, ...rest] = found.length > 0 ? unmended(ev, saved.atom, found) : []
    return first ? { ...saved, breaks: [first, ...rest] } : []
  })
}
