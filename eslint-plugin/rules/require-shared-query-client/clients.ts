// Which query client an expression is.
import { QUERY_PACKAGE, TANSTACK_PACKAGES } from '../../catalog/queries.js'
import { declaredBy, frameOf } from '../../analysis/flow/index.js'
import type { Code } from '../../analysis/flow/index.js'
import { bindingOf, isCall, isFunction, ownerOf, returnsOf, spanOf, unwrap } from '../../analysis/syntax/index.js'
import type { Node, Span } from '../../analysis/syntax/index.js'
import { isNullish, only, onlyOf } from '../../analysis/values/index.js'
import type { Evaluator, Value, Values } from '../../analysis/values/index.js'

/** Plain data. `atom`: whichever `queryClientAtom` holds. `context`: that of a `QueryClientProvider`. */
export type Client =
  | { readonly kind: 'atom' | 'context' | 'unknown' }
  /** One that the app makes. `at` is its `new QueryClient()`, where that runs once. */
  | { readonly kind: 'made'; readonly at?: Span }

export const UNKNOWN_CLIENT: Client = { kind: 'unknown' }

const MAX_DEPTH = 12

export function isClientAtom(values: Values): boolean {
  const value = only(values)
  return value?.kind === 'external' && value.from === QUERY_PACKAGE && value.name === 'queryClientAtom'
}

const isResultOf = (value: Value, name: string): boolean =>
  value.kind === 'external' && value.isResult === true && TANSTACK_PACKAGES.has(value.from) && value.name === name

/** The `new` that runs once and gives this value. */
function creationOf(ev: Evaluator, code: Code, depth = 0): Node | undefined {
  const [node, { frame }] = [unwrap(code.node), code]
  const next = (inner: Code | undefined): Node | undefined => inner && creationOf(ev, inner, depth + 1)
  const resultOf = (fn: Node, inner = frame): Node | undefined => {
    const [result, ...others] = returnsOf(fn)
    return result && others.length === 0 ? next({ node: result, frame: inner }) : undefined
  }
  if (depth > MAX_DEPTH) return undefined
  if (node.type === 'NewExpression') return frame && ownerOf(node) === frame.owner ? undefined : node
  if (isFunction(node)) return resultOf(node)
  const binding = bindingOf(node)
  if (binding) return binding.kind === 'let' ? undefined : next(declaredBy(ev, binding, frame))
  const callee = isCall(node) ? only(ev.valuesOf(node.callee, frame)) : undefined
  if (!callee || !isCall(node)) return undefined
  const [first] = node.arguments
  if (callee.kind === 'api' && callee.api.kind === 'memo') return next(first && { node: first, frame })
  const inner = frameOf(ev, { call: node, callee, frame })
  return inner && resultOf(inner.owner, inner)
}

/** `values` are what the code gives, which for a function is its result. */
export function clientOf(ev: Evaluator, code: Code, values = ev.valuesOf(code.node, code.frame)): Client {
  const present = values.filter((value) => !isNullish(value))
  const state = onlyOf(present, 'state')
  if (state) return state.path.length === 0 && isClientAtom(state.atom.values()) ? { kind: 'atom' } : UNKNOWN_CLIENT
  if (present.length === 0) return UNKNOWN_CLIENT
  if (present.every((value) => isResultOf(value, 'useQueryClient'))) return { kind: 'context' }
  if (!present.every((value) => isResultOf(value, 'QueryClient'))) return UNKNOWN_CLIENT
  const creation = creationOf(ev, code)
  return { kind: 'made', at: creation && spanOf(creation) }
}

/** Whether two clients that the app makes are proven to be different. */
export const areDistinct = (a: Client, b: Client): boolean =>
  a.kind === 'made' && b.kind === 'made' && !!a.at && !!b.at && (a.at.file !== b.at.file || a.at.start !== b.at.start)
