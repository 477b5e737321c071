// Catches what is proven to be no atom where a hook, `get`, `set` or a wrapper such as `selectAtom` takes one, also through
// the project's own hooks and helpers. Misses a variable that is only sometimes empty, and anything of unknown type.
import { accessesInFile, accessOf, atomsInFile, hydrationAt, nonAtomOf } from '../../analysis/atoms/index.js'
import type { Access, NonAtom } from '../../analysis/atoms/index.js'
import { callsInFile, nodeQuery, resolvedCalls } from '../../analysis/flow/index.js'
import type { ResolvedCall } from '../../analysis/flow/index.js'
import {
  asArgument,
  bindingOf,
  isCall,
  isReassigned,
  parametersOf,
  referencesTo,
  runnerOf,
  runsDuring,
  testsOver,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Call, Fn, Node } from '../../analysis/syntax/index.js'
import { apiCalledBy, argumentsOf, atomAt } from '../../analysis/values/index.js'
import type { AtomRef, Evaluator } from '../../analysis/values/index.js'

export interface WrongArgument {
  readonly call: Call
  readonly node: Node
  readonly given: NonAtom
}

/** A setter has its atom already, and no-invalid-write speaks for a `set` that is given only a value. */
const takesAnAtom = ({ call, callee, atom }: Access): boolean =>
  callee.kind !== 'setter' &&
  atom.node === call.arguments[0] &&
  (callee.kind !== 'storeSetter' || call.arguments.length > 1)

const MAX_WRAPPERS = 4

/** During the function, or in a `useMemo` of its own. */
function runsWith(ev: Evaluator, node: Node, fn: Fn): boolean {
  const runner = runnerOf(node)
  const hook = runner && runner !== fn ? asArgument(runner)?.call : undefined
  const api = hook && apiCalledBy(ev, hook)
  return runsDuring(hook && api?.kind === 'memo' && api.returns === 'result' ? hook : node, fn)
}

/** The first item of each pair that is spelled out. */
function atomsHydratedAt(ev: Evaluator, resolved: ResolvedCall): AtomRef[] {
  const pairs = hydrationAt(ev, resolved)?.pairs
  const itemsOf = (node: Node | null | undefined): readonly (Node | null)[] => {
    const list = node && unwrap(node)
    return list?.type === 'ArrayExpression' ? list.elements : []
  }
  return itemsOf(pairs).flatMap((pair) => {
    const [node] = itemsOf(pair)
    return node ? [{ node, values: () => ev.valuesOf(node) }] : []
  })
}

/** Whether every call of a function hands this parameter, untouched, to something that takes an atom. */
function needsAnAtomAt(ev: Evaluator, fn: Fn, position: number, depth = 0): boolean {
  const parameter = parametersOf(fn)[position]
  const binding = parameter && bindingOf(parameter)
  if (!binding || depth >= MAX_WRAPPERS || isReassigned(binding)) return false
  return referencesTo(binding).some((mention) => {
    const argument = asArgument(mention)
    if (!argument || !runsWith(ev, mention, fn) || testsOver(mention, fn).length > 0) return false
    return resolvedCalls(ev, [argument.call]).some((each) => {
      const access = argument.index === 0 ? accessOf(ev, each) : undefined
      // A wrapper that is wrong for every caller has its own report.
      if (access) return takesAnAtom(access) && !nonAtomOf(ev, access.atom)
      if (each.callee.kind === 'api')
        return each.callee.api.kind === 'atom' && each.callee.api.source === argument.index
      return each.callee.kind === 'function' && needsAnAtomAt(ev, each.callee.node, argument.index, depth + 1)
    })
  })
}

const atomPositionsOf = nodeQuery('atom positions', (ev, fn: Fn): number[] =>
  parametersOf(fn).flatMap((_, at) => (needsAnAtomAt(ev, fn, at) ? at : [])),
)

/** The atoms that a call other than a hook, `get` or `set` takes. */
function atomsGivenTo(ev: Evaluator, resolved: ResolvedCall): AtomRef[] {
  const { call, callee } = resolved
  if (callee.kind === 'subscriber') return [atomAt(argumentsOf(ev, call, undefined), 0)]
  if (callee.kind === 'api') return atomsHydratedAt(ev, resolved)
  if (callee.kind !== 'function' || call.arguments.length === 0) return []
  return atomPositionsOf(ev, callee.node).map((position) => atomAt(argumentsOf(ev, call, undefined), position))
}

export function findWrongArguments(ev: Evaluator): WrongArgument[] {
  const judge = (call: Call, ref: AtomRef): WrongArgument[] => {
    const given = nonAtomOf(ev, ref)
    return given && ref.node ? [{ call, node: ref.node, given }] : []
  }
  const sources = atomsInFile(ev).flatMap(({ creator, args, node }) =>
    isCall(node) && creator.source !== undefined ? judge(node, atomAt(args, creator.source)) : [],
  )
  return [
    ...accessesInFile(ev).flatMap((access) => (takesAnAtom(access) ? judge(access.call, access.atom) : [])),
    ...sources,
    ...callsInFile(ev).flatMap((each) => atomsGivenTo(ev, each).flatMap((ref) => judge(each.call, ref))),
  ]
}
