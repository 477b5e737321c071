// Parsing every imported file would cost more than all the rules do. State can only come from a package of Jotai's,
// so a name that no chain of imports ties to one is ruled out. Where a chain is too long, it is let through.
import { apiOf } from '../../catalog/index.js'
import { barrelOf, filesBehind } from '../modules/barrels.js'
import { exportTableOf, importOf } from '../modules/exports.js'
import type { Imported } from '../modules/exports.js'
import type { Link, Project } from '../project.js'
import { bindingOf } from '../syntax/bindings.js'
import { cached } from '../syntax/cached.js'
import { isComponentName } from '../syntax/names.js'
import type { Node } from '../syntax/nodes.js'
import { accessPathOf } from '../syntax/outline.js'
import { sourceOf } from '../syntax/source.js'
import { exportSourcesOf } from './export-sources.js'
import type { ExportSources } from './export-sources.js'
import { reaches } from './reachability.js'
import type { Mark } from './reachability.js'
import { mayReachBehindAtoms } from './topics.js'

const STATE_PACKAGE = /jotai|^bunshi|^form-atoms/
/** Spares looking any further, and covers an `atom` that is a global. */
const SIGN_OF_STATE = /jotai|[aA]tom(?!ic)/
const SIGN_OF_PROVIDER = /Provider|HydrationBoundary|createAtomStore/
const MAY_EXPORT_A_LIST = /\bexport\s*[{*/]/
const DECLARES_AN_EXPORT = /^export (?:const|function|default|class|async)\b/m
/** Besides a plain list. CommonJS can pass on anything. */
const MAY_EXPORT_A_NAME = /\bexport\s+type\s*[{*/]|\bexports\b/
const MAX_DEPTH = 200

/** A batch's answer for a file. */
const settled = (project: Project, path: string, key: string, depth: number, compute: () => boolean): boolean =>
  reaches(
    project.cacheForBatch(path, key, (): Mark => ({})),
    depth < MAX_DEPTH ? compute : () => true,
  )

const isListed = ({ settings }: Project, { specifier, name }: Imported): boolean =>
  settings.atomCreators.some((each) => each.from === specifier || each.name === name)

function fileOf(project: Project, specifier: string, from: string): string | undefined {
  const target = project.resolve(specifier, from)
  return target.kind === 'file' ? target.path : undefined
}

/** Whether a file passes on or loads a name that it has no variable for. */
export const mayPassNamesOn = (project: Project, path: string): boolean =>
  project.cacheForBatch(path, 'passes names on', () => {
    const text = project.read(path) ?? ''
    // Listing a file's exports costs a parse of all of it.
    if (DECLARES_AN_EXPORT.test(text) && !MAY_EXPORT_A_LIST.test(text) && !MAY_EXPORT_A_NAME.test(text)) return false
    const exports = project.exportsOf(path)
    return !exports || exports.stars.length > 0 || [...exports.named.values()].some(Boolean)
  })

/** A component that is only rendered takes no part in the code of the file that renders it. */
function isOnlyRendered(path: string, text: string, { local, isImplicit }: Link): boolean {
  if (!local || !isComponentName(local) || path.endsWith('.ts')) return false
  let untagged = isImplicit ? 1 : 0
  for (let at = text.indexOf(local); at >= 0 && untagged < 2; at = text.indexOf(local, at + local.length)) {
    const before = text.charAt(at - 1)
    const isPart = /[\w$/'"]/.test(before) || /[\w$]/.test(text.charAt(at + local.length))
    const isTag = before === '<' && text.charAt(at + local.length) !== '.'
    if (!isPart && !isTag) untagged++
  }
  // One is the import itself.
  return untagged < 2
}

/** Whether any chain of imports leads from a file to state. It reads no more of a file than its imports. */
function leadsToState(project: Project, path: string, depth: number): boolean {
  return settled(project, path, 'leads to state', depth, () => {
    const text = project.read(path) ?? ''
    if (SIGN_OF_STATE.test(text)) return true
    return (project.linksOf(path) ?? []).some((link) => {
      if (STATE_PACKAGE.test(link.specifier) || isListed(project, link)) return true
      const file = isOnlyRendered(path, text, link) ? undefined : fileOf(project, link.specifier, path)
      return file === undefined ? !link.local && isKnownExport(link) : leadsToState(project, file, depth + 1)
    })
  })
}

/** A barrel that passes on React's or lodash's exports must be seen through too. */
const isKnownExport = ({ specifier, name }: Imported): boolean =>
  name === '*' ? /^react$|lodash/.test(specifier) : apiOf(specifier, name) !== undefined

function sourcesIn(project: Project, path: string): { named: ExportSources; stars: readonly string[] } | undefined {
  return project.cacheForBatch(path, 'export sources', () => {
    const source = project.load(path)
    const isAutoImportedState = (name: string): boolean => {
      const imported = project.autoImportsOf(path).get(name)
      return imported !== undefined && matters(imported)
    }
    const matters = (imported: Imported): boolean =>
      imported.specifier === ''
        ? SIGN_OF_STATE.test(imported.name) || isAutoImportedState(imported.name)
        : STATE_PACKAGE.test(imported.specifier) ||
          isListed(project, imported) ||
          fileOf(project, imported.specifier, path) !== undefined
    return source && { named: exportSourcesOf(source, matters), stars: exportTableOf(source).stars }
  })
}

function mayImportState(project: Project, imported: Imported, from: string, depth = 0): boolean {
  if (imported.specifier === '' || STATE_PACKAGE.test(imported.specifier) || isListed(project, imported)) return true
  const file = fileOf(project, imported.specifier, from)
  if (file === undefined) return depth > 0 && isKnownExport(imported)
  return mayConcernState(project, file, imported.name, depth)
}

/** False only where nothing behind a file's export comes from state. */
export function mayConcernState(project: Project, path: string, name: string, depth = 0): boolean {
  if (path === project.current.path || !project.usesPrefilter) return true
  if (!leadsToState(project, path, 0)) return false
  if (name === '*' || SIGN_OF_STATE.test(name)) return true
  return settled(project, path, name, depth, () => {
    const sources = sourcesIn(project, path)
    if (!sources) return false
    const own = sources.named.get(name) ?? sources.named.get('*')
    if (own) return own.some((each) => mayImportState(project, each, path, depth + 1))
    const barrel = barrelOf(project, path, sources.stars)
    return (
      barrel.packages.some((specifier) => mayImportState(project, { specifier, name }, path, depth + 1)) ||
      [...filesBehind(barrel, name)].some((file) => mayConcernState(project, file, name, depth + 1))
    )
  })
}

/** False only where an expression starts from an import that has nothing to do with state. */
export function mayComeFromState(project: Project, node: Node): boolean {
  const binding = bindingOf(accessPathOf(node).root)
  const imported = binding && importOf(binding)
  const file = imported && fileOf(project, imported.specifier, sourceOf(node).path)
  return !imported || file === undefined || mayConcernState(project, file, imported.name)
}

/** Whether an export may be a Provider itself, which is state even where it is only rendered. */
function mayBeAProvider(project: Project, { specifier, name }: Imported, from: string, depth = 0): boolean {
  if (STATE_PACKAGE.test(specifier)) return true
  const path = fileOf(project, specifier, from)
  return path !== undefined && mayExportAProvider(project, path, name, depth)
}

/** `own`: it may make one itself. `passes`: it may pass one on. */
const providerSignIn = (project: Project, path: string): 'own' | 'passes' | 'none' =>
  project.cacheForBatch(path, 'sign of a provider', () => {
    const text = project.read(path) ?? ''
    if (SIGN_OF_PROVIDER.test(text) && STATE_PACKAGE.test(text)) return 'own'
    return MAY_EXPORT_A_LIST.test(text) && project.linksOf(path)?.some(({ local }) => !local) ? 'passes' : 'none'
  })

function mayExportAProvider(project: Project, path: string, name: string, depth: number): boolean {
  const sign = providerSignIn(project, path)
  if (sign === 'none') return false
  return settled(project, path, `provider ${name}`, depth, () => {
    if (sign === 'own') return mayConcernState(project, path, name)
    const exports = project.exportsOf(path)
    if (!exports) return false
    const link = exports.named.get(name)
    if (exports.named.has(name)) return link !== undefined && mayBeAProvider(project, link, path, depth + 1)
    const barrel = barrelOf(project, path, exports.stars)
    return (
      barrel.packages.some((each) => STATE_PACKAGE.test(each)) ||
      [...filesBehind(barrel, name)].some((file) => mayExportAProvider(project, file, name, depth + 1))
    )
  })
}

/** False only where none of a file's imports can be a Provider or give one. Most that say `Provider` mean their own. */
export function mayImportAProvider(project: Project, path: string): boolean {
  const links = project.usesPrefilter && path !== project.current.path ? project.linksOf(path) : undefined
  if (!links || SIGN_OF_STATE.test(project.read(path) ?? '')) return true
  return leadsToState(project, path, 0) || links.some((link) => mayBeAProvider(project, link, path))
}

/** The names through which state can enter the linted file. Undefined where its imports cannot be read. */
export const statefulImportsOf = cached((project: Project): readonly string[] | undefined => {
  const { path, text } = project.current
  const bringsState = (link: Link): boolean => {
    if (link.isType) return STATE_PACKAGE.test(link.specifier)
    return isOnlyRendered(path, text, link) ? mayBeAProvider(project, link, path) : mayImportState(project, link, path)
  }
  return project.linksOf(path)?.flatMap((link) => (link.local && bringsState(link) ? [link.local] : []))
})

/** Without that, no rule has anything to say about the linted file. */
export const mayUseState = (project: Project): boolean =>
  !project.usesPrefilter ||
  STATE_PACKAGE.test(project.current.text) ||
  statefulImportsOf(project)?.length !== 0 ||
  mayReachBehindAtoms(project)
