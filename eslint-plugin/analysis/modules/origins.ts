// Where an imported name is really defined.
import type { Api } from '../../catalog/api.js'
import { apiOf } from '../../catalog/index.js'
import { kindOfType } from '../../catalog/types.js'
import type { NamedExport, Project } from '../project.js'
import { exportTableOf } from './exports.js'
import type { Imported } from './exports.js'
import type { Node } from '../syntax/nodes.js'
import { barrelOf, filesBehind, mayExport } from './barrels.js'

/** Where an imported name is really defined, behind any barrels. */
export type Origin =
  | { readonly kind: 'node'; readonly node: Node; readonly member?: string }
  | { readonly kind: 'module'; readonly path: string }
  | { readonly kind: 'skipped' }
  /** Each of React Native's platforms has its own. */
  | { readonly kind: 'twins'; readonly origins: readonly Origin[] }
  | { readonly kind: 'package'; readonly from: string; readonly name: string }
  | { readonly kind: 'setting'; readonly from: string; readonly name: string; readonly api: Api }

// Nothing more is known about a creator that the settings name.
const LISTED: readonly [keyof Project['settings'] & ('atomCreators' | 'boundaries'), Api][] = [
  ['atomCreators', { kind: 'atom' }],
  ['boundaries', { kind: 'boundary' }],
]

export function fromSettings(
  project: Project,
  name: string,
  matches: (entry: NamedExport) => boolean,
): Origin | undefined {
  for (const [setting, api] of LISTED) {
    const entry = project.settings[setting].find((each) => each.name === name && matches(each))
    if (entry) return { kind: 'setting', ...entry, api }
  }
  return undefined
}

/** The state of one search through barrels. */
export interface Trail {
  readonly seen: Set<string>
  /** Ends the search, with no parse, at a file that fails it. */
  readonly isWorthParsing?: (path: string) => boolean
}

export function originOfExport(
  project: Project,
  path: string,
  name: string,
  trail: Trail = { seen: new Set() },
): Origin | undefined {
  if (name === '*') return { kind: 'module', path }
  const listed = fromSettings(project, name, ({ from }) => project.resolveSetting(from) === path)
  if (listed) return listed
  if (trail.isWorthParsing?.(path) === false) return { kind: 'skipped' }
  const source = trail.seen.has(`${path} ${name}`) ? undefined : project.load(path)
  if (!source) return undefined
  trail.seen.add(`${path} ${name}`)
  const { named, whole } = exportTableOf(source)
  const entry = named.get(name)
  if (entry) return 'specifier' in entry ? originOfImport(project, entry, path, trail) : { kind: 'node', node: entry }
  if (whole) return { kind: 'node', node: whole, member: name === 'default' ? undefined : name }
  if (name === 'default') return undefined
  const barrel = barrelOf(project, path)
  for (const twins of barrel.twins) {
    const origin = originAmong(project, twins, name, trail)
    if (origin && origin.kind !== 'skipped') return origin
  }
  let skipped: Origin | undefined
  for (const file of filesBehind(barrel, name)) {
    if (!mayExport(project, file, name)) continue
    const origin = originOfExport(project, file, name, trail)
    if (origin?.kind === 'skipped') skipped = origin
    else if (origin) return origin
  }
  const from = barrel.packages.find((each) => apiOf(each, name) ?? kindOfType(each, name))
  return from === undefined ? skipped : { kind: 'package', from, name }
}

const isSameOrigin = (a: Origin, b: Origin): boolean =>
  a.kind === b.kind && Object.entries(a).every(([key, value]) => value === b[key as keyof Origin])

/** Platform files often pass on a name from one that they share. */
function originAmong(project: Project, twins: readonly string[], name: string, trail?: Trail): Origin | undefined {
  const origins = twins.flatMap(
    (path) => originOfExport(project, path, name, { ...trail, seen: new Set(trail?.seen) }) ?? [],
  )
  const [first] = origins
  return first && origins.every((each) => isSameOrigin(each, first)) ? first : first && { kind: 'twins', origins }
}

export function originOfImport(
  project: Project,
  { specifier, name }: Imported,
  from: string,
  trail?: Trail,
): Origin | undefined {
  const listed = fromSettings(project, name, (entry) => entry.from === specifier && !specifier.startsWith('.'))
  if (listed && !apiOf(specifier, name)) return listed
  const target = project.resolve(specifier, from)
  if (target.kind === 'file')
    return target.twins
      ? originAmong(project, target.twins, name, trail)
      : originOfExport(project, target.path, name, trail)
  return target.kind === 'package' || /^@?\w/.test(specifier) ? { kind: 'package', from: specifier, name } : undefined
}
