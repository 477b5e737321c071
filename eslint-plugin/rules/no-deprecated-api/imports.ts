// Imports of what a release of Jotai deprecates or lacks.
import { apiOf } from '../../catalog/index.js'
import { ENTRY_POINTS } from '../../catalog/versions/entry-points.js'
import { utils } from '../../catalog/versions/exports.js'
import type { Project } from '../../analysis/project.js'
import { exportTableOf, originOfImport } from '../../analysis/modules/index.js'
import { mostStringsNamingJotai } from '../../analysis/prefilter/index.js'
import { literalText, methodOf, walk } from '../../analysis/syntax/index.js'
import type { Node, Source } from '../../analysis/syntax/index.js'
import { moduleUseAt } from './module-uses.js'
import type { ModuleUse, NameUse } from './module-uses.js'
import { lapseOf } from './release.js'
import type { Lapse, Release } from './release.js'
import { exportOf, moveTo } from './successors.js'
import type { Move } from './successors.js'
import { judgeModule, judgeName } from './verdicts.js'

export interface OutdatedImport extends Lapse {
  readonly specifier: string
  readonly module: ModuleUse
  /** Left out where the whole module is at fault. */
  readonly use?: NameUse
  readonly move?: Move
}

export const isOfJotai = (specifier: string | undefined): specifier is string => specifier?.split('/')[0] === 'jotai'

const staticSourcesIn = ({ program }: Source): Node[] =>
  program.body.flatMap((statement) => ('source' in statement && statement.source) || [])

/** The strings that name Jotai or a part of it. Most files have them only in their imports, which saves a walk. */
function jotaiStringsIn(source: Source): Node[] {
  const imported = staticSourcesIn(source).filter((each) => isOfJotai(literalText(each)))
  if (imported.length === mostStringsNamingJotai(source)) return imported
  const found = new Set<Node>()
  walk(source.program, (node) => {
    if ((node.type === 'Literal' || node.type === 'TemplateLiteral') && isOfJotai(literalText(node))) found.add(node)
  })
  return [...found]
}

/** A Babel config names its plugins and presets, in a list or through `require.resolve`. */
function babelUseAt(source: Node, specifier: string): ModuleUse | undefined {
  const isNamed = source.parent?.type === 'ArrayExpression' || methodOf(source.parent ?? source)?.name === 'resolve'
  return isNamed && specifier.startsWith('jotai/babel/') && specifier in ENTRY_POINTS
    ? { source, names: [] }
    : undefined
}

function fromJotai(project: Project, source: Node, release: Release): OutdatedImport[] {
  const specifier = literalText(source) ?? ''
  const module = moduleUseAt(source) ?? babelUseAt(source, specifier)
  if (!module || module.isProbed) return []
  const whole = judgeModule(specifier, module, release)
  const verdicts = whole
    ? [{ verdict: whole, use: undefined }]
    : module.names.map((use) => ({ verdict: judgeName(specifier, use, release), use }))
  return verdicts.flatMap(({ verdict, use }) => {
    // The project may have a folder of its own named jotai.
    if (!verdict || project.resolve(specifier, project.current.path).kind === 'file') return []
    return { ...verdict, specifier, module, use, move: verdict.successor && moveTo(project, verdict.successor, use) }
  })
}

/** A name that a barrel passes on with `export *` is written nowhere but where it is imported. */
function throughBarrel(project: Project, source: Node, release: Release): OutdatedImport[] {
  const specifier = literalText(source) ?? ''
  const clauses = source.parent && 'specifiers' in source.parent ? source.parent.specifiers : []
  const module =
    isOfJotai(specifier) || clauses.some(({ type }) => type !== 'ImportSpecifier' && type !== 'ExportSpecifier')
      ? undefined
      : moduleUseAt(source)
  if (!module) return []
  return module.names.flatMap((use) => {
    const { name } = use
    // `export * from 'jotai'` has a `useAtomValue` too, and the same barrel may hold both.
    if (!Object.hasOwn(utils, name) || exportOf('jotai', name) || !lapseOf(utils[name] ?? {}, release)) return []
    // A barrel that names it has its own report, and one that also passes on another package's may mean that.
    const isWorthParsing = (path: string): boolean => {
      const barrel = project.load(path)
      const table = barrel && exportTableOf(barrel)
      return !!table && !table.named.has(name) && !table.stars.some((each) => !isOfJotai(each) && apiOf(each, name))
    }
    const origin = originOfImport(project, { specifier, name }, project.current.path, {
      seen: new Set(),
      isWorthParsing,
    })
    if (origin?.kind !== 'package' || !isOfJotai(origin.from)) return []
    const verdict = judgeName(origin.from, use, release)
    const move = verdict?.successor && { ...moveTo(project, verdict.successor, use), isSafe: false }
    return verdict ? { ...verdict, specifier: origin.from, module, use, move } : []
  })
}

export const outdatedImports = (project: Project, release: Release): OutdatedImport[] => [
  ...jotaiStringsIn(project.current).flatMap((source) => fromJotai(project, source, release)),
  ...staticSourcesIn(project.current).flatMap((source) => throughBarrel(project, source, release)),
]
