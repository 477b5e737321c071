import { dirname, relative, sep } from 'node:path'
import type { SavedPlace } from '../../analysis/atoms/index.js'
import { defineRule } from '../define-rule.js'
import { findClashes } from './detect.js'

const SPACES: Readonly<Record<string, string>> = { hash: 'hash key', search: 'search parameter' }

function describe({ at, line }: SavedPlace, from: string): string {
  const file = relative(dirname(from), at.file).replaceAll(sep, '/')
  return at.file === from ? `line ${line}` : `${file.startsWith('../') ? '' : './'}${file}:${line}`
}

export default defineRule({
  name: 'no-duplicate-key',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow two atoms on one storage key or one part of the URL', recommended: 'error' },
    schema: [],
    messages: {
      key: '`{{atom}}` ({{other}}) also uses the {{space}} {{key}}, so the two overwrite each other. Share one atom.',
      family:
        'Every atom of this family is kept in the same place, so they overwrite each other. Put the parameter in the key.',
      location:
        '`{{atom}}` ({{other}}) also owns the location, so a write to one erases what the other wrote. Share one atom.',
      factory:
        'Each call of this factory makes another atom on {{place}}, so they overwrite each other. Make it once, outside the factory.',
    },
  },
  *check(ev) {
    for (const clash of findClashes(ev)) {
      const { call: node, place } = clash
      const isLocation = place.kind === 'location'
      const [space, key] = [SPACES[place.kind] ?? 'storage key', JSON.stringify(place.key)]
      if (clash.kind === 'family') yield { node, messageId: 'family' }
      else if (clash.kind === 'factory') {
        const related = clash.made.flatMap(({ sites }) => sites.slice(-1)).map((at) => ({ at, label: 'makes one' }))
        yield {
          node,
          messageId: 'factory',
          data: { place: isLocation ? 'the location' : `the ${space} ${key}` },
          related,
        }
      } else {
        const { name, savedIn } = clash.rival
        yield {
          node,
          messageId: isLocation ? 'location' : 'key',
          data: { atom: name, other: describe(savedIn, place.at.file), space, key },
          related: [{ at: savedIn.at, label: 'is kept in the same place' }],
        }
      }
    }
  },
})
