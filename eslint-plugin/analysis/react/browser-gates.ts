// Whether the conditions over a piece of code keep a server from running it.
import { BROWSER_GLOBALS } from '../../catalog/frameworks.js'
import { callsDuring } from '../flow/calls.js'
import { declaredBy } from '../flow/ingredients.js'
import { originOfImport } from '../modules/origins.js'
import { importOf } from '../modules/exports.js'
import { hasFilesAbout } from '../prefilter/topics.js'
import { bindingOf } from '../syntax/bindings.js'
import type { Binding } from '../syntax/bindings.js'
import { mentionsIn } from '../syntax/captures.js'
import { conditionsOver } from '../syntax/conditions.js'
import { runnerOf } from '../syntax/control.js'
import { calledName, isHookName } from '../syntax/names.js'
import { isCall, isFunction, isType, keyOf, literalText, methodOf, unwrap } from '../syntax/nodes.js'
import type { Call, Node } from '../syntax/nodes.js'
import { accessPathOf, returnsOf } from '../syntax/outline.js'
import { endOf, startOf } from '../syntax/position.js'
import { sourceOf } from '../syntax/source.js'
import { apiCalledBy } from '../values/package-calls.js'
import { onlyOf } from '../values/value.js'
import type { Evaluator } from '../values/value.js'
import type { Verdict } from './ancestor-search.js'

const MAX_DEPTH = 8
const TEXT_TESTS: ReadonlySet<string> = new Set(['startsWith', 'endsWith', 'includes'])

/** Whether an expression names, or starts from, a global that only a browser has. */
export function isBrowserGlobal(node: Node): boolean {
  const { root, keys } = accessPathOf(node)
  if (root.type !== 'Identifier' || bindingOf(root)) return false
  return BROWSER_GLOBALS.has(root.name === 'globalThis' ? String(keys[0]) : root.name)
}

function definitionOf({ project }: Evaluator, name: Node): Binding | undefined {
  const binding = bindingOf(name)
  const imported = binding && importOf(binding)
  if (!imported) return binding
  const origin = originOfImport(project, imported, sourceOf(name).path)
  return origin?.kind === 'node' ? bindingOf(origin.node) : undefined
}

function variableOnServer(ev: Evaluator, name: Node, depth: number): boolean | undefined {
  const binding = definitionOf(ev, name)
  const written = binding?.kind === 'const' ? declaredBy(ev, binding, undefined)?.node : undefined
  if (!binding || !written) return undefined
  const { parent } = binding.id
  if (parent.type === 'VariableDeclarator') return truthOnServer(ev, written, depth + 1)
  // A server renders once and runs no effect, so state keeps its first value.
  const init = unwrap(written)
  const callee = isCall(init) ? apiCalledBy(ev, init) : undefined
  const isState =
    callee?.kind === 'memo' &&
    callee.returns === 'state' &&
    parent.type === 'ArrayPattern' &&
    parent.elements[0] === binding.id
  if (!isState || !isCall(init)) return undefined
  return init.arguments[0] ? truthOnServer(ev, init.arguments[0], depth + 1) : false
}

function resultOnServer(ev: Evaluator, fn: Node | undefined, depth: number): boolean | undefined {
  const [result, other] = fn ? returnsOf(onlyOf(ev.valuesOf(fn), 'function')?.node ?? fn) : []
  return result && other === undefined ? truthOnServer(ev, result, depth + 1) : undefined
}

/** How a test comes out on a server; undefined where that is not known. */
export function truthOnServer(ev: Evaluator, test: Node, depth = 0): boolean | undefined {
  const node = unwrap(test)
  const of = (inner: Node): boolean | undefined => truthOnServer(ev, inner, depth)
  if (depth > MAX_DEPTH) return undefined
  switch (node.type) {
    case 'Literal':
      return Boolean(node.value)
    case 'Identifier':
      return node.name === 'undefined' ? false : variableOnServer(ev, node, depth)
    case 'UnaryExpression': {
      const inner = node.operator === '!' ? of(node.argument) : undefined
      return inner === undefined ? undefined : !inner
    }
    case 'LogicalExpression': {
      const decisive = node.operator === '||'
      const sides = node.operator === '??' ? [undefined] : [of(node.left), of(node.right)]
      return sides.includes(decisive) ? decisive : sides.includes(undefined) ? undefined : !decisive
    }
    case 'BinaryExpression': {
      const sides = [node.left, node.right].map(unwrap)
      const asksType = sides.some(
        (each) => isType(each, 'UnaryExpression') && each.operator === 'typeof' && isBrowserGlobal(each.argument),
      )
      const type = sides.map(literalText).find(Boolean)
      if (!asksType || !type || !['===', '==', '!==', '!='].includes(node.operator)) return undefined
      return (type === 'undefined') === node.operator.startsWith('=')
    }
    case 'MemberExpression':
      if (isBrowserGlobal(node)) return false
      return accessPathOf(node).root.type === 'MetaProperty' && keyOf(node) === 'SSR' ? true : undefined
    case 'CallExpression': {
      const callee = onlyOf(ev.valuesOf(node.callee), 'external')
      const isSnapshot = callee?.from === 'react' && callee.name === 'useSyncExternalStore'
      return resultOnServer(ev, isSnapshot ? node.arguments[2] : node.callee, depth)
    }
    default:
      return undefined
  }
}

/** The one branch of a choice that a server takes, where that is known. */
export function branchOnServer(ev: Evaluator, node: Node): Node[] | undefined {
  if (node.type === 'LogicalExpression' && node.operator !== '??')
    return truthOnServer(ev, node.left) === (node.operator === '||') ? [node.left] : undefined
  const truth = node.type === 'ConditionalExpression' ? truthOnServer(ev, node.test) : undefined
  return node.type === 'ConditionalExpression' && truth !== undefined
    ? [truth ? node.consequent : node.alternate]
    : undefined
}

/** Whether a test asks only about what its function was given. */
export const asksOnlyAboutParameters = (test: Node): boolean =>
  mentionsIn(test).every((name) => name.name === 'undefined' || bindingOf(name)?.kind === 'parameter')

/** Whether a test compares Next's path with what is written out. A server renders every path, so it takes both ways. */
function asksOnlyAboutPath(ev: Evaluator, test: Node, depth = 0): boolean {
  const node = unwrap(test)
  const of = (inner: Node): boolean => asksOnlyAboutPath(ev, inner, depth + 1)
  const isWritten = (inner: Node): boolean => literalText(unwrap(inner)) !== undefined
  if (depth > MAX_DEPTH) return false
  switch (node.type) {
    case 'Identifier': {
      const binding = bindingOf(node)
      const declarator = binding?.kind === 'const' ? binding.id.parent : undefined
      return declarator?.type === 'VariableDeclarator' && declarator.init !== null && of(declarator.init)
    }
    case 'UnaryExpression':
      return node.operator === '!' && of(node.argument)
    case 'LogicalExpression':
      return of(node.left) && of(node.right)
    case 'BinaryExpression':
      return (of(node.left) && isWritten(node.right)) || (isWritten(node.left) && of(node.right))
    case 'CallExpression': {
      const method = methodOf(node)
      if (method && TEXT_TESTS.has(String(method.name))) return of(method.receiver) && node.arguments.every(isWritten)
      const callee = onlyOf(ev.valuesOf(node.callee), 'external')
      return callee?.from === 'next/navigation' && callee.name === 'usePathname'
    }
    default:
      return false
  }
}

/** Whether a call is `use(browser())`, or that of a hook which makes it: `covered` if always, `unproven` if sometimes. */
function stopAt(ev: Evaluator, call: Call, seen: Set<Node>): Verdict {
  const kindOf = (node: Node): string | undefined => onlyOf(ev.valuesOf(node), 'api')?.api.kind
  const given = call.arguments[0] && unwrap(call.arguments[0])
  if (given && isCall(given) && kindOf(given.callee) === 'browser' && kindOf(call.callee) === 'useContext')
    return 'covered'
  const hook = isHookName(calledName(call)) ? onlyOf(ev.valuesOf(call.callee), 'function')?.node : undefined
  return hook && !seen.has(hook) ? stopBefore(ev, hook, Infinity, seen.add(hook)) : 'root'
}

function stopBefore(ev: Evaluator, fn: Node, position: number, seen: Set<Node>): Verdict {
  const stops = callsDuring(fn).map((call) => {
    const stop = endOf(call) <= position ? stopAt(ev, call, seen) : 'root'
    return stop === 'covered' && conditionsOver(call, fn).length > 0 ? 'unproven' : stop
  })
  return stops.find((each) => each === 'covered') ?? stops.find((each) => each === 'unproven') ?? 'root'
}

/** Whether `use(browser())` stops a server before it gets to the node, or for a function, before that returns. */
export function browserCallBefore(ev: Evaluator, node: Node): Verdict {
  const fn = isFunction(node) ? node : runnerOf(node)
  if (!fn || !hasFilesAbout(ev.project, 'browserOnly')) return 'root'
  return stopBefore(ev, fn, fn === node ? Infinity : startOf(node), new Set([fn]))
}

/**
 * `covered`: a condition keeps the node off the server. `unproven`: one may. `nowhere`: its conditions ask only about
 * data that was passed in. `root`: a server that runs its function runs the node.
 */
export function gateOver(ev: Evaluator, node: Node): Verdict {
  const open = conditionsOver(node, runnerOf(node) ?? sourceOf(node).program)
    .map(({ test, holds }) => ({ test, holds, truth: truthOnServer(ev, test) }))
    .filter(({ test, truth, holds }) => truth !== holds && !asksOnlyAboutPath(ev, test))
  if (open.some(({ truth }) => truth !== undefined)) return 'covered'
  const stop = isFunction(node) ? 'root' : browserCallBefore(ev, node)
  if (stop !== 'root') return stop
  return open.length === 0 ? 'root' : open.every(({ test }) => asksOnlyAboutParameters(test)) ? 'nowhere' : 'unproven'
}
