// Reads written types as syntax. No type checker is involved, so a type that must be computed is unknown.
import type { TSESTree } from '@typescript-eslint/utils'
import { kindOfType } from '../../catalog/types.js'
import { lookUpType } from '../syntax/bindings.js'
import { importOf } from '../modules/exports.js'
import { originOfImport } from '../modules/origins.js'
import { wordsOf } from '../syntax/names.js'
import { ANY, isClass, keyOf } from '../syntax/nodes.js'
import type { Node, NodeType } from '../syntax/nodes.js'
import { sourceOf } from '../syntax/source.js'
import { shapeOfSchema } from './schemas.js'
import { eitherOf, FOREIGN, holdingUnknown, LIVE, PRIMITIVE_SHAPE, UNKNOWN_SHAPE } from './shapes.js'
import { isIndex, ITEM, onlyOf } from './value.js'
import type { Evaluator, Shape, Step } from './value.js'

type Lazy = () => Shape

interface Context {
  readonly ev: Evaluator
  readonly generics: ReadonlyMap<string, Lazy>
  /** One question shares this, so that a recursive or very wide type cannot take long. */
  readonly budget: { steps: number }
  /** Whether to search the project for global types. */
  readonly isThorough: boolean
}

const MAX_STEPS = 500
const unknown: Lazy = () => UNKNOWN_SHAPE

const listOf = (kind: 'array' | 'set', item: Lazy): Shape => ({
  kind,
  step: (step) => (step === ITEM || isIndex(step) ? item() : UNKNOWN_SHAPE),
})

function mapOf(value: Lazy): Shape {
  const entry: Shape = { kind: 'live', step: (step) => (step === '1' ? value() : UNKNOWN_SHAPE) }
  return { kind: 'map', step: (step) => (step === ITEM ? entry : value()) }
}

const PRIMITIVE_TYPES = new Set<NodeType>([
  'TSBigIntKeyword',
  'TSBooleanKeyword',
  'TSLiteralType',
  'TSNeverKeyword',
  'TSNullKeyword',
  'TSNumberKeyword',
  'TSStringKeyword',
  'TSTemplateLiteralType',
  'TSUndefinedKeyword',
  'TSVoidKeyword',
])

/** Recognises the platform's classes by their first or last word, as in `AudioContext` and `HTMLDivElement`. */
function isPlatformObject(name: string): boolean {
  const words = wordsOf(name)
  return (
    ['Node', 'Window', 'Document', 'Worker', 'Function'].includes(name) ||
    ['weak', 'audio', 'media', 'web', 'abort'].includes(words[0] ?? '') ||
    words.at(-1) === 'element'
  )
}

function builtIn(name: string, [first = unknown, second = unknown]: Lazy[]): Shape {
  switch (name) {
    case 'Array':
    case 'ReadonlyArray':
      return listOf('array', first)
    case 'Set':
    case 'ReadonlySet':
      return listOf('set', first)
    case 'Map':
    case 'ReadonlyMap':
      return mapOf(second)
    case 'Record':
      return { kind: 'record', step: second }
    case 'Date':
      return holdingUnknown('date')
    case 'Awaited':
    case 'NonNullable':
    case 'Partial':
    case 'Promise':
    case 'PromiseLike':
    case 'Readonly':
    case 'Required':
      return first()
    case 'Exclude':
    case 'Extract':
    case 'Omit':
    case 'Pick': {
      const whole = first()
      // Which fields are left is not worked out, so they are known only by name.
      return { kind: whole.kind, step: (step) => (step === ANY ? UNKNOWN_SHAPE : whole.step(step)) }
    }
    default:
      return isPlatformObject(name) ? LIVE : FOREIGN
  }
}

function fromPackage(from: string, name: string, [first = unknown]: Lazy[]): Shape {
  const kind = kindOfType(from, name)
  if (kind === 'atom' || kind === 'primitiveAtom') return { kind, step: first }
  return kind === 'parsed' ? UNKNOWN_SHAPE : kind ? holdingUnknown(kind) : FOREIGN
}

function ofMembers(context: Context, members: readonly TSESTree.TypeElement[], bases: readonly Shape[] = []): Shape {
  const isRef = members.length === 1 && members[0]?.type === 'TSPropertySignature' && keyOf(members[0]) === 'current'
  if (isRef || members.some(({ type }) => type === 'TSCallSignatureDeclaration')) return LIVE
  const step = (key: Step): Shape => {
    const found = members.filter((each) =>
      each.type === 'TSPropertySignature' ? key === ANY || keyOf(each) === key : each.type === 'TSIndexSignature',
    )
    const own = found.map((each) => read(context, 'typeAnnotation' in each ? each.typeAnnotation : undefined))
    return eitherOf(own.length > 0 ? own : bases.map((base) => base.step(key)))
  }
  const hasMethods = members.some(({ type }) => type === 'TSMethodSignature')
  const inherited = bases.find(({ kind }) => kind !== 'record' && kind !== 'unknown')
  const own = members.flatMap((each) => (each.type === 'TSPropertySignature' ? [keyOf(each)] : []))
  const keys = [...own, ...bases.flatMap((base) => base.keys ?? [])].filter((key) => typeof key === 'string')
  return { kind: hasMethods ? 'live' : (inherited?.kind ?? 'record'), keys, step }
}

function ofDeclaration(context: Context, declaration: Node, args: Lazy[]): Shape {
  if (isClass(declaration)) return { ...LIVE, instanceOf: declaration }
  if (declaration.type !== 'TSTypeAliasDeclaration' && declaration.type !== 'TSInterfaceDeclaration')
    return UNKNOWN_SHAPE
  const parameters = declaration.typeParameters?.params ?? []
  const inner = { ...context, generics: new Map(parameters.map(({ name }, at) => [name.name, args[at] ?? unknown])) }
  const named = (shape: Shape): Shape =>
    context.isThorough && shape.kind !== 'atom' && shape.kind !== 'primitiveAtom'
      ? { ...shape, declarations: [declaration, ...(shape.declarations ?? [])] }
      : shape
  if (declaration.type === 'TSTypeAliasDeclaration') return named(read(inner, declaration.typeAnnotation))
  const bases = (declaration.extends ?? []).map((each) => ofReference(inner, each.expression, each.typeArguments))
  return named(ofMembers(inner, declaration.body.body, bases))
}

function isTypeParameter(name: string, from: Node): boolean {
  for (let at = from.parent; at; at = at.parent) {
    if ('typeParameters' in at && at.typeParameters?.params.some((each) => each.name.name === name)) return true
  }
  return false
}

function ofGlobal(context: Context, name: string, args: Lazy[]): Shape {
  const { ev, isThorough } = context
  const shape = builtIn(name, args)
  const declaration = isThorough && shape === FOREIGN ? ev.suppliers.ambientType(ev, name) : undefined
  return declaration ? ofDeclaration(context, declaration, args) : shape
}

function ofName(context: Context, name: Node, args: Lazy[]): Shape {
  if (context.budget.steps++ > MAX_STEPS) return UNKNOWN_SHAPE
  const [head, member] = name.type === 'TSQualifiedName' ? [name.left, name.right.name] : [name, undefined]
  if (head.type !== 'Identifier') return FOREIGN
  if (isTypeParameter(head.name, head)) return (context.generics.get(head.name) ?? unknown)()
  const binding = lookUpType(head.name, head)
  if (!binding) return member ? FOREIGN : ofGlobal(context, head.name, args)
  const imported = importOf(binding)
  if (!imported) return ofDeclaration(context, binding.id.parent, args)
  const origin = originOfImport(context.ev.project, { ...imported, name: member ?? imported.name }, sourceOf(head).path)
  if (origin?.kind === 'package') return fromPackage(origin.from, origin.name, args)
  // The project's declaration files describe plain data, and often have faults that only TypeScript's parser accepts.
  const target = context.ev.project.resolve(imported.specifier, sourceOf(head).path)
  if (origin?.kind !== 'node') return target.kind === 'file' && target.path.endsWith('.d.ts') ? UNKNOWN_SHAPE : FOREIGN
  return origin.node.type === 'Identifier'
    ? ofName(context, origin.node, args)
    : ofDeclaration(context, origin.node, args)
}

/** `z.infer`, and its like. */
function isInferredFromSchema(name: Node): boolean {
  const [head, member] = name.type === 'TSQualifiedName' ? [name.left, name.right.name] : [name, undefined]
  const binding = head.type === 'Identifier' ? lookUpType(head.name, head) : undefined
  const imported = binding && importOf(binding)
  return imported ? kindOfType(imported.specifier, member ?? imported.name) === 'parsed' : false
}

function ofReference(context: Context, name: Node, typeArguments?: TSESTree.TSTypeParameterInstantiation): Shape {
  const params = typeArguments?.params ?? []
  const [query] = params
  if (name.type === 'Identifier' && name.name === 'ReturnType' && query?.type === 'TSTypeQuery') {
    const kind = onlyOf(context.ev.valuesOf(query.exprName), 'api')?.api.kind ?? ''
    return ['createStore', 'getDefaultStore', 'useStore'].includes(kind) ? holdingUnknown('store') : FOREIGN
  }
  if (query?.type === 'TSTypeQuery' && isInferredFromSchema(name)) return shapeOfSchema(context.ev, query.exprName)
  return ofName(
    context,
    name,
    params.map((each) => () => read(context, each)),
  )
}

function read(context: Context, type: Node | undefined | null): Shape {
  switch (type?.type) {
    case 'TSTypeOperator':
      return type.operator === 'keyof' ? PRIMITIVE_SHAPE : read(context, type.typeAnnotation)
    case 'TSTypeAnnotation':
    case 'TSOptionalType':
      return read(context, type.typeAnnotation)
    case 'TSNamedTupleMember':
      return read(context, type.elementType)
    case 'TSArrayType':
      return listOf('array', () => read(context, type.elementType))
    case 'TSTupleType':
      return listOf('array', () => eitherOf(type.elementTypes.map((each) => read(context, each))))
    case 'TSTypeLiteral':
      return ofMembers(context, type.members)
    case 'TSMappedType':
      return { kind: 'record', step: () => read(context, type.typeAnnotation) }
    case 'TSUnionType':
    case 'TSIntersectionType': {
      const shape = eitherOf(type.types.map((each) => read(context, each)))
      // `Date | string` is written by someone who knows that it may come back as text.
      return shape.kind === 'date' && type.types.some((each) => each.type === 'TSStringKeyword') ? UNKNOWN_SHAPE : shape
    }
    case 'TSIndexedAccessType': {
      const { indexType } = type
      const key =
        indexType.type === 'TSLiteralType' && 'value' in indexType.literal ? String(indexType.literal.value) : ANY
      return read(context, type.objectType).step(key)
    }
    case 'TSTypeReference':
      return ofReference(context, type.typeName, type.typeArguments)
    case 'TSTypeQuery': {
      const isStore = onlyOf(context.ev.valuesOf(type.exprName), 'store')
      return isStore ? holdingUnknown('store') : UNKNOWN_SHAPE
    }
    case 'TSFunctionType':
      return LIVE
    case 'TSImportType':
      return FOREIGN
    default:
      return type && PRIMITIVE_TYPES.has(type.type) ? PRIMITIVE_SHAPE : UNKNOWN_SHAPE
  }
}

export const shapeOfType = (ev: Evaluator, type: Node | undefined | null, isThorough = false): Shape =>
  read({ ev, isThorough, generics: new Map(), budget: { steps: 0 } }, type)
