// The atoms that one option of a query is computed from.
import { traceIngredients } from '../../analysis/flow/index.js'
import type { Code } from '../../analysis/flow/index.js'
import { isCall, unwrap } from '../../analysis/syntax/index.js'
import type { Call } from '../../analysis/syntax/index.js'
import { argumentsOf, atomAt, calleesOf, ofKind } from '../../analysis/values/index.js'
import type { AtomRef, Evaluator, Frame } from '../../analysis/values/index.js'

export interface Read {
  readonly call: Call
  readonly frame: Frame | undefined
  readonly atom: AtomRef
  /** The one field of the value that is used, if only one is. */
  readonly member: string | undefined
  /** It is a store's `get`, and not the query atom's own. */
  readonly isUntracked: boolean
  /** It only decides which way the code goes. */
  readonly isTest: boolean
}

export interface Reads {
  readonly found: readonly Read[]
  /** False where `get` is handed to code that cannot be seen, or there was too much to follow. */
  readonly isComplete: boolean
}

export function readsBehind(ev: Evaluator, parts: readonly Code[]): Reads {
  const found: Read[] = []
  let isComplete = true
  for (const part of parts) {
    const isFinished = traceIngredients(ev, part, {
      visit({ node, frame, member, isTest = false }) {
        if (node.type === 'Identifier' && ofKind(ev.valuesOf(node, frame), 'getter').length > 0) isComplete = false
        const [getter] = isCall(node) ? ofKind(calleesOf(ev, node, frame), 'getter') : []
        if (!getter || !isCall(node)) return undefined
        const atom = atomAt(argumentsOf(ev, node, frame), 0)
        found.push({ call: node, frame, atom, member, isUntracked: getter.store !== undefined, isTest })
        // In `get(userAtom(id))`, the parameter chooses the atom.
        const named = atom.node && unwrap(atom.node)
        return named && isCall(named) ? named.arguments : []
      },
    })
    isComplete &&= isFinished
  }
  return { found, isComplete }
}
