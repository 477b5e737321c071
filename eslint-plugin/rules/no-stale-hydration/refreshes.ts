// Whether the app may write an atom again when the page changes, as opposed to on a user's action.
import { USER_ACTION_PROPS } from '../../catalog/frameworks.js'
import { findWrite } from '../../analysis/atoms/index.js'
import type { Use } from '../../analysis/atoms/index.js'
import { ancestorsFor, callAt } from '../../analysis/react/index.js'
import { declaredAs, isFunction, outermost, runnerOf } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { mentionsOf } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'

/** A component that cannot be seen into may call `onChange` or `onLoad` from an effect, but not `onClick`. */
function runsOnUserAction(ev: Evaluator, call: Node): boolean {
  const runner = runnerOf(call)
  const uses = runner && isFunction(runner) ? mentionsOf(ev, runner).filter((each) => !declaredAs(each)) : []
  const isActionProp = (use: Node): boolean => {
    const attribute = outermost(use).parent?.parent
    return attribute?.type === 'JSXAttribute' && USER_ACTION_PROPS.has(String(attribute.name.name))
  }
  return uses.length > 0 && uses.every(isActionProp)
}

/** Whether a function can end up being called by an effect, or by code that cannot be followed. */
const mayRunInEffect = (ev: Evaluator, { at }: Use): boolean => {
  const call = callAt(ev, at)
  const search = ancestorsFor(ev, ({ kind }) => {
    if (kind === 'effect' || kind === 'lost') return 'root'
    if (kind === 'module') return 'unproven'
    return ['called', 'entry', 'event', 'mount', 'unused'].includes(kind) ? 'covered' : undefined
  })
  if (!call) return true
  const { kind } = search.ofCode(call)
  return kind === 'unproven' ? !runsOnUserAction(ev, call) : kind !== 'covered'
}

/** A hook's own use only takes the setter, whose calls are uses of their own. */
const mayRefresh = (ev: Evaluator, use: Use): boolean =>
  use.action === 'writes' &&
  use.through !== 'hook' &&
  (use.moment === 'effect' || use.moment === 'render' || mayRunInEffect(ev, use))

export function isRefreshed(ev: Evaluator, atom: AtomValue): boolean {
  const { use } = findWrite(ev, atom, (write) => {
    const action = write.moment === 'write' ? write.user.atom : undefined
    return action ? findWrite(ev, action, (each) => mayRefresh(ev, each)).use !== undefined : mayRefresh(ev, write)
  })
  return use !== undefined
}
