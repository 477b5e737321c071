// Where an atom goes within one file: the code that takes it, and the ways by which it leaves for other files.
import { calleeOf } from '../../flow/calls.js'
import { renderRoleOf } from '../../flow/components.js'
import { RETURN, returnerOf, RUN, sinksOf, sinksOfPattern } from '../../flow/sinks.js'
import type { FollowOptions, Path, Sink } from '../../flow/sinks.js'
import { usesOfExport } from '../../modules/importers.js'
import { runnerOf } from '../../syntax/control.js'
import { calledName, isHookName } from '../../syntax/names.js'
import { asArgument, isCall, isFunction, isType, keyOf, ownerOf, parametersOf } from '../../syntax/nodes.js'
import type { Node } from '../../syntax/nodes.js'
import { nodeAt, spanOf } from '../../syntax/source.js'
import type { Source, Span } from '../../syntax/source.js'
import { onlyOf } from '../../values/value.js'
import type { Evaluator } from '../../values/value.js'

/** Where the atom, or something that holds it at `path`, enters a file. */
export type Entry = { readonly file: string; readonly path: Path } & (
  | { readonly kind: 'expression' | 'pattern'; readonly at: Span }
  /** One of the calls that make the atom. */
  | { readonly kind: 'site'; readonly index: number }
  | { readonly kind: 'import'; readonly from: string; readonly name: string }
)

interface Runner {
  readonly entry: Entry
  readonly isHook: boolean
}

/** Code that takes the atom. Unless a known use holds it, the atom escapes there. */
export interface Taker {
  readonly at: Span
  /** The functions and classes around it. Their callers may show what their own file cannot. */
  readonly runners: readonly Runner[]
  /** It is an argument or prop whose parameter is followed in turn. */
  readonly isPassedOn: boolean
}

export interface Spread {
  readonly takers: Taker[]
  readonly exports: { readonly name: string; readonly path: Path }[]
  readonly next: Entry[]
}

const LOCAL: FollowOptions = { isLocal: true, stopsAt: ({ node }) => node.type === 'Program' }
const LABELS = new Set<unknown>(['debugLabel', 'debugPrivate', 'onMount', 'toString'])

/** Code that looks at the atom and cannot reach its value. */
export function isHarmless(node: Node): boolean {
  const { parent } = node
  if (!parent) return false
  if (parent.type === 'MemberExpression' && parent.object === node) return LABELS.has(keyOf(parent))
  if (isType(parent, 'ExpressionStatement', 'BinaryExpression', 'UnaryExpression', 'TemplateLiteral')) return true
  if (isType(parent, 'IfStatement', 'ConditionalExpression', 'LogicalExpression')) return true
  // The dependencies of a hook.
  const argument = node.type === 'ArrayExpression' ? asArgument(node) : undefined
  if (!argument || !isHookName(calledName(argument.call))) return false
  return argument.call.arguments.slice(0, argument.index).some(isFunction)
}

function entryAt(kind: 'expression' | 'pattern', node: Node, path: Path): Entry {
  const at = spanOf(node)
  return { kind, file: at.file, at, path }
}

function runnersOf(ev: Evaluator, node: Node): Runner[] {
  const runners: Runner[] = []
  for (let owner = ownerOf(node); owner; owner = ownerOf(owner)) {
    // Whoever renders a component learns nothing more of what it does.
    const role = renderRoleOf(ev, owner)
    if (role === 'component') break
    runners.push({ entry: entryAt('expression', owner, [RUN]), isHook: role === 'hook' })
  }
  return runners
}

/** The parameter that receives an argument or a prop. */
function parameterTaking(ev: Evaluator, { node, path }: Sink): Entry | undefined {
  const argument = asArgument(node)
  const attribute = node.parent?.type === 'JSXExpressionContainer' ? node.parent.parent : undefined
  const prop = attribute?.type === 'JSXAttribute' ? attribute : undefined
  const callee = argument ? calleeOf(ev, argument.call) : prop && onlyOf(ev.valuesOf(prop.parent.name), 'function')
  const parameter = callee?.kind === 'function' ? parametersOf(callee.node)[argument?.index ?? 0] : undefined
  if (!parameter || parameter.type === 'RestElement') return undefined
  return entryAt('pattern', parameter, prop ? [String(prop.name.name), ...path] : path)
}

class Spreader {
  readonly spread: Spread = { takers: [], exports: [], next: [] }

  constructor(
    private readonly ev: Evaluator,
    private readonly source: Source,
    private readonly sites: readonly Span[],
  ) {}

  enter(entry: Entry): void {
    const { ev, source } = this
    if (entry.kind === 'import') return this.#imported(entry.from, entry.name, entry.path)
    const at = entry.kind === 'site' ? (this.sites[entry.index] as Span) : entry.at
    const node = nodeAt(source, at)
    if (!node) return void this.spread.takers.push({ at, runners: [], isPassedOn: false })
    if (entry.kind === 'pattern') return this.#sort(sinksOfPattern(ev, node, entry.path, LOCAL))
    const isFamily =
      entry.kind === 'site' && isCall(node) && onlyOf(ev.valuesOf(node.callee), 'api')?.api.kind === 'family'
    this.#sort(sinksOf(ev, node, isFamily ? [RETURN, ...entry.path] : entry.path, LOCAL))
  }

  #imported(from: string, name: string, path: Path): void {
    for (const { within, ...use } of usesOfExport(this.ev.project, this.source, from, name)) {
      const inner = within ? [within, ...path] : path
      if ('exportedAs' in use) this.spread.exports.push({ name: use.exportedAs, path: inner })
      else this.#sort((use.node.type === 'Identifier' ? sinksOfPattern : sinksOf)(this.ev, use.node, inner, LOCAL))
    }
  }

  /** A factory returns this atom to one of its calls. Any other function returns it to all of them. */
  #returned(fn: Node, path: Path): Entry {
    const { source, sites } = this
    const index = sites.findIndex((site) => {
      const call = site.file === source.path ? nodeAt(source, site) : undefined
      return call && runnerOf(call) === fn
    })
    const site = index < 0 ? undefined : sites[index + 1]
    return site
      ? { kind: 'site', file: site.file, index: index + 1, path }
      : entryAt('expression', fn, [RETURN, ...path])
  }

  #sort(sinks: readonly Sink[]): void {
    const { takers, exports, next } = this.spread
    for (const sink of sinks) {
      const { node, path } = sink
      const returner = returnerOf(node)
      if (node.type === 'Program') exports.push({ name: String(path[0]), path: path.slice(1) })
      else if (returner) next.push(this.#returned(returner, path))
      else if (!isHarmless(node)) {
        const parameter = path.at(-1) === RUN ? undefined : parameterTaking(this.ev, sink)
        if (parameter) next.push(parameter)
        takers.push({ at: spanOf(node), runners: runnersOf(this.ev, node), isPassedOn: parameter !== undefined })
      }
    }
  }
}

/** `sites` are the calls that make the atom, from the innermost outwards. */
export function spreadIn(ev: Evaluator, source: Source, entry: Entry, sites: readonly Span[]): Spread {
  const spreader = new Spreader(ev, source, sites)
  spreader.enter(entry)
  return spreader.spread
}
