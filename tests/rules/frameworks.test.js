// Each framework's conventions, as its published source has them. catalog/frameworks.ts names the versions.
import { describe } from 'vitest'
import { cases } from '../support/cases.js'

const MARK = ' // !'
const using = (name, version = '*') => ({ 'package.json': { private: true, dependencies: { [name]: version } } })

/** Reported where a server renders it and a browser hydrates it. */
const shows = (mark = '', more = '', name = 'default function Page') =>
  `+const themeAtom = atomWithStorage('theme', 'light', undefined, { getOnInit: true })
  export ${name}() { return <p>{useAtomValue(themeAtom)}</p> }${mark}
  ${more}`

/** Reported where a server calls it for each request. */
const writes = (name, mark = '') => `+const userAtom = atom('')
  export function ${name}(request) { getDefaultStore().set(userAtom, request.user) }${mark}`

/** Reported where a server renders it for each request, with no Provider above. */
const hydrates = (mark = '') => `+const userAtom = atom('')
  export default function Page({ user, children }) { useHydrateAtoms([[userAtom, user]]); return children }${mark}`

/** Reported where no boundary is above it. */
const suspends = (mark = '') => `+const feedAtom = atom(async () => 1)
  export default function Feed() { return <p>{useAtomValue(feedAtom)}</p> }${mark}`

const PROVIDES = '+export default ({ children }) => <Provider>{children}</Provider>'
const NOTHING = 'export default () => null'

describe('Next.js', () => {
  const next = (files, version = '^16.0.0') => ({ ...using('next', version), ...files })
  const dynamic = (version, mark) =>
    next(
      {
        'Feed.tsx': suspends(mark),
        'pages/index.tsx': `import dynamic from 'next/dynamic'
          const Feed = dynamic(() => import('../Feed'))
          export default () => <Feed />`,
      },
      version,
    )

  cases('no-hydration-mismatch', {
    'a private folder holds no routes': next({ 'app/new/page.tsx': shows(MARK), 'app/_old/page.tsx': shows() }),
    'only a browser renders the error page': next({ 'app/not-found.tsx': shows(MARK), 'app/error.tsx': shows() }),
    'use(browser()) leaves the rest of a component to the browser': next({
      'browser.tsx': `import { use } from 'react'
        import { browser } from 'react-dom'
        export const useBrowser = () => { use(browser()) }
        export const Late = ({ children }) => { useBrowser(); return children }`,
      'app/own/page.tsx': `+import { useBrowser } from '../../browser'
        const themeAtom = atomWithStorage('theme', 'light', undefined, { getOnInit: true })
        export default function Page() { const theme = useAtomValue(themeAtom); useBrowser(); return <p>{theme}</p> }`,
      'Below.tsx': shows(),
      'Inside.tsx': shows(),
      'Beside.tsx': shows(MARK),
      'app/page.tsx': `import { Late, useBrowser } from '../browser'
        import Below from '../Below'; import Inside from '../Inside'; import Beside from '../Beside'
        const Parent = () => { useBrowser(); return <Below /> }
        export default () => <><Parent /><Late><Inside /></Late><Beside /></>`,
    }),
    'an Activity may hide its content': next({
      'Shown.tsx': shows(MARK),
      'Hidden.tsx': shows(),
      'app/page.tsx': `import { Activity } from 'react'; import Shown from '../Shown'; import Hidden from '../Hidden'
        export default () => <><Activity mode="visible"><Shown /></Activity><Activity mode="hidden"><Hidden /></Activity></>`,
    }),
    'delayInit puts off the reading of the hash': {
      'package.json': { private: true, dependencies: { next: '14.1.0', jotai: '^1.13.1', 'jotai-location': '^0.3.3' } },
      'pages/index.tsx': `import { useAtomValue } from 'jotai'; import { atomWithHash } from 'jotai-location'
        const late = atomWithHash('a', 1, { delayInit: true }), early = atomWithHash('b', 1)
        const Late = () => <p>{useAtomValue(late)}</p>
        const Early = () => <p>{useAtomValue(early)}</p> // ! url
        export default () => <><Late /><Early /></>`,
    },
    'the document is not hydrated': next({ 'pages/_error.tsx': shows(MARK), 'pages/_document.tsx': shows() }),
  })
  cases('require-suspense', {
    'the error page is outside the boundary of its own folder': next({
      'app/a/loading.tsx': NOTHING,
      'app/a/error.tsx': suspends(MARK),
      'app/a/b/error.tsx': suspends(),
    }),
    'a global page is outside the root layout': next({
      'app/layout.tsx': '+export default ({ children }) => <Suspense>{children}</Suspense>',
      'app/forbidden.tsx': suspends(),
      'app/global-not-found.tsx': suspends(MARK),
    }),
    'Activity and ViewTransition are no boundaries': next({
      'Feed.tsx': suspends(MARK),
      'Hidden.tsx': suspends(),
      'pages/index.tsx': `import { Activity, ViewTransition } from 'react'; import Feed from '../Feed'; import Hidden from '../Hidden'
        export default ({ mode }) => <ViewTransition><Activity><Feed /></Activity><Activity mode={mode}><Hidden /></Activity></ViewTransition>`,
    }),
    'dynamic adds a boundary in the Pages Router of 13.1': dynamic('13.1.6'),
    'and none in that of 13.5': dynamic('13.5.11', MARK),
  })
  cases('require-client-directive', {
    'the pages for refusals are Server Components': next({
      'app/forbidden.tsx': shows(MARK),
      'app/a/unauthorized.tsx': shows(MARK),
      'app/global-not-found.tsx': shows(MARK),
      'app/a/global-not-found.tsx': shows(),
    }),
  })
  cases('no-shared-server-store', {
    '_app wraps only from the top': next({
      'pages/admin/_app.tsx': '+export default ({ Component }) => <Provider><Component /></Provider>',
      'pages/admin/index.tsx': hydrates(MARK),
    }),
    'middleware lies beside the routes': next({
      'app/page.tsx': NOTHING,
      'proxy.ts': writes('proxy', MARK),
      'src/middleware.ts': writes('middleware'),
    }),
    'proxy is an ordinary name before 16': next(
      { 'src/app/page.tsx': NOTHING, 'src/middleware.ts': writes('middleware', MARK), 'src/proxy.ts': writes('proxy') },
      '^15.5.0',
    ),
    'pageExtensions renames middleware too': next({
      'next.config.js': "export default { pageExtensions: ['page.ts'] }",
      'middleware.page.ts': writes('middleware', MARK),
      'proxy.ts': writes('proxy'),
    }),
  })
})

describe.each([
  ['@react-router/dev', '@react-router/fs-routes', 'react-router.config.ts'],
  ['@remix-run/react', '@remix-run/fs-routes', 'vite.config.ts'],
])('%s', (name, fsRoutes, config) => {
  const app = (files) => ({ ...using(name), ...files })
  const CLIENT_LOADER = 'export const clientLoader = () => null'
  const LOADERS = `${CLIENT_LOADER}\nexport const loader = () => null`

  cases('require-suspense', {
    "a component in a route's folder is no route": app({
      'app/routes/a/route.tsx': "+import Feed from './Feed'\nexport default () => <Suspense><Feed /></Suspense>",
      'app/routes/a/Feed.tsx': suspends(),
      'app/routes/b/index.tsx': suspends(`${MARK} nowhere`),
    }),
  })
  cases('no-hydration-mismatch', {
    'only the routes in a folder at the top': app({
      'app/routes/a/route.tsx': shows(MARK),
      'app/routes/a/Menu.tsx': shows(),
      'app/routes/a/parts/index.tsx': shows(),
    }),
    'nested folders, with remix-flat-routes': {
      'package.json': { private: true, dependencies: { [name]: '*', 'remix-flat-routes': '*' } },
      'app/routes/shop+/cart.tsx': shows(MARK),
      'app/routes/shop+/item/_item.tsx': shows(MARK),
      'app/routes/shop+/item/Menu.tsx': shows(),
      'app/routes/shop+/mail.server.tsx': shows(),
      'app/routes/admin+/_layout.tsx': `${CLIENT_LOADER}\n${NOTHING}`,
      'app/routes/admin+/users.tsx': shows(),
    },
    'a list of routes replaces file names': app({
      'app/routes.ts': "export default [index('routes/a.tsx')]",
      'app/routes/a.tsx': shows(MARK),
      'app/routes/b.tsx': shows(),
    }),
    'unless it asks for them': app({
      'app/routes.ts': `import { flatRoutes } from '${fsRoutes}'\nexport default flatRoutes()`,
      'app/routes/b.tsx': shows(MARK),
    }),
    'appDirectory moves the routes': app({
      [config]: "export default { appDirectory: 'src/app' }",
      'src/app/routes/a.tsx': shows(MARK),
      'src/routes/a.tsx': shows(),
    }),
    'the root has a Layout, which does not wait': app({
      'app/root.tsx': shows(MARK, CLIENT_LOADER, 'function Layout'),
    }),
    'no other route has one': app({ 'app/routes/a.tsx': shows('', '', 'function Layout') }),
    'a server stops at a route that loads in the browser': app({
      'app/routes/a.tsx': shows('', CLIENT_LOADER),
      'app/routes/a.below.tsx': shows(),
      'app/routes/b.tsx': shows('', `${LOADERS}\nexport const HydrateFallback = () => null`),
      'app/routes/c.tsx': shows(MARK, LOADERS),
    }),
    'or at such a parent in the list': app({
      'app/routes.ts': "export default [layout('shell.tsx', [index('in.tsx')]), route('out', 'out.tsx')]",
      'app/root.tsx': "import { Outlet } from 'react-router'\nexport default () => <Outlet />",
      'app/shell.tsx': `${CLIENT_LOADER}\n${NOTHING}`,
      'app/in.tsx': shows(),
      'app/out.tsx': shows(MARK),
    }),
  })
  cases('valid-storage-atom', {
    'a server gets none of the code in a .client module': app({
      'app/routes/a.tsx': `import { a } from '../a'\nimport { b } from '../b.client'\nimport { c } from '../.client/c'
        export default () => <p onClick={() => use(a, b, c)} />`,
      'app/a.ts': `+export const a = atom(localStorage.getItem('a'))${MARK} server`,
      'app/b.client.ts': "+export const b = atom(localStorage.getItem('b'))",
      'app/.client/c.ts': "export { c } from '../c'",
      'app/c.ts': "+export const c = atom(localStorage.getItem('c'))",
    }),
  })
  cases('no-shared-server-store', {
    'only React Router has middleware': app({
      'app/routes/a.tsx': writes('middleware', name === '@react-router/dev' ? MARK : ''),
    }),
    'a server runs the action of a route that loads in the browser': app({
      'app/routes/a.tsx': `${writes('action', MARK)}\n${CLIENT_LOADER}`,
    }),
  })
})

describe('React Router, Hydrogen and Waku', () => {
  cases('no-shared-server-store', {
    "Vite's own ssr option is not React Router's": {
      ...using('@react-router/dev'),
      'vite.config.ts': 'export default { build: { ssr: false } }',
      'app/routes/a.tsx': writes('loader', MARK),
    },
    'Hydrogen says nothing without a router': { ...using('@shopify/hydrogen'), 'app/routes/a.tsx': writes('loader') },
    'Waku builds its pages unless told otherwise': { ...using('waku'), 'src/pages/index.tsx': hydrates() },
  })
})

describe('TanStack Start', () => {
  const start = (files) => ({ ...using('@tanstack/react-start'), ...files })
  const route = (mark) =>
    shows(
      mark,
      "import { createFileRoute } from '@tanstack/react-router'\nexport const Route = createFileRoute('/')({ component: Page })",
      'function Page',
    )
  const OFF = 'export const Route = make({ ssr: false })'
  const hydratingRoute = (mark = '') => `+import { createFileRoute } from '@tanstack/react-router'
    const userAtom = atom('')
    function Page() { useHydrateAtoms([[userAtom, Route.useLoaderData()]]); return null }${mark}
    export const Route = createFileRoute('/')({ component: Page })`
  const root = (content) => `+import { createRootRoute, Outlet } from '@tanstack/react-router'
    export const Route = createRootRoute({ component: () => ${content} })`

  cases('no-shared-server-store', {
    'a Provider may be among the routes above': start({
      'src/routes/__root.tsx': root('<Provider><Outlet /></Provider>'),
      'src/routes/index.tsx': hydratingRoute(),
    }),
    'but not in an app that has none': start({
      'src/routes/__root.tsx': root('<Outlet />'),
      'src/routes/index.tsx': hydratingRoute(MARK),
    }),
    'server functions and middleware run for requests': start({
      'src/calls.ts': `+import { createClientOnlyFn, createMiddleware, createServerFn } from '@tanstack/react-start'
        const userAtom = atom(''), store = getDefaultStore()
        export const a = createServerFn().middleware([]).handler(({ data }) => store.set(userAtom, data)) // !
        export const b = createMiddleware().server(({ context }) => store.set(userAtom, context.user)) // !
        export const c = createMiddleware().client(({ context }) => store.set(userAtom, context.user))
        export const d = createClientOnlyFn((user) => store.set(userAtom, user))`,
    }),
  })

  cases('no-hydration-mismatch', {
    'data-only as the default': start({
      'src/start.ts': "export const start = createStart(() => ({ defaultSsr: 'data-only' }))",
      'src/routes/a.tsx': route(),
    }),
    'each spelling of a parent': start({
      'src/routes/a.route.tsx': OFF,
      'src/routes/a.page.tsx': route(),
      'src/routes/b/route.tsx': OFF,
      'src/routes/b.page.tsx': route(),
      'src/routes/c.tsx': OFF,
      'src/routes/c.more/page.tsx': route(),
      'src/routes/d.page.tsx': route(MARK),
    }),
  })
})

describe('Expo Router', () => {
  const expo = (files) => ({ ...using('expo-router'), 'app.json': { expo: { web: { output: 'static' } } }, ...files })

  cases('no-hydration-mismatch', {
    "a server renders the web's file": expo({
      'app/a.tsx': shows(),
      'app/a.web.tsx': shows(MARK),
      'app/b.tsx': shows(MARK),
      'app/b.ios.tsx': shows(),
    }),
    'the document is no route': expo({ 'app/+html.tsx': shows(), 'app/+not-found.tsx': shows(MARK) }),
  })
})

describe('Vike', () => {
  const vike = (files) => ({ ...using('vike-react'), ...files })

  cases('no-shared-server-store', {
    'without vike-react, the app decides where it renders': { ...using('vike'), 'pages/a/+Page.tsx': hydrates() },
    'a prerendered folder has no requests': vike({
      'pages/a/+Page.tsx': hydrates(MARK),
      'pages/b/+Page.tsx': hydrates(),
      'pages/b/+config.ts': 'export default { prerender: true }',
      'pages/c/+Page.tsx': hydrates(),
      'pages/c/+prerender.ts': 'export default true',
    }),
    'nor has a prerendered app': vike({
      'vite.config.ts': 'export default { plugins: [vike({ prerender: true })] }',
      'pages/a/+Page.tsx': hydrates(),
    }),
    'ssr in a file of its own': vike({
      'pages/a/+Page.tsx': hydrates(MARK),
      'pages/b/+Page.tsx': hydrates(),
      'pages/b/+ssr.ts': 'export default false',
    }),
    "ssr in the renderer's config": vike({
      'renderer/+config.ts': 'export default { ssr: false }',
      'pages/a/+Page.tsx': hydrates(),
    }),
    'a wrapper is outside the layouts of every folder': vike({
      'pages/+Layout.tsx': PROVIDES,
      'pages/a/+Wrapper.tsx': hydrates(MARK),
    }),
  })
})

describe('generouted', () => {
  const app = (files) => ({ ...using('@generouted/react-router'), ...files })
  const GUARDS = "+import { Outlet } from 'react-router'\nexport default () => <Suspense><Outlet /></Suspense>"

  cases('require-suspense', {
    'private files and modals are no routes': app({
      'src/pages/_app.tsx': "import { Outlet } from 'react-router'\nexport default () => <Outlet />",
      'src/pages/a.tsx': "+import Feed from './_parts/Feed'\nexport default () => <Suspense><Feed /></Suspense>",
      'src/pages/_parts/Feed.tsx': suspends(),
      'src/pages/+login.tsx': suspends(),
      'src/pages/b.tsx': suspends(MARK),
    }),
    '_layout wraps only below the top, and _app only from it': app({
      'src/pages/_layout.tsx': GUARDS,
      'src/pages/a/_app.tsx': GUARDS,
      'src/pages/a/index.tsx': suspends(MARK),
      'src/pages/b/_layout.tsx': GUARDS,
      'src/pages/b/index.tsx': suspends(),
    }),
    "a file wraps its namesake folder's routes": app({
      'src/pages/posts.tsx': GUARDS,
      'src/pages/posts/new.tsx': suspends(),
    }),
  })
})
