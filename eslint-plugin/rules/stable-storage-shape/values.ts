// The layout of what an atom saves: from its written type where it has one, else from its default.
import { declaredAs, isCall, isType, keyOf, outermost, spanOf, unwrap } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { argumentFor, only, sitesBehind } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator, ObjectValue, Value, Values } from '../../analysis/values/index.js'
import { MAX_DEPTH, UNKNOWN_LAYOUT, withDefault } from './layout.js'
import type { Field, Layout } from './layout.js'
import { TypeReader } from './types.js'

/** The type that code gives an expression: by `as`, or on the variable that it fills. */
function typeWrittenFor(node: Node): Node | undefined {
  const outer = outermost(node)
  const cast = isType(outer, 'TSAsExpression', 'TSTypeAssertion') ? outer.typeAnnotation : undefined
  const isConst = cast?.type === 'TSTypeReference' && 'name' in cast.typeName && cast.typeName.name === 'const'
  const id = declaredAs(node)
  return cast && !isConst ? cast : id?.type === 'Identifier' ? id.typeAnnotation : undefined
}

class ValueReader {
  readonly types: TypeReader

  constructor(private readonly ev: Evaluator) {
    this.types = new TypeReader(ev, (node, depth) => this.read(ev.valuesOf(node), depth + 1))
  }

  read(values: Values, depth: number, node?: Node): Layout {
    const value = depth > MAX_DEPTH ? undefined : only(values)
    const site = value?.kind === 'object' ? value.node : undefined
    const type = (node && typeWrittenFor(unwrap(node))) ?? (site && typeWrittenFor(site))
    let seen = UNKNOWN_LAYOUT
    if (value?.kind === 'object') seen = this.#object(value, depth)
    else if (value?.kind === 'primitive' && value.text !== undefined) seen = { kind: 'string' }
    else if (value?.kind === 'primitive' && value.literal !== undefined) {
      seen = { kind: typeof value.literal === 'number' ? 'number' : 'boolean' }
    }
    return type ? withDefault(this.types.read(type, depth), seen) : seen
  }

  #object({ node, frame }: ObjectValue, depth: number): Layout {
    const { ev } = this
    if (node.type === 'ArrayExpression') {
      const items = node.elements.map((each) =>
        each && each.type !== 'SpreadElement' ? this.read(ev.valuesOf(each, frame), depth + 1, each) : UNKNOWN_LAYOUT,
      )
      return { kind: 'array', item: commonTo(items) }
    }
    if (node.type !== 'ObjectExpression') return UNKNOWN_LAYOUT
    const fields = new Map<string, Field>()
    // An empty object is there to be filled.
    let entry = node.properties.length === 0 ? UNKNOWN_LAYOUT : undefined
    for (const property of node.properties) {
      const part = property.type === 'Property' ? property.value : property.argument
      const layout = this.read(ev.valuesOf(part, frame), depth + 1, part)
      const key = property.type === 'Property' ? keyOf(property) : undefined
      if (typeof key === 'string') {
        const isOptional = part.type === 'Identifier' && part.name === 'undefined'
        fields.set(key, { layout, isOptional, isInDefault: !isOptional, at: spanOf(property) })
      } else if (property.type === 'SpreadElement' && layout.kind === 'object') {
        for (const [name, field] of layout.fields) fields.set(name, field)
        entry ??= layout.entry
      } else entry = UNKNOWN_LAYOUT
    }
    return { kind: 'object', fields, entry }
  }
}

/** What all the items of a list have. */
function commonTo([first = UNKNOWN_LAYOUT, ...rest]: readonly Layout[]): Layout {
  if (rest.some(({ kind }) => kind !== first.kind)) return UNKNOWN_LAYOUT
  if (first.kind !== 'object') return first
  const isInAll = (name: string): boolean => rest.every((each) => each.kind === 'object' && each.fields.has(name))
  return { ...first, fields: new Map([...first.fields].filter(([name]) => isInAll(name))) }
}

export function layoutOfAtom(ev: Evaluator, atom: AtomValue): Layout {
  const reader = new ValueReader(ev)
  const { creator, args } = atom
  const initial = creator.initial === undefined ? undefined : args.node(creator.initial)
  // An atom that is saved by hand starts with what was parsed, or else with its default.
  const isParsed = (value: Value): boolean => value.kind === 'object' && value.shape === 'json'
  const seen = reader.read(
    argumentFor(atom, 'initial').filter((value) => !isParsed(value)),
    0,
    initial,
  )
  // A factory passes its own type argument on, so the outermost call has the real one.
  const [type, inner] = sitesBehind(atom)
    .toReversed()
    .flatMap(({ node }) => (isCall(node) && node.typeArguments?.params[0]) || [])
  const isPassedOn =
    atom.frame !== undefined && !inner && isCall(atom.node) && type === atom.node.typeArguments?.params[0]
  const typed = reader.types.read(type, 0)
  return !type || (isPassedOn && typed.kind === 'unknown') ? seen : withDefault(typed, seen)
}
