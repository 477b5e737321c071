import { atomsHydratedBy, nameOfAtom, nameOfRef } from '../../analysis/atoms/index.js'
import type { Access } from '../../analysis/atoms/index.js'
import { labelOf } from '../../analysis/flow/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import { accessPathOf, bindingOf, excerptOf, spanOf, testsOver } from '../../analysis/syntax/index.js'
import { defineRule } from '../define-rule.js'
import { findRenderWrites } from './detect.js'
import { asEffect, asHandler, memoAsEffect } from './fix.js'
import { findForcedHydrations } from './forced.js'
import { harmOf } from './harm.js'
import type { Harm } from './harm.js'

const messages = {
  write: '`{{callee}}` writes {{atom}} while {{owner}} renders, {{harm}}. Write in a handler or an effect.',
  forced:
    '`dangerouslyForceHydrate` writes {{atoms}} on every render of {{owner}}, which updates subscribers mid-render and undoes any edit. Hydrate once, and sync in an effect.',
  handler: 'Call it when the event happens.',
  effect: 'Move it into an effect.',
}

/** A prop or parameter that may hold any atom is not that atom's name. */
function describe({ atom }: Access): string {
  const isGiven = atom.node && !atom.frame && bindingOf(accessPathOf(atom.node).root)?.kind === 'parameter'
  return isGiven ? 'the atom that it is given' : `\`${nameOfRef(atom)}\``
}

function wordingOf(harm: Harm): string {
  switch (harm.kind) {
    case 'loops':
      return 'and each new value renders it again, so it loops'
    case 'restarts':
      return 'so each render starts its work again'
    case 'warns':
      return `so React warns if a subscriber such as ${harm.subscriber.user.name} is mounted`
    default:
      return 'so React warns once another component subscribes'
  }
}

export default defineRule<keyof typeof messages, [{ reportDoubtful?: boolean }?]>({
  name: 'no-set-in-render',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow writing an atom while rendering', recommended: 'warn' },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          reportDoubtful: {
            description: 'Also report a write under a condition that updates no other component.',
            type: 'boolean',
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ reportDoubtful: true }],
    messages,
  },
  *check(ev, [{ reportDoubtful = true } = {}]) {
    // Tests and stories fill their store this way, before anything subscribes to it.
    if (isTestFile(ev.project, ev.project.current.path)) return
    for (const found of findRenderWrites(ev)) {
      const { call, renderer, write } = found
      const handler = asHandler(call)
      const harm = harmOf(ev, found)
      // A condition can end the writes, and then no other component has been touched mid-render.
      const isDoubtful = (harm.kind === 'settles' || harm.kind === 'restarts') && testsOver(call, renderer).length > 0
      if (isDoubtful && !handler && !reportDoubtful) continue
      yield {
        node: call,
        messageId: 'write',
        data: {
          callee: excerptOf(call.callee),
          atom: describe(write),
          owner: labelOf(renderer),
          harm: wordingOf(harm),
        },
        related: [
          ...(write.call === call ? [] : [{ at: spanOf(write.call), label: 'the write' }]),
          ...(harm.kind === 'warns' ? [{ at: harm.subscriber.at, label: 'subscribes here' }] : []),
        ],
        suggest: [
          { messageId: 'handler', edits: handler },
          { messageId: 'effect', edits: memoAsEffect(ev, call) ?? asEffect(ev, call, renderer) },
        ],
      }
    }
    for (const hydration of findForcedHydrations(ev)) {
      const [atom, other] = atomsHydratedBy(ev, hydration)
      const atoms = atom && !other ? `\`${nameOfAtom(atom)}\`` : 'its atoms'
      yield { node: hydration.node, messageId: 'forced', data: { atoms, owner: labelOf(hydration.renderer) } }
    }
  },
})
