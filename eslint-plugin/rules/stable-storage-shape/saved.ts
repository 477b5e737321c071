// The saved atoms of a file, each with its key.
import { isInAtom, savesBy, savesOf } from '../../analysis/atoms/index.js'
import type { Save } from '../../analysis/atoms/index.js'
import { callsInside, resolvedCalls } from '../../analysis/flow/index.js'
import { callsIn, ownerOf } from '../../analysis/syntax/index.js'
import type { Call, Source } from '../../analysis/syntax/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'

export interface Saved {
  /** The call of the file that makes it: its creator's or its factory's. Or else the call that saves it. */
  readonly call: Call
  readonly atom: AtomValue
  readonly key: string
}

/** A session's storage does not outlast the tab, so hardly anyone has an older version's data in it. */
const LASTING: ReadonlySet<Save['kind']> = new Set(['localStorage', 'AsyncStorage', 'custom'])

export function savedIn(ev: Evaluator, { program }: Source): Saved[] {
  const calls = callsIn(program)
  const byAtoms = resolvedCalls(ev, calls).flatMap((outer) =>
    [outer, ...(ownerOf(outer.call) ? [] : callsInside(ev, outer))]
      .flatMap(({ call, callee, frame }) =>
        callee.kind === 'api' && callee.api.kind === 'atom' ? ev.valuesOf(call, frame) : [],
      )
      .flatMap((value) => (value.kind === 'atom' ? savesOf(ev, value) : []))
      .map((save) => ({ ...save, call: outer.call })),
  )
  const byCode = savesBy(
    ev,
    calls.filter((call) => !isInAtom(ev, call)),
  )
  const saved = [...byAtoms, ...byCode].flatMap(({ call, atom, kind, key, pattern }) => {
    const name = key ?? pattern
    return call && name !== undefined && LASTING.has(kind) ? { call, atom, key: name } : []
  })
  return saved.filter(
    (each) => saved.find(({ key, atom }) => key === each.key && atom.args === each.atom.args) === each,
  )
}
