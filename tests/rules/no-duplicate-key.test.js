import { expect, it } from 'vitest'
import { cases, checkRule } from '../support/cases.js'

const RULE = 'no-duplicate-key'

const saved = (key, mark = '') => `+export const a = atomWithStorage(${key}, 0)${mark}`

cases(RULE, {
  'through constants and a factory': {
    'keys.ts': "export const PREFIX = 'app'\nexport enum Keys { Theme = 'app:theme' }",
    'persist.ts':
      "+import { PREFIX } from './keys'\nexport const persist = (name) => atomWithStorage(`${PREFIX}:${name}`, 0)",
    'a.ts':
      "import { persist } from './persist'\nexport const a = persist('theme') // !\nexport const b = persist('size')",
    'b.ts': "+import { Keys } from './keys'\nexport const c = atomWithStorage(Keys.Theme, 0) // !",
  },
  'a file that nothing imports any more': {
    'old.ts': "+export const themeAtom = atomWithStorage('theme', 0) // !",
    'theme.ts': "+export const themeAtom = atomWithStorage('theme', 0)",
    'App.tsx': "+import { themeAtom } from './theme'\nexport const App = () => <p>{useAtomValue(themeAtom)}</p>",
  },
  'the URL hash': `import { atomWithHash } from 'jotai-location'
    export const a = atomWithHash('tab', 0) // !
    export const b = atomWithHash('tab', 1) // !
    export const c = atomWithStorage('tab', 0)`,
  'a family whose key ignores its parameter': `
    export const a = atomFamily((id) => atomWithStorage('draft', id)) // ! family
    export const b = atomFamily((id) => atomWithStorage('draft:' + id, id))`,
  'alternatives, platforms, tests and examples': {
    'a.web.ts': saved("'k'"),
    'a.native.ts': saved("'k'"),
    'a.test.ts': saved("'k'"),
    'examples/basic/a.ts': saved("'k'"),
    'b.ts': "+export const b = isDark ? atomWithStorage('m', 1) : atomWithStorage('m', 2)",
  },
  'two apps of an Nx workspace, which have no package.json': {
    'nx.json': {},
    'apps/web/project.json': {},
    'apps/admin/project.json': {},
    'apps/web/a.ts': saved("'k'", ' // !'),
    'apps/web/b.ts': saved("'k'", ' // !'),
    'apps/admin/a.ts': saved("'k'"),
  },
  'two apps of a monorepo, one of which uses a package': {
    'package.json': { private: true, workspaces: ['*'] },
    'web/package.json': { name: 'web', dependencies: { ui: '*' } },
    'admin/package.json': { name: 'admin' },
    'ui/package.json': { name: 'ui' },
    'web/a.ts': saved("'k'", ' // !'),
    'ui/a.ts': saved("'k'", ' // !'),
    'admin/a.ts': saved("'k'"),
  },
  'a factory that this call tells not to store': `
    const maybe = (key, isSaved) => (isSaved ? atomWithStorage(key, 0) : atom(0))
    export const a = maybe('a', true), b = maybe('a', false)
    export const c = maybe('c', true) // !
    export const d = maybe('c', true) // !`,
  'a factory with a place of its own, called twice': {
    'make.ts': `+import { atomWithLocation } from 'jotai-location'
      export function param(name) {
        const url = atomWithLocation() // ! factory
        return atom((get) => get(url).searchParams.get(name))
      }
      export const draft = () => atomWithStorage('draft', '') // ! factory
      export const single = () => atomWithStorage('single', '')
      let kept
      export const shared = () => (kept ??= atomWithStorage('shared', ''))`,
    'a.ts':
      "import { draft, param, shared, single } from './make'\nexport const a = [param('a'), draft(), single(), shared()]",
    'b.ts': "import { draft, param, shared } from './make'\nexport const b = [param('b'), draft(), shared()]",
  },
  'a creator under another name': {
    'utils.ts': "export { atomWithStorage as persisted } from 'jotai/utils'",
    'a.ts': "import { persisted } from './utils'\nexport const a = persisted('k', 0) // !",
    'b.ts': saved("'k'", ' // !'),
  },
})

it('names the other place', () => {
  const [message] = checkRule(RULE, { 'a.ts': saved("'k'", ' // !'), 'deep/b.ts': saved("'k'", ' // !') })
  expect(message).toContain('./deep/b.ts:2')
})
