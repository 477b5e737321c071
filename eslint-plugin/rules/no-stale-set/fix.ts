import {
  awaitsOf,
  bindingOf,
  capturesOf,
  declaredAs,
  endOf,
  isCall,
  isReassigned,
  lookUp,
  ownerOf,
  startOf,
  textOf,
  unwrap,
} from '../../analysis/syntax/index.js'
import { replace } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'
import { isTestedOver } from '../../fixes/updater.js'
import type { StaleWrite } from './detect.js'

/** Repeats the `get` where its old result is built on, provided that no wait comes between that place and the write. */
export function readAgain({ write, snapshot: { node, readAt, state } }: StaleWrite): Edit[] | undefined {
  const [mention, owner] = [unwrap(node), ownerOf(write.call)]
  const variable = bindingOf(mention)
  if (state.via !== 'get' || !isCall(readAt) || !variable || declaredAs(readAt) !== variable.id) return undefined
  if (!owner || ownerOf(mention) !== owner || isTestedOver(write.call, variable)) return undefined
  const waitsAfter = awaitsOf(owner).some((each) => endOf(each) > startOf(mention) && endOf(each) <= endOf(write.call))
  const meansTheSame = capturesOf(readAt).every(
    ({ binding }) => lookUp(binding.id.name, mention) === binding && !isReassigned(binding),
  )
  return meansTheSame && !waitsAfter ? [replace(mention, textOf(readAt))] : undefined
}
