// Every module that Jotai ever published.
import { core, react, reactUtils, utils, vanilla, vanillaUtils } from './exports.js'
import type { EntryPoint, Life } from './life.js'

const integration = (from: string, dropIn = true): EntryPoint => ({
  deprecated: '1.12.0',
  removed: '2.0.0',
  successor: { from, dropIn },
})

const babel = (name: string, added: string): EntryPoint => ({
  added,
  deprecated: '2.18.0',
  removed: '3.0.0',
  successor: { from: `jotai-babel/${name}`, since: '2.0.0', dropIn: true },
})

const DEVTOOLS = { from: 'jotai-devtools', since: '1.13.0', dropIn: true }

export const ENTRY_POINTS: Readonly<Record<string, EntryPoint>> = {
  jotai: { exports: core },
  'jotai/index': { removed: '3.0.0', exports: core, successor: { from: 'jotai', dropIn: true } },
  'jotai/utils': { exports: utils },
  'jotai/vanilla': { added: '1.11.0', exports: vanilla },
  'jotai/vanilla/utils': { added: '1.11.0', exports: vanillaUtils },
  'jotai/vanilla/internals': { added: '2.12.0' },
  'jotai/react': { added: '1.11.0', exports: react },
  'jotai/react/utils': { added: '1.11.0', exports: reactUtils },

  'jotai/babel/plugin-debug-label': babel('plugin-debug-label', '1.3.4'),
  'jotai/babel/plugin-react-refresh': babel('plugin-react-refresh', '1.4.1'),
  'jotai/babel/preset': babel('preset', '1.3.5'),

  'jotai/devtools': { deprecated: '1.13.0', removed: '2.0.0', successor: DEVTOOLS },
  'jotai/react/devtools': { added: '1.11.0', removed: '1.13.1', successor: DEVTOOLS },
  'jotai/experimental': { added: '2.8.0', removed: '2.9.0', successor: { from: 'jotai/vanilla', dropIn: false } },
  'jotai/immer': integration('jotai-immer'),
  'jotai/optics': integration('jotai-optics'),
  'jotai/query': {
    ...integration('jotai-tanstack-query', false),
    advice: 'Use `jotai-tanstack-query`, whose atoms hold the whole query result and not just its data.',
  },
  'jotai/redux': integration('jotai-redux'),
  'jotai/rxjs': { added: '1.2.0', removed: '1.2.1', successor: { from: 'jotai/utils', since: '1.2.1', dropIn: true } },
  'jotai/urql': { ...integration('jotai-urql', false), added: '1.1.0' },
  'jotai/valtio': integration('jotai-valtio'),
  'jotai/xstate': integration('jotai-xstate'),
  'jotai/zustand': integration('jotai-zustand'),
}

const declarations = (removed: string): Life => ({
  removed,
  advice: 'Import from `jotai` or `jotai/utils`, and define a type that they do not export yourself.',
})

/** Folders whose files hold type declarations and no code. Editors import types from them by themselves. */
export const DECLARATION_FOLDERS: Readonly<Record<string, Life>> = {
  'jotai/babel/': declarations('3.0.0'),
  'jotai/core/': declarations('2.0.0'),
  'jotai/react/': declarations('3.0.0'),
  'jotai/utils/': declarations('2.0.0'),
  'jotai/vanilla/': declarations('3.0.0'),
}

/** From this release on, Jotai's `exports` map lets no file through that is not an entry point. */
export const SEALED = '3.0.0'
