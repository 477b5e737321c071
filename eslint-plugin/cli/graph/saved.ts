// What an app saves.
import type { App } from './app.js'
import type { Facts } from './build.js'
import type { SavedAtom } from './model.js'
import { resettersOf } from './resets.js'
import { isUnder, type Limits } from './ways.js'

/** One for each place that an atom's own value is saved in. */
export function savesOfAtom(app: App, facts: Facts): SavedAtom[] {
  const { id, name, saves } = facts
  const resetBy = saves.length > 0 ? resettersOf(app, id) : []
  return saves.map((saved) => ({ atom: id, name, ...app.built.shown(facts), ...saved, resetBy }))
}

export const savedAtoms = (app: App, limits: Limits): SavedAtom[] =>
  [...app.built.facts.values()].flatMap((facts) => savesOfAtom(app, facts)).filter((each) => isUnder(each, limits))
