import { nameOfAtom } from '../../analysis/atoms/index.js'
import { labelOf } from '../../analysis/flow/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import {
  atomThatDiscards,
  atomThatDiscardsScope,
  creationsInRender,
  isCompiled,
  providerAt,
  scopeProviderAt,
  statefulElementsInFile,
} from '../../analysis/react/index.js'
import { excerptOf, spanOf } from '../../analysis/syntax/index.js'
import { addBoundaryInside } from '../../fixes/add-boundary.js'
import { createOnce } from '../../fixes/memoise.js'
import { defineRule } from '../define-rule.js'

export default defineRule({
  name: 'no-store-in-render',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a store that rendering replaces', recommended: 'error' },
    hasSuggestions: true,
    schema: [],
    messages: {
      always:
        '`{{callee}}` creates a new store on every render of {{owner}}, which resets all atoms under it. Create it once, with useState.',
      compiled:
        'The store from `{{callee}}` lasts only while React Compiler memoises {{owner}}; a new one resets all atoms under it. Create it once, with useState.',
      dependency:
        'This memo makes a new store on every render of {{owner}}, which resets all atoms under it. Create it once, with useState.',
      discarded:
        'A child suspends on `{{atom}}` before this {{tag}} mounts, so React discards it and the atom runs again forever. Put a Suspense boundary inside it.',
      once: 'Create the store once, with useState.',
      wrap: 'Put a Suspense boundary inside the Provider.',
    },
  },
  *check(ev) {
    // A test's wrapper or a story seldom renders twice, and wants a new store when it does.
    if (isTestFile(ev.project, ev.project.current.path)) return
    for (const { call, renderer, value, cause } of creationsInRender(ev)) {
      if (value.kind !== 'store') continue
      const data = { callee: excerptOf(call.callee), owner: labelOf(renderer) }
      const edits = cause === 'always' ? createOnce(call, renderer) : undefined
      yield {
        node: call,
        messageId: isCompiled(ev.project, renderer) ? 'compiled' : cause === 'always' ? cause : 'dependency',
        data,
        suggest: [{ messageId: 'once', edits }],
      }
    }
    for (const element of statefulElementsInFile(ev)) {
      const provider = providerAt(ev, element)
      const scope = provider ? undefined : scopeProviderAt(ev, element)
      const atom = provider
        ? atomThatDiscards(ev, provider)
        : scope && atomThatDiscardsScope(ev, element, scope.isolation)
      if (!atom) continue
      yield {
        node: element.openingElement,
        messageId: 'discarded',
        data: { atom: nameOfAtom(atom), tag: scope ? 'ScopeProvider' : 'Provider' },
        related: [{ at: spanOf(atom.node), label: 'the async atom' }],
        suggest: [{ messageId: 'wrap', edits: addBoundaryInside(element) }],
      }
    }
  },
})
