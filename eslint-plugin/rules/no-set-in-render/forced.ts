import { hydrationsInFile } from '../../analysis/atoms/index.js'
import type { Hydration } from '../../analysis/atoms/index.js'
import { rendererOf } from '../../analysis/flow/index.js'
import { attributeOf, isCall } from '../../analysis/syntax/index.js'
import type { Fn } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'

/** The hydrations whose options make them write again on every render. */
export function findForcedHydrations(ev: Evaluator): (Hydration & { readonly renderer: Fn })[] {
  return hydrationsInFile(ev).flatMap((hydration) => {
    const { node } = hydration
    const options = isCall(node)
      ? node.arguments[1]
      : node.type === 'JSXElement'
        ? attributeOf(node, 'options')
        : undefined
    const forced = options ? ev.step(ev.valuesOf(options), 'dangerouslyForceHydrate') : []
    const isForced = forced.length > 0 && forced.every((each) => each.kind === 'primitive' && each.literal === true)
    const renderer = isForced ? rendererOf(ev, node) : undefined
    return renderer ? [{ ...hydration, renderer }] : []
  })
}
