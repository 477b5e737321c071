import { asyncnessOf, isAction, isStateless } from '../../analysis/atoms/index.js'
import { labelOf } from '../../analysis/flow/index.js'
import { isJotaiBefore } from '../../analysis/modules/index.js'
import { creationsInRender, subscriptionsOf, whenRemadeBy } from '../../analysis/react/index.js'
import type { Creation } from '../../analysis/react/index.js'
import { asArgument, declaredAs, excerptOf, namesIn } from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { ofKind, onlyOf } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { inventsNoName } from '../../fixes/edits.js'
import { hoist, isSameAtLoad } from '../../fixes/hoist.js'
import { memoise } from '../../fixes/memoise.js'
import { defineRule } from '../define-rule.js'
import type { Finding } from '../define-rule.js'
import { isIdleFallback } from './fallback.js'

const messages = {
  always: '`{{callee}}` creates a new atom {{when}}, so {{harm}}. Create it outside the component, or in useMemo.',
  argument: '`{{culprit}}` is new {{when}}, so `{{callee}}` creates a new atom and {{harm}}. Hoist or memoise it.',
  dependency:
    'The dependency `{{culprit}}` is new {{when}}, so the atom is made again and {{harm}}. Depend on plain values.',
  noDependencies: 'This memo has no dependency list, so the atom is made again {{when}} and {{harm}}. Add the list.',
  suspends:
    'React discards the hooks of {{owner}} when it first suspends, so this async atom restarts forever. Create it outside, in a family, or above the boundary.',
  molecule:
    'React discards the molecule of {{owner}} when it first suspends, so its async atom restarts forever. Read the atom in a child, under a Suspense boundary.',
  hoist: 'Move it to module scope, where all instances share it.',
  memoise: 'Memoise it, with one for each instance.',
}

/** `const total = useAtomValue(atom(…))` suggests `totalAtom`. */
function nameFor(call: Node): string {
  const reader = asArgument(call)?.call
  const [name] = namesIn((reader && declaredAs(reader)) ?? null)
  return `${name?.name ?? 'shared'}Atom`
}

/** What follows in this code, on this version of Jotai. */
function harmOf(ev: Evaluator, { value, renderer }: Creation): string {
  if (value.kind !== 'atom') return 'its state is lost'
  const isRead = subscriptionsOf(ev, renderer).some(({ atom }) =>
    ofKind(atom.values(), 'atom').some(({ node }) => node === value.node),
  )
  if (isRead && isJotaiBefore(ev.project, '3.0.0')) return 'the component loops'
  if (isAction(value)) return 'its setter keeps changing'
  return isStateless(value) ? 'it is computed again each time' : 'its state is lost'
}

function findingFor(ev: Evaluator, creation: Creation): Finding<keyof typeof messages> {
  const { call, renderer, value, cause, culprit } = creation
  const data = {
    callee: excerptOf(call.callee),
    owner: labelOf(renderer),
    culprit: culprit ? excerptOf(culprit) : '',
    when: whenRemadeBy(ev.project, renderer),
    harm: harmOf(ev, creation),
  }
  const messageId = cause === 'dependency' && !culprit ? 'noDependencies' : cause
  if (cause === 'suspends' && onlyOf(ev.valuesOf(call.callee), 'api')?.name === 'useMolecule')
    return { node: call, messageId: 'molecule', data }
  if (cause === 'dependency' || cause === 'suspends') return { node: call, messageId, data }
  const isDirect = value.node === call
  const moved = cause === 'argument' && !isDirect && culprit ? culprit : call
  const hoisted = hoist(moved, moved === call ? nameFor(call) : 'stableArgument')
  // An atom with a value of its own may be meant for each instance or for all, which only its author knows.
  if (
    hoisted &&
    inventsNoName(hoisted) &&
    isDirect &&
    value.kind === 'atom' &&
    isStateless(value) &&
    isSameAtLoad(ev, call)
  )
    return { node: call, messageId, data, fix: hoisted }
  const wouldSuspend = value.kind === 'atom' && asyncnessOf(ev, value)
  const suggest = [
    { messageId: 'hoist', edits: hoisted },
    {
      messageId: 'memoise',
      edits: wouldSuspend && wouldSuspend.origin === value ? undefined : memoise(ev, moved, renderer),
    },
  ] as const
  return { node: call, messageId, data, suggest }
}

export default defineRule({
  name: 'no-atom-in-render',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow creating an atom anew on each render', recommended: 'error' },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages,
  },
  check: (ev) =>
    creationsInRender(ev)
      .filter((each) => each.value.kind !== 'store' && !isIdleFallback(ev, each))
      .map((each) => findingFor(ev, each)),
})
