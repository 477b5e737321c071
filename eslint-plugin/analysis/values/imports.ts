import type { Api } from '../../catalog/api.js'
import { apiOf } from '../../catalog/index.js'
import type { NamedExport, Project } from '../project.js'
import { cached } from '../syntax/cached.js'
import { exportTableOf } from '../syntax/modules.js'
import type { Imported } from '../syntax/modules.js'
import type { Node } from '../syntax/nodes.js'
import type { Source } from '../syntax/source.js'
import { UNKNOWN } from './value.js'
import type { Evaluator, Values } from './value.js'

/** Where an imported name is really defined, behind any barrels. */
export type Origin =
  | { readonly kind: 'node'; readonly node: Node; readonly member?: string }
  | { readonly kind: 'module'; readonly path: string }
  | { readonly kind: 'skipped' }
  | { readonly kind: 'package'; readonly from: string; readonly name: string }
  | { readonly kind: 'setting'; readonly from: string; readonly name: string; readonly api: Api }

// Nothing more is known about a creator that the settings name.
const LISTED: readonly [keyof Project['settings'] & ('atomCreators' | 'boundaries'), Api][] = [
  ['atomCreators', { kind: 'atom' }],
  ['boundaries', { kind: 'boundary' }],
]

function fromSettings(project: Project, name: string, matches: (entry: NamedExport) => boolean): Origin | undefined {
  for (const [setting, api] of LISTED) {
    const entry = project.settings[setting].find((each) => each.name === name && matches(each))
    if (entry) return { kind: 'setting', ...entry, api }
  }
  return undefined
}

interface Barrel {
  /** The files behind `export *`, with the order kept. */
  readonly files: readonly string[]
  readonly packages: readonly string[]
}

const barrelsOf = cached((project: Project) =>
  cached((source: Source): Barrel => {
    const targets = exportTableOf(source).stars.map((each) => [each, project.resolve(each, source.path)] as const)
    return {
      files: targets.flatMap(([, target]) => (target.kind === 'file' ? [target.path] : [])),
      packages: targets.flatMap(([specifier, target]) => (target.kind === 'file' ? [] : [specifier])),
    }
  }),
)

/** Text rules most of a barrel's files out, which saves parsing them. */
function mayExport(project: Project, path: string, name: string): boolean {
  const text = project.read(path) ?? ''
  return text.includes(name) || /export\s*(type\s*)?\*/.test(text)
}

/** The state of one search through barrels. */
export interface Trail {
  readonly seen: Set<string>
  /** Ends the search, with no parse, at a file that fails it. */
  readonly isWorthParsing?: (path: string) => boolean
}

/** A hook is always followed: it may wrap another that wraps Jotai's. */
export const trailOf = (ev: Evaluator, name: string): Trail => ({
  seen: new Set(),
  isWorthParsing: ev.scout === ev && !/^use[A-Z]/.test(name) ? (path) => mayHoldState(ev.project, path) : undefined,
})

const SIGN_OF_STATE = /jotai|[aA]tom(?!ic)|[sS]tore(\(\))?\.[gs]et\(|\bexport\s*(type\s*)?(\*|\{[^}]*\}\s*from)/
const DEFINES_CODE = /=>|\bfunction\b|\bclass\b|\binterface\b|\bconst\s+\w+\s*(:|=\s*[^\w\s])/

function mayHoldState(project: Project, path: string): boolean {
  const text = project.read(path) ?? ''
  return SIGN_OF_STATE.test(text) || !DEFINES_CODE.test(text)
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
  const { files, packages } = barrelsOf(project)(source)
  let skipped: Origin | undefined
  for (const file of files) {
    const origin = mayExport(project, file, name) ? originOfExport(project, file, name, trail) : undefined
    if (origin?.kind === 'skipped') skipped = origin
    else if (origin) return origin
  }
  const from = packages.find((each) => apiOf(each, name) ?? (each === 'jotai' && /^(\w*Atom|[GS]etter)$/.test(name)))
  return from === undefined ? skipped : { kind: 'package', from, name }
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
  if (target.kind === 'file') return originOfExport(project, target.path, name, trail)
  return target.kind === 'package' || /^@?\w/.test(specifier) ? { kind: 'package', from: specifier, name } : undefined
}

/** An export of a package; `*` is the package itself. */
export function packageExport(ev: Evaluator, from: string, name: string): Values {
  const listed = fromSettings(ev.project, name, (entry) => entry.from === from)
  const api = apiOf(from, name) ?? (listed?.kind === 'setting' ? listed.api : undefined)
  if (api) return [{ kind: 'api', api, from, name }]
  // The default export of a CommonJS package, such as React, is the package.
  return [name === '*' || name === 'default' ? { kind: 'external', from } : { kind: 'external', from, name }]
}

export function valuesOfOrigin(ev: Evaluator, origin: Origin | undefined): Values {
  switch (origin?.kind) {
    case 'node':
      return origin.member ? ev.step(ev.valuesOf(origin.node), origin.member) : ev.valuesOf(origin.node)
    case 'module':
    case 'skipped':
      return [origin]
    case 'package':
      return packageExport(ev, origin.from, origin.name)
    case 'setting':
      return [{ ...origin, kind: 'api' }]
    default:
      return UNKNOWN
  }
}

export const importedValues = (ev: Evaluator, imported: Imported, from: string): Values =>
  valuesOfOrigin(ev, originOfImport(ev.project, imported, from, trailOf(ev, imported.name)))

/** What `require` gives: `module.exports` where that is set, else the module. */
export function requiredValues(ev: Evaluator, specifier: string, from: string): Values {
  const target = ev.project.resolve(specifier, from)
  const source = target.kind === 'file' ? ev.project.load(target.path) : undefined
  const whole = source && exportTableOf(source).whole
  if (whole) return ev.valuesOf(whole)
  return importedValues(ev, { specifier, name: apiOf(specifier, 'default') ? 'default' : '*' }, from)
}
