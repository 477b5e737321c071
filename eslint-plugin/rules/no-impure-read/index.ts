import { atomsInFile, isDerived, nameOfAtom, nameOfRef } from '../../analysis/atoms/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import { excerptOf, sourceOf, spanOf } from '../../analysis/syntax/index.js'
import type { Fn, Node } from '../../analysis/syntax/index.js'
import { functionsFor } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator } from '../../analysis/values/index.js'
import { defineRule } from '../define-rule.js'
import type { Finding } from '../define-rule.js'
import { endlessReadsIn } from './endless.js'
import { hoistWrapper, useGetter } from './fix.js'
import { readsAnotherStore } from './other-store.js'
import { followsAnAwait, setParameterOf, stateSettersIn, storeCallsIn } from './store-calls.js'
import { untrackedIn } from './untracked.js'

const messages = {
  get: '`{{callee}}` reads `{{atom}}` from a store, which a read function does not track, so `{{reader}}` goes stale when it changes. {{advice}}',
  set: '`{{callee}}` writes {{what}} from a read function, which runs whenever Jotai needs the value. Move it to a write function or an effect.',
  parameter:
    'A read function is not given `set`: its second parameter is an options object, so calling it throws. Move the write to a write function.',
  untracked:
    'Jotai cannot see `{{name}}` change, so `{{reader}}` keeps the value that it last computed. Keep `{{name}}` in an atom.',
  endless:
    'Each read makes a new `{{wrapper}}` of `{{atom}}`, which starts the next read when it settles, without end. Create it once, outside.',
  getter: "Use the read function's `get`.",
  hoist: 'Create it once, at module scope.',
}

/** Several reads may lead to one place in a helper, which is then their `cause`. */
type Found = Finding<keyof typeof messages> & { readonly cause?: Node }

interface Read {
  readonly atom: AtomValue
  readonly fn: Fn
  readonly hasGetter: boolean
}

function readsInFile(ev: Evaluator): Read[] {
  const reads = atomsInFile(ev).flatMap((atom) =>
    (['read', 'selector'] as const).flatMap((role) =>
      functionsFor(atom, role).map(({ node }) => ({ atom, fn: node, hasGetter: role === 'read' })),
    ),
  )
  return [...new Map(reads.map((each) => [each.fn, each])).values()].filter(
    ({ fn }) => sourceOf(fn) === ev.project.current,
  )
}

function* throughStores(ev: Evaluator, { atom, fn, hasGetter }: Read, reportDoubtful: boolean): Generator<Found> {
  const reported = new Set<Node>()
  for (const each of storeCallsIn(ev, fn)) {
    const { call, access, isDoubtful } = each
    if (reported.has(call) || (isDoubtful && !reportDoubtful)) continue
    const isElsewhere = readsAnotherStore(ev, access, atom)
    if (isElsewhere && !reportDoubtful) continue
    reported.add(call)
    const name = nameOfRef(access.atom)
    const advice = isElsewhere ? 'Keep both in one store.' : 'Read it with `get`.'
    yield {
      node: call,
      messageId: access.kind === 'set' ? 'set' : 'get',
      data: { callee: excerptOf(call.callee), atom: name, what: `\`${name}\``, reader: nameOfAtom(atom), advice },
      related: call === access.call ? [] : [{ at: spanOf(access.call), label: 'the store is used here' }],
      suggest: [{ messageId: 'getter', edits: hasGetter && !isElsewhere ? useGetter(each) : undefined }],
    }
  }
  for (const call of stateSettersIn(ev, fn)) {
    if (reportDoubtful || !followsAnAwait(call))
      yield { node: call, messageId: 'set', data: { callee: excerptOf(call.callee), what: "a component's state" } }
  }
}

function* findingsIn(ev: Evaluator, read: Read, reportDoubtful: boolean): Generator<Found> {
  const { atom, fn, hasGetter } = read
  const parameter = hasGetter && setParameterOf(fn)
  if (parameter) yield { node: parameter, messageId: 'parameter' }
  yield* throughStores(ev, read, reportDoubtful)
  for (const each of endlessReadsIn(ev, fn)) {
    yield {
      node: each.node,
      messageId: 'endless',
      data: { wrapper: each.wrapper.name, atom: nameOfRef(each.source) },
      suggest: [{ messageId: 'hoist', edits: hoistWrapper(ev, each) }],
    }
  }
  // Other creators read on demand, or only for a first value. A test counts and steers its reads with variables.
  const untracked = isDerived(atom) || !hasGetter ? untrackedIn(ev, atom, fn) : []
  if (untracked.length === 0 || isTestFile(ev.project, ev.project.current.path)) return
  for (const { node, mention, change, isDoubtful } of untracked) {
    if (isDoubtful && !reportDoubtful) continue
    yield {
      node,
      cause: mention,
      messageId: 'untracked',
      data: { name: excerptOf(mention), reader: nameOfAtom(atom) },
      related: [{ at: spanOf(change), label: 'it is changed here' }],
    }
  }
}

export default defineRule<keyof typeof messages, [{ reportDoubtful?: boolean }?]>({
  name: 'no-impure-read',
  meta: {
    type: 'problem',
    docs: { description: "Disallow going around the getter in an atom's read function", recommended: 'warn' },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          reportDoubtful: { description: 'Also report code that is often meant.', type: 'boolean' },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ reportDoubtful: false }],
    messages,
  },
  *check(ev, [{ reportDoubtful = false } = {}]) {
    const findings = readsInFile(ev).flatMap((read) => [...findingsIn(ev, read, reportDoubtful)])
    yield* new Map(findings.toReversed().map((each) => [each.cause ?? each.node, each])).values()
  },
})
