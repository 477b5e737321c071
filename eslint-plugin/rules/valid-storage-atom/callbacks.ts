// Catches the functions of a storage, or of an atom in the URL, that do not keep their side of the contract.
import { atomsInFile } from '../../analysis/atoms/index.js'
import { onlyReturns, touchesState } from '../../analysis/flow/index.js'
import { editsIn, keyOf, sourceOf } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { argumentFor, constantText, isNullish, onlyOf } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator, Values } from '../../analysis/values/index.js'

/** Jotai calls what `subscribe` returns when the atom unmounts, and a promise cannot be called. */
export function findAsyncSubscribes(ev: Evaluator): Node[] {
  const { current } = ev.project
  const asyncIn = (values: Values): Node[] => {
    const fn = onlyOf(values, 'function')?.node
    return fn?.async ? [fn] : []
  }
  const assigned = editsIn(current.program).flatMap((edit) => {
    if (edit.type !== 'AssignmentExpression' || edit.left.type !== 'MemberExpression') return []
    const { left, right } = edit
    const isOfAStorage =
      keyOf(left) === 'subscribe' && touchesState(ev)(left) && onlyOf(ev.valuesOf(left.object), 'jsonStorage')
    return isOfAStorage && asyncIn(ev.valuesOf(right)).length > 0 ? [left] : []
  })
  const given = atomsInFile(ev).flatMap((atom) =>
    asyncIn(ev.step(argumentFor(atom, 'storage'), 'subscribe')).map((fn) =>
      sourceOf(fn) === current ? fn : atom.node,
    ),
  )
  return [...new Set([...assigned, ...given])]
}

export interface HalfRaw {
  readonly atom: AtomValue
  /** The option that keeps the text as it is. */
  readonly node: Node
  /** The option that is left to its default, which is JSON. */
  readonly missing: 'serialize' | 'deserialize'
}

/** One of `serialize` and `deserialize` keeps text as it is, and the other still uses JSON. */
export function findHalfRawHashes(ev: Evaluator): HalfRaw[] {
  return atomsInFile(ev).flatMap((atom): HalfRaw[] => {
    if (atom.creator.savedAt?.space !== 'hash') return []
    const option = (name: string): Values => ev.step(argumentFor(atom, 'options'), name)
    const missing = (['serialize', 'deserialize'] as const).find((name) => option(name).every(isNullish))
    const fn = missing && onlyOf(option(missing === 'serialize' ? 'deserialize' : 'serialize'), 'function')?.node
    // A number or a flag reads back from JSON as it was written.
    const breaks = missing === 'serialize' || constantText(argumentFor(atom, 'initial')) !== undefined
    if (!fn || !breaks || !onlyReturns(fn, 0)) return []
    return [{ atom, missing, node: sourceOf(fn) === ev.project.current ? fn.parent : atom.node }]
  })
}
