// Whether the app mends an older value: in its storage, on mount, in code that derives from it, or at each use of a field.
import { findUseThroughDerived, identify, isSameAtom, isSightingOf, storageOf } from '../../analysis/atoms/index.js'
import type { Use } from '../../analysis/atoms/index.js'
import { traceIngredients } from '../../analysis/flow/index.js'
import type { Ingredient } from '../../analysis/flow/index.js'
import {
  asArgument,
  calledName,
  callsIn,
  isCall,
  isFunction,
  isHookName,
  isType,
  keyOf,
  outermost,
  encloses,
  spanOf,
  walk,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { argumentFor, heldBy, ofKind, only, onlyOf } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator, StateValue, Values } from '../../analysis/values/index.js'
import { EACH } from './layout.js'
import type { Break } from './layout.js'

/** The calls with which a storage does no more than Jotai's own. */
const PLAIN_CALLS: ReadonlySet<unknown> = new Set([
  'getItem',
  'get',
  'then',
  'catch',
  'stringify',
  'error',
  'warn',
  'log',
])

function onlyLoads(ev: Evaluator, fn: Node): boolean {
  let hasSpread = false
  walk(fn, (node) => void (hasSpread ||= isType(node, 'SpreadElement', 'AssignmentExpression')))
  const isPlain = (call: Node): boolean => {
    const callee = isCall(call) ? only(ev.valuesOf(call.callee)) : undefined
    const isJson = callee?.kind === 'global' && callee.name === 'JSON.parse'
    return isJson || (isCall(call) && callee?.kind !== 'function' && PLAIN_CALLS.has(calledName(call)))
  }
  return !hasSpread && callsIn(fn).every(isPlain)
}

/** Whether a storage hands back what was saved, as it is. */
function loadsAsSaved(ev: Evaluator, values: Values): boolean {
  const storage = only(values)
  if (storage?.kind === 'jsonStorage') return storage.args.count !== undefined && storage.args.count < 2
  if (storage?.kind !== 'object' || storage.node.type !== 'ObjectExpression') return false
  const { node, frame } = storage
  const source = node.properties.findLast((each) => each.type === 'SpreadElement' || keyOf(each) === 'getItem')
  if (source?.type === 'SpreadElement') return loadsAsSaved(ev, ev.valuesOf(source.argument, frame))
  const getItem = source && only(ev.valuesOf(source.value, frame))
  return getItem?.kind === 'function' && onlyLoads(ev, getItem.node)
}

/** Whether an atom that is saved by hand starts with what `JSON.parse` gives, as it is. */
function startsAsSaved(ev: Evaluator, atom: AtomValue): boolean {
  const node = atom.creator.initial === undefined ? undefined : atom.args.node(atom.creator.initial)
  const isParsed = ofKind(argumentFor(atom, 'initial'), 'object').some(({ shape }) => shape === 'json')
  if (!node || !isParsed) return false
  let isPlain = true
  const visit = ({ node: each, frame }: Ingredient): readonly Node[] | undefined => {
    const callee = isCall(each) ? only(ev.valuesOf(each.callee, frame)) : undefined
    const isParse = callee?.kind === 'global' && callee.name === 'JSON.parse'
    if (isCall(each) && callee?.kind !== 'function')
      isPlain &&= isParse ? each.arguments.length === 1 : calledName(each) === 'getItem'
    // A test of one of its fields, or a value built from them, may stand in for an older value.
    const isFromParsed =
      each.type === 'MemberExpression' && onlyOf(ev.valuesOf(each.object, frame), 'object')?.shape === 'json'
    isPlain &&= !isFromParsed && !(each.type === 'BinaryExpression' && each.operator === 'in')
    return each.type === 'ObjectExpression' ? [] : undefined
  }
  return traceIngredients(ev, { node, frame: atom.frame }, { followsModules: true, visit }) && isPlain
}

const hasFallback = (node: Node): boolean => {
  const { parent } = outermost(node)
  if (parent?.type === 'LogicalExpression') return parent.left === outermost(node)
  if (parent?.type === 'UnaryExpression') return parent.operator === 'typeof'
  return parent?.type === 'MemberExpression' && parent.optional
}

class Readers {
  /** Where code takes the atom's value, or a part of it. */
  readonly #reads: { node: Node; state: StateValue; isDerived: boolean }[] = []
  readonly #programs: Node[] = []

  constructor(
    private readonly ev: Evaluator,
    private readonly atom: AtomValue,
    uses: readonly Use[],
    files: ReadonlySet<string>,
  ) {
    // What a derived atom makes of the value is no help to a component that reads the saved one.
    const isReadAsSaved = uses.some(({ action, user }) => action === 'subscribes' && user.kind === 'component')
    const derived = uses.flatMap(
      ({ user, action }) => (!isReadAsSaved && action === 'derives' && user.atom?.sites) || [],
    )
    for (const file of files) {
      const program = ev.project.load(file)?.program
      if (!program) continue
      this.#programs.push(program)
      walk(program, (node, parent) => {
        const isHandedOn = parent?.type === 'SpreadElement' || asArgument(node) || parent?.type === 'UnaryExpression'
        const state = isHandedOn && !isFunction(node) ? this.#stateAt(node) : undefined
        if (!state) return
        const isDerived = derived.some((at) => encloses(at, spanOf(node)))
        this.#reads.push({ node, state, isDerived })
      })
    }
  }

  /** The atom, or one that hands its value on as it is. */
  #isOurs({ atom }: StateValue, seen = new Set<Node>()): boolean {
    return ofKind(atom.values(), 'atom').some((each) => {
      if (isSameAtom(each, this.atom)) return true
      const held = seen.has(each.node) ? undefined : onlyOf(heldBy(this.ev, each), 'state')
      return held?.path.length === 0 && this.#isOurs(held, seen.add(each.node))
    })
  }

  #stateAt(node: Node): StateValue | undefined {
    return ofKind(this.ev.valuesOf(node), 'state').find((state) => this.#isOurs(state))
  }

  /** A fallback there mends the value only for those who write it again. */
  #isWriteFunction(node: Node): boolean {
    const argument = isFunction(node) ? asArgument(node) : undefined
    const api = argument && onlyOf(this.ev.valuesOf(argument.call.callee), 'api')?.api
    return api?.kind === 'atom' && api.write === argument?.index
  }

  /** `{ ...defaults, ...saved }`, or the same by a call that is given both. */
  #isMerged(node: Node): boolean {
    const { parent } = outermost(node)
    if (parent?.type === 'SpreadElement') {
      return parent.parent.type === 'ObjectExpression' && parent.parent.properties[0] !== parent
    }
    const defaults = ofKind(argumentFor(this.atom, 'initial'), 'object').map((each) => each.node)
    const others = asArgument(node)?.call.arguments.flatMap((each) => ofKind(this.ev.valuesOf(each), 'object')) ?? []
    return others.some((each) => defaults.includes(each.node))
  }

  /** It is tested, or handed to a function whose result stands in for it, as a schema's or a migration's does. */
  #isConverted(node: Node, isDerived: boolean): boolean {
    const call = asArgument(node)?.call
    if (!call) return hasFallback(node)
    const callee = only(this.ev.valuesOf(call.callee))
    if (callee?.kind === 'global' && callee.name === 'Array.isArray') return true
    if (isHookName(calledName(call)) || outermost(call).parent?.type === 'ExpressionStatement') return false
    if (callee?.kind === 'setter' || callee?.kind === 'storeSetter') return false
    if (callee?.kind === 'global') return isDerived
    const writer = asArgument(call)?.call
    const isWrittenBack =
      writer && this.ev.valuesOf(writer.callee).some(({ kind }) => kind === 'setter' || kind === 'storeSetter')
    return isDerived || Boolean(isWrittenBack) || ['parse', 'safeParse'].includes(calledName(call) ?? '')
  }

  /** Whether the field is read, and always with something to fall back on. */
  #isAlwaysGuarded(name: string | undefined): boolean {
    const guards: boolean[] = []
    for (const program of this.#programs) {
      walk(program, (node, parent) => {
        if (this.#isWriteFunction(node)) return false
        if (node.type === 'MemberExpression' && keyOf(node) === name) guards.push(hasFallback(node))
        if (node.type === 'Property' && parent?.type === 'ObjectPattern' && keyOf(node) === name) {
          guards.push(node.value.type === 'AssignmentPattern')
        }
        return true
      })
    }
    return guards.length > 0 && guards.every(Boolean)
  }

  mend({ kind, path }: Break): boolean {
    // A merge fills in one level only.
    const level = kind === 'field' ? path.length - 1 : -1
    const isOnTheWay = ({ path: taken }: StateValue): boolean =>
      taken.length <= path.length && taken.every((step, at) => path[at] === EACH || path[at] === step)
    const isMended = this.#reads.some(({ node, state, isDerived }) => {
      if (!isOnTheWay(state)) return false
      const call = asArgument(node)?.call
      const isDeep = call !== undefined && calledName(call) !== 'assign'
      return ((state.path.length === level || isDeep) && this.#isMerged(node)) || this.#isConverted(node, isDerived)
    })
    return isMended || (kind === 'field' && this.#isAlwaysGuarded(path.at(-1)))
  }
}

/** The breaks that nothing is seen to mend. */
export function unmended(ev: Evaluator, atom: AtomValue, breaks: readonly Break[]): Break[] {
  const isAsSaved = atom.creator.savedAt
    ? storageOf(ev, atom).isPlainJson || loadsAsSaved(ev, argumentFor(atom, 'storage'))
    : startsAsSaved(ev, atom)
  if (!isAsSaved) return []
  const uses: Use[] = []
  findUseThroughDerived(ev, atom, (use) => uses.push(use) < 0, { throughHooks: true })
  const identity = identify(ev, atom)
  const own = uses.filter((use) => isSightingOf(use.atom, identity))
  if (own.some(({ action }) => action === 'onMount')) return []
  const readers = new Readers(ev, atom, own, new Set(uses.flatMap((use) => [use.file, use.at.file])))
  return breaks.filter((each) => !readers.mend(each))
}
