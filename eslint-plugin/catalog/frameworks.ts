// What frameworks load by a file's name, what they render above it, and where. Paths have no extension.

/**
 * Where components first render. `requests`: on a server, for each request. `build`: once, into HTML that the browser
 * hydrates. `shell`: only the root route is built into HTML.
 */
export type Rendering = 'requests' | 'build' | 'shell' | 'browser' | 'unknown'

/** An option of a config file that changes where an app renders. */
export interface Switch {
  readonly files: readonly string[]
  readonly option: string
  /** The values that turn it on. `enabled` is `true`, or an object whose `enabled` is not false. */
  readonly is: 'enabled' | readonly (string | boolean)[]
  readonly renders: Rendering
}

/** How a file shows the routes below it. `boundary`: it is the fallback of a boundary around them. */
export type Wrapping = 'children' | 'Component' | 'Outlet' | 'boundary' | 'unknown'

/** Left out, a wrapper counts in any folder. `outermost` does too, and is outside the other wrappers of every folder. */
export type Place = 'top' | 'below the top' | 'outermost'

/** A folder whose files a framework loads by their names. */
export interface RouteFolder {
  /** The first that exists counts. */
  readonly at: readonly string[]
  /** The option that gives the folder another parent. */
  readonly movedBy?: { readonly files: readonly string[]; readonly option: string }
  /** The paths within the folder that are no routes, with their extensions. */
  readonly ignores?: RegExp
  /** The names of its pages. Left out, every file that wraps no others is one. */
  readonly pages?: readonly string[]
  /** The pages, at the top, that take the place of every layout. */
  readonly documents?: readonly string[]
  /** The pages that show an error. Only a browser renders one, outside the boundary of its own folder. */
  readonly errorPages?: readonly string[]
  /** The files that wrap the routes in and below their folder, from the inside out. */
  readonly wrappers?: readonly (readonly [name: string, Wrapping, Place?])[]
  /** A file with the name of a folder beside it may wrap that folder's routes. */
  readonly hasNamesakeWrappers?: boolean
  /** The wrapper that each navigation mounts again. */
  readonly template?: string
  /** What stands between a route and its wrappers: a boundary, or layouts that file names do not show. */
  readonly inside?: readonly ('boundary' | 'unknown')[]
  /** The file, beside the folder, that wraps every route. */
  readonly root?: string
  /** The file, beside the folder, that names the routes by their paths. */
  readonly list?: string
  /**
   * Only a file at the top is a route, or one with one of `names` in a folder at the top. Where there is a list, that
   * holds only if the list imports `from`.
   */
  readonly flat?: { readonly names: readonly string[]; readonly from: string }
  /** A package that takes the place of `flat` in an app that depends on it, and the paths that it takes for routes. */
  readonly nested?: { readonly from: string; readonly routes: RegExp; readonly mark: string; readonly layout: string }
  /** The exports that are rendered, besides `default`. */
  readonly components?: readonly string[]
  /** Those that only the root has. */
  readonly rootComponents?: readonly string[]
  /** The exports that a server calls for each request. */
  readonly onServer?: readonly string[]
  readonly inBrowser?: readonly string[]
  /** A server may stop at a route that loads in the browser, if it has a fallback or does not load on the server too. */
  readonly loaders?: { readonly browser: string; readonly server: string; readonly fallback: string }
  /** The suffixes of files that take a route's place on one platform. A server renders the web's. */
  readonly platforms?: { readonly web: string; readonly others: readonly string[] }
  /** The files, and the folder, whose every export a server calls for each request. */
  readonly handlers?: readonly string[]
  readonly handlerFolder?: string
  /** The export of a route that puts a boundary around it. */
  readonly boundaryExport?: string
  /** The files in any folder that set options for the routes in and below it: one for all, then one each for two. */
  readonly config?: readonly [all: string, ssr: string, prerender: string]
  /** A folder whose config counts as that of the folder around it. */
  readonly configFolder?: string
  /** What a part of a path starts with where it stands for a parameter. */
  readonly parameter: string
  /** Its files are Server Components until a `'use client'`, and a new parameter mounts them again. */
  readonly hasServerComponents?: boolean
}

export interface Framework {
  /** An app that depends on one of these uses it. */
  readonly packages: readonly string[]
  readonly renders: Rendering
  /** The first that is on counts. */
  readonly switches?: readonly Switch[]
  readonly routes?: readonly RouteFolder[]
  /** Its config file, whose `pageExtensions` renames the routes. */
  readonly config?: string
  /** The files beside the routes' folder that a server calls for each request, from this version of its first package. */
  readonly handlers?: readonly (readonly [name: string, from?: number])[]
  /** The paths of modules that a server gets with their code left out. */
  readonly browserModules?: RegExp
  /** Whether it puts boundaries above the app's code: `maybe` in ways that are not followed, or only for a file of this name. */
  readonly boundaries: 'never' | 'maybe' | { readonly file: string }
}

// Read from next 16.5.3, and where versions differ from 12.3.7, 13.1.6, 13.2.4, 13.5.11, 14.2.35, 15.0.0 and 15.5.31.
const NEXT: Framework = {
  packages: ['next'],
  renders: 'requests',
  config: 'next.config',
  switches: [{ files: ['next.config'], option: 'output', is: ['export'], renders: 'build' }],
  handlers: [['middleware'], ['proxy', 16]],
  boundaries: { file: 'loading' },
  routes: [
    {
      at: ['app', 'src/app'],
      ignores: /(^|\/)_/,
      pages: ['page', 'default', 'not-found', 'forbidden', 'unauthorized', 'error'],
      documents: ['global-not-found', 'global-error'],
      errorPages: ['error', 'global-error'],
      wrappers: [
        ['loading', 'boundary'],
        ['template', 'children'],
        ['layout', 'children'],
      ],
      onServer: ['generateMetadata', 'generateViewport'],
      template: 'template',
      handlers: ['route'],
      parameter: '[',
      hasServerComponents: true,
    },
    {
      at: ['pages', 'src/pages'],
      // The document is outside `_app`, and is never hydrated.
      ignores: /^_document\./,
      wrappers: [['_app', 'Component', 'top']],
      onServer: ['getServerSideProps'],
      handlerFolder: 'api',
      parameter: '[',
    },
  ],
}

/** What React Router has kept from Remix. */
const ROUTE_MODULES = {
  at: ['app/routes'],
  root: 'root',
  list: 'routes',
  inside: ['unknown'],
  components: ['ErrorBoundary', 'HydrateFallback'],
  rootComponents: ['Layout'],
  loaders: { browser: 'clientLoader', server: 'loader', fallback: 'HydrateFallback' },
  parameter: '$',
  // Read from remix-flat-routes 0.8.5.
  nested: {
    from: 'remix-flat-routes',
    routes: /^[^/]+$|(\+\/[^/]+|\/(index|route|layout|page|_[^/]+|[^/]+\.route))(?<!\.server)\.\w+$/,
    mark: '+',
    layout: '_layout',
  },
} as const
const DOT_CLIENT = /\.client\.[cm]?[jt]sx?$|\/\.client\//

// Read from @react-router/dev 7.0.0 and 8.5.5, and react-router and @react-router/fs-routes 8.5.5.
// @shopify/hydrogen 2026.4.6 is a preset for it, and has it as a peer.
const REACT_ROUTER: Framework = {
  packages: ['@react-router/dev'],
  renders: 'requests',
  switches: [{ files: ['react-router.config'], option: 'ssr', is: [false], renders: 'shell' }],
  browserModules: DOT_CLIENT,
  boundaries: 'never',
  routes: [
    {
      ...ROUTE_MODULES,
      movedBy: { files: ['react-router.config'], option: 'appDirectory' },
      flat: { names: ['route', 'index'], from: '@react-router/fs-routes' },
      onServer: ['loader', 'action', 'middleware', 'headers'],
      inBrowser: ['clientLoader', 'clientAction', 'clientMiddleware'],
    },
  ],
}

// Read from @remix-run/dev, @remix-run/react and @remix-run/fs-routes 2.17.5.
const REMIX: Framework = {
  packages: ['@remix-run/react'],
  renders: 'requests',
  switches: [{ files: ['vite.config'], option: 'ssr', is: [false], renders: 'shell' }],
  browserModules: DOT_CLIENT,
  boundaries: 'never',
  routes: [
    {
      ...ROUTE_MODULES,
      movedBy: { files: ['vite.config', 'remix.config'], option: 'appDirectory' },
      flat: { names: ['route', 'index'], from: '@remix-run/fs-routes' },
      onServer: ['loader', 'action', 'headers'],
      inBrowser: ['clientLoader', 'clientAction'],
    },
  ],
}

const START_OPTIONS = ['src/start', 'src/router', 'app/router']

// Read from @tanstack/start-plugin-core 1.131.50 and 1.173.1, and @tanstack/router-core 1.120.19, 1.131.50 and 1.172.0.
const TANSTACK_START: Framework = {
  packages: ['@tanstack/react-start', '@tanstack/start'],
  renders: 'requests',
  switches: [
    { files: ['vite.config', 'rsbuild.config'], option: 'spa', is: 'enabled', renders: 'shell' },
    { files: START_OPTIONS, option: 'defaultSsr', is: [false], renders: 'shell' },
    // A server then runs the loaders and not the components.
    { files: START_OPTIONS, option: 'defaultSsr', is: ['data-only'], renders: 'unknown' },
  ],
  boundaries: 'maybe',
}

// Read from @tanstack/start-client-core 1.131.50 and 1.170.40.
/** Where TanStack Start runs a function, by the export that starts the chain of calls and the method that is given it. */
export const START_FUNCTIONS = {
  from: TANSTACK_START.packages,
  onServer: ['createServerFn.handler', 'createMiddleware.server'],
  inBrowser: ['createClientOnlyFn', 'createIsomorphicFn.client'],
}

// Read from @tanstack/react-router 1.171.0 and @tanstack/router-generator 1.169.1.
/** TanStack Router's routes are the options of a call, and not exports. */
export const OPTION_ROUTES = {
  from: '@tanstack/react-router',
  creators: ['createFileRoute', 'createLazyFileRoute', 'createRoute', 'createLazyRoute'],
  rootCreators: ['createRootRoute', 'createRootRouteWithContext'],
  components: ['component', 'shellComponent'],
  /** These run on the server for the first page, and in the browser after it. */
  loaders: ['beforeLoad', 'loader'],
  /** The option that holds the handlers of requests. */
  handlers: 'server',
  root: '__root',
  /** The file that is a folder's own route. */
  folderRoute: 'route',
  parameter: '$',
} as const

// Read from expo-router 59.0.1 and @expo/cli 59.0.5.
const EXPO_ROUTER: Framework = {
  packages: ['expo-router'],
  renders: 'browser',
  // In this version `server` renders for each request. Only what holds for a build too is claimed.
  switches: [{ files: ['app.json', 'app.config'], option: 'output', is: ['static', 'server'], renders: 'build' }],
  boundaries: 'maybe',
  routes: [
    {
      at: ['src/app', 'app'],
      ignores: /\+api\.\w+$|^\+(html|middleware|native-intent)\./,
      inside: ['boundary'],
      wrappers: [['_layout', 'unknown']],
      platforms: { web: '.web', others: ['.android', '.ios', '.native'] },
      parameter: '[',
    },
  ],
}

// Read from umi, @umijs/preset-umi, @umijs/core and @umijs/renderer-react 4.7.32.
const UMI: Framework = {
  packages: ['umi', '@umijs/max'],
  renders: 'browser',
  switches: [{ files: ['.umirc', 'config/config'], option: 'ssr', is: 'enabled', renders: 'unknown' }],
  boundaries: 'maybe',
  // Above a page are `layouts/index`, the layouts that the config names, and what `app` and plugins add.
  routes: [
    { at: ['src/pages', 'pages'], inside: ['boundary', 'unknown'], root: 'app', parameter: '$' },
    { at: ['src/layouts', 'layouts'], inside: ['boundary', 'unknown'], root: 'app', parameter: '$' },
  ],
}

// Read from vike 0.4.266 and vike-react 0.6.30.
const VIKE: Framework = {
  packages: ['vike-react'],
  renders: 'requests',
  switches: [
    {
      files: ['vite.config', '+config', 'pages/+config', 'src/pages/+config', 'renderer/+config'],
      option: 'prerender',
      is: 'enabled',
      renders: 'build',
    },
  ],
  // A `+Loading` adds them only if it has a `layout`.
  boundaries: 'maybe',
  routes: [
    {
      at: ['pages', 'src/pages'],
      pages: ['+Page'],
      wrappers: [
        ['+Layout', 'children'],
        ['+Wrapper', 'children', 'outermost'],
      ],
      // A `+config` can name layouts too.
      inside: ['unknown'],
      components: ['Page', 'Layout', 'Wrapper'],
      handlers: ['+data', '+guard', '+onBeforeRender'],
      config: ['+config', '+ssr', '+prerender'],
      configFolder: 'renderer',
      parameter: '@',
    },
  ],
}

// Read from @generouted/react-router and generouted 1.20.2.
const GENEROUTED: Framework = {
  packages: ['@generouted/react-router', 'generouted'],
  renders: 'browser',
  boundaries: 'maybe',
  routes: [
    {
      at: ['src/pages'],
      // A `+` marks a modal, which is rendered beside `_app`.
      ignores: /^(?!_app\.)(.*\/)?(\+|_(?!layout\.))|\.[jt]s$/,
      wrappers: [
        ['_layout', 'Outlet', 'below the top'],
        ['_app', 'Outlet', 'top'],
      ],
      hasNamesakeWrappers: true,
      inBrowser: ['Loader', 'Action'],
      boundaryExport: 'Pending',
      parameter: '[',
    },
  ],
}

/** They may render on a server, in ways that are not followed. */
const OTHERS: Framework = {
  packages: [
    'astro',
    'gatsby',
    '@docusaurus/core',
    '@inertiajs/react',
    '@modern-js/runtime',
    '@redwoodjs/web',
    'rwsdk',
    // Without vike-react, the app's own hooks render it.
    'vike',
    // In 0.27.5 a page is built ahead of time unless its `getConfig` says otherwise.
    'waku',
  ],
  renders: 'unknown',
  boundaries: 'maybe',
}

/** The first that an app depends on counts. */
export const FRAMEWORKS = [TANSTACK_START, REACT_ROUTER, REMIX, NEXT, EXPO_ROUTER, UMI, VIKE, GENEROUTED, OTHERS]

/** From this version, `dynamic` in the App Router adds its boundary only for `loading` or `ssr: false`. */
export const DYNAMIC_BOUNDARY_IS_OPTIONAL_FROM = 15

/** Between these versions, `dynamic` may add a boundary in the Pages Router too. */
export const DYNAMIC_BOUNDARY_IN_PAGES = { from: '13.0.0', before: '13.2.4' }

/** Components that render their children only in a browser, by the names that packages give them. */
export const BROWSER_ONLY_COMPONENTS: ReadonlySet<string> = new Set(['BrowserOnly', 'ClientOnly', 'NoSSR', 'NoSsr'])

/** Globals that a browser has and a server lacks, or has with other contents. */
export const BROWSER_GLOBALS: ReadonlySet<string> = new Set([
  'document',
  'innerHeight',
  'innerWidth',
  'localStorage',
  'location',
  'matchMedia',
  'navigator',
  'sessionStorage',
  'window',
])

/** Files that can render components, and that the analysis cannot read. */
export const UNREADABLE_EXTENSIONS = ['.mdx', '.astro', '.vue', '.svelte']

/** Packages outside the catalog that load no component by its file's name. */
export const PLAIN_TOOLS: ReadonlySet<string> = new Set([
  '@tanstack/query-core',
  '@vitejs/plugin-react',
  'eslint',
  'immer',
  'optics-ts',
  'prettier',
  'typescript',
  'vite',
  'vitest',
])

/** What Next.js allows only in a module without `'use client'`. */
export const SERVER_ONLY = {
  exports: ['generateMetadata', 'generateStaticParams', 'generateViewport', 'metadata', 'viewport'],
  imports: ['next/cache', 'next/headers', 'server-only'],
}

/** The hooks of routers that give what belongs to the current URL. */
export const ROUTE_HOOKS: ReadonlySet<string> = new Set([
  'useData',
  'useLoaderData',
  'useLocalSearchParams',
  'useParams',
  'usePathname',
  'useSearch',
  'useSearchParams',
])

/** The props whose functions, by the custom of all component libraries, run only when the user does something. */
export const USER_ACTION_PROPS: ReadonlySet<string> = new Set([
  'onBlur',
  'onClick',
  'onDoubleClick',
  'onDrop',
  'onKeyDown',
  'onKeyUp',
  'onLongPress',
  'onMouseDown',
  'onPointerDown',
  'onPress',
  'onSubmit',
])

/** An app with no framework needs one of these to render on a server of its own. */
export const SERVERS = ['@hono/node-server', 'express', 'fastify', 'h3', 'hono', 'koa']

/** How a page that is no Server Component gets its props, and its layout. */
export const PAGE_PROPS = {
  loaders: ['getServerSideProps', 'getStaticProps'],
  /** The props that React Router gives a route. */
  ofRoute: ['loaderData', 'params'],
  /** What a loader's context says about the URL. */
  url: ['params', 'query', 'resolvedUrl'],
  /** By the convention of Next.js's manual, `_app` calls this member of a page with the page's element. */
  layout: 'getLayout',
}
