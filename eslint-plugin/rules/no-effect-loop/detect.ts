// Catches an effect that writes another value on every run, to an atom whose change runs it again: through its
// dependencies, through a callback among them, or because it has no list. Misses a write under a condition, and a loop
// through a derived atom, a prop or a second effect.
import { isSameRef } from '../../analysis/atoms/index.js'
import {
  atomCallbackBehind,
  changesEachTime,
  dependenciesListedBy,
  effectsInFile,
  isCompiled,
  makerIn,
  subscriptionsOf,
} from '../../analysis/react/index.js'
import type { Effect } from '../../analysis/react/index.js'
import { awaitsOf, canLeadTo, once, ownerOf, unwrap } from '../../analysis/syntax/index.js'
import type { Fn, Node } from '../../analysis/syntax/index.js'
import { hasSite, isKind, only, onlyOf } from '../../analysis/values/index.js'
import type { Evaluator, Frame } from '../../analysis/values/index.js'
import { certainWritesOf } from './writes.js'
import type { CertainWrite } from './writes.js'

const MAX_DEPTH = 4

export interface Loop {
  /** `dependency`: one follows the atom. `unlisted`: there is no list. `unstable`: one is new on every render. */
  readonly kind: 'dependency' | 'unlisted' | 'unstable' | 'atomCallback'
  readonly effect: Effect
  readonly write: CertainWrite
  readonly dependency?: Node
  /** The function that is written inline in `useAtomCallback`. */
  readonly inline?: Node
}

type Cause = Pick<Loop, 'kind' | 'dependency' | 'inline'>

interface Question {
  readonly ev: Evaluator
  readonly write: CertainWrite
  readonly renderer: Fn
  /** Whether the write renders the component again. */
  rendersAgain(): boolean
}

/** Why a dependency is another value in the render that follows the write. */
function causeIn(question: Question, dependency: Node, frame?: Frame, depth = 0): Cause | undefined {
  const { ev, write, renderer } = question
  const value = only(ev.valuesOf(dependency, frame))
  if (value?.kind === 'state') {
    const follows = value.via === 'hook' && isSameRef(value.atom, write.access.atom)
    return follows && changesEachTime(ev, write, value.path, renderer) ? { kind: 'dependency' } : undefined
  }
  if (!value || depth > MAX_DEPTH) return undefined
  const { fn, written } = atomCallbackBehind(value) ?? {}
  const made = fn ?? (isKind(value, 'function', 'object') ? value : undefined)
  if (!made || !hasSite(made) || !makerIn(made, renderer) || (made.kind === 'object' && made.shape === 'sequence'))
    return undefined
  if (made.keptBy) {
    const list = made.keptBy.deps && unwrap(made.keptBy.deps)
    const items = list?.type === 'ArrayExpression' ? list.elements : []
    return (
      items.map((each) => each && causeIn(question, each, made.keptBy?.frame, depth + 1)).find(Boolean) ?? undefined
    )
  }
  // The compiler memoises what is written inline.
  if (isCompiled(ev.project, renderer) || !question.rendersAgain()) return undefined
  return written ? { kind: 'atomCallback', inline: written } : { kind: 'unstable' }
}

/** `set(busyAtom, true)` and later `set(busyAtom, false)` render the component twice on each run. */
function flips(ev: Evaluator, write: CertainWrite, others: readonly CertainWrite[]): boolean {
  const constantOf = ({ access }: CertainWrite): unknown => {
    const value = access.value && onlyOf(ev.valuesOf(access.value, access.frame), 'primitive')
    return value && (value.literal ?? value.text)
  }
  const { call } = write.access
  return others.some((other) => {
    const isApart = awaitsOf(ownerOf(call) ?? call).some(
      (each) => canLeadTo(call, each) && canLeadTo(each, other.access.call),
    )
    const constants = [constantOf(write), constantOf(other)]
    return (
      isApart &&
      ownerOf(other.access.call) === ownerOf(call) &&
      !constants.includes(undefined) &&
      constants[0] !== constants[1]
    )
  })
}

function loopOf(ev: Evaluator, effect: Effect): Loop[] {
  const { call, callback, renderer } = effect
  const dependencies = dependenciesListedBy(call)
  if (call.arguments.length > 1 && !dependencies?.length) return []
  // A store that the code names may not be the one that the component reads.
  const writes = certainWritesOf(ev, callback).filter(
    ({ access }) => access.store?.origin !== 'created' && access.store?.origin !== 'unknown',
  )
  const subscriptions = once(() => subscriptionsOf(ev, renderer))
  for (const write of writes.filter(({ isPaced }) => !isPaced)) {
    const { atom } = write.access
    const others = writes.filter((each) => each !== write && isSameRef(each.access.atom, atom))
    const isLast = others.every((each) => writes.indexOf(each) < writes.indexOf(write))
    const rendersAgain = once(
      () =>
        ((isLast && changesEachTime(ev, write, [], renderer)) || flips(ev, write, others)) &&
        subscriptions().some((each) => isSameRef(each.atom, atom)),
    )
    if (!dependencies && rendersAgain()) return [{ kind: 'unlisted', effect, write }]
    for (const dependency of dependencies ?? []) {
      const cause = causeIn({ ev, write, renderer, rendersAgain }, dependency)
      if (cause && (isLast || cause.kind !== 'dependency')) return [{ ...cause, effect, write, dependency }]
    }
  }
  return []
}

export const findLoops = (ev: Evaluator): Loop[] => effectsInFile(ev).flatMap((effect) => loopOf(ev, effect))
