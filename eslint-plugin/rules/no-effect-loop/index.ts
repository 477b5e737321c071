import { nameOfRef } from '../../analysis/atoms/index.js'
import { labelOf } from '../../analysis/flow/index.js'
import { asArgument, excerptOf, sourceOf, spanOf } from '../../analysis/syntax/index.js'
import { defineRule } from '../define-rule.js'
import { findLoops } from './detect.js'
import { dropDependency, memoiseCallback } from './fix.js'

export default defineRule({
  name: 'no-effect-loop',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow an effect whose own write runs it again without end', recommended: 'error' },
    hasSuggestions: true,
    schema: [],
    messages: {
      dependency:
        'This effect always writes a new value to `{{atom}}`, which changes its dependency `{{dependency}}`, so it runs without end. Use an updater, or a condition.',
      unlisted:
        'This effect has no dependency list and always writes a new value to `{{atom}}`, which renders {{owner}} again, so it runs without end. Add the list.',
      unstable:
        'This effect writes `{{atom}}`, which renders {{owner}} again with a new `{{dependency}}`, so it runs without end. Memoise `{{dependency}}`.',
      atomCallback:
        '`{{dependency}}` is new on every render, so the effect that depends on it writes `{{atom}}` without end. Give useAtomCallback a function from useCallback.',
      updater: 'Write with an updater, and drop `{{dependency}}` from the list.',
      memoise: 'Wrap the function in useCallback.',
    },
  },
  check: (ev) =>
    findLoops(ev).map((loop) => {
      const { kind, effect, write, dependency, inline } = loop
      const [call = effect.call] = write.calls
      const hook = inline && asArgument(inline)?.call
      const isHere = hook && sourceOf(hook) === sourceOf(call)
      const node = isHere ? hook : kind === 'dependency' || kind === 'unlisted' ? call : (dependency ?? call)
      const other = isHere
        ? { at: effect.call, label: 'the effect' }
        : hook
          ? { at: hook, label: 'the inline callback' }
          : { at: write.access.call, label: 'the write' }
      return {
        node,
        messageId: kind,
        data: {
          atom: nameOfRef(write.access.atom),
          owner: labelOf(effect.renderer),
          dependency: dependency && excerptOf(dependency),
        },
        related: other.at === node ? [] : [{ at: spanOf(other.at), label: other.label }],
        suggest: [
          { messageId: 'updater', edits: kind === 'dependency' ? dropDependency(ev, loop) : undefined },
          { messageId: 'memoise', edits: memoiseCallback(ev, loop) },
        ],
      }
    }),
})
