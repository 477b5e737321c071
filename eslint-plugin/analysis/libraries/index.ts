// Libraries that generate their hooks and atoms, which a catalog entry alone cannot describe.
import type { ApiValue, Arguments, Evaluator, Site, Values } from '../values/value.js'
import { createAtomStore } from './jotai-x.js'

/** What calling such a library's export gives back; undefined for any other export. */
export function callLibrary(ev: Evaluator, callee: ApiValue, args: Arguments, site: Site): Values | undefined {
  return callee.api.kind === 'createAtomStore' ? createAtomStore(ev, args, site) : undefined
}
