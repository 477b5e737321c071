import type { Shape } from './value.js'

/** A shape whose members and items all have that same shape. */
function uniform(kind: Shape['kind']): Shape {
  const shape: Shape = { kind, step: () => shape }
  return shape
}

export const UNKNOWN_SHAPE = uniform('unknown')
export const LIVE = uniform('live')
export const FOREIGN = uniform('foreign')
export const JSON_SHAPE = uniform('json')
export const PRIMITIVE_SHAPE = uniform('primitive')

/** Plain data of one kind, with nothing known of what it holds. */
export const holdingUnknown = (kind: Shape['kind']): Shape => ({ kind, step: () => UNKNOWN_SHAPE })

export const isData = ({ kind }: Shape): boolean => ['record', 'array', 'map', 'set', 'date', 'json'].includes(kind)

/** The shape of a union. If any alternative is `live`, so is the union, and a change to it is not reported. */
export function eitherOf(shapes: readonly Shape[]): Shape {
  const known = shapes.filter(({ kind }) => kind !== 'primitive' && kind !== 'unknown')
  const [first] = known
  if (!first)
    return shapes.length > 0 && shapes.every(({ kind }) => kind === 'primitive') ? PRIMITIVE_SHAPE : UNKNOWN_SHAPE
  if (known.length === 1) return first
  if (known.some((shape) => !isData(shape) && shape.kind !== 'foreign')) return LIVE
  if (known.some(({ kind }) => kind === 'foreign')) return FOREIGN
  return {
    kind: first.kind,
    keys: [...new Set(known.flatMap(({ keys }) => keys ?? []))],
    step: (step) => eitherOf(known.map((shape) => shape.step(step))),
  }
}

/** The shape of a written type. Where the type cannot be read, the shape of the value is used. */
export function preferring(written: Shape, seen: () => Shape): Shape {
  if (written.kind === 'unknown') return seen()
  if (written.kind === 'foreign') {
    const shape = seen()
    return isData(shape) ? { ...shape, step: (step) => preferring(FOREIGN, () => shape.step(step)) } : written
  }
  if (!isData(written)) return written
  return { ...written, step: (step) => preferring(written.step(step), () => seen().step(step)) }
}
