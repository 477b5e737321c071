// What takes the place of `loadable`: one that the project has written, or else a definition in the file.
import { dirname, extname, relative, sep } from 'node:path'
import { exportTableOf, isTestFile } from '../../analysis/modules/index.js'
import { filesMentioning } from '../../analysis/prefilter/index.js'
import {
  callsIn,
  capturesOf,
  exportName,
  globalNameOf,
  isFunction,
  literalText,
  unwrap,
  walk,
} from '../../analysis/syntax/index.js'
import type { Node, Source } from '../../analysis/syntax/index.js'
import { onlyOf } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import type { Project } from '../../analysis/project.js'
import type { Edit } from '../../fixes/edits.js'
import { moveName } from './fix-import.js'
import { defineLoadable } from './fix-loadable.js'
import type { OutdatedImport } from './imports.js'
import { hasReached, releaseFor } from './release.js'

const UTILS = ['jotai/utils', 'jotai/vanilla/utils']
const STATES = ['loading', 'hasData', 'hasError']
const FIRST_WITH_UNWRAP = '2.3.0'
/** From this release on, Jotai's `loadable` is itself built on `unwrap`. */
const FIRST_ON_UNWRAP = '2.17.0'

export interface Replacement {
  readonly edits: Edit[] | undefined
  readonly isSafe: boolean
  /** What the message says of the edit. Left out, it gives the catalog's advice. */
  readonly advice?: string
  /** The message of the edit, where it is only suggested. */
  readonly suggestion: 'move' | 'define' | 'replace'
  readonly from?: string
}

function isAWeakMap(id: Node): boolean {
  const init = id.parent?.type === 'VariableDeclarator' && id.parent.init ? unwrap(id.parent.init) : undefined
  return init?.type === 'NewExpression' && globalNameOf(init.callee) === 'WeakMap'
}

/** Its export gives the three states from `unwrap`, and keeps its atoms, so that it may be called in render. */
function exportsALoadable(ev: Evaluator, source: Source): boolean {
  const entry = exportTableOf(source).named.get('loadable')
  const fn = entry && !('specifier' in entry) ? onlyOf(ev.valuesOf(entry), 'function')?.node : undefined
  if (!fn || !isFunction(fn)) return false
  const texts = new Set<string | undefined>()
  walk(source.program, (node) => void texts.add(literalText(node)))
  return (
    STATES.every((state) => texts.has(state)) &&
    callsIn(fn).some((call) => onlyOf(ev.valuesOf(call.callee), 'api')?.name === 'unwrap') &&
    capturesOf(fn).some(({ binding }) => isAWeakMap(binding.id))
  )
}

export const importsJotaisLoadable = ({ program }: Source): boolean =>
  program.body.some(
    (each) =>
      each.type === 'ImportDeclaration' &&
      UTILS.includes(each.source.value) &&
      each.specifiers.some((entry) => entry.type === 'ImportSpecifier' && exportName(entry.imported) === 'loadable'),
  )

/** The other files of this package that may define or import it. */
function neighboursOf(project: Project): string[] {
  const { path } = project.current
  const { directory } = project.packageOf(path)
  const importers = new Set(UTILS.flatMap((specifier) => project.filesImporting(specifier)))
  const others = [...importers].filter((each) => each !== path && project.packageOf(each).directory === directory)
  return filesMentioning(project, others, 'loadable').sort()
}

const specifiersIn = (source: Source | undefined): string[] =>
  source?.program.body.flatMap((each) => (each.type === 'ImportDeclaration' ? [each.source.value] : [])) ?? []

/** The relative imports of this file, or else of the first that has any among the package's files that use Jotai. */
function sampleImports(project: Project): string[] {
  const { path } = project.current
  const { directory } = project.packageOf(path)
  const others = ['jotai', ...UTILS].flatMap((specifier) => project.filesImporting(specifier)).sort()
  for (const each of [path, ...others].filter((each) => project.packageOf(each).directory === directory)) {
    const found = specifiersIn(each === path ? project.current : project.load(each)).filter((it) => it.startsWith('.'))
    if (found.length > 0) return found
  }
  return []
}

/** As another file spells it where that works here too, and else relative, with an extension where the project uses them. */
function specifierOf(project: Project, path: string): string {
  const { current } = project
  const leadsThere = (specifier: string): boolean => {
    const target = project.resolve(specifier, current.path)
    return target.kind === 'file' && target.path === path
  }
  const [importer] = project
    .importersOf(path, 'loadable')
    .filter((each) => each !== current.path)
    .sort()
  const known = specifiersIn(importer ? project.load(importer) : undefined).find(leadsThere)
  if (known) return known
  const stem = relative(dirname(current.path), path.slice(0, -extname(path).length)).replaceAll(sep, '/')
  const extensions = sampleImports(project).map((each) => extname(each))
  const extension = extensions.find((each) => each === '.js' || each === extname(path)) ?? ''
  return `${stem.startsWith('../') ? '' : './'}${stem}${extension}`
}

const holds =
  (project: Project, test: (source: Source) => boolean) =>
  (path: string): boolean => {
    const source = project.load(path)
    return source !== undefined && test(source)
  }

const findOwn = (ev: Evaluator, others: readonly string[]): string | undefined =>
  others
    .filter((path) => !isTestFile(ev.project, path))
    .find(holds(ev.project, (source) => exportsALoadable(ev, source)))

/** Where to import `Loadable` from, if the project's own `loadable` comes with that type. */
export function ownLoadableType(ev: Evaluator): string | undefined {
  const own = findOwn(ev, neighboursOf(ev.project))
  const exportsType = holds(ev.project, ({ program }) =>
    program.body.some(
      (each) =>
        each.type === 'ExportNamedDeclaration' &&
        each.declaration?.type === 'TSTypeAliasDeclaration' &&
        each.declaration.id.name === 'Loadable',
    ),
  )
  return own && exportsType(own) ? specifierOf(ev.project, own) : undefined
}

/** Undefined for any other import. A copy in each of many files is no fix, so there it is only suggested. */
export function replaceLoadable(ev: Evaluator, { specifier, module, use }: OutdatedImport): Replacement | undefined {
  const { project } = ev
  if (use?.name !== 'loadable' || !UTILS.includes(specifier) || literalText(module.source) !== specifier)
    return undefined
  const inUse = releaseFor(project)
  if (inUse && !hasReached(inUse, FIRST_WITH_UNWRAP)) return undefined
  const isSame = !inUse || hasReached(inUse, FIRST_ON_UNWRAP)
  const others = neighboursOf(project)
  const own = findOwn(ev, others)
  if (own) {
    const from = specifierOf(project, own)
    const advice = `Import your own from \`${from}\`.`
    return { from, edits: moveName(module, use, from), isSafe: isSame, advice, suggestion: 'move' }
  }
  const edits = use.node.type === 'ImportSpecifier' ? defineLoadable(use.node) : undefined
  const isAlone = !others.some(holds(project, importsJotaisLoadable))
  const advice = edits && isAlone ? 'The fix defines a drop-in in this file, on `unwrap`.' : undefined
  return { edits, isSafe: isSame && isAlone, advice, suggestion: 'define' }
}
