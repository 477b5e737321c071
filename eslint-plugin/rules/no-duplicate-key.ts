import { dirname, relative, sep } from 'node:path'
import { findClashes } from '../analysis/state/claims.js'
import { defineRule } from './define-rule.js'

const SPACES: Readonly<Record<string, string>> = {
  storage: 'storage key',
  hash: 'hash key',
  search: 'search parameter',
}

export default defineRule({
  name: 'no-duplicate-key',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow two atoms on one storage key or one part of the URL', recommended: 'error' },
    schema: [],
    messages: {
      key: 'The atom at {{other}} also uses the {{space}} {{key}}, so the two overwrite each other. Share one atom, or give each its own key.',
      location:
        'The atom at {{other}} also owns the location, so a write to one erases what the other wrote. Keep one `atomWithLocation`, and derive from it.',
    },
  },
  check: (ev) =>
    findClashes(ev).map(({ call, claim: { space, key, path }, rival }) => {
      const file = relative(dirname(path), rival.path).replaceAll(sep, '/')
      const other =
        rival.path === path ? `line ${rival.line}` : `${file.startsWith('../') ? '' : './'}${file}:${rival.line}`
      return {
        node: call,
        messageId: space === 'location' ? 'location' : 'key',
        data: { other, space: SPACES[space], key: JSON.stringify(key) },
      }
    }),
})
