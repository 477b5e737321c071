import type { TSESTree } from '@typescript-eslint/utils'
import { boundariesAbove } from '../analysis/react/index.js'
import { attributeOf, textOf } from '../analysis/syntax/index.js'
import type { Fn } from '../analysis/syntax/index.js'
import { mentionsOf } from '../analysis/values/index.js'
import type { Evaluator } from '../analysis/values/index.js'
import { after, before } from './edits.js'
import type { Edit } from './edits.js'
import { spell } from './imports.js'

/** Wraps each uncovered use of a component in its own file in a Suspense boundary. */
export function addBoundary(ev: Evaluator, component: Fn): Edit[] | undefined {
  const elements = mentionsOf(ev, component)
    .flatMap(({ parent }) => (parent?.type === 'JSXOpeningElement' ? [parent.parent] : []))
    .filter((element) => boundariesAbove(ev).ofElement(element).kind !== 'covered')
  const [first] = elements
  if (!first) return undefined
  const { text, edits } = spell('react', 'Suspense', first)
  const wraps = elements.flatMap((element) => {
    // In a list, the key belongs on the outermost element.
    const key = attributeOf(element, 'key')
    return [
      before(element, `<${text}${key ? ` key={${textOf(key)}}` : ''} fallback={null}>`),
      after(element, `</${text}>`),
    ]
  })
  return [...edits, ...wraps]
}

/** Wraps an element's children in a Suspense boundary. */
export function addBoundaryInside({ openingElement, closingElement }: TSESTree.JSXElement): Edit[] | undefined {
  if (!closingElement) return undefined
  const { text, edits } = spell('react', 'Suspense', openingElement)
  return [...edits, after(openingElement, `<${text} fallback={null}>`), before(closingElement, `</${text}>`)]
}
