import { findWrite, isDerived } from '../../analysis/atoms/index.js'
import { spanOf } from '../../analysis/syntax/index.js'
import type { Span } from '../../analysis/syntax/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'

/** Where an atom's own value is changed while the app runs. What is set at start-up or hydrated is there for every query. */
export function changeOf(ev: Evaluator, atom: AtomValue): Span | undefined {
  const { savedAt, source } = atom.creator
  if (isDerived(atom) || source !== undefined) return undefined
  // Every link changes the URL.
  if (savedAt && savedAt.space !== 'storage') return spanOf(atom.node)
  return findWrite(ev, atom, ({ action, moment }) => action === 'writes' && moment !== 'load').use?.at
}
