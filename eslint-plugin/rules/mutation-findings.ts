// How `no-atom-mutation` and `prefer-immutable-update` share out the changes in place, and what both say of one.
import { nameOfRef } from '../analysis/atoms/index.js'
import { isMadeUpFor } from '../analysis/mutations/index.js'
import type { JudgedMutation } from '../analysis/mutations/index.js'
import { excerptOf, isCall, spanOf } from '../analysis/syntax/index.js'
import type { Node } from '../analysis/syntax/index.js'
import type { Evaluator } from '../analysis/values/index.js'
import { mergeIntoNewObject } from '../fixes/immutable/merge.js'
import { immutableForm } from '../fixes/immutable/rewrite.js'
import { sortACopy } from '../fixes/immutable/sort.js'
import type { Finding, Related, Setup } from './define-rule.js'

export const MUTATION_RULE = 'no-atom-mutation'

export type MessageId = 'direct' | 'helper' | 'copy'

export interface MutationOptions {
  checkTests?: boolean
  allowBeforeCopy?: boolean
  reportUnproven?: boolean
}

/** An element's children have no part in it. */
const placeOf = ({ node }: JudgedMutation): Node => (node.type === 'JSXElement' ? node.openingElement : node)

/** Whether `no-atom-mutation` reports a change, with the options that it has in this lint. */
export function belongsToMutationRule(ev: Evaluator, mutation: JudgedMutation, setup: Setup): boolean {
  const options = setup.optionsOf(MUTATION_RULE) as readonly [MutationOptions] | undefined
  if (mutation.missedBy) return true
  if (!options) return false
  // A comment that accepts the change goes on doing so, and is not called unused.
  if (setup.isDisabledAt(MUTATION_RULE, placeOf(mutation))) return true
  const [{ reportUnproven, allowBeforeCopy }] = options
  return Boolean(reportUnproven) && !(allowBeforeCopy && isMadeUpFor(ev, mutation))
}

// Passing a copy would be unsafe: other code may rely on the change.
const ADVICE = {
  helper: 'Have it return a copy, and use that wherever the change is needed.',
  component: 'Have it copy the value, and set the atom if others need the change.',
}

/** What follows from a change that nobody is seen to miss. */
export const riskOf = ({ outcome: { kind } }: JudgedMutation): string =>
  kind === 'replaced' || kind === 'inner'
    ? 'The previous value changes with it.'
    : 'Jotai cannot see that, and would tell no subscriber.'

export function findingFor(
  ev: Evaluator,
  mutation: JudgedMutation,
  effect: string,
  related: readonly Related[] = [],
): Finding<MessageId> {
  const { node, change, state } = mutation
  const data = { atom: nameOfRef(state.atom), effect }
  const helper = node.type === 'JSXElement' ? node.openingElement.name : isCall(node) ? node.callee : undefined
  if (node !== change.node && helper) {
    const advice = node.type === 'JSXElement' ? ADVICE.component : ADVICE.helper
    return {
      node: placeOf(mutation),
      messageId: 'helper',
      data: { ...data, helper: excerptOf(helper), advice },
      related: [...related, { at: spanOf(change.node), label: 'it is changed here' }],
    }
  }
  const sorted = sortACopy(ev, mutation)
  return {
    node,
    messageId: 'direct',
    data,
    related: related.length > 0 ? related : undefined,
    fix: sorted?.isSafe ? sorted.edits : undefined,
    suggest: sorted?.isSafe
      ? []
      : [
          {
            messageId: 'copy',
            edits: sorted?.edits ?? mergeIntoNewObject(ev, mutation) ?? immutableForm(ev, mutation),
          },
        ],
  }
}
