import { closureOf, keyOfCalls } from '../../analysis/atoms/index.js'
import { isCall, isGlobal, keyOf, sourceOf } from '../../analysis/syntax/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'
import { commentsBetween } from '../../fixes/comments.js'
import type { Edit } from '../../fixes/edits.js'
import { removeEntry } from '../../fixes/imports.js'
import { asksTheBrowser, sourceOfOne } from './browser-value.js'
import { mayBeUsedEarly } from './early-use.js'

/** Removes the option from a call in the linted file, with the arguments that were only there for it. */
function removeOption(ev: Evaluator, { node, creator }: AtomValue): Edit[] | undefined {
  const source = sourceOf(node)
  const given = isCall(node) && source === ev.project.current ? node.arguments : []
  const options = given.at(-1)
  if (options?.type !== 'ObjectExpression' || given.length - 1 !== creator.options) return undefined
  const { properties } = options
  const option = properties.find((each) => each.type === 'Property' && keyOf(each) === 'getOnInit')
  if (!option || properties.some(({ type }) => type === 'SpreadElement')) return undefined
  if (properties.length > 1) return removeEntry(option)
  const storage = given.at(-2)
  const start = given.at(storage && isGlobal(storage, 'undefined') ? -3 : -2)?.range[1] ?? options.range[0]
  const [, end] = options.range
  // A parenthesis in between closes the argument that stays.
  const isPlain = commentsBetween(source, start, end).length === 0 && !source.text.slice(start, end).includes(')')
  return isPlain ? [{ range: [start, end], text: '' }] : undefined
}

/** Drops `getOnInit` from `saved`, where that is all that makes `shown` differ and no code needs the value early. */
export function loadOnMount(ev: Evaluator, shown: AtomValue, saved: AtomValue): Edit[] | undefined {
  // A factory's call makes other atoms too.
  const edits = saved.frame ? undefined : removeOption(ev, saved)
  if (!edits || asksTheBrowser(ev, saved)) return undefined
  const hasAnotherCause = closureOf(ev)(shown).some(
    (each) => keyOfCalls(each) !== keyOfCalls(saved) && sourceOfOne(ev, each),
  )
  return hasAnotherCause || mayBeUsedEarly(ev, saved) ? undefined : edits
}
