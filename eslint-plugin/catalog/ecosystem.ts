import type { Packages } from './api.js'
import { PRIMITIVE, react } from './jotai.js'

const { Provider, useStore, useAtom, useAtomValue, useSetAtom } = react

export const ecosystem: Packages = {
  'jotai-family': { atomFamily: { kind: 'family', create: 0, equals: 1 } },
  'jotai-immer': { atomWithImmer: { ...PRIMITIVE, initial: 0, updater: 'draft' } },
  'jotai-scope': {
    createIsolation: {
      kind: 'bundle',
      isolated: true,
      members: { Provider, useStore, useAtom, useAtomValue, useSetAtom },
    },
  },
}
