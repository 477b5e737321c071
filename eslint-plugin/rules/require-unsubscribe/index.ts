import { nameOfRef } from '../../analysis/atoms/index.js'
import { labelOf } from '../../analysis/flow/index.js'
import { spanOf } from '../../analysis/syntax/index.js'
import { argumentsOf, atomAt } from '../../analysis/values/index.js'
import { defineRule } from '../define-rule.js'
import { findLeaks } from './detect.js'
import { returnCleanup } from './fix.js'

export default defineRule({
  name: 'require-unsubscribe',
  meta: {
    type: 'problem',
    docs: { description: 'Require ending a `store.sub` that an effect or a render starts', recommended: 'error' },
    hasSuggestions: true,
    schema: [],
    messages: {
      effect:
        'Nothing ends this subscription to `{{atom}}`, so each run of the effect adds a listener that outlives the component. Return the unsubscribe function.',
      mount:
        'Nothing ends this subscription to `{{atom}}`, so each mount adds a listener that stays after the unmount. Call the unsubscribe function then.',
      render:
        '{{owner}} subscribes to `{{atom}}` as it renders, and nothing removes those listeners. Subscribe in an effect, and return the unsubscribe function.',
      cleanup: 'Unsubscribe in the cleanup.',
    },
  },
  check: (ev) =>
    findLeaks(ev).map((leak) => {
      const { call, subscription, host } = leak
      const atom = atomAt(argumentsOf(ev, subscription.call, subscription.frame), 0)
      return {
        node: call,
        messageId: host.kind,
        data: { atom: nameOfRef(atom), owner: labelOf(host.fn) },
        related: subscription.call === call ? [] : [{ at: spanOf(subscription.call), label: 'subscribes here' }],
        suggest: [{ messageId: 'cleanup', edits: returnCleanup(leak) }],
      }
    }),
})
