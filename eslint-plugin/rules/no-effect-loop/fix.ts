import { rendererOf } from '../../analysis/flow/index.js'
import { dependenciesListedBy } from '../../analysis/react/index.js'
import {
  bindingOf,
  contains,
  isFunction,
  localCapturesOf,
  referencesTo,
  sourceOf,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { statesIn } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { hasComment } from '../../fixes/comments.js'
import { replace } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { memoise } from '../../fixes/memoise.js'
import { asUpdater } from '../../fixes/updater.js'
import type { Loop } from './detect.js'

/** Writes with an updater, so that the atom's value can leave the dependency list. */
export function dropDependency(ev: Evaluator, { effect, write, dependency }: Loop): Edit[] | undefined {
  const variable = dependency && bindingOf(dependency)
  const { value } = write.access
  const listed = dependenciesListedBy(effect.call)
  if (!variable || !value || !listed || write.calls.length > 1 || !contains(effect.call, value)) return undefined
  const isNeeded = referencesTo(variable).some((each) => contains(effect.callback, each) && !contains(value, each))
  const edits = isNeeded ? undefined : asUpdater(ev, write.access, variable)
  const at = listed.indexOf(dependency)
  const [previous, next] = [listed[at - 1], listed[at + 1]]
  const list = dependency.parent as Node
  if (!edits || hasComment(list)) return undefined
  if (next) return [...edits, { range: [dependency.range[0], next.range[0]], text: '' }]
  return [...edits, previous ? { range: [previous.range[1], dependency.range[1]], text: '' } : replace(list, '[]')]
}

export function memoiseCallback(ev: Evaluator, { inline, effect }: Loop): Edit[] | undefined {
  const renderer = inline && sourceOf(inline) === sourceOf(effect.call) ? rendererOf(ev, inline) : undefined
  if (!inline || !renderer || !isFunction(inline)) return undefined
  // Were the callback to depend on an atom's value, its own write could renew it as before.
  const takesState = localCapturesOf(inline).some(({ mention }) => statesIn(ev, ev.valuesOf(mention)).length > 0)
  return takesState ? undefined : memoise(ev, inline, renderer)
}
