// How an app connects its clients: what each query atom uses, what `queryClientAtom` is set to, and what it provides.
import { QUERY_PACKAGE } from '../../catalog/queries.js'
import { accessOf, identify, optionOf, queriesMadeBy } from '../../analysis/atoms/index.js'
import { evaluatorQuery, resolvedCalls } from '../../analysis/flow/index.js'
import { componentOf, filesOfApp } from '../../analysis/react/index.js'
import {
  asArgument,
  attributeOf,
  callsIn,
  elementsIn,
  isType,
  memberAccessOn,
  outermost,
  outlineOf,
  spanOf,
} from '../../analysis/syntax/index.js'
import type { Node, Span } from '../../analysis/syntax/index.js'
import { argumentsOf, isNullish, onlyOf, returnedBy } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import type { Topic } from '../../analysis/project.js'
import { clientOf, isClientAtom, UNKNOWN_CLIENT } from './clients.js'
import type { Client } from './clients.js'
import { cacheWritesIn, keyIn } from './keys.js'
import type { CacheWrite, Key } from './keys.js'

export interface QueryAtom {
  readonly at: Span
  readonly name: string
  readonly key: Key
  readonly client: Client
}

export interface Connection {
  readonly at: Span
  /** What it gives a client to. */
  readonly to: 'atom' | 'context'
  readonly client: Client
}

function queryAtomsIn(ev: Evaluator, program: Node): QueryAtom[] {
  const queries = resolvedCalls(ev, callsIn(program)).flatMap((call) => queriesMadeBy(ev, call))
  return queries.flatMap(({ made: { call, frame }, options }) => {
    const given = argumentsOf(ev, call, frame).values(1)
    const getter = onlyOf(given, 'function')
    const own = getter ? clientOf(ev, getter, returnedBy(ev, getter)) : UNKNOWN_CLIENT
    const client: Client = given.every(isNullish) ? { kind: 'atom' } : own
    const { name, sites } = identify(ev, { node: call, frame })
    return optionOf(ev, options, 'queryKey').flatMap((code) => {
      const key = keyIn(ev, ev.valuesOf(code.node, code.frame))
      return key ? [{ at: sites.at(-1) ?? spanOf(call), name, key, client }] : []
    })
  })
}

/** What a mention of `queryClientAtom` sets it to. Anything but a plain read may set it. */
function connectionAt(ev: Evaluator, mention: Node): Connection[] {
  const to = (node: Node | null | undefined): Connection[] => [
    {
      at: spanOf(node ?? mention),
      to: 'atom',
      client: node ? clientOf(ev, { node, frame: undefined }) : UNKNOWN_CLIENT,
    },
  ]
  const { parent } = outermost(mention)
  if (isType(parent, 'TSTypeQuery', 'ExportSpecifier')) return []
  if (parent?.type === 'ArrayExpression') return to(parent.elements.length === 2 ? parent.elements[1] : undefined)
  const call = asArgument(mention)?.call
  const [access] = resolvedCalls(ev, call ? [call] : []).map((each) => accessOf(ev, each))
  return access?.kind === 'get' || access?.hook?.returns === 'value' ? [] : to(access?.value)
}

export function connectionsIn(ev: Evaluator, program: Node): Connection[] {
  const mentions = [...outlineOf(program).names.values()].flatMap((names) => {
    const [first] = names
    const kind = first && ev.valuesOf(first)[0]?.kind
    const candidates = kind === 'external' || kind === 'module' ? names : []
    return candidates
      .map((name) => (isClientAtom(ev.valuesOf(name)) ? name : (memberAccessOn(name) ?? name)))
      .filter((node) => isClientAtom(ev.valuesOf(node)))
  })
  const providers = elementsIn(program).flatMap((element): Connection[] => {
    const node = attributeOf(element, 'client')
    const tag = node && componentOf(ev, element)
    if (!node || (tag?.kind !== 'api' && tag?.kind !== 'external')) return []
    const given = { at: spanOf(node), client: clientOf(ev, { node, frame: undefined }) }
    if (tag.from.startsWith(QUERY_PACKAGE)) return (['atom', 'context'] as const).map((to) => ({ ...given, to }))
    return tag.from.startsWith('@tanstack/') ? [{ ...given, to: 'context' }] : []
  })
  return [...mentions.flatMap((mention) => connectionAt(ev, mention)), ...providers]
}

/**
 * Declares a search for plain data in the files on a topic that ship with the linted one. Undefined stands for a file
 * that does not parse.
 */
function gatherer<T>(topic: Topic, find: (ev: Evaluator, program: Node) => T[]): (ev: Evaluator) => (T | undefined)[] {
  const inFile = evaluatorQuery(`gather ${topic}`, (ev, path): (T | undefined)[] => {
    const source = ev.project.load(path)
    return source ? find(ev, source.program) : [undefined]
  })
  return (ev) => filesOfApp(ev.project, ev.project.current.path, topic).flatMap((path) => inFile(ev, path))
}

const gatherConnections = gatherer('queryClient', connectionsIn)
const gatherQueryAtoms = gatherer('queryAtom', queryAtomsIn)
const gatherCacheWrites = gatherer('cacheWrite', (ev, program) =>
  cacheWritesIn(ev, program).map(([call, write]) => ({ ...write, at: spanOf(call) })),
)

/** Undefined where a file that may hold one cannot be read. */
export function connectionsInApp(ev: Evaluator): Connection[] | undefined {
  const found = gatherConnections(ev)
  return found.every((each) => each !== undefined) ? found : undefined
}

export const queryAtomsInApp = (ev: Evaluator): QueryAtom[] => gatherQueryAtoms(ev).filter((each) => each !== undefined)

export const cacheWritesInApp = (ev: Evaluator): (CacheWrite & { readonly at: Span })[] =>
  gatherCacheWrites(ev).filter((each) => each !== undefined)
