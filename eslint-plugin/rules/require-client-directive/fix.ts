import { SERVER_ONLY } from '../../catalog/frameworks.js'
import { exportTableOf } from '../../analysis/modules/index.js'
import {
  elementsIn,
  isComponentName,
  isFunction,
  nameOfFunction,
  ownerOf,
  textOf,
} from '../../analysis/syntax/index.js'
import type { Fn, Source } from '../../analysis/syntax/index.js'
import { insertAt, newlineOf, semicolonOf } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'

/** Whether a file holds something that a client module cannot: an async component, or what only a server has. */
export function needsServer(source: Source, component: Fn): boolean {
  const { program } = source
  const isAsyncComponent = elementsIn(program).some((element) => {
    const owner = ownerOf(element)
    return owner && isFunction(owner) && owner.async && (isComponentName(nameOfFunction(owner)) || !ownerOf(owner))
  })
  return (
    component.async ||
    isAsyncComponent ||
    SERVER_ONLY.exports.some((name) => exportTableOf(source).named.has(name)) ||
    program.body.some(
      (each) =>
        each.type === 'ImportDeclaration' &&
        each.importKind !== 'type' &&
        (SERVER_ONLY.imports.includes(each.source.value) || each.source.value.startsWith('node:')),
    )
  )
}

export function addDirective(source: Source): Edit[] {
  const specifier = source.program.body.find((each) => each.type === 'ImportDeclaration')?.source
  const quote = specifier ? textOf(specifier).charAt(0) : "'"
  return [insertAt(0, `${quote}use client${quote}${semicolonOf(source)}${newlineOf(source).repeat(2)}`)]
}
