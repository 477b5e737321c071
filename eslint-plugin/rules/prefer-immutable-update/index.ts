import { isTestFile } from '../../analysis/modules/index.js'
import { mutationsInFile } from '../../analysis/mutations/index.js'
import { defineRule } from '../define-rule.js'
import { belongsToMutationRule, findingFor, riskOf } from '../mutation-findings.js'
import type { MessageId } from '../mutation-findings.js'

export default defineRule<MessageId>({
  name: 'prefer-immutable-update',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Prefer a new value to a change in place, even where no reader misses it',
      recommended: 'warn',
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      direct: 'This changes the value of `{{atom}}` in place. {{effect}} Work on a copy.',
      helper: '`{{helper}}` changes the value of `{{atom}}` in place. {{effect}} {{advice}}',
      copy: 'Work on a copy.',
    },
  },
  *check(ev, _options, setup) {
    if (isTestFile(ev.project, ev.project.current.path)) return
    for (const mutation of mutationsInFile(ev)) {
      if (!belongsToMutationRule(ev, mutation, setup)) yield findingFor(ev, mutation, riskOf(mutation))
    }
  },
})
