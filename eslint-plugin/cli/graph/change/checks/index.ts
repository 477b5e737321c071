import { unique } from '../../build.js'
import { asItIs } from '../../wording.js'
import { isUnder, type Limits } from '../../ways.js'
import type { AtomChange } from '../model.js'
import type { Sides } from '../sides.js'
import { KINDS, type Check } from './check.js'
import { checkAsync, checkNewObjects, checkSubscribers } from './readers.js'
import { checkResets } from './resets.js'
import { checkKeys, checkShapes } from './saved.js'
import { checkUses } from './uses.js'

/** What to check in a change, worst first. */
export function checksOf(sides: Sides, changes: readonly AtomChange[], limits: Limits): Check[] {
  // A file that cannot be read may hold the writer, the reader or the key that seems to be gone.
  const seesAll = [...sides.edited].every((file) => sides.isSeen({ file }))
  const all = [
    ...checkShapes(sides),
    ...checkAsync(sides, changes),
    ...checkNewObjects(sides, changes),
    ...(seesAll ? [...checkKeys(sides), ...checkUses(sides), ...checkResets(sides), ...checkSubscribers(sides)] : []),
  ]
  const isAsked = (check: Check): boolean => {
    const atom = sides.head.ways.atoms.get(check.atom)
    return isUnder(check, limits) || (atom !== undefined && isUnder(atom, limits))
  }
  return unique(all.filter(isAsked), ({ say }) => say(asItIs)).sort(
    (a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind),
  )
}
