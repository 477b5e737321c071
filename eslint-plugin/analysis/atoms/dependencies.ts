import { frameOf } from '../flow/calls.js'
import { referencesToName } from '../syntax/bindings.js'
import { cached, memoised } from '../syntax/cached.js'
import { alwaysRuns, runsDuring } from '../syntax/control.js'
import { asArgument, callOf, isFunction, parametersOf } from '../syntax/nodes.js'
import type { Fn, Node } from '../syntax/nodes.js'
import { returnsOf } from '../syntax/outline.js'
import type { Answers } from '../syntax/memoiser.js'
import { argumentFor } from '../values/atom-arguments.js'
import { argumentsOf, atomAt, ofKind, only } from '../values/value.js'
import type { Arguments, AtomRef, AtomValue, Evaluator, Frame } from '../values/value.js'

export interface Dependency {
  readonly atom: AtomRef
  /** The `get` call, the call of the helper that makes it, or the wrapper's source argument. */
  readonly node: Node
  /** Every read of the atom reads this one. */
  readonly isCertain: boolean
}

export interface Dependencies {
  readonly found: readonly Dependency[]
  /** False where `get` goes somewhere that cannot be seen. */
  readonly isComplete: boolean
}

const NONE: Dependencies = { found: [], isComplete: true }
const UNSEEN: Dependencies = { found: [], isComplete: false }

const joined = (parts: readonly Dependencies[]): Dependencies => ({
  found: parts.flatMap(({ found }) => found),
  isComplete: parts.every(({ isComplete }) => isComplete),
})

function readThrough(ev: Evaluator, fn: Fn, position: number, frame: Frame | undefined): Dependencies {
  const getter = parametersOf(fn)[position]
  if (getter?.type !== 'Identifier') return getter ? UNSEEN : NONE
  const isCertain = (node: Node): boolean => runsDuring(node, fn) && alwaysRuns(node, fn, returnsOf(fn))
  return joined(
    referencesToName(getter).map((mention): Dependencies => {
      const call = callOf(mention)
      if (call) {
        return {
          found: [{ atom: atomAt(argumentsOf(ev, call, frame), 0), node: call, isCertain: isCertain(call) }],
          isComplete: true,
        }
      }
      const argument = asArgument(mention)
      const callee = argument && only(ev.valuesOf(argument.call.callee, frame))
      const inner = callee && frameOf(ev, { call: argument.call, callee, frame })
      if (!inner || !isFunction(inner.owner)) return UNSEEN
      const { found, isComplete } = readThrough(ev, inner.owner, argument.index, inner)
      const node = argument.call
      return {
        found: found.map((each) => ({ ...each, node, isCertain: each.isCertain && isCertain(node) })),
        isComplete,
      }
    }),
  )
}

function findDependencies(ev: Evaluator, atom: AtomValue): Dependencies {
  const { creator, args } = atom
  const source: Dependency[] =
    creator.source === undefined
      ? []
      : [{ atom: atomAt(args, creator.source), node: args.node(creator.source) ?? atom.node, isCertain: true }]
  const reads = argumentFor(atom, 'read').map((value) => {
    if (value.kind === 'function') return readThrough(ev, value.node, 0, value.frame)
    return creator.initial === creator.read && value.kind !== 'unknown' && value.kind !== 'external' ? NONE : UNSEEN
  })
  return joined([{ found: source, isComplete: true }, ...reads])
}

/** An atom's identity. Copies of the value that only differ in who keeps them share it. */
export const identityOf = (atom: AtomValue): Arguments => atom.args

/** Works a fact out once for each atom. An atom that is met again on the way gets `inCycle`. */
export function cachedPerAtom<T>(
  inCycle: T,
  compute: (ev: Evaluator, atom: AtomValue) => T,
): (ev: Evaluator, atom: AtomValue) => T {
  const stateOf = cached<Evaluator, { answers: Answers<Arguments, T>; depth: number }>(() => ({
    answers: new Map(),
    depth: 0,
  }))
  return (ev, atom) => {
    const state = stateOf(ev)
    return ev.memoiser.settle(state.answers, identityOf(atom), inCycle, () => {
      if (state.depth > MAX_CHAIN) {
        ev.memoiser.metLimit()
        return inCycle
      }
      state.depth++
      try {
        return compute(ev, atom)
      } finally {
        state.depth--
      }
    })
  }
}

/** Derived atoms are followed this many deep. */
export const MAX_CHAIN = 100

/** The atoms that an atom reads. */
export const dependenciesOf = cachedPerAtom(UNSEEN, findDependencies)

const MAX_CLOSURE = 1_000

const searchBehind = cached((ev: Evaluator) =>
  memoised((atom: AtomValue): { atoms: readonly AtomValue[]; isCut: boolean } => {
    const found = new Map([[identityOf(atom), { atom, depth: 0 }]])
    const atoms = (): AtomValue[] => [...found.values()].map((each) => each.atom)
    for (const { atom: each, depth } of found.values()) {
      if (depth > MAX_CHAIN || found.size > MAX_CLOSURE) return { atoms: atoms(), isCut: true }
      for (const value of readsOf(ev, each))
        if (!found.has(identityOf(value))) found.set(identityOf(value), { atom: value, depth: depth + 1 })
    }
    return { atoms: atoms(), isCut: false }
  }),
)

/** The atoms that an atom is seen to read itself. */
export const readsOf = (ev: Evaluator, atom: AtomValue): AtomValue[] =>
  dependenciesOf(ev, atom).found.flatMap((each) => ofKind(each.atom.values(), 'atom'))

/** An atom and everything that it is seen to derive from, the nearest first. */
export const closureOf =
  (ev: Evaluator) =>
  (atom: AtomValue): readonly AtomValue[] =>
    searchBehind(ev)(atom).atoms

/** Whether two values may be one atom. Members of one family count as the same. */
export const isSameAtom = (a: AtomValue, b: AtomValue): boolean =>
  a.node === b.node && (a.frame === b.frame || a.keptBy?.kind === 'family')

export const derivesFrom = (ev: Evaluator, atom: AtomValue, base: AtomValue): boolean =>
  closureOf(ev)(atom).some((each) => isSameAtom(each, base))

/** Whether the atom derives from so many that `closureOf` may have left some out. */
export const isClosureCut = (ev: Evaluator, atom: AtomValue): boolean => searchBehind(ev)(atom).isCut

/** For a finding that rests on the atom not deriving from the other. */
export const mayDeriveFrom = (ev: Evaluator, atom: AtomValue, base: AtomValue): boolean =>
  isClosureCut(ev, atom) || derivesFrom(ev, atom, base)
