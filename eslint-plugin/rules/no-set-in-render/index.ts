import { atomOf } from '../../analysis/atoms/accesses.js'
import type { Access } from '../../analysis/atoms/accesses.js'
import { derivesFrom } from '../../analysis/atoms/dependencies.js'
import { atomsHydratedBy } from '../../analysis/atoms/hydrations.js'
import { nameOfAtom, nameOfRef } from '../../analysis/atoms/names.js'
import { isSameRef } from '../../analysis/atoms/same-ref.js'
import { labelOf } from '../../analysis/flow/components.js'
import { isTestFile } from '../../analysis/modules/test-files.js'
import { subscriptionsOf } from '../../analysis/react/subscriptions.js'
import { bindingOf } from '../../analysis/syntax/bindings.js'
import { accessPathOf } from '../../analysis/syntax/outline.js'
import { excerptOf, spanOf } from '../../analysis/syntax/source.js'
import type { Evaluator } from '../../analysis/values/value.js'
import { defineRule } from '../define-rule.js'
import { findRenderWrites } from './detect.js'
import type { RenderWrite } from './detect.js'
import {
  followsAChange,
  isInInitialiser,
  loadsOnAMiss,
  repeatsPageData,
  settlesAlone,
  tellsNobody,
  writesLater,
} from './doubt.js'
import { asEffect, asHandler } from './fix.js'
import { findForcedHydrations } from './forced.js'

const messages = {
  write: '`{{callee}}` writes {{atom}} while {{owner}} renders, {{harm}}. Write in a handler or an effect.',
  forced:
    '`dangerouslyForceHydrate` writes {{atoms}} on every render of {{owner}}, so React warns and edits are undone. Hydrate once, and sync in an effect.',
  handler: 'Call it when the event happens.',
  effect: 'Move it into an effect.',
}

/** A prop or parameter that may hold any atom is not that atom's name. */
function describe({ atom }: Access): string {
  const isGiven = atom.node && !atom.frame && bindingOf(accessPathOf(atom.node).root)?.kind === 'parameter'
  return isGiven ? 'the atom that it is given' : `\`${nameOfRef(atom)}\``
}

/** Whether the write may render the writer again: it subscribes to the atom, or to one that derives from it. */
function canLoop(ev: Evaluator, found: RenderWrite): boolean {
  const { renderer, write } = found
  const written = atomOf(write.atom)
  const isAffected = ({ atom: ref }: Access): boolean => {
    const atom = atomOf(ref)
    return isSameRef(ref, write.atom) || Boolean(atom && written && derivesFrom(ev, atom, written))
  }
  // Jotai tells nobody of a value that the atom has already.
  const isConstant = write.value?.type === 'Literal'
  return !isConstant && !followsAChange(ev, found) && subscriptionsOf(ev, renderer).some(isAffected)
}

function harmOf(ev: Evaluator, found: RenderWrite): string {
  if (writesLater(found)) return 'so each render starts its work again'
  return canLoop(ev, found) ? 'and renders it again, so it can loop' : 'so React warns once something subscribes'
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
          reportDoubtful: { description: 'Also report writes that are often meant, and cannot loop.', type: 'boolean' },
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
      const isMeant = (): boolean =>
        isInInitialiser(ev, found) ||
        (!reportDoubtful && (followsAChange(ev, found) || loadsOnAMiss(found) || settlesAlone(ev, found))) ||
        tellsNobody(ev, found)
      if (!handler && isMeant()) continue
      yield {
        node: call,
        messageId: 'write',
        data: {
          callee: excerptOf(call.callee),
          atom: describe(write),
          owner: labelOf(renderer),
          harm: harmOf(ev, found),
        },
        related: write.call === call ? [] : [{ at: spanOf(write.call), label: 'the write' }],
        suggest: [
          { messageId: 'handler', edits: handler },
          { messageId: 'effect', edits: asEffect(ev, call, renderer) },
        ],
      }
    }
    for (const hydration of findForcedHydrations(ev)) {
      if (!reportDoubtful && repeatsPageData(ev, hydration)) continue
      const [atom, other] = atomsHydratedBy(ev, hydration)
      const atoms = atom && !other ? `\`${nameOfAtom(atom)}\`` : 'its atoms'
      yield { node: hydration.node, messageId: 'forced', data: { atoms, owner: labelOf(hydration.renderer) } }
    }
  },
})
