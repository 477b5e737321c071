// Follows a value forwards, through variables, objects and modules, to the places that use it: its sinks.
import type { TSESTree } from '@typescript-eslint/utils'
import { bindingOf, referencesTo } from '../syntax/bindings.js'
import type { Binding } from '../syntax/bindings.js'
import { ITERATORS } from '../syntax/control.js'
import { commonJsName, exportedNamesOf } from '../modules/exports.js'
import {
  ANY,
  asArgument,
  callOf,
  isFunction,
  keyOf,
  methodOf,
  outermost,
  parametersOf,
  unwrap,
} from '../syntax/nodes.js'
import type { Key, Node } from '../syntax/nodes.js'
import { sourceOf } from '../syntax/source.js'
import type { Source } from '../syntax/source.js'
import { onlyOf } from '../values/value.js'
import type { Evaluator } from '../values/value.js'
import { passedThroughBy } from './pass-through.js'
import { hasUnseenImporter, usesOfExport } from '../modules/importers.js'

/** A step of a path that stands for the function's return value. */
export const RETURN = Symbol.for('jotai-lint return')
/** A step of a path that stands for running the function. */
export const RUN = Symbol.for('jotai-lint run')

/** Where, inside the value of an expression, the followed thing is. Empty where it is that value. */
export type Path = readonly (Key | typeof RETURN | typeof RUN)[]

export interface Sink {
  /**
   * A `Program` node means that the value is exported to code that cannot be followed. The path starts with the export's
   * name.
   */
  readonly node: Node
  readonly path: Path
}

export interface FollowOptions {
  /** Stay in the file. */
  readonly isLocal?: boolean
  /** Treats a node as a sink, where the value would otherwise be followed through it. */
  readonly stopsAt?: (sink: Sink) => boolean
}

export const pathKey = (path: Path): string => path.map(String).join('/')

/** The steps that JSON cannot hold. `encodePath` writes each as its index in this list. */
const SYMBOLS = [RETURN, RUN, ANY] as const

export const encodePath = (path: Path): string =>
  JSON.stringify(path.map((step) => (typeof step === 'string' ? step : SYMBOLS.indexOf(step))))

export const decodePath = (text: string): Path =>
  (JSON.parse(text) as (string | 0 | 1 | 2)[]).map((step) => (typeof step === 'string' ? step : SYMBOLS[step]))

const MAX_PATH = 8
const MAX_VISITS = 20_000
const KEEPS_ITEMS = /^(concat|filter|flat|reverse|slice|sort|toReversed|toSorted|values)$/
const PICKS_AN_ITEM = /^(at|find|findLast|get)$/

const matches = (step: Path[number] | undefined, key: Key): boolean =>
  step === key || (typeof step === 'string' && key === ANY) || (step === ANY && key !== 'length')

class Follower {
  readonly sinks: Sink[] = []
  readonly #pending: (() => void)[] = []
  readonly #seen = new Map<object, Set<string>>()

  constructor(
    private readonly ev: Evaluator,
    private readonly options: FollowOptions,
  ) {}

  run(): Sink[] {
    for (const [count, step] of this.#pending.entries()) {
      if (count > MAX_VISITS) throw new RangeError('a value is used in too many places to follow')
      step()
    }
    return this.sinks
  }

  #later(key: object, id: string, step: () => void): void {
    const ids = this.#seen.get(key) ?? new Set()
    if (!ids.has(id)) this.#pending.push(step)
    this.#seen.set(key, ids.add(id))
  }

  expression(inner: Node, path: Path): void {
    const node = outermost(inner)
    this.#later(node, pathKey(path), () => {
      const isFollowed = path.length <= MAX_PATH && !this.options.stopsAt?.({ node, path }) && this.#pass(node, path)
      if (!isFollowed) this.sinks.push({ node, path })
    })
  }

  /** Follows the value from an expression into its parent. False where the parent uses the value instead. */
  #pass(node: Node, path: Path): boolean {
    const parent = node.parent as Node
    const on = (next: Node, nextPath = path): true => (this.expression(next, nextPath), true)
    if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') {
      return node.id ? this.pattern(node.id, path) : this.exported(sourceOf(node), 'default', path)
    }
    switch (parent.type) {
      case 'ConditionalExpression':
        return parent.test !== node && on(parent)
      case 'LogicalExpression':
        return !(parent.operator === '&&' && parent.left === node) && on(parent)
      case 'SequenceExpression':
        return parent.expressions.at(-1) !== node || on(parent)
      case 'AwaitExpression':
        return path.length > 0 && on(parent)
      case 'ArrayExpression':
        return on(parent, [
          parent.elements.some((each) => each?.type === 'SpreadElement')
            ? ANY
            : String(parent.elements.indexOf(node as never)),
          ...path,
        ])
      case 'Property':
        return (
          parent.value === node &&
          parent.parent.type === 'ObjectExpression' &&
          on(parent.parent, [keyOf(parent), ...path])
        )
      case 'SpreadElement':
        if (path.length === 0 || parent.parent.type === 'CallExpression' || parent.parent.type === 'NewExpression')
          return false
        return on(parent.parent, parent.parent.type === 'ArrayExpression' ? [ANY, ...path.slice(1)] : path)
      case 'MemberExpression':
        return parent.object === node && path.length > 0 && this.#member(parent, path)
      case 'JSXMemberExpression':
        return !matches(path[0], parent.property.name) || on(parent, path.slice(1))
      case 'VariableDeclarator':
        return (path.length > 0 || parent.id.type === 'Identifier') && this.pattern(parent.id, path)
      case 'AssignmentPattern':
        return parent.right !== node || this.pattern(parent.left, path)
      case 'AssignmentExpression':
        return parent.left === node || this.#assigned(parent, path)
      case 'ForOfStatement':
        if (path.length === 0 || parent.await || parent.left.type !== 'VariableDeclaration') return false
        return this.pattern(parent.left.declarations[0].id, path.slice(1))
      case 'ExportDefaultDeclaration':
        return this.exported(sourceOf(node), 'default', path)
      case 'ExportSpecifier':
      case 'TSTypeQuery':
      case 'TSTypeReference':
      case 'TSQualifiedName':
        return true
      default:
        return this.#called(node, path)
    }
  }

  #member(member: TSESTree.MemberExpression, path: Path): boolean {
    const key = keyOf(member)
    const call = callOf(member)
    const [step, ...rest] = path
    const isList = step === ANY || /^\d+$/.test(String(step))
    const [callback] = call?.arguments.map(unwrap) ?? []
    const toCallback = (inner: Path): boolean => {
      const [parameter] = callback && isFunction(callback) ? parametersOf(callback) : []
      return parameter ? this.pattern(parameter, inner) : Boolean(callback && isFunction(callback))
    }
    if (call && key === 'then') return toCallback(path)
    if (call && isList && key !== ANY) {
      if (KEEPS_ITEMS.test(key)) this.expression(call, [ANY, ...rest])
      if (PICKS_AN_ITEM.test(key)) this.expression(call, rest)
      return ITERATORS.has(key) ? toCallback(rest) : KEEPS_ITEMS.test(key) || PICKS_AN_ITEM.test(key)
    }
    if (matches(step, key)) this.expression(member, rest)
    return true
  }

  #assigned(assignment: TSESTree.AssignmentExpression, path: Path): boolean {
    const { left } = assignment
    const name = commonJsName(left)
    if (name === '*') {
      const [first, ...rest] = path
      if (typeof first === 'string') return this.exported(sourceOf(left), first, rest)
      return this.exported(sourceOf(left), 'default', path)
    }
    if (name) return this.exported(sourceOf(left), name, path)
    // A variable of an outer function outlives the call, so that assignment is a use in itself.
    if (left.type !== 'Identifier' || !/^(\?\?|\|\|)?=$/.test(assignment.operator)) return false
    if (assignment.parent.type !== 'ExpressionStatement') this.expression(assignment, path)
    this.pattern(left, path)
    return !this.options.isLocal || isLocalTo(bindingOf(left), left)
  }

  /** Calls that hand the value straight back, or call it and hand back the result. */
  #called(node: Node, path: Path): boolean {
    const [step, ...rest] = path
    const on = (next: Node, nextPath: Path): true => (this.expression(next, nextPath), true)
    const own = callOf(node)
    if (own) return step === RETURN && on(own, rest)
    const argument = asArgument(node)
    const given = argument && passedThroughBy(this.ev, argument.call)
    if (given && unwrap(given) === unwrap(node)) return on(argument.call, path)
    if (argument?.index !== 0) return false
    const { call } = argument
    const method = methodOf(call)?.name
    if (step === RETURN && (method === 'map' || method === 'flatMap')) return on(call, [ANY, ...rest])
    if (step === RETURN && method === 'then') return on(call, rest)
    if (path.length === 0) return false
    const callee = this.ev.valuesOf(call.callee)
    const global = onlyOf(callee, 'global')?.name
    if (global === 'Object.assign' || global === 'Object.freeze') return on(call, path)
    const api = onlyOf(callee, 'api')?.api
    if (api?.kind === 'identity' || (api?.kind === 'memo' && api.returns === 'callback')) return on(call, path)
    if (step !== RETURN) return false
    if (api?.kind === 'memo' && api.returns === 'result') return on(call, rest)
    const isLazy = api?.kind === 'lazy' || (api?.kind === 'dynamic' && call.arguments.length === 1)
    if (isLazy && (rest[0] === 'default' || typeof rest[0] !== 'string'))
      on(call, rest[0] === 'default' ? rest.slice(1) : rest)
    return isLazy
  }

  pattern(pattern: Node, path: Path): true {
    const [step, ...rest] = path
    if (pattern.type === 'AssignmentPattern') return this.pattern(pattern.left, path)
    if (pattern.type === 'ObjectPattern') {
      const named = pattern.properties.filter((each) => each.type === 'Property' && matches(step, keyOf(each)))
      for (const each of pattern.properties) {
        if (each.type === 'RestElement' && (named.length === 0 || step === ANY)) this.pattern(each.argument, path)
        else if (each.type === 'Property' && named.includes(each)) this.pattern(each.value, rest)
      }
    } else if (pattern.type === 'ArrayPattern') {
      pattern.elements.forEach((each, index) => {
        if (each?.type === 'RestElement') this.pattern(each.argument, [ANY, ...rest])
        else if (each && matches(step, String(index))) this.pattern(each, rest)
      })
    } else {
      const binding = bindingOf(pattern)
      if (binding) this.#binding(binding, path)
      // An auto-imported name has no declaration, so each mention comes here itself.
      else if (pattern.type === 'Identifier') this.expression(pattern, path)
    }
    if (path.length === 0 && pattern.type !== 'Identifier') this.sinks.push({ node: pattern, path })
    return true
  }

  #binding(binding: Binding, path: Path): void {
    this.#later(binding, pathKey(path), () => {
      for (const reference of referencesTo(binding)) this.expression(reference, path)
      const source = sourceOf(binding.id)
      if (binding.scope === source.program)
        for (const name of exportedNamesOf(source, binding)) this.exported(source, name, path)
    })
  }

  exported(source: Source, name: string, path: Path): true {
    const { project } = this.ev
    const stop = { node: source.program, path: [name, ...path] }
    const isStop = this.options.stopsAt?.(stop)
    if (isStop) this.sinks.push(stop)
    if (this.options.isLocal) return true
    this.#later(source, `${name} ${pathKey(path)}`, () => {
      if (!isStop && hasUnseenImporter(project, source.path, name)) this.sinks.push(stop)
      for (const importer of project.importersOf(source.path, name)) {
        const loaded = project.load(importer)
        if (!loaded) continue
        for (const { within, ...use } of usesOfExport(project, loaded, source.path, name)) {
          const inner = within ? [within, ...path] : path
          if ('exportedAs' in use) this.exported(loaded, use.exportedAs, inner)
          else if (use.node.type === 'Identifier') this.pattern(use.node, inner)
          else this.expression(use.node, inner)
        }
      }
    })
    return true
  }
}

function isLocalTo(binding: Binding | undefined, node: Node): boolean {
  for (let at = node.parent; at && at !== binding?.scope; at = at.parent) if (isFunction(at)) return false
  return binding !== undefined
}

/** The places that use what an expression or a declaration gives. */
export function sinksOf(ev: Evaluator, node: Node, path: Path = [], options: FollowOptions = {}): Sink[] {
  const follower = new Follower(ev, options)
  follower.expression(node, path)
  return follower.run()
}

/** The places that use what a parameter or other pattern is given. */
export function sinksOfPattern(ev: Evaluator, pattern: Node, path: Path = [], options: FollowOptions = {}): Sink[] {
  const follower = new Follower(ev, options)
  follower.pattern(pattern, path)
  return follower.run()
}

/** The function that returns the node. */
export function returnerOf(node: Node): Node | undefined {
  const { parent } = node
  if (parent?.type === 'ArrowFunctionExpression' && parent.body === node) return parent
  if (parent?.type !== 'ReturnStatement') return undefined
  for (let at: Node | undefined = parent; at; at = at.parent) if (isFunction(at)) return at
  return undefined
}
