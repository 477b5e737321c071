import { outdatedImports } from './imports.js'
import type { OutdatedImport } from './imports.js'
import { outdatedOptions } from './options.js'
import { ignoredQueryOptions } from './query-options.js'
import { releaseFor } from './release.js'
import { moveModule, moveName } from './fix-import.js'
import { renameOption } from './fix-option.js'
import { replaceTypes } from './fix-types.js'
import { replaceLoadable } from './own-loadable.js'
import { defineRule } from '../define-rule.js'

const messages = {
  deprecated: '{{subject}} is deprecated since Jotai {{since}}, and may be removed. {{advice}}',
  deprecatedUntil: '{{subject}} is deprecated since Jotai {{since}}, and is gone in {{until}}. {{advice}}',
  removed: '{{subject}} was removed in Jotai {{since}}, {{effect}}. {{advice}}',
  tooNew: '{{subject}} came with Jotai {{since}}, so {{version}} does not have it. {{advice}}',
  absent: '{{subject}} does not exist in Jotai {{version}}, so importing it fails. {{advice}}',
  typesOnly: '{{subject}} holds only types, so importing code from it fails. {{advice}}',
  query: 'TanStack Query 5 ignores the `{{option}}` option of a query. {{advice}}',
  move: 'Import it from `{{from}}`.',
  installAndMove: 'Import it from `{{from}}`, which you must install.',
  define: 'Define `loadable` in this file, on `unwrap`.',
  replace: 'Replace the import.',
  rename: 'Rename it to `{{name}}`.',
}

const UPGRADE = 'Upgrade Jotai to use it.'

function adviceOn({ advice, move, status, use }: OutdatedImport): string {
  if (advice || !move) return advice ?? (status === 'tooNew' ? UPGRADE : `Check the ${use ? 'name' : 'path'}.`)
  const what = move.name ? `\`${move.name}\`` : 'it'
  const verb = move.needs ? `Install \`${move.needs}\` and import` : 'Import'
  return `${verb} ${what} from ${move.needs === move.from ? 'there' : `\`${move.from}\``}${move.name ? ' instead' : ''}.`
}

export default defineRule<keyof typeof messages, [{ target?: string | number }?]>({
  name: 'no-deprecated-api',
  meta: {
    type: 'problem',
    docs: {
      description: "Disallow what the project's version of Jotai deprecates or does not have",
      recommended: 'error',
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          target: {
            description: 'The version of Jotai to check against in place of the one in use, such as "3" or "2.16.0".',
            anyOf: [
              { type: 'string', pattern: '^[1-9]\\d{0,3}(\\.(0|[1-9]\\d{0,3})){0,2}$' },
              { type: 'integer', minimum: 1 },
            ],
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{}],
    messages,
  },
  *check(ev, [{ target } = {}]) {
    for (const { node, name: option, advice, renamedTo: name } of ignoredQueryOptions(ev)) {
      const edits = name ? renameOption(node, name) : undefined
      yield { node, messageId: 'query', data: { option, advice, name }, suggest: [{ messageId: 'rename', edits }] }
    }
    const release = releaseFor(ev.project, target?.toString())
    if (!release) return
    const { version } = release
    for (const outdated of outdatedImports(ev.project, release)) {
      const { status, since, until, specifier, module, use, move } = outdated
      const own = replaceLoadable(ev, outdated) ?? replaceTypes(ev, outdated, release)
      const { isSafe, from } = own ?? move ?? {}
      const edits = own
        ? own.edits
        : move && (use ? moveName(module, use, move.from, move.name) : moveModule(module, move.from))
      const subject = use ? `\`${use.name}\` of \`${specifier}\`` : `\`${specifier}\``
      const effect = 'where importing it fails'
      yield {
        node: use?.node ?? module.source,
        messageId: until ? 'deprecatedUntil' : status,
        data: {
          subject,
          since,
          until,
          version,
          effect,
          advice: own?.advice ?? adviceOn(outdated),
          from,
        },
        fix: isSafe ? edits : undefined,
        suggest: isSafe ? [] : [{ messageId: own?.suggestion ?? (move?.needs ? 'installAndMove' : 'move'), edits }],
      }
    }
    for (const { node, name, role, option, status, since, until, advice, canRename } of outdatedOptions(ev, release)) {
      const edits = status === 'removed' && option.renamedTo ? renameOption(node, option.renamedTo) : undefined
      const subject = role === 'parameter' ? `\`${name}\`` : `The \`${name}\` ${role}`
      const effect = role === 'parameter' ? 'where it is undefined' : 'which ignores it'
      yield {
        node,
        messageId: until ? 'deprecatedUntil' : status,
        data: { subject, since, until, version, effect, advice: advice ?? UPGRADE, name: option.renamedTo },
        fix: canRename ? edits : undefined,
        suggest: canRename ? [] : [{ messageId: 'rename', edits }],
      }
    }
  },
})
