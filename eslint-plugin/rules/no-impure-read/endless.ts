// Catches `unwrap` or `loadable` that is a new atom on each run of the read function that reads it. It starts out
// pending, and when it settles the read runs again and makes the next.
import { accessOf, asyncnessOfRef, atomOf } from '../../analysis/atoms/index.js'
import { callsDuring, resolvedCalls } from '../../analysis/flow/index.js'
import { areFresh, isFresh } from '../../analysis/react/index.js'
import { bindingOf, contains, unwrap } from '../../analysis/syntax/index.js'
import type { Fn, Node } from '../../analysis/syntax/index.js'
import { atomAt } from '../../analysis/values/index.js'
import type { AtomRef, AtomValue, Evaluator } from '../../analysis/values/index.js'

export interface Endless {
  readonly node: Node
  readonly wrapper: AtomValue
  readonly source: AtomRef
  /** The fallback, where that is what is new. */
  readonly fallback?: Node
}

export function endlessReadsIn(ev: Evaluator, read: Fn): Endless[] {
  return resolvedCalls(ev, callsDuring(read)).flatMap((each): Endless[] => {
    const access = each.callee.kind === 'getter' && !each.callee.store ? accessOf(ev, each) : undefined
    const node = access?.atom.node
    // An atom that is only named was made elsewhere, unless the read has declared it.
    const wrapper = access && node && mayBeMadeIn(node, read) ? atomOf(access.atom) : undefined
    if (!node || !wrapper) return []
    const { source: index, async, cachedBy, needsSyncSource } = wrapper.creator
    if (index === undefined || async !== 'never' || !cachedBy || needsSyncSource || !isFresh(ev, wrapper, read))
      return []
    const source = atomAt(wrapper.args, index)
    if (!asyncnessOfRef(ev, source)) return []
    const isSourceNew = areFresh(ev, source.values(), read)
    return [{ node, wrapper, source, fallback: isSourceNew ? undefined : wrapper.args.node(index + 1) }]
  })
}

function mayBeMadeIn(node: Node, read: Fn): boolean {
  const binding = bindingOf(unwrap(node))
  return binding ? contains(read, binding.id) : true
}
