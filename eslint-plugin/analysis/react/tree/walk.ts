// Walks up the render tree. Each question about it folds over the steps of every path from a piece of code to the top.
import type { Node } from '../../syntax/nodes.js'
import type { Evaluator } from '../../values/value.js'
import type { Fork, FunctionStep, Step, Way } from './steps.js'
import { waysAbove, waysFrom } from './ways.js'

/** The state of a fold. It is plain data, so that a function reached twice with equal states is followed only once. */
export interface State {
  /** The path has given its answer, so nothing further up is looked at. */
  readonly isDone?: boolean
}

/** Gives the state above a step, or undefined where the path does not count. */
export type Fold<S extends State> = (state: S, step: Step) => S | undefined

export interface PathEnd<S> {
  readonly state: S
  /** The functions that the path has left, the last one first. */
  readonly functions: readonly FunctionStep[]
}

/** Beyond this many functions, each path that is still open meets a `limit`. */
const MAX_FUNCTIONS = 1_500

/** The state after a way, and the function that it ends in, if it does. */
interface Position<S> {
  readonly state: S
  readonly next?: FunctionStep
}

function along<S extends State>(way: Way, start: S, fold: Fold<S>): Position<S>[] {
  let positions: Position<S>[] = [{ state: start }]
  for (const step of way) {
    positions = positions.flatMap((position) => {
      if (position.state.isDone) return position
      if (step.kind === 'deadEnd') return []
      if (step.kind === 'fork') return alongFork(step, position.state, fold)
      const state = fold(position.state, step)
      return state ? { state, next: step.kind === 'function' ? step : undefined } : []
    })
    if (step.kind === 'fork') positions = [...new Map(positions.map((each) => [JSON.stringify(each), each])).values()]
  }
  return positions
}

function alongFork<S extends State>({ ways, isChoice }: Fork, start: S, fold: Fold<S>): Position<S>[] {
  const positions = ways.flatMap((way) => along(way, start, fold))
  if (!isChoice || !positions.some(({ state }) => state.isDone)) return positions
  return positions.flatMap((position) => {
    const state = position.state.isDone ? position.state : fold(position.state, { kind: 'choice' })
    return state ? { ...position, state } : []
  })
}

/** Yields the final state of each path up from an element or from running code. It is depth first, and lazy. */
export function* walkUp<S extends State>(
  ev: Evaluator,
  node: Node,
  as: 'element' | 'code',
  start: S,
  fold: Fold<S>,
): Generator<PathEnd<S>> {
  const pending: (Position<S> & PathEnd<S>)[] = []
  const push = (ways: readonly Way[], { state, functions }: PathEnd<S>): void => {
    for (const each of ways.flatMap((way) => along(way, state, fold)).reverse()) pending.push({ ...each, functions })
  }
  const seen = new Set<string>()
  push(waysFrom(ev, node, as), { state: start, functions: [] })
  for (let path = pending.pop(); path; path = pending.pop()) {
    const { state, next, functions } = path
    if (!next || state.isDone) {
      yield path
      continue
    }
    const key = JSON.stringify([next.at, next.path, state])
    if (seen.has(key)) continue
    const ways = seen.add(key).size > MAX_FUNCTIONS ? [[{ kind: 'limit' } as const]] : waysAbove(ev, next)
    push(ways, { state, functions: [next, ...functions] })
  }
}
