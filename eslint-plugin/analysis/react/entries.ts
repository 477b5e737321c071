// The code that a framework runs by itself, and what it renders above that code.
import { basename, dirname, join, relative, sep } from 'node:path'
import { OPTION_ROUTES, PAGE_PROPS, START_FUNCTIONS } from '../../catalog/frameworks.js'
import type { Place, Rendering, RouteFolder, Wrapping } from '../../catalog/frameworks.js'
import { exportTableOf } from '../modules/exports.js'
import type { PackageFacts } from '../project.js'
import { keyOf, methodOf, outermost } from '../syntax/nodes.js'
import type { Call, Node } from '../syntax/nodes.js'
import { sourceOf } from '../syntax/source.js'
import type { Source } from '../syntax/source.js'
import type { Evaluator, ExternalValue } from '../values/value.js'
import { configSetsOption, setsOption } from './config.js'
import { setupAround, setupOf } from './frameworks.js'
import type { Routes, Setup } from './frameworks.js'
import {
  findRoute,
  foldersAbove,
  inShell,
  isAmongRoutes,
  isRootOf,
  mayLoadInBrowser,
  renderingOfRoute,
  startsOf,
  stemOf,
  unlessOff,
} from './route-files.js'
import { evaluatorQuery } from '../flow/queries.js'

/** One level above a route: a file that wraps it, a boundary of the framework's own, or something that is not followed. */
export type Level =
  { readonly file: string; readonly prop: 'children' | 'Component' | 'Outlet' } | 'boundary' | 'unknown'

export interface Entry {
  /** A `layout` stays while the pages below it change. A server calls a `handler` for each request. */
  readonly role: 'page' | 'layout' | 'handler' | 'browser' | 'other'
  readonly file: string
  readonly renders: Rendering
  /** Innermost first. */
  readonly levels: readonly Level[]
  /** Its URL has a parameter, so it shows different data from one visit to the next. */
  readonly hasParameter: boolean
  /** It is a Server Component unless it says `'use client'`, and a new parameter mounts it again. */
  readonly hasServerComponents: boolean
  /** It is an option of a call that makes a route, and not an export. */
  readonly isOption?: boolean
  /** A layout that each navigation mounts again. */
  readonly isTemplate?: boolean
  /** A server loads its file, but may leave its component to the browser. */
  readonly mayWaitForBrowser?: boolean
}

/** Whether a file or a function opens with a directive such as `'use client'`. */
export function hasDirective(node: Node, directive: string): boolean {
  const body = node.type === 'Program' ? node : 'body' in node ? node.body : undefined
  const statements =
    body && 'type' in body && (body.type === 'Program' || body.type === 'BlockStatement') ? body.body : []
  return statements.some((each) => each.type === 'ExpressionStatement' && each.directive === directive)
}

/** A file's name as the router sees it; undefined where the router ignores the file. */
function routeNameOf({ infixes }: Setup, path: string): string | undefined {
  const stem = basename(stemOf(path))
  const infix = infixes.find((each) => stem.endsWith(each))
  return infix === undefined ? undefined : stem.slice(0, stem.length - infix.length)
}

const countsAt = (place: Place | undefined, isTop: boolean): boolean =>
  place === 'top' ? isTop : place !== 'below the top' || !isTop

/** The place of a file among the wrappers of its folder, or -1. */
const rankOf = ({ wrappers = [] }: RouteFolder, name: string, isTop: boolean): number =>
  wrappers.findIndex(([each, , place]) => each === name && countsAt(place, isTop))

function levelsAbove(ev: Evaluator, setup: Setup, { rules, folder }: Routes, path: string, name: string): Level[] {
  const { wrappers = [], inside = [], root, boundaryExport } = rules
  const ownBoundary = (file: string): Level[] => {
    const source = boundaryExport && ev.project.load(file)
    return source && exportTableOf(source).named.has(boundaryExport) ? ['boundary'] : []
  }
  const levelsOf = (file: string | undefined, how: Wrapping): Level[] =>
    !file ? [] : how === 'boundary' || how === 'unknown' ? [how] : [{ file, prop: how }, ...ownBoundary(file)]
  const own = rankOf(rules, name, dirname(path) === folder)
  const folders = foldersAbove(path, folder)
  const nested = (isOutermost: boolean): Level[] =>
    folders.flatMap((at, depth) =>
      wrappers
        .slice(depth === 0 ? own + 1 : 0)
        .filter(([, , place]) => countsAt(place, at === folder) && (place === 'outermost') === isOutermost)
        .filter(([, how]) => depth > 0 || !rules.errorPages?.includes(name) || how !== 'boundary')
        .flatMap(([each, how]) => levelsOf(findRoute(ev, setup, join(at, each)), how)),
    )
  // A slot reaches its layout through a prop of its own name, which is not followed.
  const isSlot =
    rules.hasServerComponents &&
    relative(folder, path)
      .split(sep)
      .some((part) => part.startsWith('@'))
  const hasNamesake = rules.hasNamesakeWrappers && folders.some((at) => at !== folder && findRoute(ev, setup, at))
  const nearest: readonly Level[] = isSlot || hasNamesake ? ['unknown'] : inside
  return [
    ...ownBoundary(path),
    ...(wrappers[own]?.[2] === 'outermost' ? [] : [...nearest, ...nested(false)]),
    ...nested(true),
    ...(root ? levelsOf(findRoute(ev, setup, join(folder, '..', root)), rules.list ? 'Outlet' : 'unknown') : []),
  ]
}

function routeIn(ev: Evaluator, setup: Setup, routes: Routes, path: string): Entry | undefined {
  const { rules, folder, listed } = routes
  const name = routeNameOf(setup, path)
  if (name === undefined || !isAmongRoutes(routes, path)) return undefined
  const isRoot = isRootOf(routes, path)
  const parts = relative(folder, path).split(sep)
  const isHandler = rules.handlers?.includes(name) || (parts.length > 1 && parts[0] === rules.handlerFolder)
  const isLayout = isRoot || rankOf(rules, name, parts.length === 1) >= 0
  const isDocument = parts.length === 1 && rules.documents?.includes(name)
  if (!isHandler && !isLayout && !isDocument && rules.pages?.includes(name) === false) return undefined
  return {
    role: isHandler ? 'handler' : isLayout ? 'layout' : 'page',
    file: path,
    renders: renderingOfRoute(ev, setup, routes, path, isHandler),
    levels: isRoot ? ['unknown'] : isHandler || isDocument ? [] : levelsAbove(ev, setup, routes, path, name),
    hasParameter:
      listed.get(path)?.hasParameter ||
      parts.flatMap((part) => part.split('.')).some((part) => part.startsWith(rules.parameter)),
    hasServerComponents: rules.hasServerComponents === true,
    isTemplate: name === rules.template,
    mayWaitForBrowser: rules.errorPages?.includes(name) || mayLoadInBrowser(ev, routes, path),
  }
}

const plainEntry = (role: Entry['role'], file: string, renders: Rendering): Entry => ({
  role,
  file,
  renders,
  levels: [],
  hasParameter: false,
  hasServerComponents: false,
})

function isNamedHandler(ev: Evaluator, setup: Setup, path: string): boolean {
  const { framework, directory, routes } = setup
  const handler = framework.handlers?.find(([name]) => name === routeNameOf(setup, path))
  if (!handler || dirname(path) !== (routes[0] ? dirname(routes[0].folder) : directory)) return false
  const [, from] = handler
  return !from || parseInt(ev.project.versionOf(framework.packages[0] ?? '', path) ?? '') >= from
}

const routeOf = evaluatorQuery('route', (ev, path, index: number): Entry | undefined => {
  const setup = setupAround(ev, path)
  const routes = setup?.routes[index]
  return routes && routeIn(ev, setup, routes, path)
})

/** What a framework does with an export of a file; undefined where none loads the file. */
export function entryOf(ev: Evaluator, { path, program }: Source, name: string): Entry | undefined {
  const setup = setupAround(ev, path)
  if (!setup) return undefined
  if (isNamedHandler(ev, setup, path) || hasDirective(program, 'use server'))
    return plainEntry('handler', path, setup.renders)
  for (const [index, routes] of setup.routes.entries()) {
    const entry = routeOf(ev, path, index)
    const { components, rootComponents, onServer, inBrowser } = routes.rules
    if (!entry) continue
    const isComponent = components?.includes(name) || (rootComponents?.includes(name) && isRootOf(routes, path))
    if (entry.role === 'handler' || name === 'default') return entry
    // The root's document and fallback are rendered while it waits.
    if (isComponent) return isRootOf(routes, path) ? { ...entry, mayWaitForBrowser: false } : entry
    return { ...entry, role: onServer?.includes(name) ? 'handler' : inBrowser?.includes(name) ? 'browser' : 'other' }
  }
  return undefined
}

/** A function that opens with `'use server'` is called for a request, wherever it is handed. */
export function entryOfAction(ev: Evaluator, fn: Node): Entry | undefined {
  if (!hasDirective(fn, 'use server')) return undefined
  const { path } = sourceOf(fn)
  return plainEntry('handler', path, setupAround(ev, path)?.renders ?? 'unknown')
}

/** What TanStack Start does with the function that this call is given, as in `createServerFn().handler(…)`. */
export function entryOfStartCall(
  ev: Evaluator,
  call: Call,
  { from, name, isResult }: ExternalValue,
): Entry | undefined {
  if (!START_FUNCTIONS.from.includes(from)) return undefined
  const spelled = isResult ? `${name}.${String(methodOf(call)?.name)}` : String(name)
  const { path } = sourceOf(call)
  if (START_FUNCTIONS.inBrowser.includes(spelled)) return plainEntry('browser', path, 'browser')
  const renders = setupAround(ev, path)?.renders ?? 'unknown'
  return START_FUNCTIONS.onServer.includes(spelled) ? plainEntry('handler', path, renders) : undefined
}

/** The page whose `getLayout` a function is made. */
export function entryOfLayout(ev: Evaluator, fn: Node): Entry | undefined {
  const { parent } = outermost(fn)
  const target = parent?.type === 'AssignmentExpression' ? parent.left : undefined
  if (target?.type !== 'MemberExpression' || keyOf(target) !== PAGE_PROPS.layout) return undefined
  const entry = entryOf(ev, sourceOf(fn), 'default')
  return entry?.role === 'page' ? entry : undefined
}

const has = (names: readonly string[], name: string | undefined): boolean => names.includes(name ?? '')

export const isRouteCreator = ({ from, name }: ExternalValue): boolean =>
  from === OPTION_ROUTES.from && has([...OPTION_ROUTES.creators, ...OPTION_ROUTES.rootCreators], name)

/** The files of the routes above a file route: `a.b.tsx` and `a/b.tsx` are below `a.tsx`, `a.route.tsx` and `a/route.tsx`. */
function parentRoutesOf(path: string, top: string): string[] {
  const { folderRoute, root } = OPTION_ROUTES
  const named = startsOf(path, top).flatMap((stem) => [stem, `${stem}.${folderRoute}`, join(stem, folderRoute)])
  const roots = foldersAbove(path, top).map((at) => join(at, root))
  return [...named, ...roots].filter((stem) => stem !== stemOf(path))
}

/** What a framework does with an option of a route that a call makes. */
export function entryOfOption(ev: Evaluator, call: Call, creator: ExternalValue, option: string): Entry {
  const { path } = sourceOf(call)
  const setup = setupAround(ev, path)
  const isRoot = has(OPTION_ROUTES.rootCreators, creator.name)
  const renders = setup?.renders ?? 'browser'
  if (option === OPTION_ROUTES.handlers) return { ...plainEntry('handler', path, renders), isOption: true }
  const isLoader = has(OPTION_ROUTES.loaders, option)
  const off = isLoader ? [false] : [false, 'data-only']
  const parents = setup ? parentRoutesOf(path, setup.directory) : []
  const isOff = [setsOption(ev, call, 'ssr', off), ...parents.map((each) => configSetsOption(ev, each, 'ssr', off))]
  const isComponent = has(OPTION_ROUTES.components, option)
  const parts = relative(ev.project.packageOf(path).directory, path).split(sep)
  return {
    role: isLoader ? 'handler' : !isComponent ? 'other' : isRoot ? 'layout' : 'page',
    file: path,
    renders: setup ? unlessOff(inShell(renders, isRoot), isOff) : renders,
    // On a server the root route renders the document, so the router's boundary is inside it.
    levels: isRoot && setup ? ['unknown'] : ['boundary', 'unknown'],
    hasParameter: parts.flatMap((part) => part.split('.')).some((part) => part.startsWith(OPTION_ROUTES.parameter)),
    hasServerComponents: false,
    isOption: true,
  }
}

/** The files whose default export a framework renders outermost. */
export function frameworkRoots(ev: Evaluator, facts: PackageFacts): string[] {
  const setup = setupOf(ev, facts)
  if (!setup) return []
  return setup.routes.flatMap(({ rules: { wrappers, root, list }, folder }) => {
    const [name, how] = wrappers?.at(-1) ?? []
    const stem = root && list ? join(folder, '..', root) : name && how !== 'unknown' && join(folder, name)
    return (stem && findRoute(ev, setup, stem)) || []
  })
}
