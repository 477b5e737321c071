// Facts about the app that a file ships in.
import type { TSESTree } from '@typescript-eslint/utils'
import { extname } from 'node:path'
import { PLAIN_TOOLS, UNREADABLE_EXTENSIONS } from '../../catalog/frameworks.js'
import { apiOf, hasNoBoundaries, isCatalogued } from '../../catalog/index.js'
import { resolvedCalls } from '../flow/calls.js'
import type { ResolvedCall } from '../flow/calls.js'
import { isTestFile } from '../modules/test-files.js'
import { mayMountAnApp } from '../prefilter/topics.js'
import type { Project, Topic } from '../project.js'
import { isHostTag, literalText } from '../syntax/nodes.js'
import type { Call, Node } from '../syntax/nodes.js'
import { callsIn, outlineOf } from '../syntax/outline.js'
import { endOf, startOf } from '../syntax/position.js'
import type { Source, Span } from '../syntax/source.js'
import { originOfExport } from '../modules/origins.js'
import { only } from '../values/value.js'
import type { Evaluator, Value } from '../values/value.js'
import { frameworkRoots } from './entries.js'
import { setupOf } from './frameworks.js'
import { evaluatorQuery } from '../flow/queries.js'

/** The files on a topic that ship in one app with this one. */
export function filesOfApp(project: Project, path: string, topic: Topic): string[] {
  const directories = new Set(project.packagesAround(path).map(({ directory }) => directory))
  return project
    .filesAbout(topic)
    .filter((file) => directories.has(project.packageOf(file).directory) && !isTestFile(project, file))
}

/** Whether a file of the app that cannot be read, such as an MDX page, imports this name. */
export function hasUnreadImportOf(project: Project, path: string, name: string): boolean {
  const directories = new Set(project.packagesAround(path).map(({ directory }) => directory))
  return project.unreadFilesImporting(name).some((file) => directories.has(project.packageOf(file).directory))
}

/** The app's files on a topic. One that does not parse is undefined: it may hold anything. */
export function* sourcesAbout(project: Project, path: string, topic: Topic): Generator<Source | undefined> {
  for (const file of filesOfApp(project, path, topic)) yield project.load(file)
}

/** What an element's tag is; undefined for a host element too. */
export const componentOf = (ev: Evaluator, { openingElement: { name } }: TSESTree.JSXElement): Value | undefined =>
  isHostTag(name) ? undefined : only(ev.valuesOf(name))

/** A call that renders an app, with the export of React that it comes from. */
export interface Mount {
  readonly call: Call
  readonly app: Node | undefined
  readonly from: string
  readonly name: string
}

export function mountAt({ call, callee }: ResolvedCall): Mount | undefined {
  if (callee.kind === 'api' && callee.api.kind === 'mount')
    return { call, app: call.arguments[callee.api.app], from: callee.from, name: callee.name }
  if (callee.kind !== 'external' || !callee.name || apiOf(callee.from, callee.name)?.kind !== 'createRoot')
    return undefined
  return call.arguments[0] && { call, app: call.arguments[0], from: callee.from, name: callee.name }
}

export function mountsIn(ev: Evaluator, { program }: Source): Mount[] {
  return resolvedCalls(ev, callsIn(program)).flatMap((each) => mountAt(each) ?? [])
}

/** Undefined stands for a file that does not parse. */
export function mountsOf(ev: Evaluator, path: string): (Mount | undefined)[] {
  const { project } = ev
  return filesOfApp(project, path, 'root').flatMap((file): (Mount | undefined)[] => {
    if (!mayMountAnApp(project, file)) return []
    const source = project.load(file)
    return source ? mountsIn(ev, source) : [undefined]
  })
}

/** The elements and components that the app mounts. Undefined stands for one that cannot be seen. */
export function rootsOf(ev: Evaluator, path: string): (Node | undefined)[] {
  const { project } = ev
  const routed = project.packagesAround(path).flatMap((facts) => frameworkRoots(ev, facts))
  const origins = routed.map((file) => originOfExport(project, file, 'default'))
  return [
    ...mountsOf(ev, path).map((mount) => mount?.app),
    ...origins.map((origin) => (origin?.kind === 'node' ? origin.node : undefined)),
  ]
}

export const hasKnownRoot = evaluatorQuery('has root', (ev, path) => rootsOf(ev, path).length > 0, { per: 'package' })

function specifiersIn(file: Source): (string | undefined)[] {
  const statements = file.program.body.flatMap((each) => ('source' in each && each.source ? [each.source] : []))
  return [...statements, ...outlineOf(file.program).imports.map(({ source }) => source)].map(literalText)
}

/** Whether the app imports a file, such as MDX, that can render anything under anything. */
export const importsUnreadableFiles = evaluatorQuery(
  'imports unreadable files',
  ({ project }, path) =>
    [...sourcesAbout(project, path, 'unreadable')].some(
      (source) => !source || specifiersIn(source).some((each) => UNREADABLE_EXTENSIONS.includes(extname(each ?? ''))),
    ),
  { per: 'package' },
)

/** Whether the app depends on a package that may, for all that is known, load its components by their file names. */
export const mayHaveUnknownRouter = (ev: Evaluator, path: string): boolean =>
  ev.project.packagesAround(path).some((facts) => {
    const own = setupOf(ev, facts)?.framework.packages ?? []
    const isKnown = (name: string): boolean =>
      isCatalogued(name) ||
      hasNoBoundaries(name) ||
      PLAIN_TOOLS.has(name) ||
      own.includes(name) ||
      name.startsWith('@types/')
    // The other packages of the workspace are in plain sight.
    return [...facts.dependencies.keys()].some(
      (name) => !isKnown(name) && ev.project.resolve(name, path).kind !== 'file',
    )
  })

/** The innermost call that holds a place. */
export function callAt({ project }: Evaluator, { file, start, end }: Span): Call | undefined {
  const source = project.load(file)
  return source && callsIn(source.program).findLast((each) => startOf(each) <= start && end <= endOf(each))
}
