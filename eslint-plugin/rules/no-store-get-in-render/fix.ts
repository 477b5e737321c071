import { asyncnessOfRef } from '../../analysis/atoms/index.js'
import { isJotaiBefore } from '../../analysis/modules/index.js'
import { methodOf, textOf } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { hasComment } from '../../fixes/comments.js'
import { after, replace } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { spell } from '../../fixes/imports.js'
import { canCallHookAt } from '../../fixes/memoise.js'
import type { UnsubscribedRead } from './detect.js'

/** Subscribes in place of reading, to the same store. */
export function subscribeInstead(ev: Evaluator, { call, read, renderer }: UnsubscribedRead): Edit[] | undefined {
  const [atom] = call.arguments
  const store = methodOf(call)?.receiver
  // The hook would wait for a promise that the code expects to be handed.
  if (read.call !== call || !atom || !store || hasComment(call) || asyncnessOfRef(ev, read.atom) !== false)
    return undefined
  if (!canCallHookAt(call, renderer) || isJotaiBefore(ev.project, '2.0.0')) return undefined
  const { text, edits } = spell('jotai', 'useAtomValue', call)
  const options = store.type === 'Identifier' && store.name === 'store' ? '{ store }' : `{ store: ${textOf(store)} }`
  return [...edits, replace(call.callee, text), after(atom, `, ${options}`)]
}
