import { bindingOf, lookUpType } from './bindings.js'
import type { Binding } from './bindings.js'
import { contains } from './nodes.js'
import type { Name, Node } from './nodes.js'
import { outlineOf, within } from './outline.js'
import { startOf } from './position.js'

export interface Capture {
  readonly mention: Name
  readonly binding: Binding
}

export const mentionsIn = (code: Node): Name[] =>
  [...outlineOf(code).names.values()].flatMap((names) => within(names, code)).sort((a, b) => startOf(a) - startOf(b))

const isTypeName = ({ parent }: Name): boolean => parent.type === 'TSTypeReference' || parent.type === 'TSQualifiedName'

/** The variables that a piece of code takes from around it, in source order. */
export function capturesOf(code: Node): Capture[] {
  return mentionsIn(code).flatMap((mention) => {
    const binding = isTypeName(mention) ? undefined : bindingOf(mention)
    return binding && !contains(code, binding.id) ? [{ mention, binding }] : []
  })
}

/** Those that belong to a function, and so can differ from one call of it to the next. */
export const localCapturesOf = (code: Node): Capture[] =>
  capturesOf(code).filter(({ binding }) => binding.scope.type !== 'Program')

/** Whether code names a type, or a type parameter, of a function around it. */
export function usesLocalTypes(code: Node): boolean {
  const parameters = new Set<string>()
  for (let at = code.parent; at; at = at.parent) {
    if ('typeParameters' in at) at.typeParameters?.params.forEach(({ name }) => parameters.add(name.name))
  }
  return mentionsIn(code)
    .filter(isTypeName)
    .some((each) => {
      const binding = lookUpType(each.name, each)
      return parameters.has(each.name) || (binding && binding.scope.type !== 'Program' && !contains(code, binding.id))
    })
}
