// The answers to "what is this expression?". An expression has a list of them, one for each thing that it can be.
import type { Api, AtomCreator, AtomHook, FamilyCreator } from '../../catalog/api.js'
import type { Project } from '../project.js'
import { ANY } from '../syntax/nodes.js'
import type { Call, Class, Fn, Key, Node } from '../syntax/nodes.js'
import type { Answers, Memoiser } from '../syntax/memoiser.js'

/** What iterating gives. For a Map that is an entry, where `ANY` gives a value. */
export const ITEM = Symbol.for('jotai-lint item')
export type Step = Key | typeof ITEM

export interface Arguments {
  /** Undefined where a spread hides the count. */
  readonly count: number | undefined
  values(index: number): Values
  node(index: number): Node | undefined
  /** The frame that those nodes are in. */
  readonly frame?: Frame
}

/** One call of a project function, or one instance of a class: what its parameters and `this` are. */
export interface Frame {
  readonly owner: Fn | Class
  readonly args: Arguments
  readonly self?: Value
  /** The call that made it. */
  readonly site: Site
  /** The frame that the function was defined in. */
  readonly closure: Frame | undefined
  readonly depth: number
  readonly results: Answers<object, Values>
}

/** Where a value was made. */
export interface Site {
  readonly node: Node
  readonly frame: Frame | undefined
  /** The hook or family that caches this value, and so returns the same one again. */
  readonly keptBy?: Keeper
}

export interface Keeper {
  readonly kind: 'hook' | 'family'
  readonly frame: Frame | undefined
  /** The dependencies of a hook that has them; null where they were left out. */
  readonly deps?: Node | null
}

/** What is known of a value's structure, from its written type or from what it was made of. */
export interface Shape {
  /**
   * `live` is meant to be changed in place: a class instance, a DOM node, a ref. `foreign` comes from a package or an
   * ambient type, and may be either. `json` is plain data of any kind.
   */
  readonly kind:
    | ('record' | 'array' | 'map' | 'set' | 'date' | 'json')
    | ('primitive' | 'live' | 'foreign' | 'unknown')
    | ('atom' | 'primitiveAtom' | 'store' | 'getter' | 'storeSetter')
  /** The shape of a member. For an atom's shape, any step gives the shape of its value. */
  step(step: Step): Shape
  /** The fields of a record, as far as they are known. */
  readonly keys?: readonly string[]
  readonly instanceOf?: Class
  /** The project's interfaces and aliases that name it. Only a thorough reading lists them. */
  readonly declarations?: readonly Node[]
}

/** The atom that a value was read from or a setter writes. It is resolved only when a verdict needs it. */
export interface AtomRef {
  readonly node: Node | undefined
  /** The frame that the node is in. */
  readonly frame?: Frame
  values(): Values
  /** Whether its atoms were found by searching the project. Each may then belong to another parent, provider or platform. */
  isSupplied?(): boolean
}

export interface ApiValue {
  readonly kind: 'api'
  readonly api: Api
  readonly from: string
  readonly name: string
  /** The call, such as `createIsolation()`, that gave it a store of its own. */
  readonly isolation?: Node
  /** For a hook that a library has tied to an atom: turns its arguments into those of Jotai's own hook. */
  bind?(args: Arguments): Arguments
}

export interface FunctionValue extends Site {
  readonly kind: 'function'
  readonly node: Fn
  readonly self?: Value
}

export interface ClassValue extends Site {
  readonly kind: 'class'
  readonly node: Class
}

export interface InstanceValue extends Site {
  readonly kind: 'instance'
  readonly of: ClassValue
  /** Left out where the instance was not seen being made. */
  readonly args?: Arguments
}

/** An object that the code made itself: a literal, a copy, a hook's pair. `sequence` is an array or a string. */
export interface ObjectValue extends Site {
  readonly kind: 'object'
  readonly shape: 'record' | 'array' | 'map' | 'set' | 'date' | 'sequence' | 'json' | 'live'
  step(step: Step): Values
  /** For `{ ...anAtom, label }`, which is an atom too. */
  readonly trace?: () => Values
}

export interface AtomValue extends Site {
  readonly kind: 'atom'
  readonly creator: AtomCreator
  readonly from: string
  readonly name: string
  readonly args: Arguments
}

export interface FamilyValue extends Site {
  readonly kind: 'family'
  readonly creator: FamilyCreator
  readonly args: Arguments
}

export interface StoreValue extends Site {
  readonly kind: 'store'
  readonly origin: 'default' | 'created' | 'context' | 'unknown'
  /** The `createIsolation()` whose `useStore` gave it. */
  readonly isolation?: Node
}

/** A function that writes one atom. */
export interface SetterValue {
  readonly kind: 'setter'
  readonly atom: AtomRef
  readonly hook: AtomHook
  /** The hook call, or the `onMount`, that gave it. */
  readonly node: Node
}

/** An atom's own value, or the part of it at `path`: not a copy. */
export interface StateValue {
  readonly kind: 'state'
  readonly atom: AtomRef
  readonly path: readonly Step[]
  /** How it was obtained. `get` does not await a promise, and an `updater` may be given an Immer draft. */
  readonly via: 'hook' | 'get' | 'updater' | 'reducer'
  /** The call that read it, or the function that received it. */
  readonly node: Node
}

/** Something known only by its written type, which is read when a question needs it. */
export interface DeclaredValue {
  readonly kind: 'declared'
  readonly type: Node
  /** The member or item by which it was last reached, starting from the value that has that type. */
  readonly key?: Step
  /** A thorough reading searches the project for global types. */
  shape(isThorough?: boolean): Shape
  /** Finds what it is by searching the project. */
  readonly trace?: () => Values
  /** What the type proves it to be, if anything. */
  resolve(): Values | undefined
}

/** A function or object that a library generates. `libraries/` describes these. */
export interface GeneratedValue {
  readonly kind: 'generated'
  call?(args: Arguments, site: Site): Values
  member?(key: string): Values
  /** An atom that stands for those which were made with it. */
  made?(): Values
}

/** A package (no name), one of its exports that the catalog lacks, or something that came from one. */
export interface ExternalValue {
  readonly kind: 'external'
  readonly from: string
  readonly name?: string
  readonly isResult?: boolean
  /** The arguments of the calls that led to it. */
  readonly given?: readonly Arguments[]
}

export type Value =
  /** With a `trace`, a search of the project may find it. See `traces.ts`. */
  | { readonly kind: 'unknown'; readonly trace?: () => Values }
  | {
      readonly kind: 'primitive'
      readonly text?: string
      readonly isNullish?: boolean
      readonly literal?: boolean | number
    }
  /** A global, by its dotted name: `Object.assign`. */
  | { readonly kind: 'global'; readonly name: string }
  | ExternalValue
  | { readonly kind: 'module'; readonly path: string }
  | (Site & { readonly kind: 'promise'; result(): Values })
  /** What `createJSONStorage` gives. */
  | { readonly kind: 'jsonStorage'; readonly args: Arguments }
  /** `get`, or a store's `get`. An eager one gives what an async atom resolves to. An effect's `get.peek` tracks nothing. */
  | { readonly kind: 'getter'; readonly store?: StoreValue; readonly isEager?: boolean; readonly isPeek?: boolean }
  /** `set`, or a store's `set`: it takes the atom first, or else `bind` finds that from a key. */
  | { readonly kind: 'storeSetter'; readonly store?: StoreValue; readonly bind?: ApiValue['bind'] }
  /** A store's `sub`. */
  | { readonly kind: 'subscriber'; readonly store: StoreValue }
  | ApiValue
  | FunctionValue
  | ClassValue
  | InstanceValue
  | ObjectValue
  | AtomValue
  | FamilyValue
  | StoreValue
  | SetterValue
  | StateValue
  | DeclaredValue
  | GeneratedValue

export type Values = readonly Value[]

export type ValueOf<K extends Value['kind']> = Extract<Value, { kind: K }>

/** The searches behind a `trace`. They are in `flow/`, which this layer may not import, so they are passed in. */
export interface Suppliers {
  /** The props objects that a component is rendered with. */
  ofProps(ev: Evaluator, component: Fn): Values
  /** What a context's providers give it, and its default. */
  ofContext(ev: Evaluator, context: ObjectValue): Values
  /** The objects that are declared to have an interface or a type alias. */
  ofType(ev: Evaluator, declaration: Node): Values
  /** The declaration of a type that the project makes global. */
  ambientType(ev: Evaluator, name: string): Node | undefined
}

/** The questions that the parts of the analysis ask each other. */
export interface Evaluator {
  readonly project: Project
  readonly suppliers: Suppliers
  /** Lets other recursive questions share the evaluator's handling of cycles. */
  readonly memoiser: Memoiser
  /** Never empty. */
  valuesOf(node: Node, frame?: Frame): Values
  /** Empty where an object is known to lack the member. */
  step(values: Values, step: Step): Values
  call(callee: Values, args: Arguments, site: Site): Values
  /** Works a result out once for a key and a frame. A cycle, or too much work, gives unknown. */
  memo(key: object, frame: Frame | undefined, compute: () => Values): Values
}

export const UNKNOWN: Values = [{ kind: 'unknown' }]
export const PRIMITIVE: Values = [{ kind: 'primitive' }]
export const NULLISH: Values = [{ kind: 'primitive', isNullish: true }]

/** `flatMap`, which V8 runs slowly, with a short cut for the one value that most expressions have. */
export const fromEach = (values: Values, map: (value: Value) => Values): Values =>
  values.length === 1 ? map(values[0] as Value) : values.flatMap(map)

export const ofKind = <K extends Value['kind']>(values: Values, kind: K): ValueOf<K>[] =>
  values.filter((value): value is ValueOf<K> => value.kind === kind)

export const isKind = <K extends Value['kind']>(value: Value, ...kinds: readonly K[]): value is ValueOf<K> =>
  (kinds as readonly string[]).includes(value.kind)

export const isNullish = (value: Value): boolean => value.kind === 'primitive' && value.isNullish === true

/** An atom's value, or an object that may hold part of one. */
export const isData = ({ kind }: Value): boolean => kind === 'state' || kind === 'object'

export const withoutData = (values: Values): Values => values.flatMap((value) => (isData(value) ? UNKNOWN : value))

export const withoutState = (values: Values): Values =>
  values.flatMap((value) => (value.kind === 'state' ? UNKNOWN : value))

/** The one thing that an expression is, leaving aside null and undefined. */
export function only(values: Values): Value | undefined {
  const present = values.length === 1 ? values : values.filter((value) => !isNullish(value))
  return present.length === 1 ? present[0] : undefined
}

export function onlyOf<K extends Value['kind']>(values: Values, kind: K): ValueOf<K> | undefined {
  const value = only(values)
  return value?.kind === kind ? (value as ValueOf<K>) : undefined
}

/** The string that an expression always is. */
export const constantText = (values: Values): string | undefined =>
  values.length === 1 ? onlyOf(values, 'primitive')?.text : undefined

export const hasSite = (value: Value): value is Value & Site => 'frame' in value

/** Marks values as cached by a hook or family, which returns the same ones each time. */
export const kept = (values: Values, keptBy: Keeper): Values =>
  values.map((value) => (hasSite(value) && !value.keptBy ? { ...value, keptBy } : value))

/** Replaces what is known only by its type with what the type proves. */
export const resolved = (values: Values): Values =>
  fromEach(values, (value) => (value.kind === 'declared' && value.resolve()) || [value])

export const isUnseen = (value: Value): boolean => isKind(value, 'unknown', 'declared')

/** Replaces each value that other code supplies with what a search of the project finds for it. */
export const traced = (values: Values): Values =>
  fromEach(values, (value) => ('trace' in value && value.trace ? value.trace() : [value]))

/** What an expression can be, given that it is used as an atom. */
export function asAtoms(values: Values): Values {
  const isAtom = ({ kind }: Value): boolean => kind === 'atom'
  const local = resolved(values)
  const found = local.some(isAtom) ? [] : traced(local)
  if (!found.some(isAtom)) return local
  // Where some suppliers cannot be followed, the written type still says something about what they give.
  return found.some(isUnseen) ? [...found, ...ofKind(local, 'declared')] : found
}

export const awaited = (values: Values): Values =>
  values.flatMap((value) => {
    if (value.kind === 'promise') return value.result()
    // What a package resolves to says nothing about the package.
    return value.kind === 'external' && value.isResult ? UNKNOWN : [value]
  })

export const isIndex = (step: Step): boolean => step === ANY || (typeof step === 'string' && /^\d+$/.test(step))

export function argumentsOf(ev: Evaluator, call: Call, frame: Frame | undefined): Arguments {
  const spread = call.arguments.findIndex((each) => each.type === 'SpreadElement')
  const node = (index: number): Node | undefined => (spread >= 0 && index >= spread ? undefined : call.arguments[index])
  return {
    count: spread < 0 ? call.arguments.length : undefined,
    node,
    frame,
    values(index) {
      const argument = node(index)
      return argument ? ev.valuesOf(argument, frame) : spread < 0 ? NULLISH : UNKNOWN
    },
  }
}

/** Arguments that no call spells out, such as the item that `map` passes. */
export const givenArguments = (...given: (() => Values)[]): Arguments => ({
  count: undefined,
  node: () => undefined,
  values: (index) => given[index]?.() ?? UNKNOWN,
})

export const atomAt = (args: Arguments, index: number): AtomRef => ({
  node: args.node(index),
  frame: args.frame,
  values: () => asAtoms(args.values(index)),
  isSupplied: () => ofKind(resolved(args.values(index)), 'atom').length === 0,
})

export const stateOf = (atom: AtomRef, via: StateValue['via'], node: Node): Values => [
  { kind: 'state', atom, path: [], via, node },
]
