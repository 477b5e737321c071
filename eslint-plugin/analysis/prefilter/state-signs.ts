// Parsing every imported file would cost more than all the rules do. State can only come from a package of Jotai's,
// so a name that no chain of imports ties to one is ruled out. Where a chain is too long, it is let through.
import { apiOf } from '../../catalog/index.js'
import { barrelOf, filesBehind } from '../modules/barrels.js'
import { importOf } from '../modules/exports.js'
import type { Imported } from '../modules/exports.js'
import type { Link, Project } from '../project.js'
import { bindingOf } from '../syntax/bindings.js'
import type { Binding } from '../syntax/bindings.js'
import { cached, memoised } from '../syntax/cached.js'
import { isComponentName } from '../syntax/names.js'
import type { Node } from '../syntax/nodes.js'
import { accessPathOf } from '../syntax/outline.js'
import { sourceOf } from '../syntax/source.js'
import { exportSourcesOf } from './export-sources.js'
import type { ExportSources } from './export-sources.js'
import { mayReachBehindAtoms } from './topics.js'
import { query } from '../query.js'

const STATE_PACKAGE = /jotai|^bunshi|^form-atoms/
/** Spares looking any further, and covers an `atom` that is a global. */
const SIGN_OF_STATE = /jotai|[aA]tom(?!ic)/
const SIGN_OF_PROVIDER = /Provider|HydrationBoundary|createAtomStore/
const MAY_EXPORT_A_LIST = /\bexport\s*[{*/]/
const DECLARES_AN_EXPORT = /^export (?:const|function|default|class|async)\b/m
/** Besides a plain list. CommonJS can pass on anything. */
const MAY_EXPORT_A_NAME = /\bexport\s+type\s*[{*/]|\bexports\b/

const REACHABILITY = { isReachability: true }

const isListed = ({ settings }: Project, { specifier, name }: Imported): boolean =>
  settings.atomCreators.some((each) => each.from === specifier || each.name === name)

function fileOf(project: Project, specifier: string, from: string): string | undefined {
  const target = project.resolve(specifier, from)
  return target.kind === 'file' ? target.path : undefined
}

/** Whether a file passes on or loads a name that it has no variable for. */
export const mayPassNamesOn = query('may pass names on', (project, path) => {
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
const leadsToState = query(
  'leads to state',
  (project, path): boolean => {
    const text = project.read(path) ?? ''
    if (SIGN_OF_STATE.test(text)) return true
    return (project.linksOf(path) ?? []).some((link) => {
      if (STATE_PACKAGE.test(link.specifier) || isListed(project, link)) return true
      const file = isOnlyRendered(path, text, link) ? undefined : fileOf(project, link.specifier, path)
      return file === undefined ? !link.local && isKnownExport(link) : leadsToState(project, file)
    })
  },
  REACHABILITY,
)

/** A barrel that passes on React's or lodash's exports must be seen through too. */
const isKnownExport = ({ specifier, name }: Imported): boolean =>
  name === '*' ? /^react$|lodash/.test(specifier) : apiOf(specifier, name) !== undefined

const sourcesIn = query('export sources', (project, path): ExportSources | undefined => {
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
  return source && exportSourcesOf(source, matters)
})

/** Another file may pass on a known export of any package, which the linted one would see for itself. */
function mayImportState(project: Project, imported: Imported, from: string, isPassedOn = true): boolean {
  if (imported.specifier === '' || STATE_PACKAGE.test(imported.specifier) || isListed(project, imported)) return true
  const file = fileOf(project, imported.specifier, from)
  return file === undefined ? isPassedOn && isKnownExport(imported) : mayConcernState(project, file, imported.name)
}

const isBuiltFromState = query(
  'built from state',
  (project, path, name: string): boolean => {
    const sources = sourcesIn(project, path)
    if (!sources) return false
    const own = sources.get(name) ?? sources.get('*')
    if (own) return own.some((each) => mayImportState(project, each, path))
    const barrel = barrelOf(project, path)
    return (
      barrel.packages.some((specifier) => mayImportState(project, { specifier, name }, path)) ||
      [...filesBehind(barrel, name)].some((file) => mayConcernState(project, file, name))
    )
  },
  REACHABILITY,
)

/** False only where nothing behind a file's export comes from state. */
export function mayConcernState(project: Project, path: string, name: string): boolean {
  if (!project.usesPrefilter) return true
  return (
    leadsToState(project, path) && (name === '*' || SIGN_OF_STATE.test(name) || isBuiltFromState(project, path, name))
  )
}

const mayHoldState = cached((project: Project) =>
  memoised((binding: Binding): boolean => {
    const imported = importOf(binding)
    const file = imported && fileOf(project, imported.specifier, sourceOf(binding.id).path)
    return !imported || file === undefined || mayConcernState(project, file, imported.name)
  }),
)

/** False only where an expression starts from an import that has nothing to do with state. */
export function mayComeFromState(project: Project, node: Node): boolean {
  const binding = bindingOf(accessPathOf(node).root)
  return binding?.kind !== 'import' || mayHoldState(project)(binding)
}

/** Whether an export may be a Provider itself, which is state even where it is only rendered. */
function mayBeAProvider(project: Project, { specifier, name }: Imported, from: string): boolean {
  if (STATE_PACKAGE.test(specifier)) return true
  const path = fileOf(project, specifier, from)
  return path !== undefined && mayExportAProvider(project, path, name)
}

/** `own`: it may make one itself. `passes`: it may pass one on. */
const providerSignIn = query('sign of a provider', (project, path): 'own' | 'passes' | 'none' => {
  const text = project.read(path) ?? ''
  if (SIGN_OF_PROVIDER.test(text) && STATE_PACKAGE.test(text)) return 'own'
  return MAY_EXPORT_A_LIST.test(text) && project.linksOf(path)?.some(({ local }) => !local) ? 'passes' : 'none'
})

const mayPassAProviderOn = query(
  'may pass a provider on',
  (project, path, name: string): boolean => {
    const exports = project.exportsOf(path)
    if (!exports) return false
    const link = exports.named.get(name)
    if (exports.named.has(name)) return link !== undefined && mayBeAProvider(project, link, path)
    const barrel = barrelOf(project, path)
    return (
      barrel.packages.some((each) => STATE_PACKAGE.test(each)) ||
      [...filesBehind(barrel, name)].some((file) => mayExportAProvider(project, file, name))
    )
  },
  REACHABILITY,
)

function mayExportAProvider(project: Project, path: string, name: string): boolean {
  const sign = providerSignIn(project, path)
  return sign === 'own'
    ? mayConcernState(project, path, name)
    : sign === 'passes' && mayPassAProviderOn(project, path, name)
}

/** False only where none of a file's imports can be a Provider or give one. Most that say `Provider` mean their own. */
export function mayImportAProvider(project: Project, path: string): boolean {
  const links = project.usesPrefilter ? project.linksOf(path) : undefined
  if (!links || SIGN_OF_STATE.test(project.read(path) ?? '')) return true
  return leadsToState(project, path) || links.some((link) => mayBeAProvider(project, link, path))
}

/** The names through which state can enter the linted file. Undefined where its imports cannot be read. */
export const statefulImportsOf = cached((project: Project): readonly string[] | undefined => {
  const { path, text } = project.current
  const bringsState = (link: Link): boolean => {
    if (link.isType) return STATE_PACKAGE.test(link.specifier)
    return isOnlyRendered(path, text, link)
      ? mayBeAProvider(project, link, path)
      : mayImportState(project, link, path, false)
  }
  return project.linksOf(path)?.flatMap((link) => (link.local && bringsState(link) ? [link.local] : []))
})

/** Without that, no rule has anything to say about the linted file. */
export const mayUseState = (project: Project): boolean =>
  !project.usesPrefilter ||
  STATE_PACKAGE.test(project.current.text) ||
  statefulImportsOf(project)?.length !== 0 ||
  mayReachBehindAtoms(project)
