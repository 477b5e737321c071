// Which framework an app uses, and how its config sets it up.
import { basename, join, sep } from 'node:path'
import { FRAMEWORKS } from '../../catalog/frameworks.js'
import type { Framework, Rendering, RouteFolder } from '../../catalog/frameworks.js'
import { exportTableOf } from '../modules/exports.js'
import type { PackageFacts } from '../project.js'
import { literalText, unwrap } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { walk } from '../syntax/walk.js'
import { constantText, onlyOf } from '../values/value.js'
import type { Evaluator } from '../values/value.js'
import { configSetsOption, optionsIn } from './config.js'
import { evaluatorQuery } from '../flow/queries.js'

/** A file that a list of routes names. */
export interface ListedRoute {
  readonly hasParameter: boolean
  /** The files of the routes around it. */
  readonly parents: readonly string[]
}

/** A folder of routes in one app. */
export interface Routes {
  readonly rules: RouteFolder
  readonly folder: string
  readonly listed: ReadonlyMap<string, ListedRoute>
  /** False where only the list makes a file a route. */
  readonly goesByNames: boolean
  /** The convention of another package, where the app uses that. */
  readonly nested?: RouteFolder['nested']
}

export interface Setup {
  readonly framework: Framework
  readonly directory: string
  readonly renders: Rendering
  readonly routes: readonly Routes[]
  /** What `pageExtensions` puts before the real extension, such as `.page`. Empty where that is worked out. */
  readonly infixes: readonly string[]
}

function infixesIn(ev: Evaluator, config: string | undefined): string[] {
  const source = config && ev.project.load(config)
  const [option] = source ? optionsIn(source.program, 'pageExtensions') : []
  if (!option) return ['']
  const list = onlyOf(ev.valuesOf(option), 'object')?.node
  const extensions =
    list?.type === 'ArrayExpression' ? list.elements.map((each) => each && constantText(ev.valuesOf(each))) : []
  if (!extensions.every(Boolean)) return []
  const infixes = extensions.map((each) => `.${each}`).map((each) => each.slice(0, each.lastIndexOf('.')))
  return [...new Set(infixes)].sort((a, b) => b.length - a.length)
}

function renderingOf(ev: Evaluator, { renders, switches = [] }: Framework, directory: string): Rendering {
  for (const each of switches) {
    const answers = each.files.map((file) => configSetsOption(ev, join(directory, file), each.option, each.is))
    if (answers.includes('yes')) return each.renders
    if (answers.includes('unknown')) return 'unknown'
  }
  return renders
}

/** Whether a route of the list, or one around it, has a URL such as `posts/:id`. */
function isUnderAParameter(file: Node): boolean {
  for (let at = file.parent; at; at = at.parent) {
    const [first] = at.type === 'CallExpression' ? at.arguments : []
    const parts = first && unwrap(first) !== file ? literalText(first)?.split('/') : undefined
    if (parts?.some((part) => part.startsWith(':') || part === '*')) return true
  }
  return false
}

/** The texts that the calls around a file's name are given, among which are the files of its parents. */
function textsAround(file: Node): string[] {
  const texts: string[] = []
  for (let at = file.parent; at; at = at.parent) {
    if (at.type === 'CallExpression') texts.push(...at.arguments.flatMap((each) => literalText(each) ?? []))
  }
  return texts
}

function routesIn({ project }: Evaluator, rules: RouteFolder, folder: string): Routes {
  const listed = new Map<string, ListedRoute>()
  const { dependencies } = project.packageOf(join(folder, 'route'))
  const nested = rules.nested && dependencies.has(rules.nested.from) ? rules.nested : undefined
  const path = rules.list && project.findScript(join(folder, '..', rules.list))
  const source = path && project.load(path)
  if (!source || !exportTableOf(source).named.has('default'))
    return { rules, folder, listed, goesByNames: true, nested }
  const pathOf = (text: string): string => join(folder, '..', text)
  let goesByNames = false
  walk(source.program, (node) => {
    const text = literalText(node)
    if (!text) return
    goesByNames ||= text === (nested ?? rules.flat)?.from
    listed.set(pathOf(text), { hasParameter: isUnderAParameter(node), parents: textsAround(node).map(pathOf) })
  })
  return { rules, folder, listed, goesByNames, nested }
}

/** Where a folder of routes may be. Nowhere, if its config works the place out. */
function placesOf(ev: Evaluator, { at, movedBy }: RouteFolder, directory: string): string[] {
  const [option] = (movedBy?.files ?? []).flatMap((file) => {
    const path = ev.project.findScript(join(directory, file))
    const source = path && ev.project.load(path)
    return source && movedBy ? optionsIn(source.program, movedBy.option) : []
  })
  if (!option) return at.map((each) => join(directory, each))
  const parent = constantText(ev.valuesOf(option))
  return parent === undefined ? [] : at.map((each) => join(directory, parent, basename(each)))
}

function routesOf(ev: Evaluator, { routes = [] }: Framework, directory: string): Routes[] {
  const { project } = ev
  const found = routes.map((rules) => {
    const { root, list } = rules
    const exists = (folder: string): boolean =>
      project.isFolder(folder) || Boolean(list && root && project.findScript(join(folder, '..', root)))
    return { rules, folders: placesOf(ev, rules, directory).map((folder) => (exists(folder) ? folder : undefined)) }
  })
  // One place holds for all of a framework's folders: routes at the top make `src/pages` an ordinary folder.
  const index = found[0]?.folders.findIndex((_, place) => found.some(({ folders }) => folders[place])) ?? -1
  return found.flatMap(({ rules, folders: { [index]: folder } }) => (folder ? [routesIn(ev, rules, folder)] : []))
}

const frameworksOf = ({ dependencies }: PackageFacts): Framework[] =>
  FRAMEWORKS.filter(({ packages }) => packages.some((name) => dependencies.has(name)))

const findSetup = evaluatorQuery(
  'framework',
  (ev, path): Setup | undefined => {
    const { project } = ev
    const facts = project.packageOf(path)
    const [{ directory, inherits }, candidates] = [facts, frameworksOf(facts)]
    const configOf = ({ config }: Framework): string | undefined =>
      config && project.findScript(join(directory, config))
    // With the dependencies of a whole monorepo, only a config shows which one this app uses.
    const framework = inherits ? candidates.find(configOf) : candidates[0]
    return (
      framework && {
        framework,
        directory,
        renders: renderingOf(ev, framework, directory),
        routes: routesOf(ev, framework, directory),
        infixes: infixesIn(ev, configOf(framework)),
      }
    )
  },
  { isTransient: true },
)

/** Undefined for a package that uses no known framework. */
export const setupOf = (ev: Evaluator, facts: PackageFacts): Setup | undefined =>
  frameworksOf(facts).length > 0 ? findSetup(ev, join(facts.directory, 'package.json')) : undefined

export const setupAround = (ev: Evaluator, path: string): Setup | undefined => setupOf(ev, ev.project.packageOf(path))

/** Whether a framework keeps a module's code from the server, by the module's name. */
export const isBrowserModule = (ev: Evaluator, path: string): boolean =>
  setupAround(ev, path)?.framework.browserModules?.test(path.replaceAll(sep, '/')) === true

/** Whether a package's framework may put a boundary above its code. */
export function frameworkMayAddBoundary(ev: Evaluator, facts: PackageFacts): boolean {
  const boundaries = setupOf(ev, facts)?.framework.boundaries ?? 'never'
  return typeof boundaries === 'string'
    ? boundaries === 'maybe'
    : ev.project.hasScriptNamed(boundaries.file, facts.directory)
}
