// Narrows what a component subscribes to.
import { isCallbackDependency } from '../analysis/render/subscriptions.js'
import type { HandlerOnlyRead, SingleFieldRead } from '../analysis/render/subscriptions.js'
import type { Access } from '../analysis/state/accesses.js'
import { referencesToName } from '../analysis/syntax/bindings.js'
import { localCapturesOf } from '../analysis/syntax/captures.js'
import { declaredAs, memberAccessOn, outermost } from '../analysis/syntax/nodes.js'
import type { Node } from '../analysis/syntax/nodes.js'
import { sourceOf, textOf } from '../analysis/syntax/source.js'
import type { Evaluator } from '../analysis/values/value.js'
import { mayHoldComment, replace, semicolonOf } from './edits.js'
import type { Edit } from './edits.js'
import { declareAtModuleScope } from './hoist.js'
import { freeName, spell } from './imports.js'

/** The atom of a plain `useAtomValue(atom)` from Jotai itself, where the atom is the same for every instance. */
function sharedAtomOf({ call, callee, hook }: Access): Node | undefined {
  const [atom, options] = call.arguments
  const isPlain =
    callee.kind === 'api' && !callee.isolation && /^jotai(\/react)?$/.test(callee.from) && hook?.returns === 'value'
  const id = declaredAs(call)
  const isTyped =
    outermost(call) !== call ||
    call.typeArguments !== undefined ||
    (id !== undefined && 'typeAnnotation' in id && Boolean(id.typeAnnotation))
  return isPlain && !isTyped && atom && !options && localCapturesOf(atom).length === 0 && !mayHoldComment(textOf(call))
    ? atom
    : undefined
}

/** Reads the atom from the store at the time of the event. */
export function readOnDemand(ev: Evaluator, { access, mentions }: HandlerOnlyRead): Edit[] | undefined {
  const { call } = access
  const atom = sharedAtomOf(access)
  const id = declaredAs(call)
  const dependencies = mentions.filter((each) => isCallbackDependency(ev, each))
  if (!atom || !id || dependencies.some(memberAccessOn)) return undefined
  const store = mentions.reduce((name, mention) => freeName(name, mention), freeName('store', call))
  const { text, edits } = spell('jotai', 'useStore', call)
  const reads = mentions.map((mention) => {
    const isShorthand = mention.parent.type === 'Property' && mention.parent.shorthand
    const read = dependencies.includes(mention) ? store : `${store}.get(${textOf(atom)})`
    return replace(mention, isShorthand ? `${mention.name}: ${read}` : read)
  })
  return mentions.some(
    ({ parent }) =>
      parent.type.startsWith('TS') && parent.type !== 'TSNonNullExpression' && parent.type !== 'TSAsExpression',
  )
    ? undefined
    : [...edits, replace(id, store), replace(call, `${text}()`), ...reads]
}

/** Derives an atom of the one field at module scope, and subscribes to that. */
export function deriveField({ access, field, target }: SingleFieldRead): Edit[] | undefined {
  const { call } = access
  const atom = sharedAtomOf(access)
  const members = (target ? referencesToName(target) : [call]).map(memberAccessOn)
  const [property] = target?.type === 'ObjectPattern' ? target.properties : []
  const isSimple = property
    ? property.type === 'Property' && property.value.type === 'Identifier'
    : members.every((each) => each && !each.optional && each.object === outermost(each.object))
  if (!atom || !isSimple || !/^[A-Za-z_$][\w$]*$/.test(field) || (target && mayHoldComment(textOf(target))))
    return undefined
  const name = freeName(`${field}Atom`, call)
  const creator = spell('jotai', 'atom', call)
  const declaration = `const ${name} = ${creator.text}((get) => get(${textOf(atom)}).${field})${semicolonOf(sourceOf(call))}`
  const shared = [...creator.edits, declareAtModuleScope(declaration, call), replace(atom, name)]
  if (property?.type === 'Property' && target) return [...shared, replace(target, textOf(property.value))]
  const value =
    target &&
    members.reduce(
      (each, member) => freeName(each, member ?? call),
      freeName(`${textOf(target)}${field.charAt(0).toUpperCase()}${field.slice(1)}`, call),
    )
  const uses = members.flatMap((member) =>
    !member ? [] : value ? replace(member, value) : { range: [call.range[1], member.range[1]] as const, text: '' },
  )
  return [...shared, ...(target && value ? [replace(target, value)] : []), ...uses]
}
