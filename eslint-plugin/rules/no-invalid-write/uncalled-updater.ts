// An updater that is written to an atom whose own write function takes it for the value.
import { cachedPerAtom, commonAnswer, forwardedTo, isNoAtomShape, shapeOfAtom } from '../../analysis/atoms/index.js'
import type { Access } from '../../analysis/atoms/index.js'
import { returnerOf } from '../../analysis/flow/index.js'
import {
  asArgument,
  bindingOf,
  callOf,
  equalityOf,
  isReassigned,
  isType,
  keyOf,
  memberAccessOn,
  outermost,
  parametersOf,
  referencesToName,
  returnsOf,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { argumentsOf, calleesOf, functionsFor, isData, onlyOf, shapeOfType } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator, Frame } from '../../analysis/values/index.js'

/**
 * `data`: no function would be used so. `stored`: it is kept as it is, which may be meant. `idle`: it does nothing with
 * it that matters. `maybeCalled`: anything else.
 */
type Handling = 'data' | 'stored' | 'idle' | 'maybeCalled'

const FUNCTION_MEMBERS: readonly unknown[] = ['apply', 'bind', 'call', 'constructor']

function handlingAsArgument(ev: Evaluator, atom: AtomValue, mention: Node, frame: Frame | undefined): Handling {
  const argument = asArgument(mention)
  if (!argument) return 'maybeCalled'
  const callees = calleesOf(ev, argument.call, frame)
  const global = onlyOf(callees, 'global')?.name
  if (global) return global.split('.')[0] === 'Math' ? 'data' : global === 'setTimeout' ? 'maybeCalled' : 'idle'
  // Setting itself goes around its write function, and so calls nothing.
  const target = onlyOf(callees, 'storeSetter') && onlyOf(argumentsOf(ev, argument.call, frame).values(0), 'atom')
  return target?.node === atom.node ? 'stored' : 'maybeCalled'
}

function handlingOf(ev: Evaluator, atom: AtomValue, mention: Node, frame: Frame | undefined): Handling {
  const { parent } = outermost(mention)
  const member = memberAccessOn(mention)
  if (member) return FUNCTION_MEMBERS.includes(keyOf(member)) ? 'maybeCalled' : 'data'
  if (!parent || callOf(mention)) return 'maybeCalled'
  if (parent.type === 'BinaryExpression') {
    return equalityOf(parent) ? 'idle' : parent.operator === 'instanceof' ? 'maybeCalled' : 'data'
  }
  if (isType(parent, 'SpreadElement', 'TemplateLiteral')) return 'data'
  if (isType(parent, 'Property', 'ArrayExpression')) return 'stored'
  if (parent.type === 'AssignmentExpression' && parent.left.type === 'MemberExpression') return 'stored'
  // `set(base, () => next)`
  const updater = returnerOf(outermost(mention))
  if (updater && asArgument(updater)?.index === 1) return 'stored'
  if (parent.type === 'IfStatement' || (parent.type === 'UnaryExpression' && parent.operator === '!')) return 'idle'
  return handlingAsArgument(ev, atom, mention, frame)
}

const holdsData = (ev: Evaluator, atom: AtomValue): boolean => {
  const shape = shapeOfAtom(ev, atom)
  return isData(shape) || shape.kind === 'primitive'
}

const neverCallsAnUpdater: (ev: Evaluator, atom: AtomValue) => boolean = cachedPerAtom(false, (ev, atom) => {
  const [write, other] = functionsFor(atom, 'write')
  const parameter = write && !other ? parametersOf(write.node)[2] : undefined
  const binding = parameter && bindingOf(parameter)
  if (!write || parameter?.type !== 'Identifier' || !binding || isReassigned(binding)) return false
  const type = shapeOfType(ev, parameter.typeAnnotation)
  if (type.kind === 'live') return false
  const handlings = referencesToName(parameter).map((each) => handlingOf(ev, atom, each, write.frame))
  if (handlings.includes('maybeCalled')) return commonAnswer(ev, forwardedTo(ev, atom), neverCallsAnUpdater) === true
  // An action may be handed a callback to keep, but an atom that reads as data is written data.
  return handlings.includes('data') || (handlings.includes('stored') && (isNoAtomShape(type) || holdsData(ev, atom)))
})

export function losesItsUpdater(ev: Evaluator, { kind, atom, hook, value }: Access): boolean {
  const updater = kind === 'set' && value && !hook?.updater ? onlyOf(ev.valuesOf(value), 'function') : undefined
  if (!updater || parametersOf(updater.node).length === 0 || !returnsOf(updater.node).some(Boolean)) return false
  return commonAnswer(ev, atom.values(), neverCallsAnUpdater) === true
}
