import { isTestFile } from '../../analysis/modules/index.js'
import { mutationsInFile, reorders } from '../../analysis/mutations/index.js'
import type { JudgedMutation, Reader } from '../../analysis/mutations/index.js'
import { defineRule } from '../define-rule.js'
import { belongsToMutationRule, findingFor, MUTATION_RULE, riskOf } from '../mutation-findings.js'
import type { MessageId, MutationOptions } from '../mutation-findings.js'

function harmTo({ kind, name }: Reader, { outcome, change }: JudgedMutation): string {
  switch (kind) {
    case 'storage':
      return 'No set follows, so its storage never gets the change.'
    case 'derived':
      return `\`${name}\` gives the same inner object as before, so its readers miss the change.`
    case 'dependency':
      return `A hook in \`${name}\` depends on the same inner object as before, and does not run again.`
    case 'memo':
      return `The memoised \`${name}\` gets the same inner object as before, and does not render again.`
    case 'compiled':
      return `React Compiler memoises \`${name}\` on the same inner object as before, so it misses the change.`
    case 'untold':
      if (outcome.kind === 'same')
        return `Setting the same object again tells nobody, so \`${name}\` misses the change.`
      if (reorders(change)) return `That also reorders the list that \`${name}\` shows.`
      if (outcome.kind === 'silent') return `No set follows, so \`${name}\` misses the change.`
      return `\`${name}\` reads the same object, and is not told.`
  }
}

export default defineRule<MessageId, [MutationOptions?]>({
  name: MUTATION_RULE,
  meta: {
    type: 'problem',
    docs: { description: "Disallow changing an atom's value in place", recommended: 'error' },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          checkTests: { description: 'Also report in test files.', type: 'boolean' },
          allowBeforeCopy: {
            description: 'Allow a change just before a copy is set, where nothing can tell the difference.',
            type: 'boolean',
          },
          reportUnproven: { description: 'Also report a change that no reader is seen to miss.', type: 'boolean' },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ checkTests: false, allowBeforeCopy: false, reportUnproven: true }],
    messages: {
      direct: 'This changes the value of `{{atom}}` in place. {{effect}} Work on a copy.',
      helper: '`{{helper}}` changes the value of `{{atom}}` in place. {{effect}} {{advice}}',
      copy: 'Work on a copy.',
    },
  },
  *check(ev, [{ checkTests } = {}], setup) {
    // A test arranges its state in the shortest way, and then looks at it itself.
    if (!checkTests && isTestFile(ev.project, ev.project.current.path)) return
    for (const mutation of mutationsInFile(ev)) {
      if (!belongsToMutationRule(ev, mutation, setup)) continue
      const { missedBy: reader } = mutation
      const label = reader?.kind === 'storage' ? 'saved only when it is set' : `\`${reader?.name}\` reads it here`
      yield reader
        ? findingFor(ev, mutation, harmTo(reader, mutation), [{ at: reader.at, label }])
        : findingFor(ev, mutation, riskOf(mutation))
    }
  },
})
