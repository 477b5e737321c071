// What one file says about atoms: those that it makes or names, and what its code does with them.
import { calleeOf, callsInside, frameOf, isHandedState, resolvedCalls } from '../../flow/calls.js'
import type { ResolvedCall } from '../../flow/calls.js'
import { bindingOf } from '../../syntax/bindings.js'
import { isFunction, namesIn, ownerOf, parametersOf, unwrap } from '../../syntax/nodes.js'
import type { Call, Node } from '../../syntax/nodes.js'
import { callsIn } from '../../syntax/outline.js'
import { spanOf } from '../../syntax/source.js'
import type { Source, Span } from '../../syntax/source.js'
import { functionsFor } from '../../values/atom-arguments.js'
import { ofKind } from '../../values/value.js'
import type { AtomValue, Evaluator, Frame, Values } from '../../values/value.js'
import { asyncnessOf } from '../async.js'
import { dependenciesOf } from '../dependencies.js'
import { homeOf, identify, placeOf } from '../identity.js'
import type { Identity } from '../identity.js'
import { isSavedCreator, savedPlaceOf } from '../saved-places.js'
import { savingOf } from '../storage.js'
import { deedOf } from './classify.js'
import type { Deed } from './classify.js'
import { withMembers } from './declarations.js'
import type { AtomFact, FileFacts, Moment, Use, User } from './facts.js'
import { momentOf } from './moment.js'
import { onMountsIn } from './on-mount.js'
import { isInAtom, userAround, userCalled } from './users.js'

const MAX_CALL_DEPTH = 12
const MAX_CALLS_ENTERED = 300

/** Who is at work, and from which line of theirs. */
interface Actor {
  readonly user: User
  readonly entry: Node
  readonly via: readonly User[]
}

/** Is shown each fact together with its code, so that it can note more than the rules need. */
export interface Observer {
  atom(fact: AtomFact, atom: AtomValue): void
  use(use: Use, entry: Node, call: ResolvedCall | undefined): void
}

/** A factory's parameter stands for what its caller wrote. */
function initialOf({ creator, args, frame }: AtomValue): Span | undefined {
  let node = creator.initial === undefined ? undefined : args.node(creator.initial)
  for (let at = frame; node && at && isFunction(at.owner); at = at.site.frame) {
    const id = bindingOf(unwrap(node))?.id
    const index = parametersOf(at.owner).findIndex((each) => each === id)
    if (index < 0) break
    node = at.args.node(index)
  }
  return node && !isFunction(unwrap(node)) ? spanOf(node) : undefined
}

class Collector {
  readonly facts: FileFacts = { atoms: [], others: [], uses: [], names: [], unresolved: [] }
  readonly #seen = new Set<string>()
  readonly #pending: (() => void)[] = []

  constructor(
    private readonly ev: Evaluator,
    private readonly source: Source,
    private readonly observer: Observer | undefined,
  ) {}

  collect(): FileFacts {
    const { ev, source } = this
    for (const statement of source.program.body) this.#declaration(statement)
    for (const call of callsIn(source.program)) {
      const resolved = this.#resolve(call)
      if (!resolved || resolved.callee.kind === 'global' || resolved.callee.kind === 'external') continue
      if (!ownerOf(call) || isSavedCreator(resolved.callee)) this.#atoms(withMembers(ev, ev.valuesOf(call)))
      if (!isInAtom(ev, call)) this.#call(resolved, { user: userAround(ev, call), entry: call, via: [] }, new Set())
    }
    for (const { node, atoms } of onMountsIn(ev, source)) {
      const deed: Deed = { atoms, actions: ['onMount'], through: 'assignment', store: { kind: 'own' } }
      this.#record(deed, { user: userAround(ev, node), entry: node, via: [] }, node, momentOf(ev, node))
    }
    for (const work of this.#pending) work()
    return this.facts
  }

  #declaration(statement: Node): void {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement
    if (node?.type !== 'VariableDeclaration') return
    for (const id of node.declarations.flatMap((each) => (each.init ? namesIn(each.id) : []))) {
      for (const atom of this.#atoms(withMembers(this.ev, this.ev.valuesOf(id)))) {
        this.facts.names.push({ atom, name: id.name, ...placeOf(id) })
      }
    }
  }

  /** An atom that a top-level call of another file gives is described once, with that file. */
  #isDescribedElsewhere(atom: AtomValue, { file }: Identity): boolean {
    if (file === this.source.path) return false
    const home = homeOf(this.ev, atom)
    return !ownerOf(home) && this.ev.valuesOf(home).every(({ kind }) => kind === 'atom' || kind === 'family')
  }

  /** Records the atoms among `values`, and returns their keys. */
  #atoms(values: Values): string[] {
    const keys = ofKind(values, 'atom').map((atom) => {
      const identity = identify(this.ev, atom)
      if (this.#seen.has(identity.key)) return identity.key
      this.#seen.add(identity.key)
      if (this.#isDescribedElsewhere(atom, identity)) this.facts.others.push(identity)
      // A queue, since a chain of derived atoms can be longer than the stack.
      else this.#pending.push(() => this.#describe(atom, identity))
      return identity.key
    })
    return [...new Set(keys)]
  }

  #describe(atom: AtomValue, identity: Identity): void {
    const { ev } = this
    const { creator } = atom
    const { found } = dependenciesOf(ev, atom)
    const fact = {
      ...identity,
      creator: atom.name,
      isAsync: Boolean(asyncnessOf(ev, atom)),
      derivesFrom: found.flatMap((each) => this.#atoms(each.atom.values())),
      passesWritesOn: creator.source !== undefined && creator.writable !== false,
      savedIn: savedPlaceOf(ev, atom),
      saving: savingOf(ev, atom),
      initial: initialOf(atom),
    }
    this.facts.atoms.push(fact)
    this.observer?.atom(fact, atom)
    const { key, name, file, line } = identity
    const user: User = { key, name, file, line, kind: 'atom', atom: fact }
    const derived = new Set<Node>()
    for (const role of ['read', 'write', 'effect'] as const) {
      for (const { node, frame } of functionsFor(atom, role)) {
        for (const outer of resolvedCalls(ev, callsIn(node), frame)) {
          for (const each of [outer, ...callsInside(ev, outer, callsIn)]) {
            const deed = deedOf(ev, each, role)
            if (deed?.actions.includes('derives')) derived.add(outer.call)
            if (deed) this.#record(deed, { user, entry: outer.call, via: [] }, each.call, role, each)
          }
        }
      }
    }
    for (const [index, { atom: source, node }] of found.entries()) {
      if (derived.has(node)) continue
      const through = index === 0 && creator.source !== undefined ? 'wrapper' : 'accessor'
      const deed: Deed = { atoms: source.values(), actions: ['derives'], through, store: { kind: 'own' } }
      this.#record(deed, { user, entry: node, via: [] }, source.node ?? node, 'read')
    }
  }

  #record(
    { atoms, actions, through, store }: Deed,
    { user, entry, via }: Actor,
    at: Node,
    moment: Moment,
    call?: ResolvedCall,
  ): void {
    const keys = this.#atoms(atoms).filter((key) => key !== user.key)
    if (keys.length === 0 && user.kind === 'component' && actions.includes('subscribes')) {
      this.facts.unresolved.push(placeOf(entry))
    }
    for (const atom of keys) {
      for (const action of actions) {
        const use = { atom, user, action, through, moment, store, via, at: spanOf(at), ...placeOf(entry) }
        this.facts.uses.push(use)
        this.observer?.use(use, entry, call)
      }
    }
  }

  #resolve(call: Call, frame?: Frame): ResolvedCall | undefined {
    const callee = calleeOf(this.ev, call, frame)
    return callee && { call, callee, frame }
  }

  /** A helper's own file shows all that it does, unless its arguments or the factory that made it decide. */
  #dependsOnCaller({ call, callee, frame }: ResolvedCall): boolean {
    return (callee.kind === 'function' && callee.frame !== undefined) || isHandedState(this.ev, call, frame)
  }

  /** Records a call, following hooks and helpers with their arguments in place. */
  #call(resolved: ResolvedCall, actor: Actor, entered: Set<object>): void {
    const { ev } = this
    const { call } = resolved
    const deed = deedOf(ev, resolved)
    if (deed) return this.#record(deed, actor, call, momentOf(ev, call, resolved.frame), resolved)
    const called = actor.via.length < MAX_CALL_DEPTH ? userCalled(ev, resolved) : undefined
    const frame = called && (called.kind === 'hook' || this.#dependsOnCaller(resolved)) && frameOf(ev, resolved)
    if (!called || !frame) return
    // Without arguments, a second call would find the same again.
    const visit = call.arguments.length === 0 && !frame.closure ? frame.owner : frame
    if (entered.has(visit) || entered.size > MAX_CALLS_ENTERED) return
    entered.add(visit)
    const inside = { ...actor, via: [...actor.via, called] }
    for (const each of callsIn(frame.owner)) {
      const inner = isInAtom(ev, each) ? undefined : this.#resolve(each, frame)
      if (inner) this.#call(inner, inside, entered)
    }
  }
}

export const collectFacts = (ev: Evaluator, source: Source, observer?: Observer): FileFacts =>
  new Collector(ev, source, observer).collect()
