import { rendererOf } from '../../analysis/flow/index.js'
import { memberAccessOn, outermost, referencesToName, sourceOf, textOf } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { hasComment } from '../../fixes/comments.js'
import { after, isPlainKey, removeLine, replace, semicolonOf } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { declareAtModuleScope } from '../../fixes/hoist.js'
import { freeName, spell } from '../../fixes/imports.js'
import { canCallHookAt, dependencyList } from '../../fixes/memoise.js'
import { sharedAtomOf } from '../../fixes/subscriptions.js'
import type { PartialRead } from './detect.js'
import type { Selection } from './selectors.js'

/** Turns `const all = useAtomValue(a); const one = all.has(id)` into a subscription to the lookup. */
export function deriveEntry(ev: Evaluator, { access, target }: PartialRead, lookup: Node): Edit[] | undefined {
  const { call } = access
  const atom = sharedAtomOf(access)
  const renderer = rendererOf(ev, call)
  const [whole = call, ...others] = referencesToName(target)
  const statement = target?.parent?.parent
  const isAlone =
    !target ||
    (statement?.type === 'VariableDeclaration' && statement.declarations.length === 1 && !hasComment(statement))
  if (!atom || !renderer || others.length > 0 || !isAlone || lookup.range[0] !== whole.range[0]) return undefined
  // `all?.get(id).name` skips `.name` too, which the hook's result would not.
  const endsMidChain = memberAccessOn(lookup) && memberAccessOn(whole)?.optional
  const listed = !endsMidChain && canCallHookAt(lookup, renderer, whole) && dependencyList(ev, lookup, renderer, whole)
  if (!listed) return undefined
  const [creator, memo] = [spell('jotai', 'atom', call), spell('react', 'useMemo', call)]
  const get = freeName('get', lookup)
  return [
    ...creator.edits,
    ...memo.edits,
    ...(statement ? [removeLine(statement)] : []),
    replace(whole, `${textOf(call.callee)}(${memo.text}(() => ${creator.text}((${get}) => ${get}(${textOf(atom)})`),
    after(lookup, `), ${listed}))`),
  ]
}

/** Derives an atom of the one field at module scope, and subscribes to that. */
export function deriveField({ access, target }: PartialRead, field: string): Edit[] | undefined {
  const { call } = access
  const atom = sharedAtomOf(access)
  const members = (target ? referencesToName(target) : [call]).map(memberAccessOn)
  const [property] = target?.type === 'ObjectPattern' ? target.properties : []
  const isSimple = property
    ? property.type === 'Property' && property.value.type === 'Identifier'
    : members.every((each) => each && !each.optional && each.object === outermost(each.object))
  if (!atom || !isSimple || !isPlainKey(field) || (target && hasComment(target))) return undefined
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

/** Gives `selectAtom` its third argument. */
export function compareFields({ call, keys }: Selection): Edit[] | undefined {
  const selector = call.arguments[1]
  const tests = keys.map((key) => `a.${key} === b.${key}`)
  return selector && keys.every(isPlainKey) ? [after(selector, `, (a, b) => ${tests.join(' && ')}`)] : undefined
}
