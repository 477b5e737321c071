// Catches a query whose result is computed from an atom that changes, while its key is not: through a variable, the
// query's own `get`, a helper that builds the options, or a fetcher that takes the same atom from a store.
// Misses what only a fetcher reads.
import {
  closureOf,
  dependenciesOf,
  isClosureCut,
  isQueryAtom,
  isSameAtom,
  optionOf,
  queriesMadeBy,
} from '../../analysis/atoms/index.js'
import type { Query } from '../../analysis/atoms/index.js'
import { callsInFile, resolvedCalls } from '../../analysis/flow/index.js'
import type { Code } from '../../analysis/flow/index.js'
import {
  bindingOf,
  contains,
  declaredAs,
  equalityOf,
  isCall,
  isNullishCode,
  localCapturesOf,
  referencesTo,
  sourceOf,
  testsOver,
} from '../../analysis/syntax/index.js'
import type { Node, Span } from '../../analysis/syntax/index.js'
import { heldBy, ofKind, onlyOf } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator, Value } from '../../analysis/values/index.js'

import { changeOf } from './changes.js'
import { insistsOn } from './insists.js'
import { isService } from './services.js'
import { partlyKeyedAtomOf } from './fields.js'
import { readsBehind } from './reads.js'
import type { Read } from './reads.js'

export interface Omission {
  readonly read: Read
  /** `written`: the app writes the atom, or one behind it. `loading`: it waits for another query, and this one does not. */
  readonly reason: 'written' | 'loading'
  readonly cause: AtomValue
  /** Where `cause` is written. */
  readonly at?: Span
  /** The field that the key lacks, where it has others of the atom that is read. */
  readonly field?: string
}

export interface ShortKey {
  /** The key, or where the linted file asks for the options that hold it. */
  readonly node: Node
  readonly key: Code
  readonly omissions: readonly [Omission, ...Omission[]]
}

const atomsOf = (reads: readonly Read[]): AtomValue[] => reads.flatMap(({ atom }) => ofKind(atom.values(), 'atom'))

const has = (atoms: readonly AtomValue[], atom: AtomValue): boolean => atoms.some((each) => isSameAtom(each, atom))

const isBoolean = (value: Value): boolean => value.kind === 'primitive' && typeof value.literal === 'boolean'

/** The atoms that a query atom's key reads. */
function keyedBy(ev: Evaluator, { node, frame }: AtomValue): AtomValue[] {
  const queries = resolvedCalls(ev, isCall(node) ? [node] : [], frame).flatMap((call) => queriesMadeBy(ev, call))
  return atomsOf(
    readsBehind(
      ev,
      queries.flatMap(({ options }) => optionOf(ev, options, 'queryKey')),
    ).found,
  )
}

class KeyCheck {
  /** What the key is computed from, and all that those atoms derive from. */
  readonly #keyed: readonly AtomValue[]
  /** The same for what decides whether the query runs. */
  readonly #gated: readonly AtomValue[]

  constructor(
    private readonly ev: Evaluator,
    private readonly keyReads: readonly Read[],
    private readonly gates: readonly Code[],
  ) {
    this.#keyed = atomsOf(keyReads).flatMap(closureOf(ev))
    this.#gated = atomsOf(readsBehind(ev, gates).found).flatMap(closureOf(ev))
  }

  omissionOf(read: Read): Omission | undefined {
    const { ev } = this
    const atom = onlyOf(read.atom.values(), 'atom')
    if (!atom || isService(ev, read, atom)) return undefined
    const partlyKeyed = read.isTest ? undefined : partlyKeyedAtomOf(ev, read, this.keyReads)
    const changed = partlyKeyed && changeOf(ev, partlyKeyed)
    if (changed) return { read, reason: 'written', cause: partlyKeyed, at: changed, field: read.member }
    if (has(this.#keyed, atom)) return undefined
    // The query runs for one value of a flag only, and a test that repeats the gate always comes out the same.
    if (has(this.#gated, atom) && (read.isTest || heldBy(ev, atom).every(isBoolean) || this.#isPinned(atom)))
      return undefined
    const sources = this.#sourcesOf(atom)
    const queries = sources.filter(isQueryAtom)
    // A value that waits for several queries is taken to be ready once the gate waits for any.
    const loading = queries.some((each) => has(this.#gated, each))
      ? undefined
      : queries.find(({ creator }) => creator.async === 'never')
    if (loading) return { read, reason: 'loading', cause: loading }
    // Another query gives other data when what its own key reads is written.
    const behind = queries.flatMap((each) => keyedBy(ev, each)).filter((each) => !has(this.#keyed, each))
    for (const cause of [...sources, ...behind].filter((each) => !isQueryAtom(each))) {
      const at = changeOf(ev, cause)
      if (at) return { read, reason: 'written', cause, at }
    }
    return undefined
  }

  /** The atom and those that it derives from, as far as a query or an atom that the key follows. */
  #sourcesOf(atom: AtomValue): AtomValue[] {
    const found = [atom]
    for (const each of found) {
      const reads = isQueryAtom(each) ? [] : dependenciesOf(this.ev, each).found
      for (const next of reads.flatMap((dependency) => ofKind(dependency.atom.values(), 'atom'))) {
        if (!has(found, next) && !has(this.#keyed, next)) found.push(next)
      }
    }
    return found
  }

  /** `enabled: tab === 'posts'` */
  #isPinned(atom: AtomValue): boolean {
    return this.gates.some(({ node, frame }) => {
      const tests = node.type === 'LogicalExpression' && node.operator === '&&' ? [node.left, node.right] : [node]
      return tests.some((test) => {
        const { left, right, isEqual } = equalityOf(test) ?? {}
        if (!isEqual || !left || right?.type !== 'Literal' || isNullishCode(right)) return false
        const state = onlyOf(this.ev.valuesOf(left, frame), 'state')
        return state?.path.length === 0 && has(ofKind(state.atom.values(), 'atom'), atom)
      })
    })
  }
}

const isWrittenIn = (outer: Node, inner: Node): boolean => sourceOf(outer) === sourceOf(inner) && contains(outer, inner)

/** For `const queryKey = […]`, the array. */
function whereWritten(ev: Evaluator, key: Code): Code {
  const array = key.node.type === 'Identifier' ? onlyOf(ev.valuesOf(key.node, key.frame), 'object')?.node : undefined
  const binding = bindingOf(key.node)
  const isLocal =
    array && binding?.scope.parent && declaredAs(array) === binding.id && referencesTo(binding).length === 1
  return isLocal ? { node: array, frame: key.frame } : key
}

/** The innermost place of the linted file that leads to the code. */
function placeInFile(ev: Evaluator, { node, frame }: Code): Node | undefined {
  if (sourceOf(node) === ev.project.current) return node
  return frame && placeInFile(ev, frame.site)
}

/**
 * A fetcher reads much from the store, such as tokens. That counts only where the gate shows that the query turns on the
 * atom, and the gate's read then stands for it.
 */
function asOwnRead(ev: Evaluator, read: Read, { getOptions }: Query, gates: readonly Code[]): Read | undefined {
  if (!read.isUntracked || isWrittenIn(getOptions.node, read.call)) return read
  const own = readsBehind(ev, gates).found.find((each) => atomsOf([read]).some((atom) => has(atomsOf([each]), atom)))
  return own && { ...own, isTest: read.isTest }
}

/**
 * A query for one record needs no more in its key than that record's parameter. What it also waits for in its gate, or takes
 * from a store, says where to ask, as a project does in `enabled: !!projectId && !!id`. No harm can be proven then.
 */
function isOnlyContext(ev: Evaluator, read: Read, key: Code, gates: readonly Code[]): boolean {
  const variables = localCapturesOf(key.node).map(({ mention }) => mention)
  if (read.isUntracked) return variables.length > 0
  const isParameter = (node: Node): boolean => readsBehind(ev, [{ node, frame: key.frame }]).found.length === 0
  const gated = atomsOf(readsBehind(ev, gates).found)
  return atomsOf([read]).some((atom) => has(gated, atom)) && variables.some(isParameter)
}

function check(ev: Evaluator, query: Query): ShortKey[] {
  const { options, getOptions } = query
  const [key, ...otherKeys] = optionOf(ev, options, 'queryKey').map((each) => whereWritten(ev, each))
  const enabled = optionOf(ev, options, 'enabled')
  // A query that is never enabled is fetched by hand, with the values of that moment.
  const isManual = enabled.some(({ node }) => node.type === 'Literal' && node.value === false)
  if (!key || otherKeys.length > 0 || isManual) return []
  const fetchers = optionOf(ev, options, 'queryFn')
  const used = readsBehind(ev, fetchers).found
  const keyed = used.length > 0 ? readsBehind(ev, [key]) : undefined
  if (!keyed?.isComplete || keyed.found.some(({ atom }) => atom.values().some(({ kind }) => kind !== 'atom'))) return []
  if (atomsOf(keyed.found).some((atom) => isClosureCut(ev, atom))) return []
  const choices = [
    ...(isWrittenIn(getOptions.node, options.node) ? testsOver(options.node, getOptions.node) : []),
    // `queryFn: id ? () => load(id) : skipToken`
    ...fetchers.flatMap(({ node }) => (node.type === 'ConditionalExpression' ? [node.test] : [])),
  ]
  const gates = [...enabled, ...choices.map((node) => ({ node, frame: options.frame }))]
  const keyCheck = new KeyCheck(ev, keyed.found, gates)
  const omissions: Omission[] = []
  for (const read of used.toSorted((a, b) => Number(a.isTest) - Number(b.isTest))) {
    const listed = omissions
      .filter(({ field }) => field === undefined || field === read.member)
      .map((each) => each.read)
    const isListed = atomsOf([read]).some((atom) => has(atomsOf(listed), atom))
    const own = isListed ? undefined : asOwnRead(ev, read, query, gates)
    const omission = own && !isOnlyContext(ev, own, key, gates) ? keyCheck.omissionOf(own) : undefined
    if (omission?.reason === 'loading' && insistsOn(ev, omission.read, options)) continue
    if (omission) omissions.push(omission)
  }
  const [first, ...others] = omissions
  const node = placeInFile(ev, key)
  return first && node ? [{ node, key, omissions: [first, ...others] }] : []
}

export function findShortKeys(ev: Evaluator): ShortKey[] {
  const found = callsInFile(ev).flatMap((call) => queriesMadeBy(ev, call).flatMap((query) => check(ev, query)))
  return found.filter((each, index) => found.findIndex(({ node }) => node === each.node) === index)
}
