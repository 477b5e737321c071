import { savingOf } from '../../analysis/atoms/index.js'
import { isJotaiBefore } from '../../analysis/modules/index.js'
import { renderingsOf } from '../../analysis/react/index.js'
import { isCall, sourceOf } from '../../analysis/syntax/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'
import type { Edit } from '../../fixes/edits.js'
import { addAfter } from '../../fixes/imports.js'

/** The option that loads an atom as it is made. On a server it would break hydration, and an async storage would suspend. */
export function eagerOptionFor(ev: Evaluator, atom: AtomValue): string | undefined {
  const { project } = ev
  if (isJotaiBefore(project, '2.2.0') || savingOf(ev, atom)?.isAsync) return undefined
  if (renderingsOf(ev, project.current.path).some((each) => each !== 'browser' && each !== 'shell')) return undefined
  return isJotaiBefore(project, '2.6.0') ? 'unstable_getOnInit' : 'getOnInit'
}

/** Only a suggestion: the atom then keeps the value from the page's load until it is mounted, whatever other tabs save. */
export function loadOnCreation(ev: Evaluator, { node, frame, args }: AtomValue, option: string): Edit[] | undefined {
  const last = isCall(node) && sourceOf(node) === ev.project.current ? node.arguments.at(-1) : undefined
  // A factory's call makes other atoms too.
  if (!last || frame || (args.count !== 2 && args.count !== 3)) return undefined
  return [addAfter(last, `${args.count === 2 ? 'undefined, ' : ''}{ ${option}: true }`)]
}
