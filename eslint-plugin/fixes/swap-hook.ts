import { importOf } from '../analysis/modules/index.js'
import { bindingOf, exportName, isType, lookUp, sourceOf } from '../analysis/syntax/index.js'
import type { Binding, Node } from '../analysis/syntax/index.js'
import { importedValues, onlyOf } from '../analysis/values/index.js'
import type { ApiValue, Evaluator, Values } from '../analysis/values/index.js'
import { replace } from './edits.js'
import type { Edit } from './edits.js'
import { swapForSibling } from './imports.js'

/** What the place that a binding was taken from offers under another name. */
function siblingOf(ev: Evaluator, binding: Binding, name: string): Values {
  const imported = importOf(binding)
  const { parent } = binding.id
  if (imported)
    return parent.type === 'ImportSpecifier' ? importedValues(ev, { ...imported, name }, sourceOf(parent).path) : []
  const declarator = parent.type === 'Property' ? parent.parent.parent : undefined
  return declarator?.type === 'VariableDeclarator' && declarator.init ? ev.step(ev.valuesOf(declarator.init), name) : []
}

/** Replaces a callee with another export of the place that it comes from; undefined where that has no such export. */
export function swapCallee(ev: Evaluator, callee: Node, hook: ApiValue, name: string): Edit[] | undefined {
  const isWanted = (values: Values): boolean => {
    const found = onlyOf(values, 'api')
    return found?.name === name && found.isolation === hook.isolation
  }
  if (callee.type === 'MemberExpression') {
    return !callee.computed && isWanted(ev.step(ev.valuesOf(callee.object), name))
      ? [replace(callee.property, name)]
      : undefined
  }
  const binding = bindingOf(callee)
  if (!binding || !isType(binding.id.parent, 'ImportSpecifier', 'Property')) return undefined
  const imported = sourceOf(callee).program.body.flatMap((each) =>
    each.type === 'ImportDeclaration' ? each.specifiers : [],
  )
  const renamed = imported
    .filter((each) => each.type === 'ImportSpecifier' && exportName(each.imported) === name)
    .map(({ local }) => local.name)
  const existing = [name, ...renamed].find((local) => {
    const id = lookUp(local, callee)?.id
    const isTypeOnly = [id?.parent, id?.parent.parent].some(
      (each) => each && 'importKind' in each && each.importKind === 'type',
    )
    return id && !isTypeOnly && isWanted(ev.valuesOf(id))
  })
  return existing || isWanted(siblingOf(ev, binding, name))
    ? swapForSibling(callee, binding, name, existing)
    : undefined
}
