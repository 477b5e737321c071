// Whether a part of an atom's value is plain data, or an object that is meant to change in place, such as a DOM node.
import { calleeOf } from '../flow/calls.js'
import { returnerOf } from '../flow/sinks.js'
import { bindingOf, referencesToName } from '../syntax/bindings.js'
import { ITERATORS, REDUCERS, runnerOf, runsDuring } from '../syntax/control.js'
import { ANY, asArgument, callOf, isFunction, keyOf, memberAccessOn, outermost } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { accessPathOf } from '../syntax/outline.js'
import { isFresh } from '../react/freshness.js'
import { isInside } from '../syntax/inside.js'
import { functionsFor, heldBy } from '../values/atom-arguments.js'
import { sitesBehind } from '../values/sites.js'
import { returnedBy } from '../values/frames.js'
import { isData } from '../values/shapes.js'
import { ITEM, ofKind } from '../values/value.js'
import type { Evaluator, Site, StateValue, Value } from '../values/value.js'
import { atomOf, readFunctionsInFile } from '../atoms/accesses.js'
import { kindsChangedBy } from '../flow/changes.js'
import type { Change } from '../flow/changes.js'
import { shapeOfRef, shapeOfState } from '../atoms/shape.js'
import { commonAnswer, updaterArgumentOf } from '../atoms/writing.js'

/** Members that plain data seldom has, and that DOM nodes, refs and media objects do. */
const LIVE_KEYS: ReadonlySet<unknown> = new Set([
  ...['current', 'style', 'dataset', 'className', 'classList', 'scrollTop', 'scrollLeft'],
  ...['innerHTML', 'innerText', 'textContent', 'srcObject', 'currentTime', 'volume', 'muted', 'playbackRate'],
  ...['onabort', 'onchange', 'onclick', 'onclose', 'ondataavailable', 'onend', 'onended', 'onerror', 'onicecandidate'],
  ...[
    'oninput',
    'onload',
    'onmessage',
    'onopen',
    'onpause',
    'onplay',
    'onresult',
    'onstart',
    'onstop',
    'ontimeupdate',
    'ontrack',
  ],
])

const DATA_METHODS: ReadonlySet<string> = new Set([
  ...ITERATORS,
  ...REDUCERS,
  ...[
    'at',
    'concat',
    'entries',
    'flat',
    'get',
    'has',
    'includes',
    'indexOf',
    'join',
    'keys',
    'slice',
    'values',
    'with',
  ],
  ...['toLocaleString', 'toReversed', 'toSpliced', 'toString'],
])

/** Only arrays have these; a router, a stack or an animation may have `push`, `pop` or `reverse`. */
const ARRAY_ONLY: ReadonlySet<unknown> = new Set(['sort', 'splice', 'unshift', 'copyWithin'])

/** What else the code does with the variable that a change goes through. */
interface Usage {
  /** It is spread or copied, as only data is. */
  readonly isCopied: boolean
  readonly isWrittenBack: boolean
  /** It is a parameter that its function returns, as one does that reshapes data. */
  readonly isHandedBack: boolean
  /** `new Map(x)` or `new Set(x)`. */
  readonly isCollection: boolean
  readonly hasOwnMethods: boolean
}

function usageOf(ev: Evaluator, { target }: Change): Usage {
  const { root } = accessPathOf(target)
  const [binding, mentions] = [bindingOf(root), referencesToName(root)]
  const calleesGiven = mentions.flatMap((each) => {
    const argument = asArgument(each)
    return (argument && calleeOf(ev, argument.call)) ?? []
  })
  const isOwnMethod = (mention: Node): boolean => {
    const member = memberAccessOn(mention)
    const key = member && callOf(member) ? keyOf(member) : ANY
    return key !== ANY && !DATA_METHODS.has(key) && kindsChangedBy(key).length === 0
  }
  return {
    isCopied: mentions.some((each) => outermost(each).parent?.type === 'SpreadElement'),
    isHandedBack:
      binding?.kind === 'parameter' && mentions.some((each) => returnerOf(outermost(each)) === binding.scope),
    isWrittenBack: calleesGiven.some(({ kind }) => kind === 'setter' || kind === 'storeSetter'),
    isCollection: calleesGiven.some((callee) => callee.kind === 'global' && ['Map', 'Set'].includes(callee.name)),
    hasOwnMethods: mentions.some(isOwnMethod),
  }
}

/** Whether an updater gets the real value and not an Immer draft. A recipe may not both mutate and return a new value. */
function receivesTheValue(ev: Evaluator, { atom, node }: StateValue): boolean {
  const values = atom.values()
  if (ofKind(values, 'atom').length > 0) return commonAnswer(ev, values, updaterArgumentOf) === 'value'
  if (ofKind(values, 'declared').some((each) => each.shape().kind === 'primitiveAtom')) return true
  return (
    isFunction(node) &&
    returnedBy(ev, { kind: 'function', node, frame: undefined }).some(({ kind }) => kind === 'object')
  )
}

const isInReadFunction = (ev: Evaluator, node: Node): boolean =>
  readFunctionsInFile(ev).some((read) => runsDuring(node, read))

function isMistakeOnUnknown(ev: Evaluator, state: StateValue, change: Change, isForeign: boolean): boolean {
  const usage = usageOf(ev, change)
  const { method, key } = change
  if (method && !kindsChangedBy(method).includes('array')) return usage.isCollection
  if (usage.hasOwnMethods || [key, ...state.path].some((step) => LIVE_KEYS.has(step))) return false
  // An updater or a read function must not change anything, plain data or not.
  const mustBePure = state.via === 'updater' || state.via === 'reducer' || isInReadFunction(ev, change.node)
  if (usage.isCopied || ((mustBePure || usage.isHandedBack) && state.path.length > 0)) return true
  // A package's own object may have a `sort`, as a table or a query does, but its fields are plain arrays.
  if (isForeign) return ARRAY_ONLY.has(method) && state.path.length > 0
  if (state.via === 'updater' || state.via === 'reducer' || usage.isWrittenBack) return true
  if (ARRAY_ONLY.has(method)) return true
  return (
    state.path.length > 0 && (isData(shapeOfRef(ev, state.atom)) || state.path[0] === ITEM || state.path[0] === ANY)
  )
}

/** An atom from a file or package that cannot be read may hold anything. */
function isOutOfSight({ atom }: StateValue): boolean {
  const isImported = atom.node !== undefined && bindingOf(accessPathOf(atom.node).root)?.kind === 'import'
  return isImported && atom.values().every(({ kind }) => kind === 'unknown' || kind === 'external')
}

/** The code has just made the atom, and the atom has just made this part of its value, so nothing else can hold it. */
function isUnshared(ev: Evaluator, state: StateValue): boolean {
  const [atom, runner] = [atomOf(state.atom), runnerOf(state.node)]
  if (state.via !== 'get' || !atom || !runner || atom.creator.holds !== 'own' || !isFresh(ev, atom, runner))
    return false
  const makers = [atom.node, ...functionsFor(atom, 'read').map(({ node }) => node)]
  const isMadeBy = ({ node }: Site): boolean => makers.some((each) => isInside(node, each))
  const isShared = (value: Value): boolean =>
    (value.kind === 'state' && isData(shapeOfState(ev, value))) ||
    (value.kind === 'object' && !sitesBehind(value).some(isMadeBy))
  return !state.path.reduce((values, step) => ev.step(values, step), heldBy(ev, atom)).some(isShared)
}

export function isMistake(ev: Evaluator, state: StateValue, change: Change): boolean {
  if (isOutOfSight(state) || isUnshared(ev, state)) return false
  if (state.via === 'updater' && !receivesTheValue(ev, state)) return false
  const shape = shapeOfState(ev, state)
  const { method } = change
  if (shape.kind === 'unknown' || shape.kind === 'foreign') {
    return isMistakeOnUnknown(ev, state, change, shape.kind === 'foreign')
  }
  if (shape.kind === 'json') {
    return method
      ? kindsChangedBy(method).includes('array') || usageOf(ev, change).isCollection
      : change.key !== 'current'
  }
  return method ? kindsChangedBy(method).includes(shape.kind) : shape.kind === 'record' || shape.kind === 'array'
}
