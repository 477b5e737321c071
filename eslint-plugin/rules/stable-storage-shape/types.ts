// The layout that a written type gives. A type that has to be computed is unknown.
import type { TSESTree } from '@typescript-eslint/utils'
import { importOf, originOfImport } from '../../analysis/modules/index.js'
import { isType, keyOf, literalText, lookUpType, sourceOf, spanOf } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { MAX_DEPTH, UNKNOWN_LAYOUT } from './layout.js'
import type { Field, Layout } from './layout.js'

const MAX_STEPS = 2_000

const isAbsent = (type: Node): boolean => isType(type, 'TSUndefinedKeyword', 'TSVoidKeyword')

function layoutOfLiteral(literal: Node | undefined): Layout {
  const kind = literalText(literal) !== undefined ? 'string' : literal?.type === 'Literal' ? typeof literal.value : ''
  return kind === 'string' || kind === 'number' || kind === 'boolean' ? { kind } : UNKNOWN_LAYOUT
}

function joined(layouts: readonly Layout[]): Layout {
  const objects = layouts.filter((each) => each.kind === 'object')
  if (objects.length === 0) return UNKNOWN_LAYOUT
  // A part that cannot be read may have any field.
  const entry = objects.length < layouts.length ? UNKNOWN_LAYOUT : objects.find((each) => each.entry)?.entry
  return { kind: 'object', fields: new Map(objects.flatMap(({ fields }) => [...fields])), entry }
}

function mapFields(layout: Layout, change: (field: Field, name: string) => Field | undefined): Layout {
  if (layout.kind !== 'object') return UNKNOWN_LAYOUT
  const fields = [...layout.fields].flatMap(([name, field]) => {
    const changed = change(field, name)
    return changed ? [[name, changed] as const] : []
  })
  return { ...layout, fields: new Map(fields) }
}

export class TypeReader {
  #steps = 0

  constructor(
    private readonly ev: Evaluator,
    /** For `typeof defaults`. */
    private readonly layoutOfValue: (node: Node, depth: number) => Layout,
  ) {}

  read(type: Node | undefined | null, depth: number): Layout {
    if (!type || depth > MAX_DEPTH || ++this.#steps > MAX_STEPS) return UNKNOWN_LAYOUT
    switch (type.type) {
      case 'TSStringKeyword':
      case 'TSTemplateLiteralType':
        return { kind: 'string' }
      case 'TSNumberKeyword':
        return { kind: 'number' }
      case 'TSBooleanKeyword':
        return { kind: 'boolean' }
      case 'TSLiteralType':
        return layoutOfLiteral(type.literal)
      case 'TSTypeAnnotation':
        return this.read(type.typeAnnotation, depth)
      case 'TSTypeOperator':
        return type.operator === 'readonly' ? this.read(type.typeAnnotation, depth) : UNKNOWN_LAYOUT
      case 'TSArrayType':
        return { kind: 'array', item: this.read(type.elementType, depth + 1) }
      case 'TSTupleType':
        return { kind: 'array', item: UNKNOWN_LAYOUT }
      case 'TSTypeLiteral':
        return this.#members(type.members, depth)
      case 'TSIntersectionType':
        return joined(type.types.map((each) => this.read(each, depth)))
      case 'TSUnionType':
        return this.#union(type.types, depth)
      case 'TSTypeQuery':
        return this.layoutOfValue(type.exprName, depth)
      case 'TSTypeReference':
        return this.#reference(type.typeName, type.typeArguments?.params ?? [], depth)
      default:
        return UNKNOWN_LAYOUT
    }
  }

  /** Code for several alternatives tells them apart itself. */
  #union(types: readonly Node[], depth: number): Layout {
    const present = types.filter((each) => !isAbsent(each) && each.type !== 'TSNullKeyword')
    const [first = UNKNOWN_LAYOUT, ...rest] = present.map((each) => this.read(each, depth))
    const isPrimitive = first.kind !== 'object' && first.kind !== 'array'
    return rest.every(({ kind }) => isPrimitive && kind === first.kind) ? first : UNKNOWN_LAYOUT
  }

  #members(members: readonly TSESTree.TypeElement[], depth: number): Layout {
    const fields = new Map<string, Field>()
    let entry: Layout | undefined
    for (const member of members) {
      if (!isType(member, 'TSPropertySignature', 'TSIndexSignature')) continue
      const type = member.typeAnnotation?.typeAnnotation
      const layout = this.read(type, depth + 1)
      const key = member.type === 'TSPropertySignature' ? keyOf(member) : undefined
      const isLoose = !type || isType(type, 'TSAnyKeyword', 'TSUnknownKeyword')
      const isOptional =
        ('optional' in member && member.optional) ||
        isLoose ||
        (type.type === 'TSUnionType' && type.types.some(isAbsent))
      if (typeof key === 'string') fields.set(key, { layout, isOptional, at: spanOf(member) })
      else entry = member.type === 'TSIndexSignature' ? layout : UNKNOWN_LAYOUT
    }
    return { kind: 'object', fields, entry }
  }

  #declarationOf(name: Node): Node | undefined {
    const binding = name.type === 'Identifier' ? lookUpType(name.name, name) : undefined
    const imported = binding && importOf(binding)
    if (!imported) return binding?.id.parent
    const origin = originOfImport(this.ev.project, imported, sourceOf(name).path)
    if (origin?.kind !== 'node' || ++this.#steps > MAX_STEPS) return undefined
    return origin.node.type === 'Identifier' ? this.#declarationOf(origin.node) : origin.node
  }

  /** The keys that a type allows, where they can be listed. */
  #keys(type: Node | undefined): string[] | undefined {
    if (!type || ++this.#steps > MAX_STEPS) return undefined
    if (type.type === 'TSTypeReference') return this.#keys(this.#declarationOf(type.typeName))
    if (type.type === 'TSTypeAliasDeclaration') return this.#keys(type.typeAnnotation)
    let keys: (string | undefined)[] = [undefined]
    if (type.type === 'TSLiteralType') keys = [literalText(type.literal)]
    if (type.type === 'TSEnumDeclaration') keys = type.body.members.map(({ initializer }) => literalText(initializer))
    if (type.type === 'TSUnionType') keys = type.types.flatMap((each) => this.#keys(each) ?? [undefined])
    return keys.every((key) => key !== undefined) ? keys : undefined
  }

  #reference(name: Node, args: readonly Node[], depth: number): Layout {
    if (name.type !== 'Identifier') return UNKNOWN_LAYOUT
    if (!lookUpType(name.name, name)) return this.#builtIn(name.name, args, depth)
    const declaration = this.#declarationOf(name)
    if (declaration?.type === 'TSTypeAliasDeclaration') return this.read(declaration.typeAnnotation, depth)
    if (declaration?.type === 'TSEnumDeclaration') return this.#keys(declaration) ? { kind: 'string' } : UNKNOWN_LAYOUT
    if (declaration?.type !== 'TSInterfaceDeclaration' || ++this.#steps > MAX_STEPS) return UNKNOWN_LAYOUT
    const bases = declaration.extends.map((each) =>
      this.#reference(each.expression, each.typeArguments?.params ?? [], depth),
    )
    return joined([...bases, this.#members(declaration.body.body, depth)])
  }

  #builtIn(name: string, [first, second]: readonly Node[], depth: number): Layout {
    switch (name) {
      case 'Array':
      case 'ReadonlyArray':
        return { kind: 'array', item: this.read(first, depth + 1) }
      case 'Readonly':
      case 'NonNullable':
        return this.read(first, depth)
      case 'Partial':
      case 'Required':
        return mapFields(this.read(first, depth), (field) => ({ ...field, isOptional: name === 'Partial' }))
      case 'Pick':
      case 'Omit': {
        const keys = this.#keys(second)
        const whole = keys ? this.read(first, depth) : UNKNOWN_LAYOUT
        return mapFields(whole, (field, key) => (keys?.includes(key) === (name === 'Pick') ? field : undefined))
      }
      case 'Record': {
        const [keys, layout] = [this.#keys(first), this.read(second, depth + 1)]
        const isOptional = second?.type === 'TSUnionType' && second.types.some(isAbsent)
        const fields = new Map(keys?.map((key) => [key, { layout, isOptional }]))
        return { kind: 'object', fields, entry: keys ? undefined : layout }
      }
      default:
        return UNKNOWN_LAYOUT
    }
  }
}
