// What the rest of the app does with an atom. Tests and stories are not part of the app. All members of a family count
// as one atom. A question reads files until it has its answer, so a rule asks after its cheaper tests.
import type { Node } from '../../syntax/nodes.js'
import { nodeAt } from '../../syntax/source.js'
import type { AtomValue, Evaluator } from '../../values/value.js'
import { closureOf } from '../dependencies.js'
import { identify } from '../identity.js'
import type { Identity } from '../identity.js'
import type { AtomFact, Doubt, Use } from './facts.js'
import { trace } from './trace.js'
import type { TraceOptions } from './trace.js'

export type { Action, AtomFact, Doubt, FileFacts, Moment, StoreRef, Use, User } from './facts.js'
export { factsOfFile } from './files.js'
export { savedAtomsInApp } from './saved.js'
export type { SavedAtom } from './saved.js'

export type AnyAtom = AtomValue | Identity

export interface Answer {
  /** The first use that passed the test. */
  readonly use?: Use
  /** With no such use: why there may be one all the same. */
  readonly doubt?: Doubt
}

/** Derived atoms are followed this far, beyond which a question would take seconds. */
export const MAX_DERIVED = 100

const identityOf = (ev: Evaluator, atom: AnyAtom): Identity => ('kind' in atom ? identify(ev, atom) : atom)

/** Looks for a use of the atom itself. */
export function findUse(ev: Evaluator, atom: AnyAtom, test: (use: Use) => boolean, options?: TraceOptions): Answer {
  const uses = trace(ev, identityOf(ev, atom), options)
  for (let step = uses.next(); ; step = uses.next()) {
    if (step.done) return { doubt: step.value }
    if (test(step.value)) return { use: step.value }
  }
}

/** Every use of the atom itself, and why there may be more. */
export function usesOf(ev: Evaluator, atom: AnyAtom, options?: TraceOptions): { uses: Use[]; doubt?: Doubt } {
  const uses: Use[] = []
  const { doubt } = findUse(ev, atom, (use) => uses.push(use) < 0, options)
  return { uses, doubt }
}

/** Looks for a use of the atom, or of one that derives from it and passes `follows`. */
export function findUseThroughDerived(
  ev: Evaluator,
  atom: AnyAtom,
  test: (use: Use) => boolean,
  { follows = () => true, ...options }: TraceOptions & { readonly follows?: (derived: AtomFact) => boolean } = {},
): Answer {
  const start = identityOf(ev, atom)
  const atoms = new Map<string, Identity>([[start.key, start]])
  const visit = (use: Use): boolean => {
    const derived = use.action === 'derives' ? use.user.atom : undefined
    if (derived && !atoms.has(derived.key) && follows(derived)) atoms.set(derived.key, derived)
    return test(use)
  }
  let doubt: Doubt | undefined
  let count = 0
  for (const each of atoms.values()) {
    if (++count > MAX_DERIVED) return { doubt: doubt ?? { reason: 'limit' } }
    const answer = findUse(ev, each, visit, options)
    if (answer.use) return answer
    doubt ??= answer.doubt
  }
  return { doubt }
}

/** Undefined where nothing was found but something may have been missed. */
export const verdictOf = ({ use, doubt }: Answer): boolean | undefined => (use ? true : doubt ? undefined : false)

/** A hook's subscription, or a store's. */
export const mounts = ({ action }: Use): boolean => action === 'subscribes' || action === 'listens'

/** Whether anything subscribes or listens to the atom, or to one that derives from it. */
export function isMounted(ev: Evaluator, atom: AnyAtom): boolean | undefined {
  let mayBeTracked = false
  const answer = findUseThroughDerived(ev, atom, (use) => {
    const { action, through, store } = use
    // A helper's `get` may be that of a read function.
    mayBeTracked ||= action === 'reads' && through === 'accessor' && store.kind === 'unknown'
    return mounts(use)
  })
  return !answer.use && mayBeTracked ? undefined : verdictOf(answer)
}

const changes = ({ action }: Use): boolean => action === 'writes' || action === 'hydrates'

/** Looks for a write or hydration of the atom, also through a wrapper such as `focusAtom`. */
export const findWrite = (ev: Evaluator, atom: AnyAtom, test: (write: Use) => boolean = () => true): Answer =>
  findUseThroughDerived(ev, atom, (use) => changes(use) && test(use), { follows: (derived) => derived.passesWritesOn })

/** Looks for a write that changes what the atom gives: to itself, or to an atom that it derives from. */
export function findWriteBehind(ev: Evaluator, atom: AtomValue, test?: (write: Use) => boolean): Answer {
  const bases = closureOf(ev)(atom)
  let doubt: Doubt | undefined = bases.length > MAX_DERIVED ? { reason: 'limit' } : undefined
  for (const each of bases.slice(0, MAX_DERIVED)) {
    const answer = findWrite(ev, each, test)
    if (answer.use) return answer
    doubt ??= answer.doubt
  }
  return { doubt }
}

/** The code of a use, for a question that its plain data cannot answer. It may cost a parse. */
export function nodeOfUse(ev: Evaluator, { at }: Pick<Use, 'at'>): Node | undefined {
  const source = ev.project.load(at.file)
  return source && nodeAt(source, at)
}
