// Where an atom is saved outside Jotai, and when it loads what is there.
import { traceIngredients } from '../flow/ingredients.js'
import { isJotaiBefore } from '../modules/version.js'
import { bindingOf } from '../syntax/bindings.js'
import { ANY, keyOf, methodOf, parametersOf } from '../syntax/nodes.js'
import { callsIn } from '../syntax/outline.js'
import { startOf } from '../syntax/position.js'
import { isReassigned } from '../syntax/reaching.js'
import { sourceOf } from '../syntax/source.js'
import { argumentFor } from '../values/atom-arguments.js'
import { returnedBy } from '../values/frames.js'
import { constantText, isNullish, ofKind, only, onlyOf } from '../values/value.js'
import type { AtomValue, Evaluator, FunctionValue, ObjectValue, Value, Values } from '../values/value.js'

export interface Storage {
  /** `custom` is the project's own, another package's, or one that cannot be seen. */
  readonly kind: 'localStorage' | 'sessionStorage' | 'AsyncStorage' | 'custom'
  /** The same for two atoms exactly where they write to one place; undefined where that place is unknown. */
  readonly id?: string
  /** Values pass through JSON with no reviver. */
  readonly isPlainJson: boolean
  readonly isAsync?: boolean
}

/** Plain data. */
export interface Saving {
  readonly kind: Storage['kind'] | 'hash' | 'search' | 'location'
  /** The same for two atoms exactly where one key names one place for both. */
  readonly id?: string
  /** Left out where it is worked out at run time, and for the whole location. */
  readonly key?: string
  /** `mount`: it gives its default until something subscribes to it. Left out where that cannot be told. */
  readonly loads?: 'creation' | 'mount'
  /** What it loads is a promise. */
  readonly isAsync: boolean
}

const ASYNC_STORAGE: ReadonlySet<string> = new Set([
  '@react-native-async-storage/async-storage',
  '@react-native-community/async-storage',
])
const LOCAL: Storage = { kind: 'localStorage', id: 'localStorage', isPlainJson: true, isAsync: false }

/** Which Web Storage a value is. */
export function webStorageOf(value: Value | undefined): 'localStorage' | 'sessionStorage' | undefined {
  const name = value?.kind === 'global' ? value.name : undefined
  return name === 'localStorage' || name === 'sessionStorage' ? name : undefined
}

const isAsyncStorage = (value: Value | undefined): boolean =>
  value?.kind === 'external' && !value.name && !value.isResult && ASYNC_STORAGE.has(value.from)

/** Web Storage, or React Native's AsyncStorage. */
export const holdsOnlyStrings = (value: Value | undefined): boolean =>
  webStorageOf(value) !== undefined || isAsyncStorage(value)

/** The Web Storage that a storage's `setItem` hands its key to, as it is. */
function webStorageBehind(ev: Evaluator, storage: Value): string | undefined {
  const setItem = onlyOf(ev.step([storage], 'setItem'), 'function')
  const [parameter] = setItem ? parametersOf(setItem.node) : []
  const key = parameter && bindingOf(parameter)
  if (!setItem || !key || isReassigned(key)) return undefined
  const places = callsIn(setItem.node).flatMap((call) => {
    const method = methodOf(call)
    if (method?.name !== 'setItem') return []
    const isSameKey = call.arguments[0] && bindingOf(call.arguments[0]) === key
    return [isSameKey ? webStorageOf(only(ev.valuesOf(method.receiver, setItem.frame))) : undefined]
  })
  return places.every((each) => each === places[0]) ? places[0] : undefined
}

/** A storage of strings, or of values, as the place that it writes to. */
export function backendOf(ev: Evaluator, value: Value | undefined): Omit<Storage, 'isPlainJson'> {
  const web = webStorageOf(value)
  if (web) return { kind: web, id: web, isAsync: false }
  if (value?.kind === 'external' && !value.isResult) {
    const isAsync = ASYNC_STORAGE.has(value.from) || value.from === 'localforage' || undefined
    return { kind: isAsyncStorage(value) ? 'AsyncStorage' : 'custom', id: `${value.from} ${value.name}`, isAsync }
  }
  if (value?.kind !== 'object' && value?.kind !== 'instance') return { kind: 'custom' }
  const results = ofKind(ev.step([value], 'getItem'), 'function').flatMap((each) => returnedBy(ev, each))
  // A storage that a factory makes may add a prefix of its own to each key.
  const own = value.frame ? undefined : `${sourceOf(value.node).path}:${startOf(value.node)}`
  const id = webStorageBehind(ev, value) ?? own
  return { kind: 'custom', id, isAsync: results.some(({ kind }) => kind === 'promise') || undefined }
}

/** Whether a method hands its key, as it is, to the same method of another storage. */
function forwardsTo(ev: Evaluator, { node, frame }: FunctionValue, name: string, base: Value): boolean {
  const key = bindingOf(parametersOf(node)[0] ?? node)
  return callsIn(node).some((call) => {
    const [method, [given]] = [methodOf(call), call.arguments]
    const isSameKey = key && given && bindingOf(given) === key && !isReassigned(key)
    return isSameKey && method?.name === name && only(ev.valuesOf(method.receiver, frame)) === base
  })
}

/** `{ ...base, getItem }` saves where `base` does, as long as the methods that it replaces still go through `base`. */
function storageSpreadBy(ev: Evaluator, storage: ObjectValue): Storage | undefined {
  const [first, ...others] = storage.node.type === 'ObjectExpression' ? storage.node.properties : []
  const base = first?.type === 'SpreadElement' ? only(ev.valuesOf(first.argument, storage.frame)) : undefined
  const keys = others.map((each) => (each.type === 'Property' ? keyOf(each) : ANY))
  if (!base || keys.includes(ANY) || (base.kind !== 'jsonStorage' && base.kind !== 'object')) return undefined
  const replaced = ['getItem', 'setItem'].filter((name) => keys.includes(name))
  const methods = replaced.map((name) => onlyOf(ev.step([storage], name), 'function'))
  if (!methods.every((method, at) => method && forwardsTo(ev, method, replaced[at] ?? '', base))) return undefined
  const { isPlainJson, isAsync, ...place } = storageIn(ev, base)
  const loadsAsync = keys.includes('getItem') ? backendOf(ev, storage).isAsync : undefined
  return { ...place, isPlainJson: isPlainJson && replaced.length === 0, isAsync: loadsAsync ?? isAsync }
}

/** Where and how a storage atom saves its value. */
export function storageOf(ev: Evaluator, atom: AtomValue): Storage {
  const given = argumentFor(atom, 'storage')
  return given.every(isNullish) ? LOCAL : storageIn(ev, only(given))
}

function storageIn(ev: Evaluator, storage: Value | undefined): Storage {
  const spread = storage?.kind === 'object' ? storageSpreadBy(ev, storage) : undefined
  if (storage?.kind !== 'jsonStorage') return spread ?? { ...backendOf(ev, storage), isPlainJson: false }
  const isPlainJson = storage.args.values(1).every(isNullish)
  if (storage.args.count === 0) return LOCAL
  const backends = ofKind(storage.args.values(0), 'function').flatMap((each) => returnedBy(ev, each))
  return { ...backendOf(ev, only(backends)), isPlainJson }
}

const isOff = (values: Values): boolean =>
  values.every((value) => isNullish(value) || (value.kind === 'primitive' && value.literal === false))

/** Whether a storage atom has the `getOnInit` option; undefined where its options cannot be seen. */
export function getsOnInit(ev: Evaluator, atom: AtomValue): boolean | undefined {
  const flags = ['getOnInit', 'unstable_getOnInit'].flatMap((name) => ev.step(argumentFor(atom, 'options'), name))
  if (isOff(flags)) return false
  return flags.some((flag) => flag.kind === 'primitive' && flag.literal === true) || undefined
}

/** Whether the default is itself read from a storage, which is how apps did without `getOnInit`. */
function hasSavedDefault(ev: Evaluator, atom: AtomValue, key: string | undefined): boolean {
  const { creator, args, frame } = atom
  const node = creator.initial === undefined ? undefined : args.node(creator.initial)
  if (!node) return args.count === undefined
  let isSaved = false
  const isComplete = traceIngredients(
    ev,
    { node, frame },
    {
      followsModules: true,
      visit(each) {
        const [first] = each.node.type === 'CallExpression' ? each.node.arguments : []
        const given = first && ev.valuesOf(first, each.frame)
        const isGivenTheKey =
          given && (given === args.values(0) || (key !== undefined && onlyOf(given, 'primitive')?.text === key))
        isSaved ||= Boolean(isGivenTheKey) || methodOf(each.node)?.name === 'getItem'
        return isSaved ? [] : undefined
      },
    },
  )
  return isSaved || !isComplete
}

function momentOfLoading(ev: Evaluator, atom: AtomValue, key: string | undefined): Saving['loads'] {
  // Jotai 1 decided by the storage's `delayInit`, and changed its mind between releases.
  if (isJotaiBefore(ev.project, '2.0.0')) return undefined
  const isEager = getsOnInit(ev, atom)
  if (isEager === undefined) return undefined
  return isEager || hasSavedDefault(ev, atom, key) ? 'creation' : 'mount'
}

/** Where an atom is saved and when it loads; undefined for one that lives only in its store. */
export function savingOf(ev: Evaluator, atom: AtomValue): Saving | undefined {
  const { savedAt } = atom.creator
  if (!savedAt) return undefined
  const { space } = savedAt
  const key = savedAt.key === undefined ? undefined : constantText(atom.args.values(savedAt.key))
  if (space === 'storage') {
    const { kind, id, isAsync = false } = storageOf(ev, atom)
    return { kind, id, key, loads: momentOfLoading(ev, atom, key), isAsync }
  }
  // With its own `getLocation` or `applyLocation`, a location atom may keep to a part of the URL.
  const isCustom =
    space === 'location' &&
    ['getLocation', 'applyLocation'].some((name) => !ev.step(argumentFor(atom, 'options'), name).every(isNullish))
  // In jotai-location 0.3 and Jotai 1, `delayInit` puts off the reading of the hash.
  const delay = ev.step(argumentFor(atom, 'options'), 'delayInit')
  const mayWait = !isOff(delay) && (onlyOf(delay, 'primitive') !== undefined || isJotaiBefore(ev.project, '2.0.0'))
  return { kind: space, id: isCustom ? undefined : space, key, loads: mayWait ? undefined : 'creation', isAsync: false }
}
