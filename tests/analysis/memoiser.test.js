import { expect, it } from 'vitest'
import { Memoiser } from '../../dist/analysis/syntax/memoiser.js'

/** Whether `goal` can be reached, where a node that is met again on the way counts as a dead end. */
function reachability(edges, limit = Infinity, keep = 'first') {
  const memoiser = new Memoiser()
  const answers = new Map()
  const computed = []
  const reaches = (node, depth = 0) =>
    memoiser.settle(
      answers,
      node,
      false,
      () => {
        computed.push(node)
        if (depth > limit) memoiser.metLimit()
        return depth <= limit && (node === 'goal' || edges[node].map((next) => reaches(next, depth + 1)).includes(true))
      },
      keep,
    )
  return { reaches, computed }
}

it('keeps no answer from inside a cycle', () => {
  const { reaches } = reachability({ a: ['b', 'd', 'goal'], b: ['c', 'a'], c: ['b'], d: ['c'] })
  expect(['a', 'b', 'c', 'd'].map((node) => reaches(node))).toEqual([true, true, true, true])
})

it('keeps no answer that met a limit', () => {
  const { reaches } = reachability({ a: ['b'], b: ['c'], c: ['goal'] }, 2)
  expect(['a', 'b', 'a'].map((node) => reaches(node))).toEqual([false, true, true])
})

it('works out each answer once within a question, and a final one never again', () => {
  const { reaches, computed } = reachability({ a: ['b', 'c'], b: ['a', 'c'], c: ['a', 'b', 'goal'] })
  reaches('a')
  reaches('a')
  reaches('goal')
  expect(computed).toEqual(['a', 'b', 'c', 'goal'])
})

it('gives up on a large cycle as a whole, wherever it is entered', () => {
  const nodes = Array.from({ length: 300 }, (_, index) => index)
  const edges = Object.fromEntries(nodes.map((node) => [node, [(node + 1) % nodes.length, 'goal']]))
  for (const order of [nodes, nodes.toReversed()]) {
    const { reaches, computed } = reachability(edges)
    expect(new Set(order.map((node) => reaches(node)))).toEqual(new Set([false]))
    expect(computed).toHaveLength(nodes.length + 1)
  }
})

it('gives every member of a cycle the answer of the first, where it is asked to', () => {
  const edges = { a: ['b', 'goal'], b: ['c'], c: ['a'], d: ['e'], e: ['d'] }
  const { reaches, computed } = reachability(edges, Infinity, 'all')
  expect(['a', 'b', 'c', 'd', 'e'].map((node) => reaches(node))).toEqual([true, true, true, false, false])
  expect(computed).toEqual(['a', 'b', 'c', 'goal', 'd', 'e'])
})

it('keeps no member of a cycle where it is asked to, but for one that only meets itself', () => {
  const { reaches, computed } = reachability({ a: ['b'], b: ['a'], c: ['c'] }, Infinity, 'none')
  for (const node of ['a', 'a', 'c', 'c']) reaches(node)
  expect(computed).toEqual(['a', 'b', 'a', 'b', 'c'])
})
