import { cases } from '../support/cases.js'

const RULE = 'no-shared-server-store'

const next = (files) => ({
  'package.json': { private: true, dependencies: { next: '^16.0.0', jotai: '^3.0.2' } },
  ...files,
})
const page = (mark = '') => `+const userAtom = atom('')
  export default function Page({ user }) { useHydrateAtoms([[userAtom, user]]); return null }${mark}`
const layout = (props) =>
  `+const shared = createStore()\nexport default ({ children }) => <Provider ${props}>{children}</Provider>`

cases(RULE, {
  'no Provider above': next({ 'app/page.tsx': page(' // !') }),
  'a Provider with a module-level store': next({
    'app/page.tsx': page(' // !'),
    'app/layout.tsx': layout('store={shared}'),
  }),
  'a Provider of its own for each request': next({ 'app/page.tsx': page(), 'app/layout.tsx': layout('') }),
  'a Provider in another segment only': next({ 'app/a/page.tsx': page(' // !'), 'app/b/layout.tsx': layout('') }),
  'a Provider in an _app that pageExtensions renames': next({
    'next.config.js': "export default { pageExtensions: ['page.tsx'] }",
    'pages/index.page.tsx': page(),
    'pages/_app.page.tsx': '+export default ({ Component }) => <Provider><Component /></Provider>',
  }),
  'only the Next.js app of an Nx workspace is server-rendered': next({
    'nx.json': {},
    'apps/site/project.json': {},
    'apps/site/next.config.js': 'export default {}',
    'apps/site/app/page.tsx': page(' // !'),
    'apps/admin/project.json': {},
    'apps/admin/src/app/page.tsx': page(),
  }),
  "a Provider in an _app that a package's function wraps": next({
    'pages/index.tsx': page(),
    'pages/_app.tsx': `+import { appWithTranslation } from 'next-i18next'
      const App = ({ Component }) => <Provider><Component /></Provider>
      export default appWithTranslation(App)`,
    'package.json': { private: true, dependencies: { next: '^16.0.0', 'next-i18next': '*' } },
  }),
  'a static export has no requests': next({
    'app/page.tsx': page(),
    'next.config.js': "export default { output: 'export' }",
  }),
  'a constant is the same for every request': next({
    'app/page.tsx': "+const a = atom('')\nexport default function Page() { useHydrateAtoms([[a, 'en']]); return null }",
  }),
  'a write in a data function': next({
    'pages/index.tsx': `+const a = atom('')
      export async function getServerSideProps({ req }) { getDefaultStore().set(a, req.user) } // !
      export const onLogin = (user) => getDefaultStore().set(a, user)`,
  }),
})
