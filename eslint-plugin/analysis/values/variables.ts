import type { TSESTree } from '@typescript-eslint/utils'
import { bindingOf } from '../syntax/bindings.js'
import type { Binding } from '../syntax/bindings.js'
import { isSameCode } from '../syntax/compare.js'
import { branchTaken, isToldApart } from '../syntax/conditions.js'
import { importOf } from '../modules/exports.js'
import { callOf, isFunction, keyOf, outermost, parametersOf } from '../syntax/nodes.js'
import type { Fn, Name, Node } from '../syntax/nodes.js'
import { isLogicalAssignment } from '../syntax/operators.js'
import { accessPathOf } from '../syntax/outline.js'
import { patchedKeysOf } from '../syntax/patches.js'
import { startOf } from '../syntax/position.js'
import { reaching } from '../syntax/reaching.js'
import type { Reaching } from '../syntax/reaching.js'
import { sourceOf } from '../syntax/source.js'
import { isAsGoodAsSure } from './branches.js'
import { valuesOfType } from './declared.js'
import { afterEdits } from './replaced-members.js'
import { frameAround } from './frames.js'
import { importedValues } from './imports.js'
import { isSkippedIn } from './known-tests.js'
import { listAt, objectAt } from './objects.js'
import { parameterFromUse } from './parameters.js'
import { mayBeAComponent, propsInFile, propsOf } from './props.js'
import {
  argumentsOf,
  hasSite,
  isData,
  isNullish,
  ITEM,
  NULLISH,
  PRIMITIVE,
  UNKNOWN,
  withoutData,
  withoutState,
} from './value.js'
import type { Evaluator, Frame, Values } from './value.js'

function typeOn(pattern: Node): Node | undefined {
  if (pattern.type === 'AssignmentPattern') return typeOn(pattern.left)
  if (pattern.type === 'TSParameterProperty') return typeOn(pattern.parameter)
  return 'typeAnnotation' in pattern ? (pattern.typeAnnotation ?? undefined) : undefined
}

/** A written type stands in where nothing better is known. */
function orDeclared(ev: Evaluator, values: Values, pattern: Node): Values {
  const type = typeOn(pattern)
  if (!type) return values.length > 0 ? values : UNKNOWN
  return values.every(({ kind }) => kind === 'unknown') ? valuesOfType(ev, type, values) : values
}

function parameter(ev: Evaluator, fn: Fn, pattern: Node, frame: Frame | undefined): Values {
  const position = parametersOf(fn).findIndex((each) => each === pattern)
  if (pattern.type === 'RestElement') {
    return objectAt({ node: pattern, frame }, 'array', (step) =>
      frame?.owner === fn && typeof step === 'string' ? frame.args.values(position + Number(step)) : UNKNOWN,
    )
  }
  if (frame?.owner === fn) return orDeclared(ev, frame.args.values(position), pattern)
  const call = callOf(fn)
  if (call) return argumentsOf(ev, call, frame).values(position)
  const fromUse = parameterFromUse(ev, fn, position, frame)
  const isProps = position === 0 && fromUse.every(({ kind }) => kind === 'unknown') && mayBeAComponent(fn)
  const values = orDeclared(ev, isProps ? propsOf(ev, fn, typeOn(pattern) !== undefined) : fromUse, pattern)
  return position === 0 ? [...values, ...propsInFile(ev, fn, frame)] : values
}

function initialised(ev: Evaluator, declarator: TSESTree.VariableDeclarator, frame: Frame | undefined): Values {
  const loop = declarator.parent.parent
  if (loop.type === 'ForOfStatement') return ev.step(ev.valuesOf(loop.right, frame), ITEM)
  if (loop.type === 'ForInStatement') return PRIMITIVE
  if (declarator.init) return orDeclared(ev, ev.valuesOf(declarator.init, frame), declarator.id)
  return 'declare' in declarator.parent && declarator.parent.declare ? orDeclared(ev, [], declarator.id) : NULLISH
}

/** What a pattern, or one name in it, is given. */
function patternValues(ev: Evaluator, pattern: Node, frame: Frame | undefined): Values {
  const { parent } = outermost(pattern)
  const whole = (node: Node): Values => ev.memo(node, frame, () => patternValues(ev, node, frame))
  switch (parent?.type) {
    case 'Property':
      return ev.step(whole(parent.parent), keyOf(parent))
    case 'ArrayPattern':
      if (pattern.type === 'RestElement') return listAt({ node: pattern, frame }, () => ev.step(whole(parent), ITEM))
      return ev.step(whole(parent), String(parent.elements.findIndex((each) => each === pattern)))
    case 'ObjectPattern':
      return objectAt({ node: pattern, frame }, 'record', (step) => ev.step(whole(parent), step))
    case 'RestElement':
    case 'TSParameterProperty':
      return whole(parent)
    case 'AssignmentPattern': {
      const given = patternValues(ev, parent, frame)
      const present = given.filter((value) => !isNullish(value))
      const isAlwaysGiven =
        present.length === given.length &&
        given.length > 0 &&
        given.every((each) => hasSite(each) || each.kind === 'primitive')
      return isAlwaysGiven ? given : [...present, ...ev.valuesOf(parent.right, frame)]
    }
    case 'VariableDeclarator':
      return initialised(ev, parent, frame)
    case 'AssignmentExpression':
      return parent.operator === '=' || isLogicalAssignment(parent) ? ev.valuesOf(parent.right, frame) : PRIMITIVE
    case 'UpdateExpression':
      return PRIMITIVE
    default:
      return parent && isFunction(parent) ? parameter(ev, parent, pattern, frame) : UNKNOWN
  }
}

function declaredValues(ev: Evaluator, binding: Binding, frame: Frame | undefined): Values {
  const { id, kind } = binding
  const imported = importOf(binding)
  if (imported) return importedValues(ev, imported, sourceOf(id).path)
  if (kind === 'function' || kind === 'class' || id.parent.type === 'TSEnumDeclaration')
    return ev.valuesOf(id.parent, frame)
  return kind === 'other' ? UNKNOWN : patternValues(ev, id, frame)
}

/** A variable that this many functions assign, as in a test file, can be anything, and following each costs much. */
const MAX_WRITES = 8

function afterWrites(
  ev: Evaluator,
  read: Node,
  flow: Reaching,
  frame: Frame | undefined,
  initial: () => Values,
): Values {
  if (flow.unordered && flow.writes.length > MAX_WRITES) return UNKNOWN
  const written = flow.writes.flatMap(({ target }) => {
    const home = frameAround(target, frame)
    // A factory that picks its kind of atom by its arguments makes only that one.
    if (flow.writes.length > 1 && target.type === 'Identifier' && isSkippedIn(ev, target, home)) return []
    if (target.type === 'CallExpression') return withoutState(argumentsOf(ev, target, home).values(1))
    // `a[i] = …` may or may not be what `a[j]` reads, or what `a[i]` reads on the next turn of a loop.
    const isSamePlace = target.type === 'Identifier' || (startOf(target) < startOf(read) && isSameCode(target, read))
    return isSamePlace ? patternValues(ev, target, home) : withoutState(patternValues(ev, target, home))
  })
  const values = flow.initial ? [...initial(), ...written] : written
  // Another function may have put a copy there in the meantime.
  return flow.unordered ? withoutState(values) : values
}

/** The part of a variable's initial value that it still holds when `read` runs. */
function stillHeld(
  ev: Evaluator,
  binding: Binding,
  read: Node,
  flow: Reaching | undefined,
  frame: Frame | undefined,
): Values {
  const home = frameAround(binding.scope, frame)
  const values = ev.memo(binding, home, () => declaredValues(ev, binding, home))
  // A storage whose methods are replaced can do anything.
  const isPatched = values[0]?.kind === 'jsonStorage' && patchedKeysOf(binding.id).some((key) => key !== 'subscribe')
  if (isPatched) return UNKNOWN
  if (binding.scope.type === 'Program' || !values.some(isData)) return values
  const { parent } = binding.id
  const init = parent.type === 'VariableDeclarator' ? parent.init : null
  const names = init ? [read, init] : [read]
  if (flow?.writes.some(({ node }) => isAsGoodAsSure(ev, node, read, names, frame))) return withoutData(values)
  const taken = init && branchTaken(init, read, binding.scope)
  return taken ? ev.valuesOf(taken, home) : values
}

function unboundValues(ev: Evaluator, node: Name): Values {
  if (node.name === 'undefined') return NULLISH
  const { path } = sourceOf(node)
  const imported = ev.project.autoImportsOf(path).get(node.name)
  if (!imported) return [{ kind: 'global', name: node.name }]
  return ev.memo(imported, undefined, () => importedValues(ev, imported, path))
}

export function variableValues(ev: Evaluator, node: Name, frame: Frame | undefined): Values {
  const binding = bindingOf(node)
  if (!binding) return unboundValues(ev, node)
  const flow = binding.kind === 'let' || binding.kind === 'parameter' ? reaching(binding, [], node) : undefined
  const initial = (): Values => stillHeld(ev, binding, node, flow, frame)
  const values = flow ? afterWrites(ev, node, flow, frame, initial) : initial()
  const isKnownCopy =
    values.length > 1 && values.some(({ kind }) => kind === 'object') && isToldApart(node, binding.scope)
  return afterEdits(ev, isKnownCopy ? withoutState(values) : values, binding, node, frame)
}

/** A member as it is after the assignments to it that come first: `next.items = [...next.items]`. */
export function withMemberWrites(ev: Evaluator, node: Node, frame: Frame | undefined, initial: () => Values): Values {
  const { root, keys } = accessPathOf(node)
  const binding = keys.length > 0 && keys.length < 8 ? bindingOf(root) : undefined
  if (!binding || binding.kind === 'import') return initial()
  // A write to a module's Map or table sets one of many entries, which need not be the one that is read.
  const isTable = binding.scope.type === 'Program' && keys.some((key) => typeof key !== 'string')
  const flow = isTable ? undefined : reaching(binding, keys, node)
  // `store.get(atom)` is no Map lookup, so an earlier `store.set` does not decide its result.
  const isStoreRead = (): boolean => initial().some((value) => value.kind === 'state' && value.node === node)
  return flow && !isStoreRead() ? afterWrites(ev, node, flow, frame, initial) : initial()
}
