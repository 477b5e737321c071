import { labelOf } from '../../analysis/flow/index.js'
import { excerptOf } from '../../analysis/syntax/index.js'
import { defineRule } from '../define-rule.js'
import { findServerHook } from './detect.js'
import { addDirective, needsServer } from './fix.js'

export default defineRule({
  name: 'require-client-directive',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a Jotai hook in a Server Component', recommended: 'error' },
    hasSuggestions: true,
    schema: [],
    messages: {
      missing:
        "`{{hook}}` throws here, because {{component}} runs as a Server Component. Start this file with `'use client'`.",
      move: "`{{hook}}` throws here, because {{component}} runs as a Server Component. Move the call to a component in a `'use client'` file.",
      add: "Add 'use client'.",
    },
  },
  *check(ev) {
    const found = findServerHook(ev)
    if (!found) return
    const { call, component, renderedAt } = found
    const { current } = ev.project
    const mustMove = needsServer(current, component)
    yield {
      node: call,
      messageId: mustMove ? 'move' : 'missing',
      data: { hook: excerptOf(call.callee), component: labelOf(component) },
      related: renderedAt && [{ at: renderedAt, label: 'rendered here, on the server' }],
      suggest: [{ messageId: 'add', edits: mustMove ? undefined : addDirective(current) }],
    }
  },
})
