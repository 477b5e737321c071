import { once } from '../syntax/cached.js'
import type { Node } from '../syntax/nodes.js'
import { shapeOfType } from './types.js'
import { UNKNOWN } from './value.js'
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

function declare(type: Node, shape: () => Shape, key?: Step, inherited?: () => Values | undefined): Values {
  const value: DeclaredValue = {
    kind: 'declared',
    type,
    key,
    shape: once(shape),
    resolve: once(() => inherited?.() ?? provenBy(value.shape(), type)),
  }
  return [value]
}

/** Something of which only its written type is known. */
export const valuesOfType = (ev: Evaluator, type: Node | undefined | null): Values =>
  type ? declare(type, () => shapeOfType(ev, type)) : UNKNOWN

/** A member of it. Once the type names a class of the project, the class's own fields take over. */
export function stepOfDeclared(ev: Evaluator, value: DeclaredValue, step: Step): Values {
  const inherited = (): Values | undefined => {
    const owner = value.resolve()
    return owner && ev.step(owner, step)
  }
  return declare(value.type, () => value.shape().step(step), step, inherited)
}
