// Follows a value backwards, through variables and calls, to the code that it is computed from.
import { importOf } from '../modules/exports.js'
import { originOfImport } from '../modules/origins.js'
import { bindingOf, referencesTo } from '../syntax/bindings.js'
import type { Binding } from '../syntax/bindings.js'
import { append, cached } from '../syntax/cached.js'
import { runsInline, testsOver } from '../syntax/control.js'
import { ANY, asArgument, callOf, isCall, isFunction, isType, keyOf, memberAccessOn } from '../syntax/nodes.js'
import { methodOf, outermost, parametersOf, unwrap } from '../syntax/nodes.js'
import type { Call, Fn, Node } from '../syntax/nodes.js'
import { returnsOf } from '../syntax/outline.js'
import { sourceOf } from '../syntax/source.js'
import { walk } from '../syntax/walk.js'
import { calleesOf } from '../values/calls.js'
import { frameAround } from '../values/frames.js'
import { onlyOf } from '../values/value.js'
import type { Evaluator, Frame } from '../values/value.js'
import { frameOf } from './calls.js'

/** An expression, in one call of the functions around it. */
export interface Code {
  readonly node: Node
  readonly frame: Frame | undefined
}

export interface Ingredient extends Code {
  /** Only this member of it is used. */
  readonly member?: string
  /** It is a condition that picks the value, and is not part of the value. */
  readonly isTest?: boolean
}

export interface TraceOptions {
  /** Also follows the variables of a module, and imports. Functions are always followed. */
  readonly followsModules?: boolean
  /** How many expressions to visit, the nearest first. */
  readonly limit?: number
  /** Called for each expression on the way. It may return other expressions to follow in its place. */
  visit(ingredient: Ingredient): readonly Node[] | undefined
}

const MAX_INGREDIENTS = 5000

/** What a variable's declaration gives it: its initial value, or the argument for a parameter. */
export function declaredBy(ev: Evaluator, binding: Binding, frame: Frame | undefined): Ingredient | undefined {
  const imported = importOf(binding)
  if (imported) {
    const origin = originOfImport(ev.project, imported, sourceOf(binding.id).path)
    if (origin?.kind !== 'node') return undefined
    return { node: origin.node, frame: undefined, member: origin.member }
  }
  const home = frameAround(binding.scope, frame)
  if (binding.kind === 'function') return { node: binding.id.parent, frame: home }
  let member: string | undefined
  for (let pattern: Node = binding.id; pattern.parent; pattern = pattern.parent) {
    const { parent } = pattern
    if (parent.type === 'Property' || parent.type === 'ArrayPattern') {
      const key = parent.type === 'Property' ? keyOf(parent) : String(parent.elements.indexOf(pattern as never))
      member = key === ANY || pattern.type === 'RestElement' ? undefined : key
    } else if (parent.type === 'VariableDeclarator') {
      const loop = parent.parent.parent
      if (isType(loop, 'ForOfStatement', 'ForInStatement')) return { node: loop.right, frame: home }
      return parent.init ? { node: parent.init, frame: home, member } : undefined
    } else if (isFunction(parent)) {
      const given = argumentFor(parent, pattern, home)
      return given && { ...given, member }
    }
  }
  return undefined
}

function argumentFor(fn: Fn, parameter: Node, frame: Frame | undefined): Code | undefined {
  const position = parametersOf(fn).findIndex((each) => each === parameter)
  if (frame?.owner === fn) {
    const node = frame.args.node(position)
    return node && { node, frame: frame.site.frame }
  }
  // The callback of `map` or `then` is handed the parts of the receiver.
  const taker = asArgument(fn)?.call
  const node = taker ? methodOf(taker)?.receiver : callOf(fn)?.arguments[position]
  return node && { node, frame }
}

interface Filler {
  readonly statement: Node
  readonly given: readonly Node[]
}

/** What is put into a variable later: `a = b`, `a.b = c` and `a.push(b)`, each with its statement. */
const fillersOf = cached((binding: Binding): readonly Filler[] =>
  referencesTo(binding).flatMap((mention): Filler[] => {
    let target: Node = mention
    for (let next = memberAccessOn(target); next; next = memberAccessOn(target)) target = next
    const { parent } = outermost(target)
    if (parent?.type === 'AssignmentExpression' && unwrap(parent.left) === target)
      return [{ statement: parent, given: [parent.right] }]
    const call = target === mention ? undefined : callOf(target)
    const isForEffect = call && outermost(call).parent?.type === 'ExpressionStatement'
    return isForEffect ? [{ statement: call, given: call.arguments.filter((each) => !isFunction(each)) }] : []
  }),
)

class Tracer {
  readonly #pending: Ingredient[] = []
  readonly #seen = new Map<Frame | undefined, Map<Node, Ingredient[]>>()

  constructor(
    private readonly ev: Evaluator,
    private readonly options: TraceOptions,
  ) {}

  run(start: Ingredient): boolean {
    this.#add(start)
    for (const [count, each] of this.#pending.entries()) {
      if (count > (this.options.limit ?? MAX_INGREDIENTS)) return false
      const instead = this.options.visit(each)
      if (instead) for (const node of instead) this.#add({ ...each, node, member: undefined })
      else this.#follow(each)
    }
    return true
  }

  #add({ node: written, frame, member, isTest }: Ingredient): void {
    const node = unwrap(written)
    let byNode = this.#seen.get(frame)
    if (!byNode) this.#seen.set(frame, (byNode = new Map()))
    if (byNode.get(node)?.some((each) => each.member === member && each.isTest === isTest)) return
    const next = { node, frame, member, isTest }
    append(byNode, node, next)
    this.#pending.push(next)
  }

  #follow(at: Ingredient): void {
    const { node, frame, member, isTest } = at
    const add = (part: Node, only?: string): void => this.#add({ node: part, frame, member: only, isTest })
    if (isFunction(node)) return this.#results(node, { ...at, member: undefined })
    if (isCall(node)) return this.#call(node, at)
    switch (node.type) {
      case 'Identifier':
        return this.#variable(node, at)
      case 'MemberExpression': {
        const key = keyOf(node)
        if (node.computed) add(node.property)
        return add(node.object, key === ANY ? undefined : key)
      }
      case 'AwaitExpression':
        return add(node.argument, member)
      case 'ConditionalExpression':
        this.#add({ node: node.test, frame, isTest: true })
        return [node.consequent, node.alternate].forEach((each) => add(each, member))
      case 'ObjectExpression':
        for (const each of node.properties) {
          if (each.type === 'SpreadElement') add(each.argument, member)
          else if (member === undefined || keyOf(each) === member || keyOf(each) === ANY) {
            add(each.value)
            if (each.computed) add(each.key)
          }
        }
        return
      default:
        walk(node, (part) => {
          if (part !== node && !isType(part, 'TSTypeAnnotation', 'TSTypeParameterInstantiation')) add(part)
          return part === node
        })
    }
  }

  #results(fn: Fn, at: Ingredient): void {
    for (const node of returnsOf(fn)) {
      if (!node) continue
      this.#add({ ...at, node })
      for (const test of testsOver(node, fn)) this.#add({ node: test, frame: at.frame, isTest: true })
    }
    // `new Promise((resolve) => …)` and the like give their result by calling back.
    if (returnsOf(fn).length > 0 || runsInline(fn) || fn.body.type !== 'BlockStatement') return
    for (const each of fn.body.body)
      if (each.type === 'ExpressionStatement') this.#add({ ...at, node: each.expression })
  }

  #call(call: Call, at: Ingredient): void {
    const callee = onlyOf(calleesOf(this.ev, call, at.frame), 'function')
    const isSpread = call.arguments.some(({ type }) => type === 'SpreadElement')
    const takesRest = callee?.node.params.some(({ type }) => type === 'RestElement')
    const inner = callee && frameOf(this.ev, { call, callee, frame: at.frame })
    if (callee && inner) this.#results(callee.node, { ...at, frame: inner })
    if (inner && !isSpread && !takesRest) return
    for (const node of [call.callee, ...call.arguments]) this.#add({ ...at, node, member: undefined })
  }

  #variable(name: Node, at: Ingredient): void {
    const binding = bindingOf(name)
    if (!binding) return
    if (binding.scope.type === 'Program' && !this.options.followsModules) {
      const fn = onlyOf(this.ev.valuesOf(name), 'function')
      return fn && this.#add({ ...at, node: fn.node, frame: fn.frame })
    }
    const declared = declaredBy(this.ev, binding, at.frame)
    if (declared) this.#add({ ...declared, member: declared.member ?? at.member, isTest: at.isTest })
    for (const { statement, given } of binding.kind === 'import' ? [] : fillersOf(binding)) {
      const frame = frameAround(statement, at.frame)
      for (const node of given) this.#add({ node, frame, isTest: at.isTest })
      for (const node of testsOver(statement, binding.scope)) this.#add({ node, frame, isTest: true })
    }
  }
}

/** Visits what an expression, or a function's result, is computed from. False where there was too much to follow. */
export const traceIngredients = (ev: Evaluator, start: Ingredient, options: TraceOptions): boolean =>
  new Tracer(ev, options).run(start)
