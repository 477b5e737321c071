// Objects and arrays that the code makes. A copy is an object of its own whose members are still the original's,
// which is how the analysis knows how deep a copy went.
import type { TSESTree } from '@typescript-eslint/utils'
import { bindingOf } from '../syntax/bindings.js'
import { ANY, declaredAs, isFunction, keyOf } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { replacementsIn } from '../syntax/reaching.js'
import { frameAround, returnedBy } from './frames.js'
import { unknownUntilTraced } from './traces.js'
import { isIndex, isNullish, ITEM, ofKind, PRIMITIVE, UNKNOWN, withoutState } from './value.js'
import type { Evaluator, Frame, ObjectValue, Site, StateValue, Step, Value, Values } from './value.js'

export function objectAt({ node, frame }: Site, shape: ObjectValue['shape'], find: (step: Step) => Values): Values {
  let known: Map<Step, Values> | undefined
  const step = (key: Step): Values => {
    known ??= new Map()
    // A list that is rebuilt from itself in a loop comes back here, and adds nothing new.
    if (!known.has(key)) known.set(key, []).set(key, find(key))
    return known.get(key) as Values
  }
  return [{ kind: 'object', node, frame, shape, step }]
}

/** Any one item of a collection. It is unknown where some items are copies and others belong to an atom's value. */
function oneOf(items: Values): Values {
  const isMixed =
    ofKind(items, 'state').length > 0 && items.some(({ kind }) => kind !== 'state' && kind !== 'primitive')
  return isMixed ? UNKNOWN : items
}

export const listAt = (site: Site, items: () => Values, shape: ObjectValue['shape'] = 'array'): Values =>
  objectAt(site, shape, (step) => {
    if (step === ITEM) return items()
    return isIndex(step) ? oneOf(items()) : step === 'length' || step === 'size' ? PRIMITIVE : UNKNOWN
  })

/** A hook's pair, or an entry of a Map. */
export const pairAt = (site: Site, first: () => Values, second: () => Values): Values =>
  objectAt(site, 'array', (step) => (step === '0' ? first() : step === '1' ? second() : UNKNOWN))

export const entriesAt = (site: Site, values: () => Values): Values =>
  listAt(site, () => pairAt(site, () => UNKNOWN, values))

/** A Map or an object built from entries. */
export const fromEntriesAt = (ev: Evaluator, site: Site, shape: 'map' | 'record', entries: () => Values): Values =>
  objectAt(site, shape, (step) => {
    const items = ev.step(entries(), ITEM)
    return step === ITEM ? items : shape === 'map' && step !== ANY ? UNKNOWN : oneOf(ev.step(items, '1'))
  })

/** What the code beside a literal assigns to a member that it left empty: `const model = {}; model.open = atom(false)`. */
function filledInLater(ev: Evaluator, literal: Node, key: string, frame: Frame | undefined): Values {
  const binding = bindingOf(declaredAs(literal) ?? literal)
  const assigned = (binding ? replacementsIn(binding) : []).flatMap(({ node, keys }) =>
    node.type === 'AssignmentExpression' && keys.length === 1 && keys[0] === key ? node.right : [],
  )
  if (assigned.length === 0) return []
  return unknownUntilTraced(ev, () => assigned.flatMap((node) => ev.valuesOf(node, frameAround(node, frame))))
}

export function objectLiteral(ev: Evaluator, node: TSESTree.ObjectExpression, frame: Frame | undefined): Values {
  const values = objectAt({ node, frame }, 'record', (step) => {
    if (step === ITEM) return UNKNOWN
    const found: Values[] = []
    for (const property of node.properties.toReversed()) {
      if (property.type === 'SpreadElement') {
        // `{ ...doc, ...(doc.tags && { tags: copy }) }`: a member that is replaced on some path counts as replaced.
        const isReplaced = step !== ANY && found.some((later) => ofKind(later, 'object').length > 0)
        const spread = ev.step(ev.valuesOf(property.argument, frame), step)
        found.push(isReplaced ? withoutState(spread) : spread)
        continue
      }
      const key = keyOf(property)
      if (property.kind === 'set' || (key !== step && key !== ANY && step !== ANY)) continue
      const { value } = property
      if (isFunction(value) && value.type === 'FunctionExpression') {
        const method = { kind: 'function', node: value, frame, self: values[0] } as const
        found.push(property.kind === 'get' ? returnedBy(ev, method) : [method])
      } else found.push(ev.valuesOf(value, frame))
      // A computed key is taken to be the one that is read back: `{ ...all, [id]: copy }[id]`.
      if (key === step || key === ANY) break
    }
    const own = found.flat()
    if (step === ANY) return oneOf(own)
    return own.every(isNullish) ? [...own, ...filledInLater(ev, node, step, frame)] : own
  })
  const [object] = values as readonly ObjectValue[]
  if (!object || !node.properties.some(({ type }) => type === 'SpreadElement')) return values
  return [{ ...object, trace: () => copiedAtoms(ev, node, frame) ?? values }]
}

/** The members that decide what an atom does. */
const ATOM_KEYS: readonly Step[] = ['init', 'read', 'write', ANY]

/** `{ ...anAtom, label }` is another atom, which does what that one does. */
function copiedAtoms(ev: Evaluator, node: TSESTree.ObjectExpression, frame: Frame | undefined): Values | undefined {
  const [first, ...rest] = node.properties
  if (
    first?.type !== 'SpreadElement' ||
    rest.some((each) => each.type !== 'Property' || ATOM_KEYS.includes(keyOf(each)))
  )
    return undefined
  const copied = ev.valuesOf(first.argument, frame)
  const atoms = ofKind(copied, 'atom')
  return atoms.length === copied.length ? atoms.map((atom) => ({ ...atom, node, frame, keptBy: undefined })) : undefined
}

export function arrayLiteral(ev: Evaluator, node: TSESTree.ArrayExpression, frame: Frame | undefined): Values {
  const items = (): Values =>
    node.elements.flatMap((each) => {
      if (!each) return []
      return each.type === 'SpreadElement' ? ev.step(ev.valuesOf(each.argument, frame), ITEM) : ev.valuesOf(each, frame)
    })
  const list = listAt({ node, frame }, () => ev.memo(node.elements, frame, items))
  const spread = node.elements.findIndex((each) => each?.type === 'SpreadElement')
  return objectAt({ node, frame }, 'array', (step) => {
    const index = typeof step === 'string' ? Number(step) : NaN
    const element = spread < 0 || index < spread ? node.elements[index] : undefined
    return element ? ev.valuesOf(element, frame) : ev.step(list, step)
  })
}

function partsOf(ev: Evaluator, value: ObjectValue): Values {
  const fields = value.node.type === 'ObjectExpression' ? value.node.properties : []
  if (fields.length === 0) return ev.step([value], value.shape === 'array' ? ITEM : ANY)
  const parts: Value[] = []
  for (const field of fields)
    parts.push(...ev.valuesOf(field.type === 'Property' ? field.value : field.argument, value.frame))
  return parts
}

/** The parts of atoms' values that these values are, or are shallow copies of. */
export function statesIn(ev: Evaluator, values: Values, depth = 2): StateValue[] {
  const found: StateValue[] = []
  // Iterating a Map also visits the entries added meanwhile, and visits a shared part only once.
  const depths = new Map(values.map((value) => [value, depth]))
  for (const [value, left] of depths) {
    if (value.kind === 'state') found.push(value)
    if (value.kind !== 'object' || value.shape === 'live' || left === 0) continue
    for (const part of partsOf(ev, value)) if (!depths.has(part)) depths.set(part, left - 1)
  }
  return found
}
