import { nameOfAtom } from '../../analysis/atoms/index.js'
import { isTestFile } from '../../analysis/modules/index.js'
import { defineRule } from '../define-rule.js'
import { findDrifts } from './detect.js'
import { spelt, withArticle } from './layout.js'
import type { Break } from './layout.js'

const messages = {
  field:
    '`{{atom}}` now needs {{fields}}, but what users already saved under "{{key}}" lacks that. Merge it with the default on load.',
  kind: '`{{atom}}` now holds {{is}} where users already saved {{was}} under "{{key}}". Convert that on load, or use a new key.',
}

const MAX_NAMED = 2

function listed(breaks: readonly Break[]): string {
  const names = breaks.filter(({ kind }) => kind === 'field').map(({ path }) => `\`${spelt(path)}\``)
  const more = names.length - MAX_NAMED
  return more > 0 ? `${names.slice(0, MAX_NAMED).join(', ')} and ${more} more` : names.join(' and ')
}

export default defineRule({
  name: 'stable-storage-shape',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a change that breaks what users have already saved', recommended: 'warn' },
    schema: [],
    messages,
  },
  *check(ev) {
    if (!ev.project.mayHaveBase || isTestFile(ev.project, ev.project.current.path)) return
    for (const { call, atom, key, breaks } of findDrifts(ev)) {
      const first = breaks.find(({ kind }) => kind === 'kind') ?? breaks[0]
      const data = { atom: nameOfAtom(atom), key }
      const related = first.at && [{ at: first.at, label: first.kind === 'field' ? 'the new field' : 'its new kind' }]
      if (first.kind === 'field')
        yield { node: call, messageId: 'field', data: { ...data, fields: listed(breaks) }, related }
      else {
        const is = withArticle(first.is) + (first.path.length > 0 ? ` in \`${spelt(first.path)}\`` : '')
        yield { node: call, messageId: 'kind', data: { ...data, is, was: withArticle(first.was) }, related }
      }
    }
  },
})
