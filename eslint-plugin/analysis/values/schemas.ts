// Reads what a schema of zod, valibot or yup describes, as far as objects and arrays go.
import { SCHEMA_METHODS, isSchemaLibrary } from '../../catalog/types.js'
import { bindingOf } from '../syntax/bindings.js'
import { importOf } from '../modules/exports.js'
import { originOfImport } from '../modules/origins.js'
import { calledName } from '../syntax/names.js'
import { keyOf, methodOf, unwrap } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { isReassigned } from '../syntax/reaching.js'
import { sourceOf } from '../syntax/source.js'
import { UNKNOWN_SHAPE } from './shapes.js'
import { isIndex, ITEM, onlyOf } from './value.js'
import type { Evaluator, Shape } from './value.js'

const MAX_DEPTH = 12

/** The code that a name stands for, in this file or another. */
function definitionOf(ev: Evaluator, name: Node): Node | undefined {
  const binding = bindingOf(name)
  if (!binding || isReassigned(binding)) return undefined
  const imported = importOf(binding)
  if (imported) {
    const origin = originOfImport(ev.project, imported, sourceOf(name).path)
    return origin?.kind === 'node' ? origin.node : undefined
  }
  const { parent } = binding.id
  return (parent.type === 'VariableDeclarator' && parent.init) || undefined
}

export function shapeOfSchema(ev: Evaluator, schema: Node | undefined, depth = 0): Shape {
  const node = schema && depth < MAX_DEPTH ? unwrap(schema) : undefined
  if (node?.type === 'Identifier') return shapeOfSchema(ev, definitionOf(ev, node), depth + 1)
  if (node?.type !== 'CallExpression') return UNKNOWN_SHAPE
  const name = calledName(node) ?? ''
  const callee = onlyOf(ev.valuesOf(node.callee), 'external')
  if (!callee || !isSchemaLibrary(callee.from)) return UNKNOWN_SHAPE
  const [given] = node.arguments
  if (SCHEMA_METHODS.keeping.includes(name))
    return shapeOfSchema(ev, callee.isResult ? methodOf(node)?.receiver : given, depth + 1)
  if (callee.isResult) return UNKNOWN_SHAPE
  if (name === 'array')
    return {
      kind: 'array',
      step: (step) => (step === ITEM || isIndex(step) ? shapeOfSchema(ev, given) : UNKNOWN_SHAPE),
    }
  if (!SCHEMA_METHODS.objects.includes(name) || given?.type !== 'ObjectExpression') return UNKNOWN_SHAPE
  const fields = given.properties.flatMap((each) => (each.type === 'Property' ? [each] : []))
  return {
    kind: 'record',
    keys: fields.map(keyOf).filter((key) => typeof key === 'string'),
    step: (step) => shapeOfSchema(ev, fields.find((each) => keyOf(each) === step)?.value),
  }
}
