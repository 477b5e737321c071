import { nameOfRef } from '../../analysis/atoms/index.js'
import { accessPathOf, bindingOf, excerptOf, spanOf, unwrap } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { asUpdater, givesUpdatersAPromise } from '../../fixes/updater.js'
import { defineRule } from '../define-rule.js'
import { findStaleWrites } from './detect.js'
import { readAgain } from './fix.js'
import type { Snapshot } from './snapshots.js'

const messages = {
  await:
    '`{{value}}` was read before the wait, so this undoes whatever was written to `{{atom}}` in the meantime. {{advice}}',
  loop: '`{{value}}` is the same on every turn of the loop, so each write to `{{atom}}` undoes the one before. {{advice}}',
  twice: '`{{value}}` does not hold the write above, so this write to `{{atom}}` undoes it. {{advice}}',
  closure:
    '`{{value}}` is not among the dependencies, so this function keeps an old one and undoes later writes to `{{atom}}`. {{advice}}',
  wrapper:
    '`{{value}}` is the value of the last render, so of two updaters passed here before the next, the second undoes the first. {{advice}}',
  updater: 'Write with an updater.',
  reread: 'Read `{{atom}}` again here.',
}

/** The variable that holds the old value, where the code takes only a part of it. */
function wholeOf({ node, state }: Snapshot): Node {
  let whole = unwrap(node)
  for (let left = state.path.length; left > 0 && whole.type === 'MemberExpression'; left--) whole = unwrap(whole.object)
  return whole
}

export default defineRule<keyof typeof messages, [{ reportDoubtful?: boolean }?]>({
  name: 'no-stale-set',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow writing an atom from an outdated copy of its value', recommended: 'warn' },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          reportDoubtful: {
            description: 'Also report a write of fixed fields after a wait, which only another writer can make stale.',
            type: 'boolean',
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ reportDoubtful: true }],
    messages,
  },
  check: (ev, [{ reportDoubtful = true } = {}]) =>
    findStaleWrites(ev, reportDoubtful).map((found) => {
      const { kind, write, snapshot, followsAWrite } = found
      const variable =
        snapshot.through.length === 0 && !followsAWrite ? bindingOf(accessPathOf(snapshot.node).root) : undefined
      const updater = variable && asUpdater(ev, write, variable)
      const advice = givesUpdatersAPromise(ev, write.atom)
        ? 'Read it again first: an updater may get a promise.'
        : 'Build on the current value.'
      return {
        node: write.call,
        messageId: kind,
        data: { value: excerptOf(wholeOf(snapshot)), atom: nameOfRef(write.atom), advice },
        related: [{ at: spanOf(snapshot.readAt), label: 'read here' }],
        suggest: [
          updater
            ? { messageId: 'updater', edits: updater }
            : { messageId: 'reread', edits: followsAWrite ? undefined : readAgain(found) },
        ],
      }
    }),
})
