// Catches a storage, or a value, that does not give back what was saved. Misses a Map, Set or Date that is only written
// later.
import { atomsInFile, holdsOnlyStrings, shapeOfAtom, storageOf } from '../../analysis/atoms/index.js'
import { callsInFile } from '../../analysis/flow/index.js'
import { ANY, isCall, isType, literalText, outlineOf, runnerOf } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { argumentFor, isNullish, ITEM, ofKind, only, sitesBehind } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator, Shape } from '../../analysis/values/index.js'

export type StorageFault =
  | { readonly kind: 'notAGetter'; readonly node: Node }
  | { readonly kind: 'raw' | 'options'; readonly node: Node; readonly atom: AtomValue }
  | { readonly kind: 'lossy'; readonly node: Node; readonly atom: AtomValue; readonly holds: 'Map' | 'Set' | 'Date' }

const LOST_IN_JSON = { map: 'Map', set: 'Set', date: 'Date' } as const

function lostPartOf(shape: Shape, depth = 0): 'Map' | 'Set' | 'Date' | undefined {
  const { kind, keys = [] } = shape
  if (kind === 'map' || kind === 'set' || kind === 'date') return LOST_IN_JSON[kind]
  if (depth > 3 || keys.includes('toJSON')) return undefined
  const steps =
    kind === 'array' ? ([ITEM] as const) : kind !== 'record' ? [] : keys.length > 0 ? keys : ([ANY] as const)
  for (const step of steps) {
    const lost = lostPartOf(shape.step(step), depth + 1)
    if (lost) return lost
  }
  return undefined
}

function lossIn(ev: Evaluator, atom: AtomValue): 'Map' | 'Set' | 'Date' | undefined {
  const lost =
    atom.creator.storage !== undefined && storageOf(ev, atom).isPlainJson
      ? lostPartOf(shapeOfAtom(ev, atom))
      : undefined
  // The types of an API often say `Date` for what is a string from the start.
  return lost === 'Date' && !outlineOf(ev.project.current.program).names.has('Date') ? undefined : lost
}

/** A string that may be missing is the one value that needs no JSON. */
function isToken(atom: AtomValue): boolean {
  const type = isCall(atom.node) ? atom.node.typeArguments?.params[0] : undefined
  const parts = type?.type === 'TSUnionType' ? type.types : []
  const isText = (part: Node): boolean =>
    part.type === 'TSLiteralType'
      ? literalText(part.literal) !== undefined
      : isType(part, 'TSStringKeyword', 'TSNullKeyword', 'TSUndefinedKeyword')
  return parts.length > 0 && parts.every(isText) && argumentFor(atom, 'initial').every(isNullish)
}

function faultOf(ev: Evaluator, atom: AtomValue): StorageFault[] {
  const { creator, args } = atom
  if (creator.storage === undefined) return []
  const node = args.node(creator.storage)
  const storage = only(argumentFor(atom, 'storage'))
  if (node && holdsOnlyStrings(storage)) return isToken(atom) ? [] : [{ kind: 'raw', node, atom }]
  const has = (key: string): boolean => storage?.kind === 'object' && ev.step([storage], key).length > 0
  if (node && has('getOnInit') && !has('getItem')) return [{ kind: 'options', node, atom }]
  const holds = lossIn(ev, atom)
  return holds ? [{ kind: 'lossy', node: atom.node, atom, holds }] : []
}

/** A project's own wrapper is right by itself, and wrong for what this call gives it. */
function faultsThroughFactories(ev: Evaluator): StorageFault[] {
  return callsInFile(ev).flatMap(({ call, callee }) => {
    const isFactory = callee.kind === 'function' && !runnerOf(call)
    return ofKind(isFactory ? ev.valuesOf(call) : [], 'atom').flatMap((atom): StorageFault[] => {
      const holds = sitesBehind(atom).at(-1)?.node === call ? lossIn(ev, atom) : undefined
      const isOwnFault = holds && ofKind(ev.valuesOf(atom.node), 'atom').some((alone) => lossIn(ev, alone))
      return holds && !isOwnFault ? [{ kind: 'lossy', node: call, atom, holds }] : []
    })
  })
}

/** `createJSONStorage` calls what it is given to get the storage. */
function storagesGivenAsGetters(ev: Evaluator): StorageFault[] {
  return callsInFile(ev).flatMap(({ call, callee }): StorageFault[] => {
    const [node] = callee.kind === 'api' && callee.api.kind === 'createJSONStorage' ? call.arguments : []
    return node && holdsOnlyStrings(only(ev.valuesOf(node))) ? [{ kind: 'notAGetter', node }] : []
  })
}

export const findStorageFaults = (ev: Evaluator): StorageFault[] => [
  ...storagesGivenAsGetters(ev),
  ...atomsInFile(ev).flatMap((atom) => faultOf(ev, atom)),
  ...faultsThroughFactories(ev),
]
