// Who misses a change in place. The changed object is followed forwards from each subscriber and derived atom, through
// hooks, helpers and props, to code that would show the change and does not run again.
import type { TSESTree } from '@typescript-eslint/utils'
import { atomOf } from '../atoms/accesses.js'
import { identify } from '../atoms/identity.js'
import { findUse, nodeOfUse } from '../atoms/uses/index.js'
import type { AnyAtom, Use } from '../atoms/uses/index.js'
import { calleeOf, callsDuring } from '../flow/calls.js'
import { labelOf, rendererThroughMemos } from '../flow/components.js'
import { invocationBy } from '../flow/invocations.js'
import { pathKey, RETURN, returnerOf, RUN, sinksOf, sinksOfPattern } from '../flow/sinks.js'
import type { Path, Sink } from '../flow/sinks.js'
import { isTestFile } from '../modules/test-files.js'
import { dependenciesListedBy, memoKindOf } from '../react/effects.js'
import { runnerOf, runsDuring } from '../syntax/control.js'
import { calledName, isHookName } from '../syntax/names.js'
import { ANY, asArgument, callOf, isCall, isFunction, isType, parametersOf } from '../syntax/nodes.js'
import type { Call, Fn, Node } from '../syntax/nodes.js'
import { isInside } from '../syntax/inside.js'
import { sourceOf, spanOf } from '../syntax/source.js'
import type { Span } from '../syntax/source.js'
import { functionsFor } from '../values/atom-arguments.js'
import { enter } from '../values/frames.js'
import { isIndex, ITEM, ofKind, only, onlyOf } from '../values/value.js'
import type { Evaluator, Frame, StateValue } from '../values/value.js'
import type { Mutation } from './detect.js'
import { compiledInputOf, hasAFreshProp, isMemoised } from './memos.js'
import { placesOf } from './outcome.js'
import type { Outcome } from './outcome.js'
import { listInSameOrder, reorders, shows } from './shows.js'

export interface Reader {
  /**
   * Why it misses the change.
   * - `untold`: a component, hook or derived atom that does not run again.
   * - `storage`: the atom's storage, which is not written.
   * - `derived`: a derived atom that runs again, but returns the same object.
   * - `dependency`: a hook that has the same object as a dependency.
   * - `memo`: a memoised component that gets the same object as a prop.
   * - `compiled`: a component that React Compiler memoises.
   */
  readonly kind: 'untold' | 'storage' | 'derived' | 'dependency' | 'memo' | 'compiled'
  readonly name: string
  readonly at: Span
}

/** How the changed object reached the code that is being looked at. */
interface Trail {
  /** Whether this code runs again after the change. */
  readonly isTold: boolean
  /** The reader that stopped the update on its way here, although the atom itself was set. */
  readonly holder?: Reader
  /** The parts of the atom's value at this depth and below are the same objects as before. */
  readonly keptFrom: number
  /** The derived atom whose function this is, or is called from. */
  readonly derived?: { readonly fn: Node; readonly atom: AnyAtom; readonly name: string }
  /** The call of the helper, hook or child that was handed it. */
  readonly entered?: { readonly frame: Frame; readonly from: Trail }
  readonly depth: number
}

/** The call or element that is handed a sink, with the parameter that takes it and the changed object's path in that. */
interface Taker {
  readonly use: Call | TSESTree.JSXElement
  readonly index: number
  readonly within: Path
}

/** How many atoms, calls and props the object is followed through. */
const MAX_DEPTH = 10

const pathOf = ({ path }: StateValue): Path => path.map((step) => (step === ITEM || isIndex(step) ? ANY : step))

function first<T>(items: Iterable<T>, find: (item: T) => Reader | undefined): Reader | undefined {
  for (const item of items) {
    const found = find(item)
    if (found) return found
  }
  return undefined
}

class Search {
  readonly #seen = new Map<Node | string, Set<string>>()
  /** The render or read function that makes the change, and so does not miss it. */
  readonly #author: Node | undefined

  constructor(
    private readonly ev: Evaluator,
    private readonly mutation: Mutation,
    private readonly outcome: Outcome,
  ) {
    const { node } = mutation
    this.#author = outcome.kind === 'shared' ? (rendererThroughMemos(ev, node) ?? runnerOf(node)) : undefined
  }

  run(): Reader | undefined {
    const { ev } = this
    const { state } = this.mutation
    const start = (path: Path): Trail => this.#into(path, { isTold: this.outcome.kind === 'inner', depth: 0 })
    // The hook call that read the value is a subscriber, even where its atom is unknown.
    const own = state.via === 'hook' ? this.#subscription(state.node, pathOf(state), start(pathOf(state))) : undefined
    const inAtoms = (place: StateValue): Reader | undefined =>
      first(ofKind(place.atom.values(), 'atom'), (atom) => this.#atom(atom, pathOf(place), start(pathOf(place))))
    return own ?? first(placesOf(ev, state), inAtoms)
  }

  /** The trail at an atom whose value has the changed object at `path`. */
  #into(path: Path, { isTold, holder, depth }: Pick<Trail, 'isTold' | 'holder' | 'depth'>): Trail {
    return { isTold, holder, depth: depth + 1, keptFrom: Math.max(path.length - this.outcome.kept, isTold ? 1 : 0) }
  }

  #isNew(key: Node | string, path: Path, { isTold, depth }: Trail): boolean {
    const [seen, id] = [this.#seen.get(key) ?? new Set<string>(), `${isTold} ${pathKey(path)}`]
    if (seen.has(id) || depth > MAX_DEPTH) return false
    this.#seen.set(key, seen.add(id))
    return true
  }

  #isKept(node: Node, { keptFrom, entered }: Trail): boolean {
    return ofKind(this.ev.valuesOf(node, entered?.frame), 'state').some(({ path }) => path.length >= keptFrom)
  }

  #atom(atom: AnyAtom, path: Path, trail: Trail): Reader | undefined {
    if (!this.#isNew('kind' in atom ? identify(this.ev, atom).key : atom.key, path, trail)) return undefined
    let found: Reader | undefined
    const misses = (use: Use): boolean => {
      if (use.action === 'derives') found = this.#derivation(use, path, trail)
      if (use.action === 'subscribes')
        found = first(this.#hooksOf(use), (call) => this.#subscription(call, path, trail))
      return found !== undefined
    }
    findUse(this.ev, atom, misses)
    return found
  }

  /** A hook that takes its atom as an argument serves other atoms too, so the value is followed from the call of it. */
  #hooksOf(use: Use): Node[] {
    const { ev } = this
    const node = nodeOfUse(ev, use.via.length > 0 && use.user.at ? { at: use.user.at } : use)
    if (!node || !isFunction(node)) return node ? [node] : []
    return callsDuring(node).filter((call) => {
      const state = isHookName(calledName(call)) ? this.#givenBy(call)?.state : undefined
      const atom = state && atomOf(state.atom)
      return atom !== undefined && identify(ev, atom).key === use.atom
    })
  }

  /** The whole value that a hook gives, alone or first in a pair. */
  #givenBy(call: Node): { state: StateValue; within: Path } | undefined {
    const values = this.ev.valuesOf(call)
    const isPair = onlyOf(values, 'object') !== undefined
    const [state] = ofKind(isPair ? this.ev.step(values, '0') : values, 'state')
    return state?.path.length === 0 ? { state, within: isPair ? ['0'] : [] } : undefined
  }

  #subscription(call: Node, path: Path, trail: Trail): Reader | undefined {
    const given = this.#givenBy(call)
    return given && this.#from(call, [...given.within, ...path], trail)
  }

  #derivation(use: Use, path: Path, trail: Trail): Reader | undefined {
    const { ev } = this
    const [node, { atom, name }] = [nodeOfUse(ev, use), use.user]
    if (!node || !atom) return undefined
    if (use.through === 'accessor') {
      const fn = isCall(node) ? runnerOf(node) : undefined
      return fn && this.#from(node, path, { ...trail, derived: { fn, atom, name } })
    }
    const wrapper = onlyOf(ev.valuesOf(asArgument(node)?.call ?? node), 'atom')
    const selector = wrapper && functionsFor(wrapper, 'selector')[0]?.node
    if (selector) return this.#parameter(selector, 0, path, { ...trail, derived: { fn: selector, atom, name } })
    if (wrapper?.creator.holds === 'source') return this.#atom(atom, path, trail)
    // `splitAtom` tells the subscribers of an item only when that item is another object.
    const isMissed = wrapper?.name === 'splitAtom' && trail.keptFrom <= 1 && (path.length > 0 || !trail.isTold)
    return isMissed ? (trail.holder ?? { kind: trail.isTold ? 'derived' : 'untold', name, at: use.at }) : undefined
  }

  #from(node: Node, path: Path, trail: Trail): Reader | undefined {
    return this.#among(sinksOf(this.ev, node, path), trail)
  }

  #parameter(fn: Fn, index: number, path: Path, trail: Trail): Reader | undefined {
    const parameter = parametersOf(fn)[index]
    return parameter && this.#among(sinksOfPattern(this.ev, parameter, path), trail)
  }

  #among(sinks: readonly Sink[], trail: Trail): Reader | undefined {
    return first(sinks, (sink) => {
      const { node, path } = sink
      if (path.includes(RETURN) || this.#isLeftOut(node)) return undefined
      // A handler or an effect reads the object when it runs, and finds the change.
      const runners = [trail.entered?.frame.owner, trail.derived?.fn]
      const fn = runners.find((each) => each && runsDuring(node, each)) ?? this.#rendererOf(node)
      return fn && isFunction(fn) && this.#isNew(node, path, trail) ? this.#sink(sink, sinks, fn, trail) : undefined
    })
  }

  /** The render that runs a node: itself, or by calling the local function that the node is in. */
  #rendererOf(node: Node): Fn | undefined {
    const { ev } = this
    const [own, closure] = [rendererThroughMemos(ev, node), runnerOf(node)]
    if (own || !closure || isInside(this.mutation.node, closure)) return own
    const callers = (fn: Node, path: Path): Fn[] =>
      sinksOf(ev, fn, path).flatMap((sink) => {
        // A hook may return the function for its own callers to call.
        const hook = path.length === 1 ? returnerOf(sink.node) : undefined
        if (hook) return callers(hook, [RETURN, ...sink.path])
        const call = sink.path[0] === RUN ? callOf(sink.node) : undefined
        return (call && !this.#isLeftOut(call) && rendererThroughMemos(ev, call)) || []
      })
    return callers(closure, [RUN])[0]
  }

  #isLeftOut(node: Node): boolean {
    return (this.#author && isInside(node, this.#author)) || isTestFile(this.ev.project, sourceOf(node).path)
  }

  /** The trail past a reader that stops the update, such as a memoised child. Code behind it does not run again. */
  #behind(trail: Trail, kind: Reader['kind'], name: string, node: Node): Trail {
    return trail.isTold ? { ...trail, isTold: false, holder: { kind, name, at: spanOf(node) } } : trail
  }

  #sink(sink: Sink, siblings: readonly Sink[], fn: Fn, outer: Trail): Reader | undefined {
    const { ev } = this
    const { node, path } = sink
    const { change } = this.mutation
    const input = outer.isTold && !outer.derived ? compiledInputOf(ev, node, fn) : undefined
    const trail = input && this.#isKept(input, outer) ? this.#behind(outer, 'compiled', labelOf(fn), input) : outer
    const isInOrder = reorders(change) && path.length === 0
    const next = node.parent?.type === 'AwaitExpression' ? node.parent : isInOrder && listInSameOrder(node)
    if (next) return this.#from(next, path, trail)
    const returner = returnerOf(node)
    if (returner) return this.#returned(sink, returner, trail)
    const taker = takerOf(sink)
    const frame = taker && this.#enter(taker, trail)
    if (frame) return this.#inside(frame, taker, siblings, fn, trail)
    if (taker && isCall(taker.use) && isReactHook(ev, taker.use))
      return taker.index > 0 ? this.#dependency(taker.use, sink, siblings, fn, trail) : undefined
    if (trail.isTold || !shows(ev, sink, change)) return undefined
    return trail.holder ?? { kind: 'untold', name: this.#nameOf(fn, trail), at: spanOf(node) }
  }

  #enter({ use }: Taker, { entered }: Trail): Frame | undefined {
    const { helper, args } = invocationBy(this.ev, use, entered?.frame)
    const callee = onlyOf(this.ev.valuesOf(helper), 'function')
    return callee && enter(callee, args, { node: use, frame: entered?.frame })
  }

  /** Follows the object into the helper, hook or child that takes it. A memoised child with the same props is skipped. */
  #inside(frame: Frame, taker: Taker, siblings: readonly Sink[], fn: Fn, trail: Trail): Reader | undefined {
    const [{ owner }, { use, index, within }] = [frame, taker]
    if (!isFunction(owner)) return undefined
    const isSkipped =
      use.type === 'JSXElement' &&
      trail.isTold &&
      isMemoised(this.ev, owner) &&
      !hasAFreshProp(this.ev, use, fn) &&
      siblings.every((each) => takerOf(each)?.use !== use || this.#isKept(each.node, trail))
    const inner = isSkipped ? this.#behind(trail, 'memo', labelOf(owner), use.openingElement) : trail
    return this.#parameter(owner, index, within, { ...inner, entered: { frame, from: trail }, depth: trail.depth + 1 })
  }

  /** What a helper reads counts as read by its caller. */
  #nameOf(fn: Node, { derived, entered }: Trail): string {
    if (derived) return derived.name
    const call = entered?.frame.owner === fn && isCall(entered.frame.site.node) ? entered.frame.site.node : undefined
    const caller = call && (rendererThroughMemos(this.ev, call) ?? runnerOf(call))
    return caller && entered ? this.#nameOf(caller, entered.from) : labelOf(fn)
  }

  #returned({ node, path }: Sink, fn: Node, trail: Trail): Reader | undefined {
    const { derived, entered } = trail
    if (entered?.frame.owner === fn) {
      const { node: call } = entered.frame.site
      return isCall(call) ? this.#from(call, path, entered.from) : undefined
    }
    if (derived?.fn !== fn) return this.#from(fn, [RETURN, ...path], { ...trail, depth: trail.depth + 1 })
    // A derived atom that returns the same object again does not notify its own readers.
    const outward = this.#isKept(node, trail) ? this.#behind(trail, 'derived', derived.name, node) : trail
    return this.#atom(derived.atom, path, this.#into(path, outward))
  }

  /** An effect or memo that would show the change, and whose dependencies from this atom are all as they were. */
  #dependency(hook: Call, { node }: Sink, siblings: readonly Sink[], fn: Fn, trail: Trail): Reader | undefined {
    const { ev, mutation } = this
    const [callback] = hook.arguments
    const callee = calleeOf(ev, hook)
    const runs = (callee?.kind === 'api' && callee.api.kind === 'useEffect') || memoKindOf(ev, hook) === 'result'
    if (!runs || !callback || isInside(mutation.node, hook)) return undefined
    const listed = siblings.flatMap((each) =>
      each.node === node ? (dependenciesListedBy(hook)?.[Number(String(each.path[0]))] ?? []) : [],
    )
    const isSkipped = !trail.isTold || (listed.length > 0 && listed.every((each) => this.#isKept(each, trail)))
    const isShown = siblings.some(
      (each) => isInside(each.node, callback) && !returnerOf(each.node) && shows(ev, each, mutation.change),
    )
    if (!isSkipped || !isShown) return undefined
    const kind = trail.isTold ? 'dependency' : 'untold'
    return trail.holder ?? { kind, name: this.#nameOf(fn, trail), at: spanOf(listed[0] ?? node) }
  }
}

/** React's own hooks keep or compare what they are given, and never look into it. */
function isReactHook(ev: Evaluator, call: Call): boolean {
  const callee = only(ev.valuesOf(call.callee))
  return (callee?.kind === 'api' || callee?.kind === 'external') && callee.from === 'react'
}

function takerOf({ node, path }: Sink): Taker | undefined {
  const argument = asArgument(node)
  if (argument) return { use: argument.call, index: argument.index, within: path }
  const attribute = node.parent?.type === 'JSXExpressionContainer' ? node.parent.parent : node.parent
  if (!isType(attribute, 'JSXAttribute', 'JSXSpreadAttribute')) return undefined
  const within = attribute.type === 'JSXAttribute' ? [String(attribute.name.name), ...path] : path
  return { use: attribute.parent.parent, index: 0, within }
}

/** A saved atom writes to its storage only when it is set. A sort is seldom meant to be saved. */
function storageOf({ state, change }: Mutation, { kind }: Outcome): Reader | undefined {
  const atom = kind === 'silent' && !reorders(change) ? atomOf(state.atom) : undefined
  return atom?.creator.savedAt && { kind: 'storage', name: atom.name, at: spanOf(atom.node) }
}

/** A reader that misses the change, or undefined where none is found. */
export const whoMisses = (ev: Evaluator, mutation: Mutation, outcome: Outcome): Reader | undefined =>
  outcome.kind === 'replaced' ? undefined : (new Search(ev, mutation, outcome).run() ?? storageOf(mutation, outcome))
