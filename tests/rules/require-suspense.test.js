import { expect, it } from 'vitest'
import { cases, checkRule } from '../support/cases.js'

const RULE = 'require-suspense'

const READER = `+const feedAtom = atom(async () => fetch('/feed'))
  const sameAtom = atom((get) => get(feedAtom))
  export const useFeed = () => useAtomValue(sameAtom)`
const FEED = `import { useFeed } from './state'
  export default function Feed() { return <p>{useFeed()}</p> }`

/** `report` is false for none, true for the rule's first message, or the id of another message. */
const reader = (report) => READER + (report === true ? ' // !' : report ? ` // ! ${report}` : '')

/** The same reader, which lies in another file behind a hook, under a given main file. */
const app = (report, main, more) => ({
  'state.ts': reader(report),
  'Feed.tsx': FEED,
  'main.tsx': `+import Feed from './Feed'\n${main}`,
  ...more,
})
const mount = (tree, before = '') =>
  `${before}\nconst Spare = () => <Suspense>{slot}</Suspense>\ncreateRoot(document.body).render(${tree})`
const styledApp = (report, tree) =>
  app(
    report,
    mount(
      '<Styled><Feed /></Styled>',
      `import styled from 'styled-components'
      const Card = ({ children }) => ${tree}
      const Styled = styled(Card).attrs({})({ color: 'red' })`,
    ),
    { 'package.json': { private: true, dependencies: { 'styled-components': '*' } } },
  )
const ROUTER = `import { createBrowserRouter, Outlet, Route, RouterProvider, Routes } from 'react-router'
  const Bare = () => <main><Outlet /></main>
  const Guarded = () => <Suspense><Outlet /></Suspense>`
const NEXT = { private: true, dependencies: { next: '^16.0.0', jotai: '^3.0.2' } }
const page = (up) => `export { default } from '${up}/Feed'`
const next = (report, files) => ({
  'package.json': NEXT,
  'state.ts': reader(report),
  'Feed.tsx': FEED,
  ...files,
})
const aliased = (report, tree) => ({
  'tsconfig.json': { compilerOptions: { paths: { '@shop/feed': ['./libs/feed/Feed.tsx'] } } },
  'libs/feed/package.json': { name: 'feed', private: true },
  'libs/feed/state.ts': reader(report),
  'libs/feed/Feed.tsx': FEED,
  'web/main.tsx': `+import Feed from '@shop/feed'\n${mount(tree)}`,
})

cases(RULE, {
  'a bare path from the root': app(true, mount('<div>{ready && <Feed />}</div>')),
  'one of two paths is bare': app(true, mount('<><Suspense><Feed /></Suspense><Feed /></>')),
  'in a fallback': app(true, mount('<Suspense fallback={<Feed />}>text</Suspense>')),
  'under a boundary': app(false, mount('<Suspense><div>{[1].map(() => <Feed />)}</div></Suspense>')),
  'through a wrapper that passes its children on': app(
    true,
    mount('<Card><Feed /></Card>', 'const Card = (props) => <div {...props} />'),
  ),
  'under a styled component that has a boundary': styledApp(false, '<Suspense>{children}</Suspense>'),
  'under a styled component that has none': styledApp(true, '<p>{children}</p>'),
  'through a polymorphic tag': app(
    true,
    mount('<Box><Feed /></Box>', "const Box = ({ as: Tag = 'div', ...rest }) => <Tag {...rest} />"),
  ),
  'through a class wrapper': app(
    true,
    mount('<Catch><Feed /></Catch>', 'class Catch extends Base { render() { return this.props.children } }'),
  ),
  'through the bare one of two props': app(
    true,
    mount(
      '<Page side={<Feed />} />',
      'const Page = ({ side, children }) => <div>{side}<Suspense>{children}</Suspense></div>',
    ),
  ),
  'a shared wrapper does not mix its users up': app(
    false,
    mount(
      '<><Card>text</Card><Suspense><Card><Feed /></Card></Suspense></>',
      'const Card = ({ children }) => <div>{children}</div>',
    ),
  ),
  'through a HOC and memo': app(
    true,
    mount(
      '<Logged />',
      'const withLog = (Inner) => (props) => <Inner {...props} />\nconst Logged = withLog(memo(Feed))',
    ),
  ),
  'a HOC that adds a boundary': app(
    false,
    mount('<Safe />', 'const guard = (Inner) => () => <Suspense><Inner /></Suspense>\nconst Safe = guard(Feed)'),
  ),
  'through lazy': app(true, mount('<Later />', "const Later = lazy(() => import('./Feed'))")),
  'through a table of components': app(
    true,
    mount('<Tab />', 'const tabs = { feed: Feed }\nconst Tab = tabs[location.hash]'),
  ),
  'an opaque wrapper may be a boundary': app(
    false,
    mount('<Shell><Feed /></Shell>', "import { Shell } from 'shell-kit'"),
  ),
  'a route under a bare layout': app(
    true,
    mount(
      '<RouterProvider router={router} />',
      `${ROUTER}\nconst router = createBrowserRouter([{ element: <Bare />, children: [{ Component: Feed }] }])`,
    ),
  ),
  'a route under a layout with a boundary': app(
    false,
    mount(
      '<RouterProvider router={router} />',
      `${ROUTER}\nconst router = createBrowserRouter([{ element: <Guarded />, children: [{ element: <Feed /> }] }])`,
    ),
  ),
  'nested route elements': app(
    false,
    mount('<Routes><Route element={<Guarded />}><Route element={<Feed />} /></Route></Routes>', ROUTER),
  ),
  'a React Native root': app(
    true,
    "import { AppRegistry, View } from 'react-native'\nconst App = () => <View><Feed /></View>\nAppRegistry.registerComponent('app', () => App)",
  ),
  'tests and stories are not roots': app(false, mount('<Suspense><Feed /></Suspense>'), {
    'Feed.test.tsx': `+import Feed from './Feed'\ncreateRoot(document.body).render(<Feed />)`,
    'Feed.stories.tsx': `import Feed from './Feed'\nexport const Story = () => <Feed />`,
  }),
  'an element kept in an atom may be shown under a boundary': app(
    false,
    `const modalAtom = atom(null)
    const Host = () => <Suspense>{useAtomValue(modalAtom)}</Suspense>
    const Open = () => { const show = useSetAtom(modalAtom); return <p onClick={() => show(<Feed />)} /> }
    createRoot(document.body).render(<><Host /><Open /></>)`,
  ),
  'Suspense as a value': app(
    false,
    'const Wrap = ({ children }) => [Suspense].reduce((inner, Outer) => <Outer>{inner}</Outer>, children)\ncreateRoot(document.body).render(<Wrap><Feed /></Wrap>)',
  ),
  'a path that is lost in an app with no boundary': app('nowhere', 'registry.feed = Feed'),
  'Next.js: no loading file above': next(true, {
    'app/a/page.tsx': page('../..'),
    'app/b/loading.tsx': 'export default () => null',
  }),
  'Next.js: a loading file above': next(false, {
    'app/a/page.tsx': page('../..'),
    'app/loading.tsx': 'export default () => null',
  }),
  'Next.js: a loading file does not cover its own layout': next(true, {
    'app/layout.tsx': page('..'),
    'app/loading.tsx': 'export default () => null',
  }),
  'Next.js: a boundary in _app': next(false, {
    'pages/index.tsx': page('..'),
    'pages/_app.tsx': '+export default ({ Component }) => <Suspense><Component /></Suspense>',
  }),
  'Next.js: pageExtensions, with no boundary': next(true, {
    'next.config.js': "export default { pageExtensions: ['page.tsx', 'page.ts'] }",
    'pages/index.page.tsx': page('..'),
    'Spare.tsx': '+export const Spare = () => <Suspense>{slot}</Suspense>',
  }),
  'Next.js: pageExtensions, with a boundary in _app and a component beside the page': next(false, {
    'next.config.js': "export default { pageExtensions: ['page.tsx', 'page.ts'] }",
    'pages/index.page.tsx': "export { default } from './Body'",
    'pages/Body.tsx': page('..'),
    'pages/_app.page.tsx': '+export default ({ Component }) => <Suspense><Component /></Suspense>',
  }),
  'Next.js: pageExtensions that are worked out': next(false, {
    'next.config.js': "export default { pageExtensions: ['tsx'].map((each) => `page.${each}`) }",
    'pages/index.page.tsx': page('..'),
    'pages/_app.page.tsx': '+export default ({ Component }) => <Suspense><Component /></Suspense>',
  }),
  'Next.js: src/pages is an ordinary folder beside routes at the top': next(false, {
    'app/page.tsx': "export { default } from '../src/pages/Home'",
    'app/loading.tsx': 'export default () => null',
    'src/pages/Home.tsx': page('../..'),
  }),
  'Next.js: routes under src': next(true, {
    'src/pages/Home.tsx': page('../..'),
    'Spare.tsx': '+export const Spare = () => <Suspense>{slot}</Suspense>',
  }),
  'a package that is imported by a path alias, under a boundary': aliased(false, '<Suspense><Feed /></Suspense>'),
  'a package that is imported by a path alias, under none': aliased(true, '<Feed />'),
  'a package of a workspace that is used but not declared, whose path is lost': {
    ...aliased(false, '<Suspense>{registry.feed}</Suspense>'),
    'package.json': { private: true, workspaces: ['libs/*', 'web'] },
    'web/package.json': { name: 'web' },
    'libs/feed/Feed.tsx': `${FEED}\nregistry.feed = <Feed />`,
  },
  'what Promise.all gives holds no promise': `
    const [first] = await Promise.all([fetch('/')])
    const all = await Promise.all(urls.map(async (url) => url))
    const a = atom(first), b = atom(all[0])
    export const App = () => <p>{useAtomValue(a)}{useAtomValue(b)}</p>`,
  'a library, even with a demo': app(false, mount('<Feed />'), {
    'package.json': { name: 'feed', peerDependencies: { react: '*' } },
  }),
  'what suspends and what does not': `
    const promisedAtom = atom(fetch('/'))
    const laterAtom = atom(null)
    const awaitedAtom = atomWithDefault(async () => 1)
    const actionAtom = atom(0, async () => {})
    const useField = (field) => useAtomValue(field)
    export function App() {
      useAtomValue(promisedAtom) // ! nowhere
      const [later, setLater] = useAtom(laterAtom) // ! nowhere
      useField(awaitedAtom) // ! nowhere
      useAtom(actionAtom)
      useAtomValue(unwrap(awaitedAtom))
      return <p onClick={() => setLater(fetch('/'))}>{later}</p>
    }`,
  'a wrapper that adds the boundary for some callers': app(
    false,
    mount(
      '<Gate isLazy><Feed /></Gate>',
      'const Gate = ({ isLazy, children }) => (isLazy ? <Suspense>{children}</Suspense> : children)',
    ),
  ),
  'a wrapper whose branches all lack the boundary': app(
    true,
    mount(
      '<Gate isWide><Feed /></Gate>',
      'const Gate = ({ isWide, children }) => (isWide ? <main>{children}</main> : children)',
    ),
  ),
  'children that are wrapped and put back in their variable': app(
    false,
    mount(
      '<Gate isLazy><Feed /></Gate>',
      'function Gate({ isLazy, children }) { if (isLazy) children = <Suspense>{children}</Suspense>; return children }',
    ),
  ),
  'a derived atom that gives the value only once it is no promise': `
    const feedAtom = atom(async () => 1)
    const nowAtom = atom((get) => { const feed = get(feedAtom); return feed instanceof Promise ? 0 : feed })
    const laterAtom = atom((get) => { const feed = get(feedAtom); return feed instanceof Promise ? feed : 0 })
    const Now = () => <p>{useAtomValue(nowAtom)}</p>
    const Later = () => <p>{useAtomValue(laterAtom)}</p> // !
    createRoot(document.body).render(<><Now /><Later /></>)`,
})

const using = (...names) => ({ private: true, dependencies: Object.fromEntries(names.map((name) => [name, '*'])) })
const dynamic = (options) => `import dynamic from 'next/dynamic'
  const Feed = dynamic(() => import('../Feed')${options})
  export default () => <Feed />`
const inside = (content, mark = '', before = '') => `const feedAtom = atom(async () => 1), adAtom = atom(async () => 1)
  ${before}
  function Feed({ children }) {
    const feed = useAtomValue(feedAtom)${mark}
    return <main><Suspense fallback="wait">${content}</Suspense></main>
  }
  createRoot(document.body).render(<Suspense><Feed>{slot}</Feed></Suspense>)`

cases(RULE, {
  'dynamic with a loading option, in the App Router': next(false, {
    'app/page.tsx': dynamic(', { loading: () => null }'),
  }),
  'dynamic with no option, in the App Router': next(true, { 'app/page.tsx': dynamic('') }),
  'dynamic before Next.js 15': next(false, {
    'package.json': { private: true, dependencies: { next: '^14.2.0' } },
    'app/page.tsx': dynamic(''),
  }),
  'dynamic in the Pages Router': next(true, { 'pages/index.tsx': dynamic(', { ssr: false }') }),
  'React Router adds no boundary': next('nowhere', {
    'package.json': using('@react-router/dev'),
    'app/routes/a.tsx': page('../..'),
  }),
  'Expo Router adds one': next(false, { 'package.json': using('expo-router'), 'app/index.tsx': page('..') }),
  "generouted's Pending": next(false, {
    'package.json': using('@generouted/react-router'),
    'src/pages/index.tsx': `${page('../..')}\nexport const Pending = () => null`,
  }),
  'generouted without it': next(true, {
    'package.json': using('@generouted/react-router'),
    'src/pages/index.tsx': page('../..'),
  }),
  "TanStack Router's routes": next(false, {
    'package.json': using('@tanstack/react-router'),
    'routes/a.tsx': `import { createFileRoute } from '@tanstack/react-router'\nimport Feed from '../Feed'
      export const Route = createFileRoute('/a')({ component: Feed })`,
  }),
  'an unknown framework': next(false, { 'package.json': using('some-framework'), 'screens/a.tsx': page('..') }),
  'an inner boundary over plain markup': inside('<p>{feed}</p>', ' // ! inside none'),
  'an inner boundary over a reader of the same atom': inside(
    '<Count />',
    ' // ! inside',
    'const Count = () => <i>{useAtomValue(feedAtom)}</i>',
  ),
  'an inner boundary over another async atom': inside('<Ad />', '', 'const Ad = () => <i>{useAtomValue(adAtom)}</i>'),
  'an inner boundary over a lazy component': inside('<Chart />', '', "const Chart = lazy(() => import('./Chart'))"),
  "an inner boundary over a package's hook": inside(
    '<Ad />',
    '',
    "import { useThing } from 'kit'\nconst Ad = () => <i title={useThing()} />",
  ),
  'an inner boundary over its children': inside('{children}'),
  'a hook whose flag picks the async atom': `const liveAtom = atom(async () => 1), savedAtom = atom(1)
    const usePrice = (isLive) => useAtomValue(isLive ? liveAtom : savedAtom)
    const Saved = () => <p>{usePrice(false)}</p>
    const Live = () => <p>{usePrice(true)}</p> // !
    createRoot(document.body).render(<><Saved /><Live /></>)`,
  'an atom that is awaited before the mount': `const userAtom = atom(async () => 1), feedAtom = atom(async () => 1)
    function App() {
      useAtomValue(userAtom)
      useAtomValue(feedAtom) // !
      return null
    }
    await getDefaultStore().get(userAtom)
    createRoot(document.body).render(<App />)`,
  'a reader that is shown once its atom has loaded': `const userAtom = atom(async () => 1), maybeAtom = unwrap(userAtom)
    const User = () => <p>{useAtomValue(userAtom)}</p>
    const Early = () => <p>{useAtomValue(userAtom)}</p> // !
    function App() { const user = useAtomValue(maybeAtom); return <><Early />{user && <User />}</> }
    createRoot(document.body).render(<App />)`,
})

const opaque = (report) => app(report, mount('<Shell><Feed /></Shell>', "import { Shell } from 'shell-kit'"))

it('reports what is not proven covered, when asked to', () => {
  checkRule(RULE, opaque('unproven'), { options: [{ reportUnproven: true }] })
})

it('takes a boundary from the settings', () => {
  const settings = { jotai: { boundaries: [{ from: 'shell-kit', name: 'Shell' }] } }
  checkRule(RULE, opaque(false), { options: [{ reportUnproven: true }], settings })
})

it('names the async atom and the uncovered path', () => {
  const [message] = checkRule(RULE, app(true, mount('<App />', 'const App = () => <Feed />')))
  expect(message).toMatch(/`feedAtom`.*\(App > Feed > useFeed\)/)
})

const throughAList = (report, wrapper) =>
  app(
    report,
    `import { Loader } from 'some-kit'
    function Views() { const views = []; views.push([1, <Feed />]); return views.map(([, view]) => view) }
    createRoot(document.body).render(<${wrapper}><Views /></${wrapper}>)`,
  )

cases(RULE, {
  'an element that is lost in a list, in an app with no boundary': throughAList('nowhere', 'main'),
  "the same below a package's wrapper": throughAList(false, 'Loader'),
})

cases(RULE, {
  'one missing boundary, for a parent and the children that read the same atom': {
    'state.ts': `+export const userAtom = atom(async () => fetch('/user')), feedAtom = atom(async () => fetch('/feed'))
      export const useUser = () => useAtomValue(userAtom)`,
    'parts.tsx': `+import { feedAtom, useUser, userAtom } from './state'
      export const Avatar = () => <p>{useUser().url}</p>
      export const Feed = () => <p>{useAtomValue(feedAtom).url}</p> // !
      export const Alone = () => <p>{useAtomValue(userAtom).url}</p> // !`,
    'main.tsx': `+import { Alone, Avatar, Feed } from './parts'
      import { userAtom } from './state'
      function Page() {
        const user = useAtomValue(userAtom) // !
        const again = useAtomValue(userAtom)
        return <>{user && again && <Avatar />}<Feed /><Alone /></>
      }
      createRoot(document.body).render(<><Page /><Alone /></>)`,
  },
})

it('names the atom that is read, of those that share a hook', () => {
  const [message] = checkRule(RULE, {
    'load.ts': `+export function loaded(url) {
      const dataAtom = atom(async () => fetch(url))
      return { dataAtom, useData: () => useAtomValue(dataAtom) } // !
    }`,
    'main.tsx': `+import { loaded } from './load'
      export const users = loaded('/users'), posts = loaded('/posts')
      const Posts = () => <p>{posts.useData().url}</p>
      createRoot(document.body).render(<Posts />)`,
  })
  expect(message).toContain('`posts.dataAtom`')
})
