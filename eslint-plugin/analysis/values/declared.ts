import { once } from '../syntax/cached.js'
import type { Node } from '../syntax/nodes.js'
import { isAnySeen, traceTo } from './traces.js'
import { shapeOfType } from './types.js'
import { traced, UNKNOWN } from './value.js'
import type { DeclaredValue, Evaluator, Shape, Step, Values } from './value.js'

function provenBy(shape: Shape, node: Node): Values | undefined {
  const { kind, instanceOf } = shape
  if (instanceOf) {
    const site = { node: instanceOf, frame: undefined }
    return [{ kind: 'instance', ...site, of: { kind: 'class', ...site } }]
  }
  if (kind === 'store') return [{ kind, origin: 'unknown', node, frame: undefined }]
  return kind === 'getter' || kind === 'storeSetter' ? [{ kind }] : undefined
}

interface Declaration {
  readonly type: Node
  readonly key?: Step
  shape(isThorough: boolean): Shape
  /** The member's value according to the class that its owner's type names. */
  inherited?(): Values | undefined
  /** What the code that supplies it gives. */
  supplied(): Values
}

/** Every object in the project that is declared to have this value's type. */
function builtToType(ev: Evaluator, value: DeclaredValue): Values {
  const shape = value.shape(true)
  return provenBy(shape, value.type) ?? shape.declarations?.flatMap((each) => ev.suppliers.ofType(ev, each)) ?? UNKNOWN
}

/** Prefers what the supplying code gives, and falls back on the written type where that code cannot be followed. */
function find(ev: Evaluator, value: DeclaredValue, { supplied }: Declaration): Values {
  const proven = traced(value.resolve() ?? [])
  const given = isAnySeen(proven) ? proven : traced(supplied())
  return isAnySeen(given) ? given : builtToType(ev, value)
}

function declare(ev: Evaluator, declaration: Declaration): Values {
  const { type, key, shape, inherited } = declaration
  const plain = once(() => shape(false))
  const value: DeclaredValue = {
    kind: 'declared',
    type,
    key,
    shape: (isThorough = false) => (isThorough ? shape(true) : plain()),
    resolve: once(() => inherited?.() ?? provenBy(plain(), type)),
    trace: traceTo(ev, () => find(ev, value, declaration)),
  }
  return [value]
}

/** A value that is known only by its written type. `unseen` is the answer where no type is written. */
export const valuesOfType = (ev: Evaluator, type: Node | undefined | null, unseen = UNKNOWN): Values =>
  type
    ? declare(ev, { type, shape: (isThorough) => shapeOfType(ev, type, isThorough), supplied: () => unseen })
    : unseen

/** A member of such a value. If the type names a class of the project, that class's fields are used. */
export const stepOfDeclared = (ev: Evaluator, value: DeclaredValue, step: Step): Values =>
  declare(ev, {
    type: value.type,
    key: step,
    shape: (isThorough) => value.shape(isThorough).step(step),
    inherited() {
      const owner = value.resolve()
      return owner && ev.step(owner, step)
    },
    supplied() {
      const found = traced(ev.step(traced([value]), step))
      return isAnySeen(found) ? found : ev.step(builtToType(ev, value), step)
    },
  })
