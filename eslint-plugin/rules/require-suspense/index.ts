import { findUseThroughDerived, nameAtFault, nameOfAtom } from '../../analysis/atoms/index.js'
import type { Use } from '../../analysis/atoms/index.js'
import { labelOf } from '../../analysis/flow/index.js'
import { isPackageBefore, isTestFile } from '../../analysis/modules/index.js'
import { boundariesAbove, lacksIt } from '../../analysis/react/index.js'
import { isComponentName, spanOf } from '../../analysis/syntax/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'
import { suspensionsInFile } from './detect.js'
import { isFirstReader } from './first-reader.js'
import { findInnerBoundaries } from './inner-boundary.js'
import { isLoadedFirst } from './loaded-first.js'
import { addBoundary } from '../../fixes/add-boundary.js'
import { defineRule } from '../define-rule.js'

const REMEDY = 'Add one, or use `unwrap`.'

const messages = {
  root: `This read suspends on \`{{atom}}\` with no Suspense boundary above it ({{path}}), so the whole app {{harm}}. ${REMEDY}`,
  nowhere: `This read suspends on \`{{atom}}\`, and no Suspense boundary of the app is above {{reader}}, so the whole app {{harm}}. ${REMEDY}`,
  unproven:
    'This read suspends on `{{atom}}`, and no Suspense boundary can be seen above {{reader}}. Add one, or list yours in `settings.jotai.boundaries`.',
  inside:
    '{{reader}} suspends on `{{atom}}` before it renders its own Suspense, so one further up shows its fallback instead. Move the boundary above {{reader}}.',
  wrap: 'Wrap {{reader}} in a Suspense boundary.',
}

const shortened = (trail: readonly string[]): readonly string[] =>
  trail.length > 3 ? [...trail.slice(0, 1), '…', ...trail.slice(-2)] : trail

function isSubscribedAlong(ev: Evaluator, atom: AtomValue, trail: readonly string[]): boolean {
  const isOnTrail = ({ action, user }: Use): boolean =>
    action === 'subscribes' && user.kind === 'component' && trail.includes(user.name)
  return findUseThroughDerived(ev, atom, isOnTrail, { throughHooks: true }).use !== undefined
}

function harmIn({ project }: Evaluator): string {
  const throws = isPackageBefore(project, 'react', project.current.path, '19.0.0')
  return throws ? 'waits, or crashes after a click' : 'waits for it'
}

export default defineRule<keyof typeof messages, [{ reportUnproven: boolean }]>({
  name: 'require-suspense',
  meta: {
    type: 'problem',
    docs: { description: 'Require a Suspense boundary above a read of an async atom', recommended: 'error' },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          reportUnproven: {
            type: 'boolean',
            description: 'Also report a read that cannot be proven to have a boundary.',
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ reportUnproven: false }],
    messages,
  },
  *check(ev, [{ reportUnproven }]) {
    if (isTestFile(ev.project, ev.project.current.path)) return
    const boundaries = boundariesAbove(ev)
    const misplaced = findInnerBoundaries(ev).filter(({ call }) => !lacksIt(boundaries.ofCode(call)))
    for (const { call, renderer, async, boundary } of misplaced) {
      yield {
        node: call,
        messageId: 'inside',
        data: { atom: nameOfAtom(async.origin), reader: labelOf(renderer) },
        related: [{ at: spanOf(boundary.openingElement), label: 'this boundary comes too late' }],
      }
    }
    for (const { call, renderer, async } of suspensionsInFile(ev)) {
      if (misplaced.some((each) => each.renderer === renderer)) continue
      const { kind, trail } = boundaries.ofCode(call)
      if (kind === 'covered' || (kind === 'unproven' && !reportUnproven)) continue
      if (kind !== 'unproven' && !isFirstReader(ev, call, async.origin)) continue
      if (isLoadedFirst(ev, async.origin, trail)) continue
      const reader = trail.findLast((name) => isComponentName(name)) ?? labelOf(renderer)
      yield {
        node: call,
        messageId: kind,
        data: {
          atom: nameAtFault(ev, async.origin, (made) => isSubscribedAlong(ev, made, trail)),
          path: shortened(trail).join(' > ') || reader,
          reader,
          harm: harmIn(ev),
        },
        related: [{ at: spanOf(async.origin.node), label: 'the async atom' }],
        suggest: [{ messageId: 'wrap', edits: addBoundary(ev, renderer) }],
      }
    }
  },
})
