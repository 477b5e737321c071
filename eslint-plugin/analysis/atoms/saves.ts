// How an app saves an atom: by its creator, as `atomWithStorage` does, or by code that hands its value to a storage.
import { frameOf, resolvedCalls } from '../flow/calls.js'
import { declaredBy } from '../flow/ingredients.js'
import type { Code } from '../flow/ingredients.js'
import { bindingOf, globalNameOf, referencesToName } from '../syntax/bindings.js'
import type { Binding } from '../syntax/bindings.js'
import { contains, isCall, isFunction, methodOf, outermost, parametersOf, unwrap } from '../syntax/nodes.js'
import type { Call, Node } from '../syntax/nodes.js'
import { callsIn, returnsOf } from '../syntax/outline.js'
import { functionsFor } from '../values/atom-arguments.js'
import { constantText, ofKind, only, onlyOf } from '../values/value.js'
import type { AtomValue, Evaluator, Frame } from '../values/value.js'
import { accessOf } from './accesses.js'
import { backendOf, savingOf } from './storage.js'
import type { Saving } from './storage.js'

export interface Save extends Pick<Saving, 'kind' | 'key' | 'loads'> {
  readonly atom: AtomValue
  /** A key that is worked out at run time, with its variable parts left blank: `draft-…`. */
  readonly pattern?: string
  /** The call that hands the value to the storage. Left out where the atom's creator saves it. */
  readonly call?: Call
}

const MAX_STEPS = 8
const MAX_HELPERS = 3
const BLANK = '…'
const CONVERTERS: ReadonlySet<unknown> = new Set(['JSON.stringify', 'String', 'Array.from', 'Object.fromEntries'])

/** What a variable or a parameter was given. */
function givenTo(ev: Evaluator, { node, frame }: Code): Code | undefined {
  const binding = bindingOf(node)
  const given = binding && declaredBy(ev, binding, frame)
  return given && given.member === undefined ? given : undefined
}

function spelt(ev: Evaluator, { node: written, frame }: Code, depth = 0): string {
  const node = unwrap(written)
  const text = constantText(ev.valuesOf(node, frame))
  if (text !== undefined || depth > MAX_STEPS) return text ?? BLANK
  const part = (each: Node | undefined): string => (each ? spelt(ev, { node: each, frame }, depth + 1) : '')
  if (node.type === 'TemplateLiteral')
    return node.quasis.map(({ value }, index) => value.raw + part(node.expressions[index])).join('')
  if (node.type === 'BinaryExpression' && node.operator === '+') return part(node.left) + part(node.right)
  const given = givenTo(ev, { node, frame })
  return given ? spelt(ev, given, depth + 1) : BLANK
}

/** A storage key, as far as it is known. */
export function keyAt(ev: Evaluator, code: Code): Pick<Save, 'key' | 'pattern'> {
  const text = spelt(ev, code)
  if (!text.includes(BLANK)) return { key: text }
  return text.replaceAll(BLANK, '') ? { pattern: text } : {}
}

/** The `x` of `JSON.stringify(x)` and of the other ways to turn a whole value into what a storage takes. */
function converted(node: Node): Node | undefined {
  if (isCall(node) && CONVERTERS.has(globalNameOf(node.callee))) return node.arguments[0]
  if (node.type === 'TemplateLiteral' && node.expressions.length === 1) return node.expressions[0]
  if (node.type === 'LogicalExpression' && node.operator !== '&&') return node.left
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].every(({ type }) => type === 'Literal') ? node.test : undefined
  const [item, other] = node.type === 'ArrayExpression' ? node.elements : []
  if (item?.type === 'SpreadElement' && !other) return item.argument
  const method = methodOf(node)
  return method?.name === 'toString' ? method.receiver : undefined
}

const isLog = (call: Call): boolean => globalNameOf(call.callee)?.startsWith('console.') ?? false

/** The parts of a call's arguments: `save({ key, value })` has two. */
const partsOf = (call: Call): Node[] =>
  call.arguments.flatMap((each): Node[] =>
    each.type === 'ObjectExpression'
      ? each.properties.flatMap((property) => (property.type === 'Property' ? property.value : []))
      : [each],
  )

/** Finds the calls of some code that hand an atom's value to a storage. */
class SaveFinder {
  /** The variables whose value the code puts into an atom. */
  readonly #written = new Map<Binding, AtomValue[]>()

  constructor(
    private readonly ev: Evaluator,
    private readonly calls: readonly Call[],
    private readonly frame: Frame | undefined,
  ) {
    for (const { value, atom } of resolvedCalls(ev, calls, frame).flatMap((each) => accessOf(ev, each) ?? [])) {
      const given = value && unwrap(value)
      for (const each of given && isFunction(given) ? returnsOf(given) : [given]) {
        if (each) this.takes(each, ofKind(atom.values(), 'atom'))
      }
    }
  }

  /** Notes that these atoms get the value of a variable. */
  takes(name: Node, atoms: readonly AtomValue[]): void {
    const binding = bindingOf(unwrap(name))
    // A module's constant goes into an atom as its default, not as what a user chose.
    if (!binding || binding.scope.type === 'Program') return
    this.#written.set(binding, [...(this.#written.get(binding) ?? []), ...atoms])
  }

  /** The atoms whose whole value an expression is. */
  #atomsAt(start: Code): AtomValue[] {
    let code: Code | undefined = start
    for (let step = 0; code && step < MAX_STEPS; step++) {
      const { frame }: Code = code
      const node = unwrap(code.node)
      const binding = bindingOf(node)
      const written = binding && this.#written.get(binding)
      if (written) return written
      const inner = converted(node)
      const state = !inner && (binding || isCall(node)) ? onlyOf(this.ev.valuesOf(node, frame), 'state') : undefined
      if (state) return state.path.length === 0 ? ofKind(state.atom.values(), 'atom') : []
      code = inner ? { node: inner, frame } : givenTo(this.ev, { node, frame })
    }
    return []
  }

  #savesBy(call: Call, frame: Frame | undefined, depth: number): Omit<Save, 'call'>[] {
    const { ev } = this
    const atomsAt = (node: Node): AtomValue[] => this.#atomsAt({ node, frame })
    if (!call.arguments.some((each) => atomsAt(each).length > 0)) return []
    const callee = depth < MAX_HELPERS ? onlyOf(ev.valuesOf(call.callee, frame), 'function') : undefined
    const inner = callee && frameOf(ev, { call, callee, frame })
    const inside = inner ? callsIn(inner.owner).flatMap((each) => this.#savesBy(each, inner, depth + 1)) : []
    const [method, [key, value]] = [methodOf(call), call.arguments]
    if (inside.length > 0 || method?.name !== 'setItem' || !key || !value) return inside
    const { kind } = backendOf(ev, only(ev.valuesOf(method.receiver, frame)))
    return atomsAt(value).map((atom) => ({ atom, kind, ...keyAt(ev, { node: key, frame }) }))
  }

  byStorage(): Save[] {
    return this.calls.flatMap((call) => this.#savesBy(call, this.frame, 0).map((save) => ({ ...save, call })))
  }

  /**
   * A factory with a storage of its own shows by its key: the write function hands one of the factory's parameters to
   * a call together with the new value, and other code of the factory gets a value for that same parameter.
   */
  byFactory(write: Node): Save[] {
    const { ev, frame } = this
    if (!frame || !isFunction(frame.owner)) return []
    const { owner } = frame
    const loads = callsIn(owner).filter(
      (call) => !contains(write, call) && outermost(call).parent?.type !== 'ExpressionStatement',
    )
    const keys = parametersOf(owner)
      .map((parameter) => new Set<Node>(referencesToName(parameter)))
      .filter((mentions) => loads.some((call) => partsOf(call).some((part) => mentions.has(part))))
    return this.calls.flatMap((call) => {
      const parts = partsOf(call)
      const key = keys.flatMap((mentions) => parts.find((part) => mentions.has(part)) ?? [])[0]
      const found = key && keyAt(ev, { node: key, frame })
      if (!found || (found.key ?? found.pattern) === undefined || isLog(call)) return []
      return parts
        .flatMap((node) => this.#atomsAt({ node, frame }))
        .map((atom) => ({ atom, kind: 'custom', ...found, call }))
    })
  }
}

/** What an atom saves, by its creator or in its own functions. That may be the value of another atom, which it writes. */
export function savesOf(ev: Evaluator, atom: AtomValue): Save[] {
  const saving = savingOf(ev, atom)
  if (saving) {
    const index = atom.creator.savedAt?.key
    const node = saving.key === undefined && index !== undefined ? atom.args.node(index) : undefined
    const { kind, key, loads } = saving
    return [{ atom, kind, key, loads, ...(node && keyAt(ev, { node, frame: atom.frame })) }]
  }
  return [...functionsFor(atom, 'write'), ...functionsFor(atom, 'effect')].flatMap(({ node, frame }) => {
    const finder = new SaveFinder(ev, callsIn(node), frame)
    const found = finder.byStorage()
    if (found.length > 0) return found
    const byFactory = finder.byFactory(node)
    const [, , value] = parametersOf(node)
    if (byFactory.length > 0 || !value || functionsFor(atom, 'read').length === 0) return byFactory
    // It keeps its value in no atom, so its read function takes that from the storage.
    finder.takes(value, [atom])
    return finder.byStorage()
  })
}

/** What these calls save, which are outside any atom: in an effect, a handler or a listener. */
export const savesBy = (ev: Evaluator, calls: readonly Call[]): Save[] =>
  new SaveFinder(ev, calls, undefined).byStorage()
