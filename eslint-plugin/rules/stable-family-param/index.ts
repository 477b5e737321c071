import { rendererOf, rendererThroughMemos } from '../../analysis/flow/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import { whenRemadeBy } from '../../analysis/react/index.js'
import { excerptOf, givenName, spanOf } from '../../analysis/syntax/index.js'
import { memoise } from '../../fixes/memoise.js'
import { defineRule } from '../define-rule.js'
import { findKeyFaults } from './detect.js'
import { addComparator, createInside } from './fix.js'
import { findSharedMembers } from './shared.js'

export default defineRule({
  name: 'stable-family-param',
  meta: {
    type: 'problem',
    docs: { description: 'Require a family parameter that can be found again', recommended: 'error' },
    hasSuggestions: true,
    schema: [],
    messages: {
      fresh:
        'This parameter is a new object {{when}}, so `{{family}}` adds an atom that no other call finds. Pass an id, or give the family a comparator.',
      props:
        '`{{argument}}` is a new object whenever the parent renders, so `{{family}}` gives a new atom and the state is lost. Pass one prop, such as an id.',
      dropped:
        '`{{family}}` takes one parameter, so `{{argument}}` is dropped and calls that differ only in it share one atom. Combine them into one key.',
      shared:
        '`{{family}}` returns `{{atom}}` for every parameter, so a write to one member changes them all. Create the atom inside the function.',
      own: 'Create an atom for each parameter.',
      comparator: 'Give `{{family}}` a comparator.',
      memoise: 'Memoise the parameter, which gives each instance its own atom.',
    },
  },
  *check(ev) {
    // A test may show this very mistake, and its few atoms end with it.
    if (isTestFile(ev.project, ev.project.current.path)) return
    for (const shared of findSharedMembers(ev)) {
      const { returned, family } = shared
      const data = { family: givenName(family.node) ?? 'atomFamily', atom: excerptOf(returned) }
      yield { node: returned, messageId: 'shared', data, suggest: [{ messageId: 'own', edits: createInside(shared) }] }
    }
    for (const { kind, argument, call, family } of findKeyFaults(ev)) {
      const renderer = rendererOf(ev, call)
      const isInMemo = !renderer && rendererThroughMemos(ev, call)
      const data = {
        argument: excerptOf(argument),
        family: (!family.frame && givenName(family.node)) || excerptOf(call.callee),
        when: renderer ? whenRemadeBy(ev.project, renderer) : isInMemo ? 'in each instance' : 'on each call',
      }
      const related = [{ at: spanOf(family.node), label: 'the family' }]
      const suggest = [
        { messageId: 'comparator', edits: addComparator(ev, family, argument) },
        { messageId: 'memoise', edits: renderer && memoise(ev, argument, renderer) },
      ] as const
      yield { node: argument, messageId: kind, data, related, suggest: kind === 'fresh' ? suggest : [] }
    }
  },
})
